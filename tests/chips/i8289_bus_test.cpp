// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from docs/running/mp86.md, docs/chips/i8289.md and i8289_bus.h, or from the lockstep model.

#include "i8289_scenario.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace multibus {

namespace {

using testing::Each;
using testing::ElementsAre;
using testing::Gt;
using testing::IsEmpty;
using testing::Lt;
using testing::Pair;

constexpr unsigned LOCK = I8289_BUS_LOCK;
constexpr unsigned HALT = I8289_BUS_HALT;
constexpr unsigned OWNER = I8289_BUS_OWNER;
constexpr unsigned ALWAYS = I8289_ANYRQST | I8289_CBRQ;

constexpr std::array FIXED = {PRIORITY_SERIAL, PRIORITY_PARALLEL};
constexpr std::array SCHEMES = {PRIORITY_SERIAL, PRIORITY_PARALLEL, PRIORITY_ROTATING};

// Ticks, at 5 and 10 MHz
constexpr uint64_t CLOCK = 4;
constexpr uint64_t BCLK = 2;

master reader(size_t count, uint16_t straps = 0)
{
	return {std::vector(count, read()), straps};
}

// How many clocks each of a master's actions took
std::vector<uint64_t> lengths(const scenario &plan, unsigned number)
{
	const history past = run_on_rendezvous(plan);
	std::vector<uint64_t> clocks;
	uint64_t last_end = 0;
	for (const result &each : past.results[number])
	{
		clocks.push_back((each.end - last_end) / CLOCK - plan.masters[number].script[clocks.size()].pause);
		last_end = each.end;
	}
	return clocks;
}

// The BCLK of each change of one kind of pin, and the chips on which it is then low
std::vector<std::pair<uint64_t, unsigned>> changes(const history &past, unsigned levels::*pin)
{
	std::vector<std::pair<uint64_t, unsigned>> seen;
	unsigned chips = 0;
	for (const auto &[tick, pins] : past.trace)
	{
		if (std::exchange(chips, pins.*pin) != pins.*pin)
			seen.emplace_back(tick / BCLK, chips);
	}
	return seen;
}

TEST(I8289Bus, ACycleTakesFiveClocksOnAFreeBusAndFourForTheOwner)
{
	for (const priority_scheme scheme : SCHEMES)
		EXPECT_THAT(lengths({{{{read(), read(), write(1, 1), read(300)}}}, scheme}, 0), ElementsAre(5, 4, 4, 4));
}

TEST(I8289Bus, ACycleTakesSixClocksWhenAnotherOwnsTheBusIdle)
{
	for (const priority_scheme scheme : SCHEMES)
	{
		const scenario plan{{{{read(), read(40)}}, {{read(20), read(40)}}}, scheme};
		EXPECT_THAT(lengths(plan, 0), ElementsAre(5, 6));
		EXPECT_THAT(lengths(plan, 1), ElementsAre(6, 6));
	}
}

TEST(I8289Bus, AnUnansweredCycleTakes64More)
{
	const scenario plan{{{{read(0, NOWHERE), read(0, NOWHERE), read()}}, {{read(200, NOWHERE)}}}};
	EXPECT_THAT(lengths(plan, 0), ElementsAre(5 + 64, 4 + 64, 4));
	EXPECT_THAT(run_on_rendezvous(plan).results[1], ElementsAre(result{(200 + 6 + 64) * CLOCK, 0xff, true}));
}

TEST(I8289Bus, AnUnansweredCycleHoldsTheBusAndTheWaitForItNeverTimesOut)
{
	const history past = run_on_rendezvous({.masters = {{{read(10)}}, {{read(0, NOWHERE)}}}, .timeout = 300});
	EXPECT_THAT(past.results[0], ElementsAre(result{(5 + 300 + 4) * CLOCK}));
}

TEST(I8289Bus, TheTransferIsMadeAsSoonAsThereAreTheStatusAndAen)
{
	EXPECT_THAT(run_on_rendezvous({{{{write(7), write(8, 3)}}, {{read(20)}}}}).transfers,
		ElementsAre(transfer{3 * BCLK, 0, 7}, transfer{8 * CLOCK, 0, 8}, transfer{23 * CLOCK, 1, 8}));
}

TEST(I8289Bus, AnEmptyCycleTakesTheBusWithoutATransfer)
{
	const scenario plan{{{{read(), read(40)}}, {{{.pause = 20, .flags = BUS_EMPTY, .address = NOWHERE}}}}};
	EXPECT_THAT(lengths(plan, 0), ElementsAre(5, 6));
	EXPECT_THAT(lengths(plan, 1), ElementsAre(6));
	EXPECT_EQ(order(run_on_rendezvous(plan)), "00");
}

// With IOB, the master should not have posted the I/O cycles, but must not hang for that.
TEST(I8289Bus, EveryPostedCycleIsServedUnderEveryStrapping)
{
	const std::vector<action> script = {{.flags = BUS_IO}, {.flags = BUS_IO | BUS_WRITE}, read(), write(1)};
	for (const int straps : {0, +I8289_IOB, +I8289_RESB, I8289_IOB | I8289_RESB})
		EXPECT_THAT(lengths({{{script, uint16_t(straps)}}}, 0), ElementsAre(5, 4, 4, 4)) << straps;
}

TEST(I8289Bus, ASlowMasterEndsItsCycleOnItsOwnClock)
{
	// Its clock takes 20 ticks. The status is seen at 10, BREQ comes at 12 and AEN at 14.
	const history past = run_on_rendezvous({{{{read(), read()}, 0, 1000000}}});
	EXPECT_THAT(past.transfers, ElementsAre(transfer{14}, transfer{80}));
	EXPECT_THAT(past.results[0], ElementsAre(result{80}, result{160}));
}

TEST(I8289Bus, FixedPriorityServesTheLowestNumberFirst)
{
	for (const priority_scheme scheme : FIXED)
	{
		EXPECT_EQ(order(run_on_rendezvous({std::vector(16, reader(1)), scheme})), "0123456789abcdef");
		EXPECT_EQ(order(run_on_rendezvous({std::vector(3, reader(3)), scheme})), "000111222");
	}
}

TEST(I8289Bus, AHigherPriorityTakesOverAtTheEndOfACycle)
{
	for (const priority_scheme scheme : FIXED)
		EXPECT_EQ(order(run_on_rendezvous({{{{read(5)}}, reader(4)}, scheme})), "11011");
}

TEST(I8289Bus, OneIdleClockLetsALowerPriorityIn)
{
	EXPECT_EQ(order(run_on_rendezvous({{{{read(), read(), read(1)}}, reader(1)}})), "0010");
}

TEST(I8289Bus, FixedPriorityStarvesAndRotationCures)
{
	const std::vector masters(3, reader(300));
	for (const priority_scheme scheme : FIXED)
		EXPECT_EQ(order(run_on_rendezvous({masters, scheme})), std::string(125, '0'));

	// A cycle every four clocks, from the second to the 500th
	std::string turns;
	while (turns.size() < 125)
		turns += "012"[turns.size() % 3];
	EXPECT_EQ(order(run_on_rendezvous({masters, PRIORITY_ROTATING})), turns);
}

TEST(I8289Bus, AnyrqstSharesTheBusBetweenTheFirstTwoOnly)
{
	for (const priority_scheme scheme : FIXED)
		EXPECT_EQ(order(run_on_rendezvous({std::vector(3, reader(3, I8289_ANYRQST)), scheme})), "010101222");
}

TEST(I8289Bus, RotationServesEveryMasterInTurn)
{
	EXPECT_EQ(
		order(run_on_rendezvous({std::vector(16, reader(2)), PRIORITY_ROTATING})), "0123456789abcdef0123456789abcdef");
	EXPECT_EQ(order(run_on_rendezvous({{reader(4), {.hz = 0}, reader(2)}, PRIORITY_ROTATING})), "020200");
}

TEST(I8289Bus, CrqlckKeepsOutOnlyALowerPriority)
{
	const master keeper = reader(1, I8289_CRQLCK | I8289_ANYRQST);
	const master late = {{read(20)}};
	EXPECT_EQ(order(run_on_rendezvous({{keeper, late}})), "0");
	EXPECT_EQ(order(run_on_rendezvous({{late, keeper}})), "10");
	EXPECT_EQ(order(run_on_rendezvous({{keeper, late}, PRIORITY_ROTATING})), "01");
}

TEST(I8289Bus, WithCbrqTiedLowAndAnyrqstEveryCycleFindsTheBusFree)
{
	EXPECT_THAT(lengths({{reader(3, ALWAYS)}}, 0), ElementsAre(5, 5, 5));
	EXPECT_THAT(lengths({{reader(1, ALWAYS), {{read(20)}}}}, 1), ElementsAre(5));
}

TEST(I8289Bus, ACbrqThatIsTiedLowIsNotOnTheLine)
{
	const history past = run_on_rendezvous({{{{read(), mode(HALT, 45)}}, {{read(10)}, ALWAYS}}});
	EXPECT_THAT(changes(past, &levels::cbrq), ElementsAre(Pair(0, 0b10), Pair(2, 0b11), Pair(3, 0b10)));
	EXPECT_THAT(past.transfers, ElementsAre(transfer{3 * BCLK, 0}, transfer{52 * CLOCK, 1}));
}

TEST(I8289Bus, LockKeepsCyclesTogetherUnderEveryScheme)
{
	for (const priority_scheme scheme : SCHEMES)
	{
		const auto with = [scheme](const std::vector<action> &script)
		{ return order(run_on_rendezvous({{{{read(3)}}, {script, I8289_ANYRQST}}, scheme})); };
		EXPECT_EQ(with({read(), write(1, 9)}), "101");
		EXPECT_EQ(with({{.flags = BUS_LOCK}, write(1, 9), read()}), "1101");
	}
}

TEST(I8289Bus, LockStaysAfterACycleUntilAControlWrite)
{
	const master other = {{read(10)}};
	EXPECT_THAT(lengths({{other, {{{.flags = BUS_LOCK}, {.flags = BUS_CONTROL}}}}}, 0), IsEmpty());
	EXPECT_THAT(lengths({{other, {{{.flags = BUS_LOCK}, mode(0, 95)}}}}, 0), ElementsAre(100 + 5 - 10));
}

TEST(I8289Bus, AControlLockKeepsTheBusButDoesNotAskForIt)
{
	EXPECT_EQ(order(run_on_rendezvous({{{{read(10)}}, {{read(), mode(LOCK)}}}})), "1");
	EXPECT_THAT(lengths({{{{read(10)}}, {{mode(LOCK)}}}}, 0), ElementsAre(5));
}

TEST(I8289Bus, AControlWriteTakesAClockAndTellsWhetherItOwnedTheBus)
{
	EXPECT_THAT(run_on_rendezvous({{{{mode(0), read(), mode(0), mode(HALT), mode(0)}}}}).results[0],
		ElementsAre(result{CLOCK, 0}, result{6 * CLOCK}, result{7 * CLOCK, OWNER}, result{8 * CLOCK, OWNER},
			result{9 * CLOCK, 0}));
}

TEST(I8289Bus, AHaltFreesTheBusUnlessItIsLocked)
{
	EXPECT_THAT(lengths({{{{read(), mode(HALT), read(9)}}}}, 0), ElementsAre(5, 1, 5));
	EXPECT_THAT(lengths({{{{read(), mode(HALT | LOCK), mode(0), read(9)}}}}, 0), ElementsAre(5, 1, 1, 4));
}

// Three ask together, and each in turn is idle from the second clock after its cycle.
TEST(I8289Bus, AnOpenCollectorLineIsLowUntilItsLastDriverLetsGo)
{
	const history past = run_on_rendezvous({std::vector(3, reader(1))});
	EXPECT_THAT(changes(past, &levels::aen),
		ElementsAre(Pair(3, 0b001), Pair(12, 0), Pair(14, 0b010), Pair(22, 0), Pair(24, 0b100)));
	EXPECT_THAT(changes(past, &levels::cbrq), ElementsAre(Pair(2, 0b111), Pair(24, 0)));
	EXPECT_THAT(changes(past, &levels::busy),
		ElementsAre(Pair(3, 0b111), Pair(13, 0), Pair(14, 0b111), Pair(23, 0), Pair(24, 0b111)));
}

// The steps of the sheet's figure 5
TEST(I8289Bus, AHigherPriorityAsksGetsBprnWaitsForBusyAndThenPullsIt)
{
	for (const priority_scheme scheme : FIXED)
	{
		const history past = run_on_rendezvous({{{{read(2)}}, reader(1)}, scheme});
		const auto asked = changes(past, &levels::breq).at(1);
		const auto busy = changes(past, &levels::busy);
		EXPECT_EQ(asked.second, 0b11U);
		EXPECT_THAT(changes(past, &levels::bprn), testing::Contains(Pair(asked.first, 0b01)));
		ASSERT_THAT(busy, ElementsAre(Pair(Lt(asked.first), 0b11), Pair(Gt(asked.first), 0), Pair(testing::_, 0b11)));
		EXPECT_EQ(busy[2].first, busy[1].first + 1);
		EXPECT_THAT(changes(past, &levels::aen).back(), Pair(busy[2].first, 0b01));
	}
}

// The bus passes from one owner to the next only through a time with BUSY high.
void expect_one_owner(const history &past)
{
	unsigned owners = 0;
	for (const auto &[tick, pins] : past.trace)
	{
		owners = (pins.busy ? owners : 0) | pins.aen;
		ASSERT_EQ(std::popcount(owners), pins.busy ? 1 : 0) << "at " << tick;
	}
}

// Counts the transfers, time-outs and changes of owner, so that a test can tell that its scenarios had them.
void tally(std::vector<size_t> &counts, const history &past)
{
	counts[0] += past.transfers.size();
	for (const std::vector<result> &results : past.results)
		counts[1] += std::ranges::count_if(results, &result::timed_out);
	counts[2] += changes(past, &levels::aen).size() / 2;
}

void expect_agreement(unsigned first_seed, const std::vector<uint32_t> &rates)
{
	std::vector<size_t> counts(3);
	for (unsigned seed = first_seed; seed < first_seed + 48; seed++)
	{
		const scenario plan = random_scenario(seed, rates);
		const history expected = run_in_lockstep(plan);
		tally(counts, expected);
		for (const schedule &how : {schedule{seed, 1000}, {seed + 1, 1 + seed % 7}, {seed + 2, 50, true}})
		{
			SCOPED_TRACE("seed " + std::to_string(seed) + ", quantum " + std::to_string(how.quantum));
			const history past = run_on_rendezvous(plan, how);
			expect_one_owner(past);
			ASSERT_EQ(past.trace, expected.trace);
			ASSERT_EQ(past.transfers, expected.transfers);
			ASSERT_EQ(past.results, expected.results);
		}
	}
	EXPECT_THAT(counts, Each(Gt(40U)));
}

TEST(I8289BusLockstep, AgreesWithEqualClocks)
{
	expect_agreement(0, {5000000});
}

// Here a whole cycle can pass between two edges of BCLK.
TEST(I8289BusLockstep, AgreesWithClocksThatShareEdges)
{
	expect_agreement(100, {1250000, 5000000, 10000000});
}

TEST(I8289BusLockstep, AgreesWithUnrelatedClocks)
{
	expect_agreement(200, {5000000, 6000000, 8000000, 10000000});
}

TEST(I8289BusLockstep, AgreesWhenTicksAreNanoseconds)
{
	expect_agreement(300, {4772727, 7372800, 9830400});
}

// Edges 10 ns apart, which rounding often brings together
TEST(I8289BusLockstep, AgreesAtTheHighestRates)
{
	expect_agreement(400, {WAVE_MAX_HZ, WAVE_MAX_HZ - 1, 33333333});
}

} // anonymous namespace

} // namespace multibus
