// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	The MC68000's own bus arbitration unit, from section 5 of the M68000 user's manual

				+-----------+
	   BR ----> |  MC68000  | ----> BG
	BGACK ----> |           | ----> AS
				+-----------+

	The pins are active low. Here a set bit means asserted. Time is in half clocks: the clock rises at even times and
	falls at odd ones. An input is sampled on a falling edge, is valid after the next, and acts on the rising edge
	after that.

	Three-wire:  another master asserts BR, and gets BG. When m68000_bus_is_free, it asserts BGACK and drops BR.
				 BG goes, and returns if someone else is asking. The CPU runs no cycle until BGACK is negated.
	Two-wire:    the master keeps BR asserted while it uses the bus, and BG lasts as long.

	BG keeps each level for two clocks or more.

	The unit does not stop when the CPU does, so it also grants during STOP and halt. The CPU core asks it before each
	cycle:

		if (m68000_arbiter_begin_cycle(&unit, 2 * clock, 4))
			... run the cycle; otherwise try again at m68000_arbiter_next_event ...

	Not modelled: the three-state control of the other pins, and arbitration during a retry.
	docs/chips/m68000.md gives the source of each count of clocks.
*/

#ifndef MULTIMASTER_CHIPS_M68000_ARBITER_H
#define MULTIMASTER_CHIPS_M68000_ARBITER_H

#include "timebase.h"

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	M68000_BR = 0x01,
	M68000_BG = 0x02,
	M68000_BGACK = 0x04,
	M68000_AS = 0x08,
	M68000_DTACK = 0x10,
	M68000_RMC = 0x20,

	M68000_ARBITER_INPUTS = M68000_BR | M68000_BGACK
};

struct m68000_arbiter
{
	uint64_t now; // every edge up to this one has acted
	uint8_t pins; // BR, BG, BGACK and RMC

	// The inputs at each of the three stages of synchronisation
	uint8_t sampled;
	uint8_t valid;
	uint8_t acted_on;

	uint8_t grant_rest; // clocks for which BG must stay negated

	// The CPU's latest cycle
	uint64_t cycle_began;
	uint64_t cycle_ends;

	bool grant_is_new; // BG was asserted at the latest rising edge, so the next cannot negate it
	bool taken;        // the CPU is kept off the bus by BGACK, or by a request during grant_rest
};

// Whether a master that has been given BG may now assert BGACK, by the manual's rule
static inline bool m68000_bus_is_free(unsigned pins)
{
	return !(pins & (M68000_AS | M68000_DTACK | M68000_BGACK));
}

void m68000_arbiter_reset(struct m68000_arbiter *unit);

// Advances to `now`, then sets both inputs, too late for an edge at `now` itself.
void m68000_arbiter_drive(struct m68000_arbiter *unit, uint64_t now, unsigned inputs);

// For the 68851, which gives no grant during a read-modify-write cycle (RMC). It takes effect after `unit->now`.
void m68000_arbiter_set_rmc(struct m68000_arbiter *unit, bool asserted);

// When BG next changes or the CPU regains the bus, if the inputs stay and no cycle begins; or TIME_NEVER.
uint64_t m68000_arbiter_next_event(const struct m68000_arbiter *unit);

void m68000_arbiter_advance(struct m68000_arbiter *unit, uint64_t now);

// No further edge will change anything, if the inputs stay.
bool m68000_arbiter_is_at_rest(const struct m68000_arbiter *unit);

// The CPU may use the bus: BG is negated, and no other master has it or is about to.
bool m68000_arbiter_has_bus(const struct m68000_arbiter *unit);

// Begins a cycle of so many clocks on the rising edge `now`, unless the bus is granted or taken. TAS is one cycle.
bool m68000_arbiter_begin_cycle(struct m68000_arbiter *unit, uint64_t now, unsigned clocks);

// A fast path for that, when no other master is asking or has just been. If it returns false, call the function above.
static inline bool m68000_arbiter_begin_lone_cycle(struct m68000_arbiter *unit, uint64_t now, unsigned clocks)
{
	if (unit->pins | unit->sampled | unit->valid | unit->acted_on | unit->grant_rest)
		return false;
	unit->now = time_later(unit->now, now);
	unit->cycle_began = now;
	unit->cycle_ends = now + 2 * (uint64_t)clocks;
	return true;
}

// Wait states: the present cycle ends no earlier than `end`.
void m68000_arbiter_prolong_cycle(struct m68000_arbiter *unit, uint64_t end);

// Whether the CPU asserts AS just after the edge `now`: from S2 until S7.
bool m68000_arbiter_as(const struct m68000_arbiter *unit, uint64_t now);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_M68000_ARBITER_H
