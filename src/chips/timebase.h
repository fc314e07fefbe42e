// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Time as the cores count it: whole ticks of some clock, from power-on.

#ifndef MULTIMASTER_CHIPS_TIMEBASE_H
#define MULTIMASTER_CHIPS_TIMEBASE_H

#include <stdint.h>

// Later than any event. As nanoseconds it is nine years, and it leaves the rendezvous six bits for a master's number.
#define TIME_NEVER (UINT64_MAX >> 6)

static inline uint64_t time_earlier(uint64_t a, uint64_t b)
{
	return a < b ? a : b;
}

static inline uint64_t time_later(uint64_t a, uint64_t b)
{
	return a > b ? a : b;
}

// The first tick of one clock at or after a tick of another. Both tick together at time zero, and neither is 0 Hz.
static inline uint64_t time_convert(uint64_t tick, uint32_t from_hz, uint32_t to_hz)
{
	if (from_hz == to_hz || tick == TIME_NEVER)
		return tick;
	return tick / from_hz * to_hz + (tick % from_hz * to_hz + from_hz - 1) / from_hz;
}

#endif // MULTIMASTER_CHIPS_TIMEBASE_H
