// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The tick of mp68k, as docs/running/mp68k.md describes it.

#include "emulator.h"

namespace {

using testing::AllOf;
using testing::Each;
using testing::ElementsAre;
using testing::Ge;
using testing::Le;

using Tick = emulator_test;

// Counts ticks in d5, and keeps the clock of the latest in d4.
std::string with_handler(const std::string &text, const std::string &handling = "clr.w 0xff0018")
{
	return "move.l #9f, 0x78; moveq #0, %d5; bra 8f; 9: move.l HOST_CLOCKS, %d4; addq.l #1, %d5; " + handling +
		"; rte; 8: " + text;
}

TEST_F(Tick, EachCpuHasItsOwnPeriodWhichDoesNotDrift)
{
	const reports seen = reports_under_any_schedule("mp68k -bus x4", with_handler(R"(
		moveq #0, %d0
		move.w HOST_NUMBER, %d0
		add.l #1001, %d0
		move.l %d0, 0xff0014
		move.l HOST_CLOCKS, %d3
		move.w #0x2000, %sr
	1:	addq.w #1, (%a0)
		cmp.l #100, %d5
		bcs 1b
		clr.l 0xff0014
		sub.l %d3, %d4
		report %d4
		idle 500
		report %d5
	)"));
	for (uint32_t cpu = 0; cpu < 4; cpu++)
		EXPECT_THAT(seen.at(cpu), ElementsAre(AllOf(Ge(100 * (1001 + cpu)), Le(100 * (1001 + cpu) + 120)), 100));
}

TEST_F(Tick, IsLevel6AndHeldUntilAcknowledged)
{
	const std::string guest = R"(
		move.l #100, 0xff0014
		move.w #0x2600, %sr
		idle 100
		report %d5
		clr.l 0xff0014
		move.w #0x2500, %sr
		nop
		report %d5
	)";
	EXPECT_THAT(reports_of("mp68k -bus x1", with_handler(guest, "cmp.w #3, %d5; bne 7f; clr.b 0xff0018; 7:")),
		ElementsAre(ElementsAre(0, 3)));
}

TEST_F(Tick, WakesStopAndTakesALongPeriodInEitherOrder)
{
	const reports seen = reports_under_any_schedule("mp68k -bus x2", with_handler(R"(
		lea 0xff0018, %a1
		move.w #0x2000, %sr
		move.l #0x10001, -(%a1)
		stop #0x2000
		move.l #0x8000, (%a1)
		stop #0x2000
		clr.l (%a1)
		report %d4
	)"));
	EXPECT_THAT(seen, Each(ElementsAre(AllOf(Ge(0x18001), Le(0x18001 + 500)))));
}

TEST_F(Tick, APeriodOfOneClockHangsNothingAndAStateResumes)
{
	assemble(with_handler(
		"move.l #1, 0xff0014; stop #0x2000", "clr.w 0xff0018; cmp.w #500, %d5; bne 7f; report %d4; jmp finish; 7:"));
	EXPECT_EQ(expect_any_schedule_agrees("mp68k -bus x2").status, 0);
	expect_state_resumes("mp68k -bus x2", 20001);
}

} // anonymous namespace
