// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from the MBL 8289 data sheet, or from docs/chips/i8289.md where a test's name begins with
// Choice.

#include "chips/i8289.h"

#include <gtest/gtest.h>

#include <array>
#include <string_view>
#include <vector>

namespace {

constexpr unsigned READ = I8289_READ_MEMORY;
constexpr unsigned HALT = I8289_HALT;
constexpr unsigned IDLE = I8289_PASSIVE;
constexpr unsigned SYSB = I8289_SYSB;
constexpr unsigned LOCK = I8289_LOCK;
constexpr unsigned CRQLCK = I8289_CRQLCK;
constexpr unsigned IOB = I8289_IOB;
constexpr unsigned RESB = I8289_RESB;
constexpr unsigned ANYRQST = I8289_ANYRQST;
constexpr unsigned INIT = I8289_INIT;
constexpr unsigned BPRN = I8289_BPRN;
constexpr unsigned BUSY = I8289_BUSY;
constexpr unsigned CBRQ = I8289_CBRQ;
constexpr unsigned BPRO = I8289_BPRO;

constexpr unsigned CLK = I8289_CLK_FALLS;
constexpr unsigned BCLK = I8289_BCLK_FALLS;
constexpr unsigned BOTH = CLK | BCLK;

// The outputs
constexpr unsigned ASKING = I8289_BREQ | I8289_PULLS_CBRQ;
constexpr unsigned LEAVING = I8289_BREQ | I8289_PULLS_BUSY;
constexpr unsigned OWNING = LEAVING | I8289_AEN;

// What an owner sees of the others
constexpr unsigned NOBODY = BUSY | BPRN;
constexpr unsigned LOWER = BUSY | BPRN | CBRQ;
constexpr unsigned HIGHER = BUSY | CBRQ;
constexpr unsigned HIGHER_WITHOUT_CBRQ = BUSY;

struct cell
{
	unsigned pins;
	bool requested;

	bool is_halt() const { return (pins & I8289_STATUS) == HALT; }
};

// Table 2, a column to a line, from status 000 to 111: R where the bus is requested, x where it may be surrendered.
// The columns without RESB come twice, since they ignore SYSB.
std::vector<cell> table_2()
{
	constexpr std::array<std::pair<unsigned, std::string_view>, 8> COLUMNS = {{
		{IOB, "xxxxRRRx"},
		{IOB | SYSB, "xxxxRRRx"},
		{RESB | SYSB, "RRRxRRRx"},
		{RESB, "xxxxxxxx"},
		{IOB | RESB | SYSB, "xxxxRRRx"},
		{IOB | RESB, "xxxxxxxx"},
		{0, "RRRxRRRx"},
		{SYSB, "RRRxRRRx"},
	}};
	std::vector<cell> cells;
	for (const auto &[straps, marks] : COLUMNS)
	{
		for (unsigned status = 0; status < 8; status++)
			cells.push_back({straps | status, marks[status] == 'R'});
	}
	return cells;
}

class I8289 : public testing::Test
{
protected:
	I8289() { i8289_reset(&m_chip); }

	// Sets the inputs, gives the edges in turn, and returns the outputs.
	unsigned run(unsigned inputs, std::initializer_list<unsigned> edges = {})
	{
		i8289_drive(&m_chip, inputs);
		for (const unsigned each : edges)
			i8289_clock(&m_chip, each);
		return m_chip.pins & ~I8289_INPUTS;
	}

	// Long enough for anything to happen, so that the sheet's rules can be tested apart from our latencies
	unsigned settle(unsigned inputs)
	{
		for (unsigned count = 0; count < 20; count++)
			run(inputs, {CLK, BCLK});
		return run(inputs);
	}

	// Leaves it as the owner, in a memory cycle, with `pins` for all but the status.
	void begin_cycle(unsigned pins)
	{
		i8289_reset(&m_chip);
		settle(READ | SYSB | BPRN | (pins & (IOB | RESB)));
		EXPECT_EQ(settle((pins & ~I8289_STATUS) | READ | SYSB), OWNING);
	}

	bool surrenders(unsigned pins)
	{
		begin_cycle(pins);
		const unsigned outputs = settle(pins) & ~BPRO;
		EXPECT_TRUE(outputs == OWNING || outputs == 0) << outputs;
		return !outputs;
	}

	// Between two cycles the status is passive for one clock.
	bool surrenders_between_cycles(unsigned pins)
	{
		begin_cycle(pins);
		run(IDLE | pins, {CLK, BCLK});
		return settle(READ | SYSB | pins) != OWNING;
	}

	i8289 m_chip{};
};

TEST_F(I8289, StartsWithNoOutputAssertedAndNoneCanBeDriven)
{
	EXPECT_EQ(m_chip.pins, IDLE);
	EXPECT_EQ(run(IDLE | ~unsigned(I8289_INPUTS), {BOTH, BOTH}), 0U);
}

TEST_F(I8289, NamesTheStatusAsThe8086Does)
{
	constexpr std::array STATUSES = {I8289_ACKNOWLEDGE, I8289_READ_IO, I8289_WRITE_IO, I8289_HALT, I8289_FETCH,
		I8289_READ_MEMORY, I8289_WRITE_MEMORY, I8289_PASSIVE};
	for (unsigned levels = 0; levels < 8; levels++)
		EXPECT_EQ(STATUSES[levels], levels);
}

TEST_F(I8289, RequestsAsInTable2)
{
	for (const cell &each : table_2())
	{
		for (const unsigned others : {0U, LOCK | CRQLCK | ANYRQST | CBRQ})
		{
			const unsigned pins = each.pins | others;
			i8289_reset(&m_chip);
			EXPECT_EQ(i8289_is_request(pins), each.requested) << pins;
			EXPECT_EQ(settle(pins), each.requested ? ASKING : 0) << pins;
			EXPECT_EQ(settle(pins | BPRN), each.requested ? OWNING : BPRO) << pins;
		}
	}
}

TEST_F(I8289, SurrendersToAnyPriorityAsInTable2)
{
	for (const cell &each : table_2())
	{
		for (const unsigned others : {LOWER, LOWER | ANYRQST, HIGHER, HIGHER_WITHOUT_CBRQ})
			EXPECT_EQ(surrenders(each.pins | others), !each.requested) << (each.pins | others);
	}
}

TEST_F(I8289, KeepsTheBusWhileNobodyAsksExceptOnAHalt)
{
	for (const cell &each : table_2())
	{
		for (const unsigned straps : {0U, ANYRQST})
			EXPECT_EQ(surrenders(each.pins | straps | NOBODY), each.is_halt()) << (each.pins | straps);
	}
}

TEST_F(I8289, LockPreventsSurrenderToAnyPriority)
{
	for (const cell &each : table_2())
	{
		for (const unsigned others : {LOWER, LOWER | ANYRQST, HIGHER})
			EXPECT_FALSE(surrenders(each.pins | others | LOCK)) << (each.pins | others);
	}
}

TEST_F(I8289, CrqlckPreventsSurrenderOnlyToALowerPriority)
{
	for (const cell &each : table_2())
	{
		EXPECT_EQ(surrenders(each.pins | CRQLCK | LOWER), each.is_halt()) << each.pins;
		EXPECT_EQ(surrenders(each.pins | CRQLCK | LOWER | ANYRQST), each.is_halt()) << each.pins;
		EXPECT_EQ(surrenders(each.pins | CRQLCK | HIGHER), !each.requested) << each.pins;
	}
}

TEST_F(I8289, SurrendersOnceALockIsLifted)
{
	for (const unsigned lock : {LOCK, CRQLCK})
	{
		ASSERT_FALSE(surrenders(IDLE | LOWER | lock));
		EXPECT_EQ(settle(IDLE | LOWER), BPRO);
	}
}

TEST_F(I8289, BetweenCyclesSurrendersToAHigherPriorityOrWithAnyrqst)
{
	for (const unsigned straps : {0U, IOB, RESB, IOB | RESB})
	{
		SCOPED_TRACE(straps);
		EXPECT_FALSE(surrenders_between_cycles(straps | NOBODY));
		EXPECT_FALSE(surrenders_between_cycles(straps | NOBODY | ANYRQST));
		EXPECT_FALSE(surrenders_between_cycles(straps | LOWER));
		EXPECT_TRUE(surrenders_between_cycles(straps | LOWER | ANYRQST));
		EXPECT_FALSE(surrenders_between_cycles(straps | LOWER | ANYRQST | CRQLCK));
		EXPECT_FALSE(surrenders_between_cycles(straps | LOWER | ANYRQST | LOCK));
		EXPECT_TRUE(surrenders_between_cycles(straps | HIGHER));
		EXPECT_TRUE(surrenders_between_cycles(straps | HIGHER | CRQLCK));
		EXPECT_FALSE(surrenders_between_cycles(straps | HIGHER | LOCK));
	}
}

TEST_F(I8289, CbrqStrappedLowWithAnyrqstSurrendersAfterEachCycleAndDropsBreq)
{
	constexpr unsigned STRAPS = CBRQ | ANYRQST | BPRN;
	for (unsigned cycle = 0; cycle < 3; cycle++)
	{
		EXPECT_EQ(settle(READ | STRAPS), OWNING);
		EXPECT_EQ(run(IDLE | STRAPS | BUSY, {CLK, BCLK}), BPRO);
	}
}

TEST_F(I8289, PullsCbrqUntilItHasBothPriorityAndAFreeBus)
{
	EXPECT_EQ(settle(READ | BUSY), ASKING);
	EXPECT_EQ(settle(READ), ASKING);
	EXPECT_EQ(settle(READ | BUSY | BPRN), ASKING);
	EXPECT_EQ(run(READ | BPRN, {BCLK}), OWNING);
}

// TSVCH and TSHCL
TEST_F(I8289, SamplesAnActiveStatusAsClkRisesAndAPassiveOneAsItFalls)
{
	EXPECT_EQ(run(READ, {I8289_CLK_GOES_LOW, BCLK}), 0U);
	EXPECT_EQ(run(READ, {I8289_CLK_GOES_HIGH, BCLK}), ASKING);
	EXPECT_EQ(run(READ, {I8289_CLK_GOES_LOW, BCLK}), ASKING);
	EXPECT_EQ(run(IDLE, {I8289_CLK_GOES_HIGH, BCLK}), ASKING);
	EXPECT_EQ(run(IDLE, {I8289_CLK_GOES_LOW, BCLK}), 0U);
}

TEST_F(I8289, AenComesWithBclkAndGoesWithClk)
{
	settle(READ);
	EXPECT_EQ(run(READ | BPRN, {CLK, CLK, CLK}), ASKING);
	EXPECT_EQ(run(READ | BPRN, {BCLK}), OWNING);
	EXPECT_EQ(run(IDLE | HIGHER, {BCLK, BCLK, BCLK, I8289_CLK_GOES_HIGH}), OWNING);
	EXPECT_EQ(run(IDLE | HIGHER, {CLK}), LEAVING);
	EXPECT_EQ(run(IDLE | HIGHER, {CLK, CLK, CLK}), LEAVING);
	EXPECT_EQ(run(IDLE | HIGHER, {BCLK}), 0U);
}

TEST_F(I8289, BproFollowsBprnWithoutAClockUnlessItWantsTheBus)
{
	EXPECT_EQ(run(IDLE | BPRN), BPRO);
	EXPECT_EQ(run(IDLE), 0U);
	EXPECT_EQ(run(READ | BPRN | BUSY, {CLK}), BPRO);
	EXPECT_EQ(run(READ | BPRN | BUSY, {BCLK}), ASKING);
	settle(READ | BPRN);
	EXPECT_EQ(settle(IDLE | NOBODY), OWNING);
	EXPECT_EQ(settle(IDLE | LOWER), BPRO);
}

TEST_F(I8289, AfterInitItDoesNotHaveTheBusEvenIfLocked)
{
	begin_cycle(NOBODY | LOCK);
	EXPECT_EQ(settle(INIT | READ | BPRN | LOCK) & OWNING, 0U);
	EXPECT_EQ(settle(IDLE | BPRN | LOCK), BPRO);
	EXPECT_EQ(settle(READ | BPRN), OWNING);
}

// One Sun-2 line drives all three status pins, so a cycle shows as an interrupt acknowledge.
TEST_F(I8289, WorksAsStrappedOnTheSun2)
{
	constexpr unsigned STRAPS = RESB | ANYRQST;
	EXPECT_EQ(settle(I8289_ACKNOWLEDGE | STRAPS | BPRN), BPRO);
	EXPECT_EQ(settle(I8289_ACKNOWLEDGE | STRAPS | BPRN | SYSB), OWNING);
	EXPECT_EQ(settle(I8289_ACKNOWLEDGE | STRAPS | LOWER | SYSB), OWNING);
	EXPECT_EQ(run(IDLE | STRAPS | LOWER, {CLK, BCLK}), BPRO);
}

// A chain of n needs TBLPOH + (n - 2) * TPNPO + TPNBL, which is 55, 80, 105... ns.
TEST_F(I8289, TheLongestChainIsThreeAt10Mhz)
{
	EXPECT_EQ(i8289_longest_chain(10000000), 3U);
	EXPECT_EQ(i8289_longest_chain(1000000000 / 105), 4U);
	EXPECT_EQ(i8289_longest_chain(1000000000 / 105 + 1), 3U);
	EXPECT_EQ(i8289_longest_chain(1000000000 / 80), 3U);
	EXPECT_EQ(i8289_longest_chain(1000000000 / 80 + 1), 2U);
	EXPECT_EQ(i8289_longest_chain(1000000000 / 55), 2U);
	EXPECT_EQ(i8289_longest_chain(1000000000 / 55 + 1), 1U);
	EXPECT_EQ(i8289_longest_chain(5000000), 7U);
}

TEST_F(I8289, ChoiceARequestTakesAClkAndTwoBclk)
{
	EXPECT_EQ(run(READ | BPRN, {BCLK, BCLK, CLK}), BPRO);
	EXPECT_EQ(run(READ | BPRN, {BCLK}), ASKING);
	EXPECT_EQ(run(READ | BPRN, {BCLK}), OWNING);
}

TEST_F(I8289, ChoiceAnOwnerSamplesTheBusOnBclk)
{
	for (const unsigned other : {LOWER, HIGHER_WITHOUT_CBRQ})
	{
		ASSERT_FALSE(surrenders(IDLE | NOBODY));
		EXPECT_EQ(run(IDLE | other, {CLK, CLK, BCLK}), OWNING);
		EXPECT_EQ(run(IDLE | NOBODY, {BCLK, CLK}), OWNING);
		run(IDLE | other, {BCLK});
		EXPECT_EQ(run(IDLE | NOBODY, {CLK}), LEAVING);
	}
}

TEST_F(I8289, ChoiceItsOwnPullOnCbrqDoesNotCountAgainstIt)
{
	settle(READ | CBRQ);
	run(READ | CBRQ | BPRN, {BCLK});
	EXPECT_EQ(run(IDLE | NOBODY | ANYRQST, {CLK, CLK}), OWNING);
}

TEST_F(I8289, ChoiceItCanAskAgainOneBclkAfterLettingGo)
{
	begin_cycle(HIGHER);
	run(IDLE | HIGHER, {CLK});
	EXPECT_EQ(run(READ | NOBODY | LOCK, {CLK}), LEAVING);
	EXPECT_EQ(run(READ | HIGHER, {BCLK}), 0U);
	EXPECT_EQ(run(READ | HIGHER, {BCLK}), ASKING);
}

TEST_F(I8289, ChoiceOfEdgesThatCoincideNeitherSeesTheOther)
{
	EXPECT_EQ(run(READ | BPRN, {BOTH}), BPRO);
	EXPECT_EQ(run(READ | BPRN, {BOTH}), ASKING);
	EXPECT_EQ(run(READ | BPRN, {BOTH}), OWNING);
	EXPECT_EQ(run(IDLE | HIGHER, {BOTH}), OWNING);
	EXPECT_EQ(run(IDLE | HIGHER, {BOTH}), LEAVING);
	EXPECT_EQ(run(IDLE | HIGHER, {BOTH}), 0U);
}

TEST_F(I8289, ChoiceAnOwnerIsIdleFromTheSecondPassiveEdge)
{
	begin_cycle(LOWER);
	EXPECT_EQ(run(IDLE | LOWER, {CLK}), OWNING);
	EXPECT_EQ(run(IDLE | LOWER, {CLK}), LEAVING);
}

TEST_F(I8289, ChoiceACycleOnAnotherBusCountsFromItsFirstEdge)
{
	for (const unsigned pins : {RESB | READ, IOB | I8289_READ_IO})
	{
		begin_cycle(pins | LOWER);
		EXPECT_EQ(run(pins | LOWER, {CLK}), LEAVING);
	}
}

TEST_F(I8289, ChoiceARequestIsDroppedIfItsStatusGoes)
{
	settle(READ | BUSY);
	EXPECT_EQ(run(IDLE | BPRN, {CLK}), ASKING);
	EXPECT_EQ(run(IDLE | BPRN, {BCLK}), BPRO);
}

TEST_F(I8289, ChoiceLockKeepsTheBusThroughAHalt)
{
	EXPECT_FALSE(surrenders(HALT | NOBODY | LOCK));
}

TEST_F(I8289, ChoiceInitActsAtOnceAndBproStillFollowsBprn)
{
	begin_cycle(NOBODY);
	EXPECT_EQ(run(INIT | READ | BPRN), BPRO);
	EXPECT_EQ(run(INIT | READ), 0U);
	EXPECT_EQ(run(READ | BPRN, {BCLK, BCLK}), BPRO);
}

} // anonymous namespace
