// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// MAME's 68020 disassembler, with the 68851's instructions decoded as the chip decodes them.

#ifndef MAME_CPU_M68000_M68851DASM_H
#define MAME_CPU_M68000_M68851DASM_H

#pragma once

#include "cpu/m68000/m68kdasm.h"

#include "chips/mc68851_instruction.h"

#include <functional>
#include <string>
#include <utility>


class m68851_disassembler : public m68k_disassembler
{
public:
	// MAME hands over zeros for an unmapped page, so we have to ask.
	explicit m68851_disassembler(std::function<bool(offs_t)> is_mapped)
		: m68k_disassembler(TYPE_68020)
		, m_is_mapped(std::move(is_mapped))
	{
	}

	virtual offs_t disassemble(
		std::ostream &stream, offs_t pc, const data_buffer &opcodes, const data_buffer &params) override;

private:
	offs_t mapped_instruction(std::ostream &stream, offs_t pc, const data_buffer &opcodes, const data_buffer &params);

	// Each is empty for an illegal form.
	std::string coprocessor_instruction();
	std::string general();
	std::string conditional();

	std::string operand(unsigned size);

	std::function<bool(offs_t)> m_is_mapped;
};

#endif // MAME_CPU_M68000_M68851DASM_H
