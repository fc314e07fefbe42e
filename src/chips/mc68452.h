// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Motorola MC68452 bus arbitration module, from Motorola's data sheet

				+-----------+
	DBR0-7 ---> |           | ---> DBG0-7    one pair a user; 7 has the highest priority
		BG ---> |  MC68452  | ---> BR        some user is asking
	 BGACK ---> |           | ---> BCLR      a user above the present one is asking
	   LEI ---> |           |
				+-----------+

	Every pin is active low. Here a set bit means asserted. There is no clock and no reset pin: time is in
	nanoseconds, and each output follows its cause by the sheet's maximum delay.

	The sheet calls a bus master a user. User n asks for the bus by asserting DBRn. The first request closes an input
	latch, so later ones wait for the next round of arbitration. While BG is asserted, the highest latched request gets
	its grant, DBGn. The user answers with BGACK, which removes DBGn and opens the latch, and then drops DBRn. Releasing
	BGACK starts the next round. LEI closes the latch from outside, for a cascade (see mc68452_tree.h).

		struct mc68452 chip;
		mc68452_reset(&chip);
		mc68452_drive(&chip, 0, MC68452_DBR(3) | MC68452_BG);
		while (mc68452_next_event(&chip) != TIME_NEVER)
			mc68452_advance(&chip, mc68452_next_event(&chip));
		// chip.pins now holds MC68452_BR and MC68452_DBG(3)

	Not modelled, being analogue: grant spikes from a metastable latch, and the invalid state after a slow edge.
	docs/chips/mc68452.md lists what we chose where the sheet is silent.
*/

#ifndef MULTIMASTER_CHIPS_MC68452_H
#define MULTIMASTER_CHIPS_MC68452_H

#include "timebase.h"

#ifdef __cplusplus
extern "C" {
#endif

#define MC68452_DBR(user) (UINT32_C(1) << (user))
#define MC68452_DBG(user) (UINT32_C(1) << (MC68452_DBG_SHIFT + (user)))

enum
{
	MC68452_USERS = 8,
	MC68452_DBG_SHIFT = 8,

	MC68452_ALL_DBR = 0x000ff,
	MC68452_ALL_DBG = 0x0ff00,
	MC68452_BR = 0x10000,
	MC68452_BG = 0x20000,
	MC68452_BGACK = 0x40000,
	MC68452_BCLR = 0x80000,
	MC68452_LEI = 0x100000,

	MC68452_INPUTS = MC68452_ALL_DBR | MC68452_BG | MC68452_BGACK | MC68452_LEI
};

struct mc68452
{
	uint32_t pins;

	// Sets of users, one bit each
	uint8_t latch;
	uint8_t user;    // who answered a grant with the present BGACK
	uint8_t serving; // the same, until its request has gone
	uint8_t winner;  // whose DBG is asserted or on its way

	uint64_t latch_open_at; // when the latch was last seen open
	uint64_t acknowledged_at;
	uint64_t next_round_at; // no grant appears before this

	// When each output next changes
	uint64_t br_at;
	uint64_t bclr_at;
	uint64_t grant_ends_at;
	uint64_t grant_begins_at;
};

// The users that broke the sheet's two rules for releasing DBR, one bit each
struct mc68452_faults
{
	uint8_t released_early; // before their grant and BGACK
	uint8_t released_late;  // still asserted when they released BGACK
};

// Power-on: every pin negated.
void mc68452_reset(struct mc68452 *chip);

// Advances to `now`, then sets all inputs. Time must not go back. Requests at one instant count as simultaneous.
struct mc68452_faults mc68452_drive(struct mc68452 *chip, uint64_t now, uint32_t inputs);

// When an output next changes if the inputs stay as they are, or TIME_NEVER.
uint64_t mc68452_next_event(const struct mc68452 *chip);

// Makes the output changes that are due up to and including `now`.
void mc68452_advance(struct mc68452 *chip, uint64_t now);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_MC68452_H
