// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	A clock signal, as the times of its edges in ticks, for buses whose chips run on different clocks

	Say that a CPU runs at 5 MHz and its bus at 8 MHz. If ticks are counted at 80 MHz, the CPU's clock has an edge every
	8 ticks and the bus's every 5, so both can be followed in whole numbers. wave_tick_rate finds such a rate.

	Every wave rises at tick 0. If the tick rate is not a multiple of twice the wave's frequency, each edge is rounded
	down to a tick.
*/

#ifndef MULTIMASTER_CHIPS_WAVE_H
#define MULTIMASTER_CHIPS_WAVE_H

#include "timebase.h"

#include <stdbool.h>

enum
{
	WAVE_MAX_HZ = 50000000,
	WAVE_MAX_TICK_HZ = 1000000000
};

struct wave
{
	uint32_t edge_hz; // twice the frequency
	uint32_t tick_hz;
	uint32_t spacing; // ticks between edges, or 0 if that is no whole number
};

// The lowest multiple of `tick_hz` at which every edge of a clock of `hz` falls on a tick, or WAVE_MAX_TICK_HZ if that
// is less. Begin with a rate of 1, and call this for each clock.
static inline uint32_t wave_tick_rate(uint32_t tick_hz, uint32_t hz)
{
	if (!tick_hz)
		return 0;
	uint64_t divisor = tick_hz;
	for (uint64_t rest = 2 * (uint64_t)hz; rest;)
	{
		const uint64_t next = divisor % rest;
		divisor = rest;
		rest = next;
	}
	return (uint32_t)time_earlier(tick_hz / divisor * 2 * hz, WAVE_MAX_TICK_HZ);
}

static inline struct wave wave_of(uint32_t hz, uint32_t tick_hz)
{
	const struct wave wave = {2 * hz, tick_hz, tick_hz % (2 * hz) ? 0 : tick_hz / (2 * hz)};
	return wave;
}

// The tick of an edge. Edges are numbered from 0: the even ones rise, and the odd ones fall.
static inline uint64_t wave_tick_of(const struct wave *wave, uint64_t edge)
{
	if (wave->spacing)
		return edge * wave->spacing;
	return edge / wave->edge_hz * wave->tick_hz + edge % wave->edge_hz * wave->tick_hz / wave->edge_hz;
}

// The number of the first edge that is later than `tick`. The two functions below give a tick instead.
static inline uint64_t wave_edge_after(const struct wave *wave, uint64_t tick)
{
	if (wave->spacing)
		return (wave->spacing <= 2 ? tick >> (wave->spacing - 1) : tick / wave->spacing) + 1;
	return time_convert(tick + 1, wave->tick_hz, wave->edge_hz);
}

static inline uint64_t wave_rise_after(const struct wave *wave, uint64_t tick)
{
	return wave_tick_of(wave, (wave_edge_after(wave, tick) + 1) & ~UINT64_C(1));
}

static inline uint64_t wave_fall_after(const struct wave *wave, uint64_t tick)
{
	return wave_tick_of(wave, wave_edge_after(wave, tick) | 1);
}

#endif // MULTIMASTER_CHIPS_WAVE_H
