// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Time in the chip models: a count of ticks since power-on. Each model says what its tick is, such as one bus clock.

#ifndef MULTIMASTER_CHIPS_TIMEBASE_H
#define MULTIMASTER_CHIPS_TIMEBASE_H

#include <stdint.h>

// Later than any event: even in nanoseconds it is nine years. It leaves six bits spare, so that rendezvous.h can pack a
// time and a master's number into one word.
#define TIME_NEVER (UINT64_MAX >> 6)

static inline uint64_t time_earlier(uint64_t a, uint64_t b)
{
	return a < b ? a : b;
}

static inline uint64_t time_later(uint64_t a, uint64_t b)
{
	return a > b ? a : b;
}

// Converts a time to another rate, rounding up: tick 3 at 4 MHz is tick 8 at 10 MHz. Neither rate may be 0.
static inline uint64_t time_convert(uint64_t tick, uint32_t from_hz, uint32_t to_hz)
{
	if (from_hz == to_hz || tick == TIME_NEVER)
		return tick;
	return tick / from_hz * to_hz + (tick % from_hz * to_hz + from_hz - 1) / from_hz;
}

#endif // MULTIMASTER_CHIPS_TIMEBASE_H
