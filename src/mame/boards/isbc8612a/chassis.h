// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What the cards of isbc8612a expect of the machine around them

#ifndef MAME_BOARDS_ISBC8612A_CHASSIS_H
#define MAME_BOARDS_ISBC8612A_CHASSIS_H

#pragma once


namespace isbc {

inline constexpr char ARBITERS_TAG[] = ":multibus";
inline constexpr char HOST_TAG[] = ":host";
inline constexpr char PROGRAM_TAG[] = ":program";

inline constexpr u32 CPU_CLOCK = (15_MHz_XTAL / 3).value();
inline constexpr u32 BUS_CLOCK = (10_MHz_XTAL).value();

inline constexpr offs_t BOARD_RAM_SIZE = 0x8000;
inline constexpr offs_t MEMORY_LAST = 0x3ffff;

// The disk cannot wait, so its controller has the highest priority.
inline constexpr unsigned CONTROLLER_MASTER = 0;

constexpr unsigned master_of(unsigned board)
{
	return board + 1;
}

} // namespace isbc

#endif // MAME_BOARDS_ISBC8612A_CHASSIS_H
