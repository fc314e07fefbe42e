// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "relative_time.h"

// How far back the cores look
enum
{
	REQUEST_HOLD_NS = 2,
	HALF_CLOCKS_TO_AS = 2
};

static void shift(uint64_t *time, uint64_t from, uint64_t to, uint64_t oldest)
{
	if (*time != TIME_NEVER)
		*time = time_later(*time + to, oldest + from) - from;
}

void rebase_mc68452(struct mc68452 *chip, unsigned elapsed)
{
	const uint64_t now = NOW + (uint64_t)elapsed;
	chip->latch_open_at = chip->latch_open_at == now ? NOW : TIME_NEVER;
	shift(&chip->acknowledged_at, now, NOW, NOW - REQUEST_HOLD_NS);
	shift(&chip->next_round_at, now, NOW, NOW);
	shift(&chip->br_at, now, NOW, 0);
	shift(&chip->bclr_at, now, NOW, 0);
	shift(&chip->grant_ends_at, now, NOW, 0);
	shift(&chip->grant_begins_at, now, NOW, 0);
}

void rebase_m68000(struct m68000_arbiter *unit)
{
	const uint64_t now = NOW + unit->now % 2;
	if (unit->now >= unit->cycle_ends)
		unit->cycle_began = TIME_NEVER;
	shift(&unit->cycle_began, unit->now, now, now - HALF_CLOCKS_TO_AS - 1);
	shift(&unit->cycle_ends, unit->now, now, now);
	unit->now = now;
}
