// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The global bus and the rendezvous together. Expected clocks are worked out from the data sheet's delays and a
// four-clock cycle, or come from the lockstep model.

#include "bus_scenario.h"

#include <gmock/gmock.h>

namespace {

using testing::ElementsAre;
using testing::IsEmpty;

std::vector<uint64_t> ends(const std::vector<result> &results)
{
	std::vector<uint64_t> clocks;
	clocks.reserve(results.size());
	for (const result &each : results)
		clocks.push_back(each.end);
	return clocks;
}

history run_on_pins(const scripts &masters, uint32_t hz = 8000000)
{
	return run_on_rendezvous(masters, {.step_pins = true, .hz = hz});
}

constexpr action set_mode(uint16_t mode)
{
	return {.flags = BUS_CONTROL | BUS_WRITE, .data = mode};
}

constexpr action READ{};

// Every master asks at clock 0, and none goes on after its cycle.
rendezvous ask_once(mc68452_bus &logic, unsigned masters, bool step_pins)
{
	const mc68452_bus_config config{masters, 8000000, TIMEOUT, step_pins, false};
	mc68452_bus_reset(&logic, &config);
	rendezvous bus{};
	rendezvous_init(&bus, (1U << masters) - 1, 0, mc68452_bus_logic(&logic),
		{[](void *, bus_cycle *) { return true; }, [](void *, unsigned) {}, nullptr});
	for (unsigned master = 0; master < masters; master++)
		rendezvous_post(&bus, master, 0);
	rendezvous_settle(&bus);
	return bus;
}

TEST(GlobalBus, TheChipSeesBgackOnTheEdgeThatSamplesTheGrant)
{
	mc68452_bus logic{};
	ask_once(logic, 1, true);
	EXPECT_EQ(logic.arbiter.chips[0].acknowledged_at, 125U);
}

TEST(GlobalBus, OnlyTheShortcutServesTheNextMasterBeforeTheLastHasGoneOn)
{
	mc68452_bus logic{};
	EXPECT_EQ(ask_once(logic, 2, false).ticks[0], 10U);
	EXPECT_EQ(ask_once(logic, 2, true).states[0], RENDEZVOUS_QUEUED);
}

TEST(GlobalBus, ATieGoesToTheHigherMaster)
{
	// 52 ns fits in the 125 ns clock: master 1 has clocks 1 to 5, and after another 52 ns master 0 has 6 to 10.
	const history seen = run_on_pins({{READ}, {READ}});
	EXPECT_THAT(ends(seen[1]), ElementsAre(5));
	EXPECT_THAT(ends(seen[0]), ElementsAre(10));
}

TEST(GlobalBus, AnEarlierRequestBeatsAHigherOne)
{
	const history seen = run_on_pins({{READ}, {{.pause = 1}}});
	EXPECT_THAT(ends(seen[0]), ElementsAre(5));
	EXPECT_THAT(ends(seen[1]), ElementsAre(10));
}

TEST(GlobalBus, AFasterClockLosesMoreClocksToTheChips)
{
	// At 50 ns a clock, 10 + 52 ns takes two clocks, and so does 10 + 80 ns; at 40 ns they take two and three.
	scripts cascade(16);
	cascade[0] = {READ};
	EXPECT_THAT(ends(run_on_rendezvous({{READ}}, {.hz = 20000000})[0]), ElementsAre(6));
	EXPECT_THAT(ends(run_on_rendezvous(cascade, {.hz = 20000000})[0]), ElementsAre(6));
	EXPECT_THAT(ends(run_on_rendezvous({{READ}}, {.hz = 25000000})[0]), ElementsAre(6));
	EXPECT_THAT(ends(run_on_rendezvous(cascade, {.hz = 25000000})[0]), ElementsAre(7));
}

TEST(GlobalBus, TwoBusyMastersStarveAThird)
{
	const std::vector<action> busy(10, READ);
	EXPECT_THAT(ends(run_on_pins({{READ}, busy, busy})[0]), ElementsAre(21 * 5));
}

TEST(GlobalBus, ALockedReadKeepsTheBusForTheWrite)
{
	const history seen =
		run_on_pins({{{.flags = BUS_LOCK}, {.pause = 2, .flags = BUS_WRITE, .data = 7}}, {{.pause = 1}}});
	EXPECT_THAT(ends(seen[0]), ElementsAre(5, 11));
	EXPECT_THAT(seen[1], ElementsAre(result{.end = 16, .data = 7}));
}

TEST(GlobalBus, AControlWriteEndsALock)
{
	// The write takes clock 5, and BGACK is released as it ends.
	const history seen = run_on_pins({{{.flags = BUS_LOCK}, set_mode(0)}, {{.pause = 1}}});
	EXPECT_THAT(ends(seen[0]), ElementsAre(5, 6));
	EXPECT_THAT(ends(seen[1]), ElementsAre(11));
}

TEST(GlobalBus, BclrTakesTwoClocksAt50Mhz)
{
	// Master 1 asks at 20, and 10 + 28 ns is more than one clock of 20 ns. The owner reads its status at 21 and 22.
	const history seen =
		run_on_pins({{set_mode(MC68452_BUS_HOLD), READ, {.pause = 12, .flags = BUS_CONTROL}, {.flags = BUS_CONTROL}},
						{{.pause = 20}}},
			50000000);
	ASSERT_THAT(ends(seen[0]), ElementsAre(1, 9, 22, 23));
	EXPECT_FALSE(seen[0][2].data & MC68452_BUS_BCLR);
	EXPECT_TRUE(seen[0][3].data & MC68452_BUS_BCLR);
}

TEST(GlobalBus, TheTimeOutCountsFromTheGrantAndEndsALock)
{
	const history seen = run_on_pins({{{.pause = 9}}, {{.flags = BUS_LOCK, .address = NOWHERE}}, {READ}});
	EXPECT_THAT(seen[1], ElementsAre(result{.end = 6 + TIMEOUT, .timed_out = true}));
	EXPECT_THAT(ends(seen[0]), ElementsAre(6 + TIMEOUT + 5));
}

TEST(GlobalBus, ABlockMasterThatIgnoresBclrFinishesItsBlock)
{
	const history seen = run_on_pins({{set_mode(MC68452_BUS_HOLD), READ, READ, READ, set_mode(0)}, {{.pause = 7}}});
	EXPECT_THAT(ends(seen[0]), ElementsAre(1, 6, 10, 14, 15));
	EXPECT_THAT(ends(seen[1]), ElementsAre(20));
}

TEST(GlobalBus, ABlockMasterThatObeysBclrLetsGoAfterItsCycle)
{
	const history seen =
		run_on_pins({{set_mode(MC68452_BUS_HOLD | MC68452_BUS_YIELD), READ, READ, READ}, {{.pause = 7}}});
	EXPECT_THAT(ends(seen[0]), ElementsAre(1, 6, 10, 20));
	EXPECT_THAT(ends(seen[1]), ElementsAre(15));
}

TEST(GlobalBus, AMasterThatNeverLetsGoStopsOnlyTheOthers)
{
	const history seen = run_on_pins({{set_mode(MC68452_BUS_HOLD), READ}, {{.pause = 7}}});
	EXPECT_THAT(ends(seen[0]), ElementsAre(1, 6));
	EXPECT_THAT(seen[1], IsEmpty());
}

TEST(GlobalBus, FairMastersTakeTurnsFromTheHighestDownAndLoseNoClock)
{
	for (const unsigned count : {3, 16, 64})
	{
		for (const bool step_pins : {false, true})
		{
			const history seen =
				run_on_rendezvous(scripts(count, {READ, READ, READ}), {.step_pins = step_pins, .fair = true});
			for (unsigned master = 0; master < count; master++)
			{
				const unsigned first = 5 * (count - master);
				EXPECT_THAT(ends(seen[master]), ElementsAre(first, first + 5 * count, first + 10 * count));
			}
		}
	}
}

TEST(GlobalBus, FairMastersThatLockGetEqualShares)
{
	// A locked pair takes a clock for the grant, and 4 + 2 + 4.
	const action lock{.flags = BUS_LOCK};
	const action unlock{.pause = 2, .flags = BUS_WRITE};
	const history seen = run_on_rendezvous(scripts(3, {lock, unlock, lock, unlock, lock, unlock}), {.fair = true});
	EXPECT_THAT(ends(seen[0]), ElementsAre(27, 33, 60, 66, 93, 99));
}

TEST(GlobalBus, AFairMasterThatHasWaitedItsTurnStillClearsABlock)
{
	// Master 1 keeps its second DBR back until master 0's cycle ends, at 10. That one sees BCLR on the next edge.
	const history seen = run_on_rendezvous(
		{{set_mode(MC68452_BUS_HOLD | MC68452_BUS_YIELD), READ}, {READ, READ}}, {.step_pins = true, .fair = true});
	EXPECT_THAT(ends(seen[0]), ElementsAre(1, 10));
	EXPECT_THAT(ends(seen[1]), ElementsAre(5, 16));
}

TEST(GlobalBus, ARequestThatWasKeptBackShowsAsBclrAClockLater)
{
	const action status{.flags = BUS_CONTROL};
	const scripts masters = {{set_mode(MC68452_BUS_HOLD), READ, status, status}, {READ, READ}};
	for (const bool step_pins : {false, true})
	{
		const history seen = run_on_rendezvous(masters, {.step_pins = step_pins, .fair = true});
		EXPECT_EQ(seen[0][2].data, MC68452_BUS_HOLD | MC68452_BUS_OWNER);
		EXPECT_EQ(seen[0][3].data, MC68452_BUS_HOLD | MC68452_BUS_OWNER | MC68452_BUS_BCLR);
	}
}

class RandomTraffic : public testing::TestWithParam<unsigned>
{
protected:
	static unsigned seeds() { return GetParam() > 8 ? 6 : 60; }
};

TEST_P(RandomTraffic, AnyScheduleGivesTheLockstepModelsHistory)
{
	for (unsigned seed = 0; seed < seeds(); seed++)
	{
		const scripts masters = random_scripts(seed, GetParam());
		const history expected = run_in_lockstep(masters);
		for (const unsigned quantum : {1, 7, 1000})
			ASSERT_EQ(run_on_rendezvous(masters, {.seed = seed + quantum, .quantum = quantum}), expected) << seed;
		ASSERT_EQ(run_on_rendezvous(masters, {.reload = true}), expected) << seed;
	}
}

TEST_P(RandomTraffic, TheShortcutGivesEveryGrantWhenThePinsDo)
{
	for (unsigned seed = 100; seed < 100 + seeds(); seed++)
	{
		const scripts masters = random_scripts(seed, GetParam());
		for (const uint32_t hz : {8000000, 11111111}) // the second is the fastest that takes the shortcut
			ASSERT_EQ(run_on_rendezvous(masters, {.hz = hz}), run_on_pins(masters, hz)) << seed << " at " << hz;
	}
}

TEST_P(RandomTraffic, TheFastestClockStillServesEveryoneInAnySchedule)
{
	for (unsigned seed = 200; seed < 200 + seeds(); seed++)
	{
		const scripts masters = random_scripts(seed, GetParam());
		const history seen = run_on_pins(masters, MC68452_BUS_MAX_HZ);
		for (unsigned master = 0; master < masters.size(); master++)
			ASSERT_EQ(seen[master].size(), masters[master].size()) << seed;
		ASSERT_EQ(run_on_rendezvous(masters, {.seed = seed, .quantum = 3, .hz = MC68452_BUS_MAX_HZ}), seen) << seed;
	}
}

TEST_P(RandomTraffic, AFairBusGivesTheLockstepModelsHistoryByShortcutAndByPins)
{
	for (unsigned seed = 300; seed < 300 + seeds(); seed++)
	{
		const scripts masters = random_scripts(seed, GetParam());
		const history expected = run_in_lockstep(masters, true);
		ASSERT_EQ(run_on_rendezvous(masters, {.seed = seed, .quantum = 7, .fair = true}), expected) << seed;
		ASSERT_EQ(run_on_rendezvous(masters, {.step_pins = true, .fair = true}), expected) << seed;

		const history fastest = run_on_rendezvous(masters, {.hz = MC68452_BUS_MAX_HZ, .fair = true});
		for (unsigned master = 0; master < masters.size(); master++)
			ASSERT_EQ(fastest[master].size(), masters[master].size()) << seed;
	}
}

INSTANTIATE_TEST_SUITE_P(
	Masters, RandomTraffic, testing::Values(1, 2, 3, 8, 20, 64), testing::PrintToStringParamName());

} // anonymous namespace
