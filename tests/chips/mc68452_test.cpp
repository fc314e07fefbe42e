// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from the MC68452 data sheet (#n is a line of its AC table), or from docs/chips/mc68452.md where
// a test's name begins with Choice.

#include "chips/mc68452.h"

#include "chips/m68000_arbiter.h"

#include <gmock/gmock.h>

#include <bit>
#include <string>
#include <vector>

namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class Mc68452 : public testing::Test
{
protected:
	Mc68452() { mc68452_reset(&m_chip); }

	mc68452_faults set(uint64_t time, uint32_t inputs)
	{
		record_until(time);
		return mc68452_drive(&m_chip, time, inputs);
	}

	// The output changes since the last call, such as "24 +BR"
	std::vector<std::string> edges()
	{
		record_until(TIME_NEVER - 1);
		return std::exchange(m_edges, {});
	}

	// Leaves `user` as master at 1000 ns, with its request removed.
	void give_bus_to(unsigned user)
	{
		set(0, MC68452_DBR(user) | MC68452_BG);
		set(100, MC68452_DBR(user) | MC68452_BG | MC68452_BGACK);
		set(200, MC68452_BG | MC68452_BGACK);
		edges();
	}

private:
	void record_until(uint64_t time)
	{
		for (uint64_t next = mc68452_next_event(&m_chip); next <= time; next = mc68452_next_event(&m_chip))
		{
			const uint32_t before = m_chip.pins;
			mc68452_advance(&m_chip, next);
			const auto note = [&](uint32_t pin, const std::string &name)
			{
				if ((before ^ m_chip.pins) & pin)
					m_edges.push_back(std::to_string(next) + (m_chip.pins & pin ? " +" : " -") + name);
			};
			note(MC68452_BR, "BR");
			note(MC68452_BCLR, "BCLR");
			for (unsigned user = 0; user < MC68452_USERS; user++)
				note(MC68452_DBG(user), "DBG" + std::to_string(user));
		}
	}

	mc68452 m_chip{};
	std::vector<std::string> m_edges;
};

constexpr uint32_t OWNED = MC68452_BG | MC68452_BGACK;

TEST_F(Mc68452, OneHandshakeHasTheSheetsDelays)
{
	set(0, MC68452_DBR(2));
	set(100, MC68452_DBR(2) | MC68452_BG);
	set(200, MC68452_DBR(2) | OWNED);
	set(300, OWNED);
	set(400, MC68452_BG);
	EXPECT_THAT(edges(), ElementsAre("24 +BR", "128 +DBG2", "252 -DBG2", "331 -BR")); // #1, #3, #5, #2
}

TEST_F(Mc68452, GrantsNothingWithoutBg)
{
	set(0, MC68452_ALL_DBR);
	EXPECT_THAT(edges(), ElementsAre("24 +BR"));
}

TEST_F(Mc68452, NegatingBgRemovesTheGrant)
{
	set(0, MC68452_DBR(4) | MC68452_BG);
	set(100, MC68452_DBR(4));
	EXPECT_THAT(edges(), ElementsAre("24 +BR", "28 +DBG4", testing::EndsWith("-DBG4")));
}

TEST_F(Mc68452, BrLastsWhileAnyUserAsks)
{
	for (unsigned user = 0; user < MC68452_USERS; user++)
		set(UINT64_C(100) * user, MC68452_DBR(user));
	set(1000, 0);
	EXPECT_THAT(edges(), ElementsAre("24 +BR", "1031 -BR"));
}

TEST(Mc68452Priority, TheHighestOfEverySetOfRequestsWins)
{
	for (unsigned highest = 0; highest < MC68452_USERS; highest++)
	{
		for (uint32_t lower = 0; lower < MC68452_DBR(highest); lower++)
		{
			mc68452 chip{};
			mc68452_reset(&chip);
			mc68452_drive(&chip, 0, MC68452_DBR(highest) | lower | MC68452_BG);
			mc68452_advance(&chip, 52);
			ASSERT_EQ(chip.pins & MC68452_ALL_DBG, MC68452_DBG(highest)) << lower;
		}
	}
}

TEST_F(Mc68452, TheFirstRequestClosesTheLatch)
{
	set(0, MC68452_DBR(1));
	set(1, MC68452_DBR(1) | MC68452_DBR(7));
	set(100, MC68452_DBR(1) | MC68452_DBR(7) | MC68452_BG);
	EXPECT_THAT(edges(), ElementsAre("24 +BR", "128 +DBG1"));
}

TEST_F(Mc68452, LeiClosesTheLatchForAnotherChipsRequest)
{
	set(0, MC68452_LEI);
	set(10, MC68452_LEI | MC68452_DBR(1));
	set(20, MC68452_LEI | MC68452_DBR(1) | MC68452_DBR(5));
	set(30, MC68452_DBR(1) | MC68452_DBR(5) | MC68452_BG);
	EXPECT_THAT(edges(), ElementsAre("34 +BR", "58 +DBG5")); // without LEI, 1 would have shut 5 out
}

TEST_F(Mc68452, ReleasingBgackStartsTheNextRound)
{
	give_bus_to(7);
	set(1000, OWNED | MC68452_DBR(0));
	set(1100, OWNED | MC68452_DBR(0) | MC68452_DBR(4));
	set(1200, MC68452_BG | MC68452_DBR(0) | MC68452_DBR(4));
	set(1201, MC68452_BG | MC68452_DBR(0) | MC68452_DBR(4) | MC68452_DBR(6));
	EXPECT_THAT(edges(), ElementsAre("1024 +BR", "1252 +DBG4")); // #6
}

TEST_F(Mc68452, BclrTellsTheUserOfAHigherRequest)
{
	give_bus_to(3);
	set(1000, OWNED | MC68452_DBR(4));
	set(1100, MC68452_BG | MC68452_DBR(4));
	EXPECT_THAT(edges(), ElementsAre("1024 +BR", "1028 +BCLR", "1124 -BCLR", "1152 +DBG4")); // #7, #8
}

TEST_F(Mc68452, NoRequestTakesTheBusFromAUserThatHoldsBgack)
{
	give_bus_to(0);
	set(1000, OWNED | MC68452_ALL_DBR);
	EXPECT_THAT(edges(), ElementsAre("1024 +BR", "1028 +BCLR"));
}

TEST_F(Mc68452, BclrIgnoresEqualAndLowerRequests)
{
	give_bus_to(3);
	set(1000, OWNED | 0x0f);
	EXPECT_THAT(edges(), ElementsAre("1024 +BR"));
}

TEST_F(Mc68452, BclrWaitsForBgack)
{
	set(0, MC68452_DBR(0) | MC68452_BG);
	set(10, MC68452_DBR(0) | MC68452_DBR(1) | MC68452_BG);
	set(100, MC68452_DBR(0) | MC68452_DBR(1) | OWNED);
	EXPECT_THAT(edges(), ElementsAre("24 +BR", "28 +DBG0", "128 +BCLR", "152 -DBG0"));
}

TEST_F(Mc68452, ARequestMustLastUntilBgack)
{
	set(0, MC68452_DBR(1) | MC68452_DBR(5) | MC68452_BG);
	EXPECT_EQ(set(100, MC68452_DBR(1) | MC68452_BG).released_early, 1 << 5);
}

TEST_F(Mc68452, ARequestMustOutlastItsOwnBgackByTwoNanoseconds)
{
	for (const uint64_t hold : {1, 2}) // #4
	{
		const uint64_t start = hold * 1000;
		set(start, MC68452_DBR(5) | MC68452_BG);
		set(start + 100, MC68452_DBR(5) | OWNED);
		EXPECT_EQ(set(start + 100 + hold, OWNED).released_early, hold < 2 ? 1 << 5 : 0);
		set(start + 200, MC68452_BG);
	}
}

TEST_F(Mc68452, AnotherUsersBgackExcusesNoRelease)
{
	give_bus_to(3);
	set(1000, OWNED | MC68452_DBR(2));
	EXPECT_EQ(set(1100, OWNED).released_early, 1 << 2);
}

TEST_F(Mc68452, ARequestMustGoBeforeBgack)
{
	set(0, MC68452_DBR(6) | MC68452_BG);
	set(100, MC68452_DBR(6) | OWNED);
	EXPECT_EQ(set(200, MC68452_DBR(6) | MC68452_BG).released_late, 1 << 6);
}

TEST_F(Mc68452, ARequestMayGoTogetherWithBgack)
{
	set(0, MC68452_DBR(6) | MC68452_BG);
	set(100, MC68452_DBR(6) | OWNED);
	const mc68452_faults faults = set(200, MC68452_BG); // #9
	EXPECT_EQ(faults.released_early | faults.released_late, 0);
}

TEST_F(Mc68452, TheUserMayAskAgainWhileItHasTheBus)
{
	give_bus_to(3);
	set(1000, OWNED | MC68452_DBR(3));
	EXPECT_EQ(set(1100, MC68452_BG | MC68452_DBR(3)).released_late, 0);
	EXPECT_THAT(edges(), ElementsAre("1024 +BR", "1152 +DBG3"));
}

TEST_F(Mc68452, AShortBgackRemovesTheGrantThoughItsUserAsksAgain)
{
	set(0, MC68452_DBR(2) | MC68452_BG);
	set(100, MC68452_DBR(2) | OWNED);
	set(110, OWNED);
	set(120, MC68452_BG);
	set(130, MC68452_DBR(2) | MC68452_BG);
	EXPECT_THAT(edges(), ElementsAre("24 +BR", "28 +DBG2", "152 -DBG2", "172 +DBG2")); // #5, #6
}

// The sheet's local configuration, at 10 MHz. Users 2 and 5 ask together, and each keeps the bus for eight clocks.
TEST(Mc68452Local, The68000WaitsUntilEveryUserHasHadItsBus)
{
	mc68452 chip{};
	mc68452_reset(&chip);
	m68000_arbiter cpu{};
	m68000_arbiter_reset(&cpu);

	std::string masters;
	uint32_t requests = 0;
	uint32_t owner = 0;
	for (uint64_t clock = 0, busy_until = 0; clock < 60; clock++)
	{
		mc68452_advance(&chip, 100 * clock);
		requests = clock == 9 ? MC68452_DBR(2) | MC68452_DBR(5) : requests & ~owner;
		if (clock == busy_until)
			owner = 0;
		if (clock >= busy_until && (chip.pins & MC68452_ALL_DBG))
		{
			owner = (chip.pins & MC68452_ALL_DBG) >> MC68452_DBG_SHIFT;
			masters += std::to_string(std::countr_zero(owner));
			busy_until = clock + 8;
		}

		m68000_arbiter_drive(&cpu, 2 * clock, (chip.pins & MC68452_BR ? M68000_BR : 0) | (owner ? M68000_BGACK : 0));
		if (clock % 4 == 0 && m68000_arbiter_begin_cycle(&cpu, 2 * clock, 4))
		{
			EXPECT_GE(clock, busy_until);
			masters += 'c';
			busy_until = clock + 4;
		}
		mc68452_drive(
			&chip, 100 * clock, requests | (cpu.pins & M68000_BG ? MC68452_BG : 0) | (owner ? MC68452_BGACK : 0));
	}
	EXPECT_THAT(masters, testing::MatchesRegex("c+52c+"));
}

TEST_F(Mc68452, ChoiceRequestsAtOneInstantAreSimultaneous)
{
	set(5, MC68452_DBR(1) | MC68452_BG);
	set(5, MC68452_DBR(1) | MC68452_DBR(2) | MC68452_BG);
	EXPECT_THAT(edges(), ElementsAre("29 +BR", "33 +DBG2"));
}

TEST_F(Mc68452, ChoiceAWithdrawnRequestPassesTheGrantOn)
{
	set(0, MC68452_DBR(5) | MC68452_BG);
	set(50, MC68452_DBR(1) | MC68452_DBR(5) | MC68452_BG);
	set(100, MC68452_DBR(1) | MC68452_BG);
	EXPECT_THAT(edges(), ElementsAre("24 +BR", "28 +DBG5", "128 +DBG1", "128 -DBG5"));
}

TEST_F(Mc68452, ChoiceAPulseShorterThanTheDelayIsSwallowed)
{
	set(0, MC68452_DBR(5) | MC68452_BG);
	set(23, MC68452_BG);
	EXPECT_THAT(edges(), IsEmpty());
}

TEST_F(Mc68452, ChoiceBgOpensAnEmptyLatch)
{
	set(0, MC68452_LEI);
	set(10, MC68452_LEI | MC68452_DBR(1));
	set(100, MC68452_LEI | MC68452_DBR(1) | MC68452_BG);
	EXPECT_THAT(edges(), ElementsAre("34 +BR", "128 +DBG1"));
}

} // anonymous namespace
