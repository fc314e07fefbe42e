// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A place in a run, which is the same under every schedule.

#ifndef MAME_TRAVEL_MOMENT_H
#define MAME_TRAVEL_MOMENT_H

#pragma once

#include <compare>


// Whole picoseconds hide the attoseconds by which a CPU's time depends on its slices.
namespace picoseconds {

inline constexpr u64 PER_SECOND = 1'000'000'000'000;
inline constexpr attoseconds_t ATTOSECONDS = 1'000'000;

// The steps lie where no round time is.
inline u64 of(const attotime &time)
{
	return time.seconds() * PER_SECOND + (time.attoseconds() + 370'000) / ATTOSECONDS;
}

// The last time that still counts as this one
inline attotime end_of(u64 time)
{
	return {seconds_t(time / PER_SECOND), attoseconds_t(time % PER_SECOND) * ATTOSECONDS + 629'999};
}

} // namespace picoseconds


// The start of an instruction; or a bare time, which comes before the instructions that start then.
struct moment
{
	static constexpr int NO_CPU = -1;

	auto operator<=>(const moment &) const = default;

	u64 time = 0;
	int cpu = NO_CPU;
	u64 instruction = 0; // the CPU's count of them
};

#endif // MAME_TRAVEL_MOMENT_H
