// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mc68452.h"

#include "bits.h"

#include <stdbool.h>

// Nanoseconds, with their numbers in the sheet's AC table
enum
{
	BR_ASSERT_DELAY = 24,   // 1
	BR_NEGATE_DELAY = 31,   // 2
	GRANT_DELAY = 28,       // 3
	REQUEST_HOLD = 2,       // 4
	ACKNOWLEDGE_DELAY = 52, // 5
	NEXT_ROUND_DELAY = 52,  // 6
	BCLR_ASSERT_DELAY = 28, // 7
	BCLR_NEGATE_DELAY = 24  // 8
};

static uint8_t requests(uint32_t pins)
{
	return (uint8_t)(pins & MC68452_ALL_DBR);
}

static uint8_t grants(uint32_t pins)
{
	return (uint8_t)((pins & MC68452_ALL_DBG) >> MC68452_DBG_SHIFT);
}

static bool latch_is_open(const struct mc68452 *chip)
{
	if (chip->pins & MC68452_BGACK)
		return true;

	// BG overrides LEI, or a cascade could grant to a chip that has latched nothing, and stop for ever.
	return !chip->latch && (!(chip->pins & MC68452_LEI) || (chip->pins & MC68452_BG));
}

static struct mc68452_faults follow_handshake(struct mc68452 *chip, uint64_t now, uint32_t before)
{
	const uint8_t released = requests(before & ~chip->pins);
	const uint8_t may_release = now >= chip->acknowledged_at + REQUEST_HOLD ? chip->serving : 0;
	struct mc68452_faults faults = {.released_early = (uint8_t)(released & ~may_release)};

	chip->serving &= (uint8_t)~released;
	if (chip->pins & ~before & MC68452_BGACK)
	{
		chip->user = grants(chip->pins);
		chip->serving = chip->user & requests(chip->pins);
		chip->acknowledged_at = now;
	}
	else if (before & ~chip->pins & MC68452_BGACK)
	{
		faults.released_late = chip->serving;
		chip->user = chip->serving = 0;
		chip->next_round_at = now + NEXT_ROUND_DELAY;
	}
	return faults;
}

static void update_latch(struct mc68452 *chip, uint64_t now)
{
	chip->latch &= requests(chip->pins);
	if (latch_is_open(chip))
		chip->latch_open_at = now;
	if (chip->latch_open_at == now)
		chip->latch = requests(chip->pins);
}

// A cause that goes away within the delay never reaches the pin.
static void aim_output(uint64_t *change_at, bool present, bool wanted, uint64_t due)
{
	if (present == wanted)
		*change_at = TIME_NEVER;
	else if (*change_at == TIME_NEVER)
		*change_at = due;
}

static void aim_grant(struct mc68452 *chip, uint64_t now)
{
	const bool enabled = (chip->pins & (MC68452_BG | MC68452_BGACK)) == MC68452_BG;
	const uint8_t winner = enabled && chip->latch ? (uint8_t)bit_of(highest_in(chip->latch)) : 0;
	const uint8_t present = grants(chip->pins);
	const unsigned removal = chip->pins & MC68452_BGACK ? ACKNOWLEDGE_DELAY : GRANT_DELAY;

	// A grant left from the last round has had its BGACK, and must end even if the same user wins again.
	const uint8_t kept = now < chip->next_round_at ? 0 : present & winner;

	aim_output(&chip->grant_ends_at, present != 0, kept != 0, now + removal);
	if (winner == chip->winner)
		return;
	chip->winner = winner;
	chip->grant_begins_at = winner & ~kept ? time_later(now + GRANT_DELAY, chip->next_round_at) : TIME_NEVER;
}

void mc68452_reset(struct mc68452 *chip)
{
	*chip = (struct mc68452){
		.latch_open_at = TIME_NEVER,
		.br_at = TIME_NEVER,
		.bclr_at = TIME_NEVER,
		.grant_ends_at = TIME_NEVER,
		.grant_begins_at = TIME_NEVER,
	};
}

struct mc68452_faults mc68452_drive(struct mc68452 *chip, uint64_t now, uint32_t inputs)
{
	mc68452_advance(chip, now);
	if (latch_is_open(chip))
		chip->latch_open_at = now;

	const uint32_t before = chip->pins;
	chip->pins = (before & ~(uint32_t)MC68452_INPUTS) | (inputs & MC68452_INPUTS);
	const struct mc68452_faults faults = follow_handshake(chip, now, before);
	update_latch(chip, now);

	const bool asking = requests(chip->pins) != 0;
	const bool outranked = chip->user && requests(chip->pins) >= 2 * chip->user;
	aim_output(&chip->br_at, chip->pins & MC68452_BR, asking, now + (asking ? BR_ASSERT_DELAY : BR_NEGATE_DELAY));
	aim_output(&chip->bclr_at, chip->pins & MC68452_BCLR, outranked,
		now + (outranked ? BCLR_ASSERT_DELAY : BCLR_NEGATE_DELAY));
	aim_grant(chip, now);
	return faults;
}

uint64_t mc68452_next_event(const struct mc68452 *chip)
{
	return time_earlier(
		time_earlier(chip->br_at, chip->bclr_at), time_earlier(chip->grant_ends_at, chip->grant_begins_at));
}

static bool take_if_due(uint64_t *change_at, uint64_t now)
{
	if (*change_at > now || *change_at == TIME_NEVER)
		return false;
	*change_at = TIME_NEVER;
	return true;
}

void mc68452_advance(struct mc68452 *chip, uint64_t now)
{
	if (take_if_due(&chip->br_at, now))
		chip->pins ^= MC68452_BR;
	if (take_if_due(&chip->bclr_at, now))
		chip->pins ^= MC68452_BCLR;
	if (take_if_due(&chip->grant_ends_at, now))
		chip->pins &= ~(uint32_t)MC68452_ALL_DBG;
	if (take_if_due(&chip->grant_begins_at, now))
		chip->pins |= (uint32_t)chip->winner << MC68452_DBG_SHIFT;
}
