// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Each test is a timing diagram with one character a clock. The order of events is from section 5 of the M68000 user's
// manual, and the counts of clocks from docs/chips/m68000.md.

#include "chips/m68000_arbiter.h"

#include <gtest/gtest.h>

#include <string>

namespace {

struct waveforms
{
	std::string bg;
	std::string cpu; // 'c' where a cycle begins
	std::string as;
};

// The inputs change just after each rising edge. The CPU wants a cycle of that many clocks from each digit of `wants`.
waveforms run(const std::string &br, const std::string &bgack, const std::string &wants)
{
	m68000_arbiter unit{};
	m68000_arbiter_reset(&unit);
	waveforms seen;
	size_t next_want = 0;
	size_t busy_until = 0;
	for (size_t clock = 0; clock < br.size(); clock++)
	{
		const uint64_t promised = m68000_arbiter_next_event(&unit);
		const unsigned before = unit.pins & M68000_BG;
		m68000_arbiter_drive(
			&unit, 2 * clock, (br[clock] == '#' ? M68000_BR : 0) | (bgack[clock] == '#' ? M68000_BGACK : 0));
		EXPECT_TRUE((unit.pins & M68000_BG) == before || promised == 2 * clock) << "unannounced change at " << clock;

		next_want = wants.find_first_not_of('_', next_want);
		const unsigned length = next_want <= clock ? std::stoul(wants.substr(next_want, 1), nullptr, 16) : 0;
		const bool begins = length && clock >= busy_until && m68000_arbiter_begin_cycle(&unit, 2 * clock, length);
		if (begins)
		{
			busy_until = clock + length;
			next_want++;
		}
		seen.bg += unit.pins & M68000_BG ? '#' : '_';
		seen.cpu += begins ? 'c' : '_';
		seen.as += m68000_arbiter_as(&unit, 2 * clock) ? '#' : '_';
	}
	return seen;
}

// clang-format off

TEST(M68000Arbiter, ThreeWireBetweenCycles)
{
	const waveforms seen = run(
		"_####_________",  // BR
		"____#####_____",  // BGACK
		"____4_________"); // the CPU's wishes
	EXPECT_EQ(seen.bg,  "___###________");
	EXPECT_EQ(seen.cpu, "___________c__");
}

TEST(M68000Arbiter, TwoWireKeepsBgAsLongAsBr)
{
	const waveforms seen = run(
		"_########_____",
		"______________",
		"____4_________");
	EXPECT_EQ(seen.bg,  "___########___");
	EXPECT_EQ(seen.cpu, "___________c__");
}

TEST(M68000Arbiter, GrantsDuringACycleWhichThenFinishes)
{
	const waveforms seen = run(
		"_#########",
		"__________",
		"44________");
	EXPECT_EQ(seen.bg,  "___#######");
	EXPECT_EQ(seen.as,  "_###______");
	EXPECT_EQ(seen.cpu, "c_________");
}

TEST(M68000Arbiter, HoldsBgBackUntilAsIsAsserted)
{
	const waveforms seen = run(
		"_#########",
		"__________",
		"__4_______");
	EXPECT_EQ(seen.as, "___###____");
	EXPECT_EQ(seen.bg, "____######");
}

TEST(M68000Arbiter, GrantsDuringTasButAsStaysAsserted)
{
	const waveforms seen = run(
		"_###########",
		"____________",
		"a___________");
	EXPECT_EQ(seen.bg, "___#########");
	EXPECT_EQ(seen.as, "_#########__");
}

TEST(M68000Arbiter, CarriesOnWhenTheRequestIsWithdrawn)
{
	const waveforms seen = run(
		"_#________",
		"__________",
		"___4______");
	EXPECT_EQ(seen.bg,  "___##_____");
	EXPECT_EQ(seen.cpu, "_____c____");
}

TEST(M68000Arbiter, NeverGrantsARequestWithdrawnWhileHeldBack)
{
	EXPECT_EQ(run("_#______", "________", "__4_____").bg, "________");
}

TEST(M68000Arbiter, RunsNoCycleBetweenBackToBackMasters)
{
	const waveforms seen = run(
		"_#############________",
		"____########_####_____",
		"____4_________________");
	EXPECT_EQ(seen.bg,  "___###__#######_______");
	EXPECT_EQ(seen.cpu, "___________________c__");
}

// The next eight were measured on Nuked-MD's 68000, which ran NOPs or was stopped.

TEST(M68000Arbiter, APulseOfBrGetsTwoClocksOfBg)
{
	const waveforms seen = run(
		"__#_________",
		"____________",
		"444444444444");
	EXPECT_EQ(seen.bg,  "____##______");
	EXPECT_EQ(seen.cpu, "c_____c___c_");
}

TEST(M68000Arbiter, ResumesTwoClocksAfterEvenAShortBgack)
{
	const waveforms seen = run(
		"_####_________",
		"____#_________",
		"44444444444444");
	EXPECT_EQ(seen.bg,  "___###________");
	EXPECT_EQ(seen.cpu, "c______c___c__");
}

TEST(M68000Arbiter, RunsNoCycleWhileARequestWaitsForBgToRest)
{
	const waveforms seen = run(
		"_#########______",
		"____#___________",
		"4444444444444444");
	EXPECT_EQ(seen.bg,  "___###__####____");
	EXPECT_EQ(seen.cpu, "c___________c___");
}

TEST(M68000Arbiter, BgackStopsTheCpuEvenWithNoGrant)
{
	const waveforms seen = run(
		"____________",
		"__###_______",
		"444444444444");
	EXPECT_EQ(seen.bg,  "____________");
	EXPECT_EQ(seen.cpu, "c______c___c");
}

TEST(M68000Arbiter, BrThatComesWithBgackWaitsAClockMore)
{
	const waveforms seen = run(
		"_#########______",
		"_######_________",
		"________________");
	EXPECT_EQ(seen.bg,  "____########____");
}

TEST(M68000Arbiter, AnEarlyBgackStillEndsBg)
{
	const waveforms seen = run(
		"_#######______",
		"__####________",
		"______________");
	EXPECT_EQ(seen.bg,  "___##__###____");
}

TEST(M68000Arbiter, AGrantMadeUnderBgackLastsAsLongAsBr)
{
	const waveforms seen = run(
		"_##########_____",
		"____##########__",
		"________________");
	EXPECT_EQ(seen.bg,  "___###__#####___");
}

TEST(M68000Arbiter, TheNextMastersBgackEndsAGrantMadeUnderTheLast)
{
	const waveforms seen = run(
		"_###############",
		"____######_#####",
		"________________");
	EXPECT_EQ(seen.bg,  "___###__#####__#");
}

// Nuked-MD's rests for one, which is less than Motorola's 1.5.
TEST(M68000Arbiter, ChoiceBgRestsForTwoClocksAfterAGapOfOneInBr)
{
	const waveforms seen = run(
		"_####_######",
		"____________",
		"____________");
	EXPECT_EQ(seen.bg,  "___####__###");
}

// clang-format on

TEST(M68000Arbiter, BgKeepsEachLevelForTwoClocksWhateverTheInputs)
{
	constexpr unsigned CLOCKS = 7;
	for (unsigned pattern = 0; pattern < 1U << 2 * CLOCKS; pattern++)
	{
		std::string br(CLOCKS + 5, '_');
		std::string bgack = br;
		for (unsigned clock = 0; clock < CLOCKS; clock++)
		{
			br[clock] = pattern >> clock & 1 ? '#' : '_';
			bgack[clock] = pattern >> (CLOCKS + clock) & 1 ? '#' : '_';
		}
		for (const char *const wants : {"", "4444"})
		{
			const std::string bg = run(br, bgack, wants).bg;
			ASSERT_TRUE(bg.find("#_#") == bg.npos && bg.find("_#_") == bg.npos) << br << ' ' << bgack << ' ' << bg;
		}
	}
}

TEST(M68000Arbiter, SamplesOnFallingEdgesOnly)
{
	m68000_arbiter unit{};
	m68000_arbiter_reset(&unit);
	m68000_arbiter_drive(&unit, 11, M68000_BR);
	EXPECT_EQ(m68000_arbiter_next_event(&unit), 16U); // sampled at 13, valid at 15
	m68000_arbiter_drive(&unit, 12, 0);
	EXPECT_EQ(m68000_arbiter_next_event(&unit), TIME_NEVER);
}

TEST(M68000Arbiter, RmcPutsOffAGrantWithoutLosingTheRequest)
{
	m68000_arbiter unit{};
	m68000_arbiter_reset(&unit);
	m68000_arbiter_drive(&unit, 0, M68000_BR);
	m68000_arbiter_set_rmc(&unit, true);
	m68000_arbiter_advance(&unit, 100);
	EXPECT_EQ(unit.pins, M68000_BR | M68000_RMC);
	m68000_arbiter_set_rmc(&unit, false);
	m68000_arbiter_advance(&unit, 110);
	EXPECT_EQ(unit.pins, M68000_BR | M68000_BG);
}

TEST(M68000Arbiter, WaitStatesKeepAsAsserted)
{
	m68000_arbiter unit{};
	m68000_arbiter_reset(&unit);
	ASSERT_TRUE(m68000_arbiter_begin_cycle(&unit, 0, 4));
	m68000_arbiter_prolong_cycle(&unit, 20);
	EXPECT_TRUE(m68000_arbiter_as(&unit, 18));
	EXPECT_FALSE(m68000_arbiter_as(&unit, 19));
}

} // anonymous namespace
