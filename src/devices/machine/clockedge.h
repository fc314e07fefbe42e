// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// MAME's time as clock edges. A clock rises at even half clocks and falls at odd ones, counted from power-on.

#ifndef MAME_MACHINE_CLOCKEDGE_H
#define MAME_MACHINE_CLOCKEDGE_H

#pragma once

#include <algorithm>


inline constexpr u32 NANOSECONDS_PER_SECOND = 1'000'000'000;
inline constexpr attotime HALF_A_NANOSECOND(0, ATTOSECONDS_PER_NANOSECOND / 2);

// The margin covers a period that is no whole number of attoseconds.
inline u64 half_clocks_at(const attotime &time, u32 hz)
{
	return (time + attotime::from_nsec(1)).as_ticks(2 * hz);
}

// The latest edge of a device's clock
inline u64 half_clocks_now(const device_t &device)
{
	return half_clocks_at(device.machine().time(), device.clock());
}

// How long a timer must run to reach a tick of some rate, which may be past.
inline attotime time_until(const device_t &device, u64 tick, u32 hz)
{
	const attotime now = device.machine().time();
	return std::max(attotime::from_ticks(tick, hz), now) - now;
}

#endif // MAME_MACHINE_CLOCKEDGE_H
