// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "i8289.h"

// Nanoseconds
enum
{
	BCLK_TO_BPRO = 40,
	BPRN_TO_BPRO = 25,
	BPRN_SETUP = 15
};

static bool has(const struct i8289 *chip, unsigned set, unsigned clear)
{
	return (chip->pins & (set | clear)) == set;
}

static void put(struct i8289 *chip, unsigned pins, bool set)
{
	chip->pins = set ? chip->pins | pins : chip->pins & ~pins;
}

bool i8289_is_request(unsigned inputs)
{
	const unsigned status = inputs & I8289_STATUS;
	if (status == I8289_PASSIVE || status == I8289_HALT || (status < I8289_HALT && (inputs & I8289_IOB)))
		return false;
	return !(inputs & I8289_RESB) || (inputs & I8289_SYSB);
}

static bool must_surrender(const struct i8289 *chip)
{
	const unsigned status = chip->pins & I8289_STATUS;
	if (!has(chip, I8289_AEN, I8289_LOCK) || i8289_is_request(chip->pins))
		return false;

	// The status goes passive at the end of every cycle, so it means idle only from its second edge.
	const bool cycle_just_ended = status == I8289_PASSIVE && chip->needs_bus;
	return status == I8289_HALT || chip->outranked ||
		(chip->asked && has(chip, 0, I8289_CRQLCK) && (!cycle_just_ended || has(chip, I8289_ANYRQST, 0)));
}

// The outputs that BCLK controls, as its next edge will leave them
static unsigned next_bus_outputs(const struct i8289 *chip)
{
	if (has(chip, I8289_PULLS_BUSY, 0))
		return has(chip, I8289_AEN, 0) ? I8289_BREQ | I8289_PULLS_BUSY : 0;
	if (!chip->needs_bus)
		return 0;
	return I8289_BREQ | (has(chip, I8289_BREQ | I8289_BPRN, I8289_BUSY) ? I8289_PULLS_BUSY : I8289_PULLS_CBRQ);
}

static void pass_priority(struct i8289 *chip)
{
	put(chip, I8289_BPRO, has(chip, I8289_BPRN, I8289_BREQ));
}

void i8289_reset(struct i8289 *chip)
{
	*chip = (struct i8289){.pins = I8289_PASSIVE};
}

void i8289_drive(struct i8289 *chip, unsigned inputs)
{
	if (inputs & I8289_INIT)
		i8289_reset(chip);
	chip->pins = (chip->pins & ~(unsigned)I8289_INPUTS) | (inputs & I8289_INPUTS);
	pass_priority(chip);
}

void i8289_clock(struct i8289 *chip, unsigned edges)
{
	const struct i8289 before = *chip;
	if (before.pins & I8289_INIT)
		return;

	if (edges & I8289_CLK_GOES_HIGH)
		chip->needs_bus |= i8289_is_request(before.pins);
	if (edges & I8289_CLK_GOES_LOW)
	{
		chip->needs_bus &= i8289_is_request(before.pins);
		if (must_surrender(&before))
			put(chip, I8289_AEN, false);
	}
	if (edges & I8289_BCLK_FALLS)
	{
		const unsigned outputs = next_bus_outputs(&before);
		put(chip, I8289_BREQ | I8289_PULLS_BUSY | I8289_PULLS_CBRQ, false);
		put(chip, outputs, true);
		if (outputs & ~before.pins & I8289_PULLS_BUSY)
			put(chip, I8289_AEN, true);
		chip->outranked = has(&before, I8289_AEN, I8289_BPRN);
		chip->asked = has(&before, I8289_AEN | I8289_CBRQ, 0);
		pass_priority(chip);
	}
}

unsigned i8289_awaited_edges(const struct i8289 *chip)
{
	if (chip->pins & I8289_INIT)
		return 0;

	const bool requested = i8289_is_request(chip->pins);
	const bool rise = requested && !chip->needs_bus;
	const bool fall = (chip->needs_bus && !requested) || must_surrender(chip);
	const bool bclk = next_bus_outputs(chip) != (chip->pins & (I8289_BREQ | I8289_PULLS_BUSY | I8289_PULLS_CBRQ)) ||
		chip->outranked != has(chip, I8289_AEN, I8289_BPRN) || chip->asked != has(chip, I8289_AEN | I8289_CBRQ, 0);
	return (rise ? I8289_CLK_GOES_HIGH : 0U) | (fall ? I8289_CLK_GOES_LOW : 0U) | (bclk ? I8289_BCLK_FALLS : 0U);
}

unsigned i8289_longest_chain(uint32_t bclk_hz)
{
	const uint32_t period = UINT32_C(1000000000) / bclk_hz;
	return period < BCLK_TO_BPRO + BPRN_SETUP ? 1 : 2 + (period - BCLK_TO_BPRO - BPRN_SETUP) / BPRN_TO_BPRO;
}
