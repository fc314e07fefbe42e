// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values are arithmetic.

#include "chips/timebase.h"

#include <gtest/gtest.h>

namespace {

TEST(Timebase, RoundsUpToTheNextTick)
{
	EXPECT_EQ(time_convert(4, 8000000, 10000000), 5U);
	EXPECT_EQ(time_convert(5, 8000000, 10000000), 7U); // 625 ns, so the edge at 700
	EXPECT_EQ(time_convert(7, 10000000, 8000000), 6U); // 700 ns, so the edge at 750
}

TEST(Timebase, DoesNotOverflowInAYear)
{
	const uint64_t seconds = 31536000;
	EXPECT_EQ(time_convert(seconds * 7159090 + 1, 7159090, 1000000000), seconds * 1000000000 + 140);
	EXPECT_EQ(time_convert(TIME_NEVER, 3, 1000000000), TIME_NEVER);
}

} // anonymous namespace
