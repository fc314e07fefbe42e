// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A clock for the lockstep models, which must not rely on the product's wave.h.

#ifndef TESTS_CHIPS_OSCILLATOR_H
#define TESTS_CHIPS_OSCILLATOR_H

#include <cstdint>

struct oscillator
{
	uint64_t hz = 0;
	uint64_t edges = 0;
	uint64_t next_tick = 0;
	bool rises = false;
	bool falls = false;

	void move_to(uint64_t tick, uint64_t tick_hz)
	{
		rises = tick == next_tick && edges % 2 == 0;
		falls = tick == next_tick && !rises;
		if (tick == next_tick)
			next_tick = ++edges * tick_hz / (2 * hz);
	}
};

#endif // TESTS_CHIPS_OSCILLATOR_H
