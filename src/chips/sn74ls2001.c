// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "sn74ls2001.h"

// Nanoseconds. The gate's delay is not in the sheet; it is the one that gives its ten arbiters at 10 MHz.
enum
{
	GRANTOUT_DELAY = 10,
	GRANTIN_SETUP = 10,
	GATE_DELAY = 7
};

static bool has(const struct sn74ls2001 *chip, unsigned set, unsigned clear)
{
	return (chip->pins & (set | clear)) == set;
}

static void put(struct sn74ls2001 *chip, unsigned pins, bool set)
{
	chip->pins = (uint16_t)(set ? chip->pins | pins : chip->pins & ~pins);
}

static bool is_in_cycle(const struct sn74ls2001 *chip)
{
	return has(chip, SN74LS2001_BRQ, SN74LS2001_CYEND);
}

static bool awaits_grant(const struct sn74ls2001 *chip)
{
	return is_in_cycle(chip) && has(chip, 0, SN74LS2001_BEN) && chip->ungranted < SN74LS2001_GRANT_TIMEOUT;
}

static bool awaits_answer(const struct sn74ls2001 *chip)
{
	return is_in_cycle(chip) && has(chip, SN74LS2001_BEN | SN74LS2001_TOEN, SN74LS2001_TRACK) &&
		chip->unanswered < SN74LS2001_ANSWER_TIMEOUT;
}

static bool has_timed_out(const struct sn74ls2001 *chip)
{
	return chip->ungranted == SN74LS2001_GRANT_TIMEOUT || chip->unanswered == SN74LS2001_ANSWER_TIMEOUT;
}

static bool is_ready(const struct sn74ls2001 *chip)
{
	return has_timed_out(chip) || has(chip, SN74LS2001_BEN | SN74LS2001_TRACK, SN74LS2001_CYEND);
}

static bool has_vector_due(const struct sn74ls2001 *chip)
{
	return has(chip, SN74LS2001_IRQI, SN74LS2001_LOCK) && !chip->vector_wait;
}

// It asks one BCLK before a repeat is due, so that a free bus gives the sheet's period.
static bool wants_bus(const struct sn74ls2001 *chip)
{
	return chip->resuming || awaits_grant(chip) ||
		(has(chip, SN74LS2001_IRQI, SN74LS2001_LOCK | SN74LS2001_BEN) && chip->vector_wait <= 1);
}

static bool may_acquire(const struct sn74ls2001 *chip)
{
	return has(chip, SN74LS2001_PBRQ | SN74LS2001_GRANTIN, SN74LS2001_BUSYN);
}

static bool may_interrupt_own_use(const struct sn74ls2001 *chip)
{
	return has_vector_due(chip) && has(chip, SN74LS2001_BEN | SN74LS2001_GRANTIN, 0) && !is_in_cycle(chip);
}

// The three conditions of the sheet's section 5
static bool must_surrender(const struct sn74ls2001 *chip)
{
	return has(chip, SN74LS2001_BEN, SN74LS2001_LOCK) &&
		(has(chip, SN74LS2001_BRQ | SN74LS2001_CYEND, SN74LS2001_GRANTIN) ||
			has(chip, 0, SN74LS2001_BRQ | SN74LS2001_GRANTIN) ||
			(has(chip, SN74LS2001_BRQIN, SN74LS2001_BRQ) && !has_vector_due(chip)));
}

static void lclk_rises(struct sn74ls2001 *chip)
{
	chip->unanswered = (uint8_t)(chip->unanswered + awaits_answer(chip));
	put(chip, SN74LS2001_READY, is_ready(chip));
	if (has_timed_out(chip))
		put(chip, SN74LS2001_TO, true);
}

static void bclk_rises(struct sn74ls2001 *chip)
{
	if (chip->vector_wait)
		chip->vector_wait--;

	const bool pauses = may_interrupt_own_use(chip);
	const bool sends = pauses || (may_acquire(chip) && has_vector_due(chip));
	put(chip, SN74LS2001_INTE, sends);
	if (sends)
	{
		put(chip, SN74LS2001_BEN, false);
		chip->vector_wait = SN74LS2001_VECTOR_PERIOD;
	}
	else if (may_acquire(chip) && (chip->resuming || awaits_grant(chip)))
	{
		put(chip, SN74LS2001_BEN, true);
	}
	chip->resuming = pauses;

	if (awaits_grant(chip) && has(chip, SN74LS2001_TOEN, 0))
		chip->ungranted++;
	put(chip, SN74LS2001_PBRQ, wants_bus(chip));
	put(chip, SN74LS2001_GRANTOUT, !wants_bus(chip));
}

void sn74ls2001_reset(struct sn74ls2001 *chip)
{
	*chip = (struct sn74ls2001){.pins = SN74LS2001_GRANTOUT};
}

void sn74ls2001_drive(struct sn74ls2001 *chip, unsigned inputs)
{
	if (inputs & SN74LS2001_RESET)
		sn74ls2001_reset(chip);
	chip->pins = (uint16_t)((chip->pins & ~(unsigned)SN74LS2001_INPUTS) | (inputs & SN74LS2001_INPUTS));

	if (inputs & SN74LS2001_CYEND)
		put(chip, SN74LS2001_READY, false);
	if (!(inputs & SN74LS2001_TOEN))
		put(chip, SN74LS2001_TO, false);
	if (!(inputs & SN74LS2001_TOEN) || !is_in_cycle(chip))
		chip->ungranted = chip->unanswered = 0;
	if (!(inputs & SN74LS2001_IRQI))
		chip->vector_wait = 0;
}

void sn74ls2001_clock(struct sn74ls2001 *chip, unsigned edges)
{
	if (chip->pins & SN74LS2001_RESET)
		return;
	if (edges & SN74LS2001_LCLK_RISES)
		lclk_rises(chip);
	if ((edges & SN74LS2001_LCLK_FALLS) && must_surrender(chip))
		put(chip, SN74LS2001_BEN, false);
	if (edges & SN74LS2001_BCLK_RISES)
		bclk_rises(chip);
}

unsigned sn74ls2001_awaited_edges(const struct sn74ls2001 *chip)
{
	if (chip->pins & SN74LS2001_RESET)
		return 0;

	const bool readies = awaits_answer(chip) || is_ready(chip) != has(chip, SN74LS2001_READY, 0) ||
		(has_timed_out(chip) && has(chip, 0, SN74LS2001_TO));
	const bool counts = chip->vector_wait || (awaits_grant(chip) && has(chip, SN74LS2001_TOEN, 0));
	const bool arbitrates = may_acquire(chip) || may_interrupt_own_use(chip) || has(chip, SN74LS2001_INTE, 0) ||
		wants_bus(chip) != has(chip, SN74LS2001_PBRQ, 0);
	return (readies ? SN74LS2001_LCLK_RISES : 0U) | (must_surrender(chip) ? SN74LS2001_LCLK_FALLS : 0U) |
		(counts || arbitrates ? SN74LS2001_BCLK_RISES : 0U);
}

unsigned sn74ls2001_longest_chain(uint32_t bclk_hz)
{
	// The formula's inequality is strict, so the period is rounded up and one is taken off.
	const uint32_t period = (UINT32_C(1000000000) - 1) / bclk_hz + 1;
	const uint32_t fixed = GRANTOUT_DELAY + GRANTIN_SETUP + GATE_DELAY + 1;
	return period > fixed + GATE_DELAY ? (period - fixed) / GATE_DELAY : 1;
}
