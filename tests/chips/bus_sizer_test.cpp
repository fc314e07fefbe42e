// license:BSD-3-Clause
// copyright-holders:multimaster contributors
#include "chips/bus_sizer.h"

#include <gmock/gmock.h>

namespace {

using testing::ElementsAre;
using seen = std::tuple<uint32_t, uint32_t, uint32_t>; // address, lanes, and the data on them

constexpr bus_shape BYTE{1, true}, BIG_WORD{2, true}, LITTLE_WORD{2, false}, BIG_LONG{4, true}, LITTLE_LONG{4, false};

std::vector<seen> writes(bus_shape master, bus_shape bus, uint32_t address, uint32_t data, uint32_t lanes)
{
	bus_sizer sizer{master, bus, {}, master.bytes}; // as an earlier access leaves it
	const bus_cycle access{address, data, lanes, BUS_WRITE | BUS_LOCK, 5};
	std::vector<seen> cycles;
	bus_cycle cycle = bus_sizer_begin(&sizer, &access);
	for (bool more = true; more; more = bus_sizer_next(&sizer, &cycle))
	{
		EXPECT_EQ(cycle.flags, access.flags);
		EXPECT_EQ(cycle.modifier, access.modifier);
		cycles.emplace_back(cycle.address, cycle.lanes, cycle.data & cycle.lanes);
	}
	return cycles;
}

TEST(BusSizer, AWideMasterGoesUpFromItsLowestAddress)
{
	EXPECT_THAT(
		writes(BIG_LONG, BIG_WORD, 8, 0x11223344, ~0U), ElementsAre(seen(8, 0xffff, 0x1122), seen(10, 0xffff, 0x3344)));
	EXPECT_THAT(writes(BIG_WORD, BYTE, 8, 0x1122, 0xffff), ElementsAre(seen(8, 0xff, 0x11), seen(9, 0xff, 0x22)));
	EXPECT_THAT(writes(LITTLE_WORD, BYTE, 8, 0x1122, 0xffff), ElementsAre(seen(8, 0xff, 0x22), seen(9, 0xff, 0x11)));
}

// The 68020's manual: a word at an odd address takes two cycles of a 16-bit port, and any byte one.
TEST(BusSizer, OnlyTheWordsThatItTouchesGetACycle)
{
	EXPECT_THAT(writes(BIG_LONG, BIG_WORD, 8, 0x00223300, 0x00ffff00),
		ElementsAre(seen(8, 0x00ff, 0x22), seen(10, 0xff00, 0x3300)));
	EXPECT_THAT(writes(BIG_LONG, BIG_WORD, 8, 0x44, 0xff), ElementsAre(seen(10, 0xff, 0x44)));
	EXPECT_THAT(writes(BIG_LONG, BYTE, 8, 0x3300, 0xff00), ElementsAre(seen(10, 0xff, 0x33)));
}

TEST(BusSizer, ANarrowMasterUsesTheLanesOfItsAddress)
{
	EXPECT_THAT(writes(BYTE, BIG_LONG, 9, 0x11, 0xff), ElementsAre(seen(8, 0x00ff0000, 0x00110000)));
	EXPECT_THAT(writes(BYTE, LITTLE_LONG, 9, 0x11, 0xff), ElementsAre(seen(8, 0x0000ff00, 0x00001100)));
	EXPECT_THAT(writes(LITTLE_WORD, BIG_LONG, 8, 0x1122, 0xffff), ElementsAre(seen(8, 0xffff0000, 0x11220000)));
	EXPECT_THAT(writes(BIG_WORD, LITTLE_WORD, 8, 0x1122, 0xff00), ElementsAre(seen(8, 0xff00, 0x1100)));
}

TEST(BusSizer, AReadGathersItsCyclesAndStopsAtATimeOut)
{
	bus_sizer sizer{BIG_LONG, BYTE, {}, 0};
	const bus_cycle access{8, 0, ~0U, 0, 0};
	bus_cycle cycle = bus_sizer_begin(&sizer, &access);
	cycle.data = 0x11;
	ASSERT_TRUE(bus_sizer_next(&sizer, &cycle));
	cycle.data = 0x22;
	cycle.flags |= BUS_TIMED_OUT;
	EXPECT_FALSE(bus_sizer_next(&sizer, &cycle));
	EXPECT_EQ(sizer.access.data, 0x1122ffffU);
	EXPECT_EQ(sizer.access.flags, BUS_TIMED_OUT);
}

TEST(BusSizer, ANarrowReadTakesItsOwnLanesFromTheWord)
{
	bus_sizer sizer{BYTE, BIG_LONG, {}, 0};
	const bus_cycle access{9, 0, 0xff, 0, 0};
	bus_cycle cycle = bus_sizer_begin(&sizer, &access);
	cycle.data = 0x11223344;
	EXPECT_FALSE(bus_sizer_next(&sizer, &cycle));
	EXPECT_EQ(sizer.access.data, 0x22U);
}

} // anonymous namespace
