// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Converts between MAME's time and clock edges. Edges are counted in half clocks from power-on: the clock rises at 0,
// 2, 4 ... and falls at 1, 3, 5 ...

#ifndef MAME_MACHINE_CLOCKEDGE_H
#define MAME_MACHINE_CLOCKEDGE_H

#pragma once

#include <algorithm>


inline constexpr u32 NANOSECONDS_PER_SECOND = 1'000'000'000;
inline constexpr attotime HALF_A_NANOSECOND(0, ATTOSECONDS_PER_NANOSECOND / 2);

// The latest edge at or before `time`. MAME rounds a clock's period down to whole attoseconds, so the time of an edge
// can be slightly early; the extra nanosecond makes up for that.
inline u64 half_clocks_at(const attotime &time, u32 hz)
{
	return (time + attotime::from_nsec(1)).as_ticks(2 * hz);
}

// The latest edge of a device's clock
inline u64 half_clocks_now(const device_t &device)
{
	return half_clocks_at(device.machine().time(), device.clock());
}

// How long a timer must run to reach a tick, counted at `hz` from power-on. It is zero if that tick is past.
inline attotime time_until(const device_t &device, u64 tick, u32 hz)
{
	const attotime now = device.machine().time();
	return std::max(attotime::from_ticks(tick, hz), now) - now;
}

#endif // MAME_MACHINE_CLOCKEDGE_H
