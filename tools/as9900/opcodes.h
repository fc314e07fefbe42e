// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The TMS9995's instruction set.

#ifndef AS9900_OPCODES_H
#define AS9900_OPCODES_H

#include "symbols.h"

// Named after the operands. A general one may be in any addressing mode.
enum format
{
	FORMAT_NONE,
	FORMAT_GENERAL,
	FORMAT_TWO_WORDS,
	FORMAT_TWO_BYTES,
	FORMAT_GENERAL_REGISTER,
	FORMAT_XOP,
	FORMAT_CRU_FIELD,
	FORMAT_CRU_BIT,
	FORMAT_JUMP,
	FORMAT_SHIFT,
	FORMAT_REGISTER,
	FORMAT_REGISTER_IMMEDIATE,
	FORMAT_IMMEDIATE,
	FORMAT_WORKSPACE
};

struct opcode
{
	const char *mnemonic;
	uint16_t bits;
	enum format format;
};

// Null if there is none.
const struct opcode *opcode_find(struct name mnemonic);

#endif // AS9900_OPCODES_H
