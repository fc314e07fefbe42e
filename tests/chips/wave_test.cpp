// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values are arithmetic.

#include "chips/wave.h"

#include <gtest/gtest.h>

namespace {

TEST(Wave, TheTickRateIsTheLowestThatSuitsEveryEdge)
{
	EXPECT_EQ(wave_tick_rate(1, 3000000), 6000000U);
	EXPECT_EQ(wave_tick_rate(6000000, 1500000), 6000000U);
	EXPECT_EQ(wave_tick_rate(6000000, 5000000), 30000000U);
}

TEST(Wave, TheTickRateFallsBackToNanosecondsAndStaysThere)
{
	EXPECT_EQ(wave_tick_rate(6000000, 3579545), 1000000000U);
	EXPECT_EQ(wave_tick_rate(1000000000, 1), 1000000000U);
	EXPECT_EQ(wave_tick_rate(1000000000, WAVE_MAX_HZ - 1), 1000000000U);
}

TEST(Wave, AnEdgeBetweenTicksCountsAtTheOneBefore)
{
	const wave clock = wave_of(3000000, 1000000000);
	EXPECT_EQ(wave_fall_after(&clock, 0), 166U);
	EXPECT_EQ(wave_rise_after(&clock, 332), 333U);
	EXPECT_EQ(wave_rise_after(&clock, 333), 666U);
}

TEST(Wave, FindsTheNextEdgeFromEveryTick)
{
	for (const uint32_t tick_hz : {6, 7, 12, 18, 100})
	{
		const wave clock = wave_of(3, tick_hz);
		const auto first_after = [tick_hz](uint64_t tick, uint64_t edge)
		{
			while (edge * tick_hz / 6 <= tick)
				edge += 2;
			return edge * tick_hz / 6;
		};
		for (uint64_t tick = 0; tick < 250; tick++)
		{
			ASSERT_EQ(wave_rise_after(&clock, tick), first_after(tick, 0)) << tick << " at " << tick_hz;
			ASSERT_EQ(wave_fall_after(&clock, tick), first_after(tick, 1)) << tick << " at " << tick_hz;
		}
	}
}

TEST(Wave, NeitherDriftsNorOverflowsInAYear)
{
	const uint64_t year = UINT64_C(31536000) * 1000000000;
	const wave clock = wave_of(WAVE_MAX_HZ - 1, 1000000000);
	EXPECT_EQ(wave_rise_after(&clock, year - 1), year);
	EXPECT_EQ(wave_fall_after(&clock, year), year + 10);
}

} // anonymous namespace
