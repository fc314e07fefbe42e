// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "disturbance.h"

enum
{
	SHORTEST_SCALE = 8,
	SCALES = 13,

	// In the long run, stalls add about so many clocks to an access.
	STEADY_CLOCKS = 4
};

// SplitMix64
static uint64_t roll(uint64_t *dice)
{
	uint64_t value = *dice += UINT64_C(0x9e3779b97f4a7c15);
	value = (value ^ value >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
	value = (value ^ value >> 27) * UINT64_C(0x94d049bb133111eb);
	return value ^ value >> 31;
}

struct disturbance disturbance_for(uint64_t seed, uint32_t name)
{
	const uint32_t latest_start = (uint32_t)SHORTEST_SCALE << roll(&seed) % SCALES;
	struct disturbance cpu = {.longest_stall = (uint32_t)SHORTEST_SCALE << roll(&seed) % SCALES};
	cpu.dice = roll(&seed) ^ name;
	cpu.start = (uint32_t)(roll(&cpu.dice) % latest_start);
	return cpu;
}

uint32_t disturbance_stall(struct disturbance *cpu)
{
	if (!cpu->longest_stall)
		return 0;
	const uint64_t rarest = 2 + cpu->longest_stall / (2 * STEADY_CLOCKS);
	const uint64_t rarity = 2 + cpu->accesses++ / 2;
	if (roll(&cpu->dice) % (rarity < rarest ? rarity : rarest))
		return 0;
	return 1 + (uint32_t)(roll(&cpu->dice) % cpu->longest_stall);
}
