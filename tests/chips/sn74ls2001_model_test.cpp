// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from the second model, in sn74ls2001_model.h.

#include "sn74ls2001_model.h"
#include "sn74ls2001_stimulus.h"

#include <gtest/gtest.h>

namespace {

void drive(sn74ls2001_model &model, unsigned pins)
{
	const auto has = [pins](unsigned pin) { return (pins & pin) != 0; };
	model.drive({.reset = has(SN74LS2001_RESET),
		.brq = has(SN74LS2001_BRQ),
		.cyend = has(SN74LS2001_CYEND),
		.lock = has(SN74LS2001_LOCK),
		.irqi = has(SN74LS2001_IRQI),
		.toen = has(SN74LS2001_TOEN),
		.track = has(SN74LS2001_TRACK),
		.grantin = has(SN74LS2001_GRANTIN),
		.brqin = has(SN74LS2001_BRQIN),
		.busy = has(SN74LS2001_BUSYN)});
}

void clock(sn74ls2001_model &model, unsigned edges)
{
	if (edges & SN74LS2001_LCLK_RISES)
		model.lclk_rises();
	if (edges & SN74LS2001_LCLK_FALLS)
		model.lclk_falls();
	if (edges & SN74LS2001_BCLK_RISES)
		model.bclk_rises();
}

unsigned outputs(const sn74ls2001_model &model)
{
	return model.grantout() * SN74LS2001_GRANTOUT | model.pbrq() * SN74LS2001_PBRQ | model.ben() * SN74LS2001_BEN |
		model.inte() * SN74LS2001_INTE | model.ready() * SN74LS2001_READY | model.to() * SN74LS2001_TO;
}

// How often the stimulus got to what takes many clocks
struct coverage
{
	unsigned no_grants = 0;
	unsigned no_answers = 0;
	unsigned repeats = 0;
	bool has_sent = false;

	void note(unsigned before, unsigned after)
	{
		const unsigned asserted = after & ~before;
		if (asserted & SN74LS2001_TO)
			(after & SN74LS2001_BEN ? no_answers : no_grants)++;
		if (asserted & SN74LS2001_INTE)
			repeats += std::exchange(has_sent, true);
		if (!(after & SN74LS2001_IRQI) || after & SN74LS2001_RESET)
			has_sent = false;
	}
};

TEST(Sn74ls2001Model, AgreesOnEveryOutput)
{
	coverage seen;
	for (unsigned seed = 0; seed < 100; seed++)
	{
		sn74ls2001_stimulus stimulus(seed);
		sn74ls2001_model model;
		sn74ls2001 chip{};
		sn74ls2001_reset(&chip);
		for (unsigned step = 0; step < 10000; step++)
		{
			const unsigned inputs = stimulus.inputs();
			sn74ls2001_drive(&chip, inputs);
			drive(model, inputs);
			ASSERT_EQ(chip.pins, inputs | outputs(model)) << "seed " << seed << ", inputs of step " << step;

			const unsigned before = chip.pins;
			const unsigned edges = stimulus.edges();
			sn74ls2001_clock(&chip, edges);
			clock(model, edges);
			ASSERT_EQ(chip.pins, inputs | outputs(model)) << "seed " << seed << ", edges of step " << step;
			seen.note(before, chip.pins);
		}
	}
	EXPECT_GT(seen.no_grants, 20U);
	EXPECT_GT(seen.no_answers, 20U);
	EXPECT_GT(seen.repeats, 20U);
}

} // anonymous namespace
