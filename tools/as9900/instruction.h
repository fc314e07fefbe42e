// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Turns an instruction's operands into words.

#ifndef AS9900_INSTRUCTION_H
#define AS9900_INSTRUCTION_H

#include "expression.h"
#include "opcodes.h"

struct instruction
{
	uint16_t words[3];
	size_t length; // follows from the syntax alone, so both passes agree
};

struct instruction instruction_read(const struct opcode *opcode, struct scanner *scanner, const struct scope *scope);

#endif // AS9900_INSTRUCTION_H
