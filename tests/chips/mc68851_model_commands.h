// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The command words of the second MC68851 model. mc68851_model.h says what it was written from.

#pragma once

#include "mc68851_model.h"

namespace mc68851_model {

// What an instruction may take from the CPU, or leave there
struct operands
{
	std::array<uint32_t, 8> d, a;
	unsigned sfc, dfc;
	uint32_t address; // the effective address
	uint64_t data;    // what is at it
};

inline std::optional<unsigned> function_code(uint16_t command, operands const &cpu)
{
	if (flag(command, 4))
		return field(command, 3, 0);
	if (flag(command, 3))
		return cpu.d[field(command, 2, 0)] & 15;
	if (field(command, 2, 1))
		return std::nullopt;
	return flag(command, 0) ? cpu.dfc : cpu.sfc;
}

inline std::optional<unsigned> moved_register(uint16_t command)
{
	if ((command & 0xe1ff) == 0x4000)
		return TC + field(command, 12, 10);
	if ((command & 0xfdff) == 0x6000)
		return PSR;
	if (command == 0x6600)
		return PCSR;
	if ((command & 0xf9e3) == 0x7000)
		return (flag(command, 10) ? BAC0 : BAD0) + field(command, 4, 2);
	return std::nullopt;
}

inline exception execute_with_function_code(pmmu &chip, uint16_t command, unsigned fc, operands &cpu)
{
	bool const write = !flag(command, 9);
	if ((command & 0xfde0) == 0x2000)
		return chip.pload(fc, cpu.address, write);
	if ((command & 0xf200) == 0x3000)
	{
		auto const address = flag(command, 11) ? std::optional(cpu.address) : std::nullopt;
		chip.pflush(fc, field(command, 8, 5), address, flag(command, 10));
		return NONE;
	}
	unsigned const level = field(command, 12, 10);
	if ((command & 0xe000) != 0x8000 || (!level && field(command, 8, 5)))
		return F_LINE;
	uint32_t unwanted = 0;
	return chip.ptest(fc, cpu.address, write, level, flag(command, 8) ? cpu.a[field(command, 7, 5)] : unwanted);
}

inline exception execute(pmmu &chip, uint16_t command, operands &cpu)
{
	if (auto const name = moved_register(command))
	{
		if (!flag(command, 9))
			return chip.write(*name, cpu.data);
		cpu.data = chip.read(*name);
		return NONE;
	}
	if (command == 0x2400)
		chip.pflusha();
	else if (command == 0xa000)
		chip.pflushr(cpu.data);
	else if (command == 0x2800)
		return chip.pvalid(cpu.address, uint32_t(chip.read(VAL) << 24));
	else if ((command & 0xfff8) == 0x2c00)
		return chip.pvalid(cpu.address, cpu.a[command & 7]);
	else if (auto const fc = function_code(command, cpu))
		return execute_with_function_code(chip, command, *fc, cpu);
	else
		return F_LINE;
	return NONE;
}

}
