// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	A square wave on a grid of ticks, for buses whose chips have clocks of their own

	Every wave rises at tick 0. When the tick rate is a multiple of twice the wave's, its edges fall on ticks.
	Otherwise each counts at the tick before.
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
	uint32_t edge_hz;
	uint32_t tick_hz;
	uint32_t spacing; // ticks between edges, or 0 if that is no whole number
};

// The lowest multiple of a tick rate that suits one more wave; failing that, nanoseconds. Begin with 1.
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

// Edges are numbered from 0, and the odd ones fall.
static inline uint64_t wave_tick_of(const struct wave *wave, uint64_t edge)
{
	if (wave->spacing)
		return edge * wave->spacing;
	return edge / wave->edge_hz * wave->tick_hz + edge % wave->edge_hz * wave->tick_hz / wave->edge_hz;
}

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
