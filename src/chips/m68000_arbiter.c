// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "m68000_arbiter.h"

enum
{
	S2 = 2, // half clocks into a cycle
	GRANT_REST_CLOCKS = 2
};

bool m68000_arbiter_has_bus(const struct m68000_arbiter *unit)
{
	return !(unit->pins & M68000_BG) && !unit->taken && !(unit->acted_on & M68000_BGACK);
}

bool m68000_arbiter_is_at_rest(const struct m68000_arbiter *unit)
{
	const unsigned inputs = unit->pins & M68000_ARBITER_INPUTS;
	const bool granted = unit->pins & M68000_BG;
	return unit->sampled == inputs && unit->valid == inputs && unit->acted_on == inputs && !unit->grant_rest &&
		!unit->grant_is_new && unit->taken == !!(inputs & M68000_BGACK) &&
		(inputs & M68000_BR ? granted || (unit->pins & M68000_RMC) : !granted);
}

static void clock_falls(struct m68000_arbiter *unit)
{
	unit->valid = unit->sampled;
	unit->sampled = unit->pins & M68000_ARBITER_INPUTS;
}

// A grant that was made under the previous master's BGACK is not ended by it.
static void act_with_grant(struct m68000_arbiter *unit, bool requested, bool acknowledged)
{
	if (!requested || (acknowledged && !unit->taken))
	{
		unit->pins &= (uint8_t)~M68000_BG;
		unit->grant_rest = GRANT_REST_CLOCKS;
	}
	unit->taken = acknowledged;
}

static void act_without_grant(struct m68000_arbiter *unit, bool requested, bool acknowledged)
{
	if (!unit->grant_rest && requested && (unit->taken || !acknowledged))
	{
		unit->pins |= M68000_BG;
		unit->grant_is_new = true;
	}
	else
	{
		unit->taken = requested || acknowledged;
	}
}

static void clock_rises(struct m68000_arbiter *unit)
{
	const bool requested = unit->valid & M68000_BR;
	const bool acknowledged = unit->valid & M68000_BGACK;
	const bool as_is_just_coming = unit->now == unit->cycle_began + S2;
	unit->acted_on = unit->valid;
	if (unit->grant_rest)
		unit->grant_rest--;

	if (unit->grant_is_new)
		unit->grant_is_new = false;
	else if (unit->pins & M68000_BG)
		act_with_grant(unit, requested, acknowledged);
	else if (!as_is_just_coming)
		act_without_grant(unit, requested && !(unit->pins & M68000_RMC), acknowledged);
}

static void take_edge(struct m68000_arbiter *unit)
{
	if (++unit->now % 2)
		clock_falls(unit);
	else
		clock_rises(unit);
}

void m68000_arbiter_reset(struct m68000_arbiter *unit)
{
	*unit = (struct m68000_arbiter){.cycle_began = TIME_NEVER};
}

void m68000_arbiter_drive(struct m68000_arbiter *unit, uint64_t now, unsigned inputs)
{
	m68000_arbiter_advance(unit, now);
	unit->pins = (uint8_t)((unit->pins & (M68000_BG | M68000_RMC)) | (inputs & M68000_ARBITER_INPUTS));
}

void m68000_arbiter_set_rmc(struct m68000_arbiter *unit, bool asserted)
{
	unit->pins = (uint8_t)(asserted ? unit->pins | M68000_RMC : unit->pins & ~M68000_RMC);
}

uint64_t m68000_arbiter_next_event(const struct m68000_arbiter *unit)
{
	for (struct m68000_arbiter future = *unit; !m68000_arbiter_is_at_rest(&future);)
	{
		const bool had_bus = m68000_arbiter_has_bus(&future);
		take_edge(&future);
		if (future.pins != unit->pins || (m68000_arbiter_has_bus(&future) && !had_bus))
			return future.now;
	}
	return TIME_NEVER;
}

void m68000_arbiter_advance(struct m68000_arbiter *unit, uint64_t now)
{
	while (unit->now < now && !m68000_arbiter_is_at_rest(unit))
		take_edge(unit);
	unit->now = time_later(unit->now, now);
}

bool m68000_arbiter_begin_cycle(struct m68000_arbiter *unit, uint64_t now, unsigned clocks)
{
	m68000_arbiter_advance(unit, now);
	if (!m68000_arbiter_has_bus(unit))
		return false;
	unit->cycle_began = now;
	unit->cycle_ends = now + 2 * (uint64_t)clocks;
	return true;
}

void m68000_arbiter_prolong_cycle(struct m68000_arbiter *unit, uint64_t end)
{
	unit->cycle_ends = time_later(unit->cycle_ends, end);
}

bool m68000_arbiter_as(const struct m68000_arbiter *unit, uint64_t now)
{
	return now >= unit->cycle_began + S2 && now + 1 < unit->cycle_ends;
}
