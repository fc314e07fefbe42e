// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	When each instruction of an 8086 uses its queue and its bus. It says nothing of what the instruction does.

	A number in a script is so many clocks of work, and a letter is one of these:

		q  takes a byte from the queue         s  stops prefetching, and waits for the bus to rest
		t  transfers a byte or a word          w  only waits for the bus to rest
		j  empties the queue, and jumps        v  spends the clocks that depend on the operands
		u  puts the opcode back                ?  ends here, unless it branches, repeats or faults
		i  goes on with INTERRUPT

***************************************************************************/

#ifndef MAME_CPU_I86_I8086SCRIPTS_H
#define MAME_CPU_I86_I8086SCRIPTS_H

#pragma once

#include <cstdint>
#include <string_view>


namespace i8086_scripts {

// A form is an opcode, or one of these. The first two are added to the opcode of a string instruction.
enum : uint16_t
{
	FIRST_ROUND = 0x100,
	NEXT_ROUND = 0x200,
	NO_ROUNDS = 0x100,
	INTR = 0x200,
	NMI_OR_TRAP = 0x201,
	FORMS = 0x300
};

extern const std::string_view INTERRUPT;

constexpr bool has_opcode(unsigned form)
{
	return form < NEXT_ROUND;
}

constexpr bool has_modrm(unsigned form)
{
	if (form < 0x40)
		return !(form & 4);
	return (form & ~0xfU) == 0x80 || (form & ~3U) == 0xc4 || (form & ~3U) == 0xd0 || (form & ~7U) == 0xd8 ||
		(form & ~9U) == 0xf6;
}

// What follows the ModR/M byte, and what follows that or the opcode
std::string_view for_address(uint8_t modrm);
std::string_view for_operation(unsigned form, uint8_t modrm);

} // namespace i8086_scripts

#endif // MAME_CPU_I86_I8086SCRIPTS_H
