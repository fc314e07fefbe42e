// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Each test is a timing diagram with one character a clock. The order of events is from section 5 of the M68000 user's
// manual, and the counts of clocks from docs/m68000.md.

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
	EXPECT_EQ(seen.bg,  "___#______");
	EXPECT_EQ(seen.cpu, "____c_____");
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

// clang-format on

TEST(M68000Arbiter, SamplesOnFallingEdgesOnly)
{
	m68000_arbiter unit{};
	m68000_arbiter_reset(&unit);
	m68000_arbiter_drive(&unit, 11, M68000_BR);
	EXPECT_EQ(m68000_arbiter_next_event(&unit), 16U); // sampled at 13, valid at 15
	m68000_arbiter_drive(&unit, 12, 0);
	EXPECT_EQ(m68000_arbiter_next_event(&unit), TIME_NEVER);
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
