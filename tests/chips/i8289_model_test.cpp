// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from the second model, in i8289_model.h.

#include "i8289_model.h"

#include "chips/i8289.h"
#include "support/dice.h"

#include <gtest/gtest.h>

#include <tuple>

namespace {

// With even odds on every pin at every step, a chip would seldom get the bus, and never keep it.
class stimulus
{
public:
	explicit stimulus(unsigned seed)
		: m_dice(seed)
	{
	}

	unsigned inputs()
	{
		if (m_dice.one_in(3))
			m_status = m_dice.one_in(2) ? unsigned(I8289_PASSIVE) : m_dice.below(8);
		for (const unsigned pin : {I8289_SYSB, I8289_BPRN, I8289_BUSY, I8289_CBRQ})
			m_levels ^= m_dice.one_in(6) ? pin : 0;
		for (const unsigned pin : {I8289_LOCK, I8289_CRQLCK, I8289_IOB, I8289_RESB, I8289_ANYRQST})
			m_levels ^= m_dice.one_in(m_levels & pin ? 15 : 30) ? pin : 0;
		return m_status | m_levels | (m_dice.one_in(200) ? I8289_INIT : 0);
	}

	unsigned edges() { return m_dice.below(8); }

private:
	dice m_dice;
	unsigned m_status = I8289_PASSIVE;
	unsigned m_levels = 0;
};

void drive(i8289_model &model, unsigned pins)
{
	const auto has = [pins](unsigned pin) { return (pins & pin) != 0; };
	model.drive({.status = pins & I8289_STATUS,
		.sysb = has(I8289_SYSB),
		.lock = has(I8289_LOCK),
		.crqlck = has(I8289_CRQLCK),
		.iob = has(I8289_IOB),
		.resb = has(I8289_RESB),
		.anyrqst = has(I8289_ANYRQST),
		.init = has(I8289_INIT),
		.bprn = has(I8289_BPRN),
		.busy = has(I8289_BUSY),
		.cbrq = has(I8289_CBRQ)});
}

unsigned outputs(const i8289_model &model)
{
	return model.breq() * I8289_BREQ | model.bpro() * I8289_BPRO | model.pulls_busy() * I8289_PULLS_BUSY |
		model.pulls_cbrq() * I8289_PULLS_CBRQ | model.aen() * I8289_AEN;
}

auto state(const i8289 &chip)
{
	return std::tuple(chip.pins, chip.needs_bus, chip.outranked, chip.asked);
}

TEST(I8289Model, AgreesOnEveryOutput)
{
	unsigned surrenders = 0;
	for (unsigned seed = 0; seed < 30; seed++)
	{
		stimulus random(seed);
		i8289_model model;
		i8289 chip{};
		i8289_reset(&chip);
		for (unsigned step = 0; step < 10000; step++)
		{
			const unsigned inputs = random.inputs();
			i8289_drive(&chip, inputs);
			drive(model, inputs);
			ASSERT_EQ(chip.pins, inputs | outputs(model)) << "seed " << seed << ", inputs of step " << step;

			const bool was_owner = model.aen();
			const unsigned edges = random.edges();
			i8289_clock(&chip, edges);
			model.clock(edges & I8289_CLK_GOES_HIGH, edges & I8289_CLK_GOES_LOW, edges & I8289_BCLK_FALLS);
			ASSERT_EQ(chip.pins, inputs | outputs(model)) << "seed " << seed << ", edges of step " << step;
			surrenders += was_owner && !model.aen();
		}
	}
	EXPECT_GT(surrenders, 2000U);
}

TEST(I8289Model, OnlyTheAwaitedEdgesChangeAnything)
{
	stimulus random(0);
	i8289 chip{};
	i8289_reset(&chip);
	for (unsigned step = 0; step < 100000; step++)
	{
		i8289_drive(&chip, random.inputs());
		const unsigned awaited = i8289_awaited_edges(&chip);
		ASSERT_NE(awaited & I8289_CLK_FALLS, I8289_CLK_FALLS) << "the search of every state relies on this";
		for (const unsigned edge : {I8289_CLK_GOES_HIGH, I8289_CLK_GOES_LOW, I8289_BCLK_FALLS})
		{
			i8289 trial = chip;
			i8289_clock(&trial, edge);
			ASSERT_EQ(state(trial) != state(chip), (awaited & edge) != 0) << "step " << step << ", edge " << edge;
		}

		const unsigned edges = random.edges();
		i8289 sparing = chip;
		i8289_clock(&sparing, edges & awaited);
		i8289_clock(&chip, edges);
		ASSERT_EQ(state(sparing), state(chip)) << "step " << step;
	}
}

} // anonymous namespace
