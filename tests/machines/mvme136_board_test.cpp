// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The MVME136's timer, its MPCSR, and interrupts from the VMEbus. Times are in half microseconds.

#include "mvme136_fixture.h"

namespace {

using testing::_;
using testing::AllOf;
using testing::ElementsAre;
using testing::Ge;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Le;

constexpr double CLOCK = 2 / 16.67;

// The few instructions between a cause and the time that is noted for its effect
constexpr double SLACK = 200 * CLOCK;

TEST_F(Mvme136, TheLazyZ8036EqualsMamesOwn)
{
	const outcome result = run("rig_cio");
	ASSERT_EQ(result.status, 0) << result.err;
	unsigned reads = 0;
	unsigned interrupts = 0;
	unsigned errors = 0;
	std::istringstream(result.out) >> reads >> interrupts >> errors;
	EXPECT_GT(reads, 10000U);
	EXPECT_GT(interrupts, 300U);
	EXPECT_GT(errors, 100U);
}

// As RTEMS sets it up
constexpr char TICKER[] = R"(
	vector 66, 1f
	move.b #0xe2, CIO
	move.b #0x80, CIO + 0x1c
	move.w #2000, CIO + 0x16
	move.b #0xe4, CIO + 0x01
	move.b #0xc6, CIO + 0x0a
	report_time
	moveq #0, %d7
	move.w #0x2000, %sr
	bra.s 2f
1:	report_time
	addq.l #1, %d7
	move.b #0x24, CIO + 0x0a
	rte
2:
)";

TEST_F(Mvme136, TheTimerInterruptsEveryMillisecond)
{
	const reports seen = reports_from("", TICKER + std::string(R"(
	and.b #0xfd, MASK
3:	stop #0x2000
	cmp.w #5, %d7
	bne.s 3b
)"));
	ASSERT_EQ(seen[0].size(), 6U);
	for (unsigned tick = 1; tick <= 5; tick++)
		EXPECT_NEAR(seen[0][tick] - seen[0][0], 2000 * tick, SLACK / 2);
	EXPECT_EQ(seen[1], seen[0]);
}

TEST_F(Mvme136, TheMaskHoldsTheTimersInterruptBack)
{
	const reports seen = reports_from("-bus x1", TICKER + std::string(R"(
	report_byte MASK
	wait_until 3000
	bclr #1, MASK
	report_byte MASK
)"));
	EXPECT_THAT(seen[0], ElementsAre(_, 0xff, AllOf(Ge(3000), Le(3000 + SLACK)), 0xfd));
}

TEST_F(Mvme136, ABoardsOwnRingAndClearActAtOnce)
{
	for (const std::string address : {"MPCSR", "MPCSR_OF(0)"})
	{
		const reports seen = reports_from("-bus x1", "lea " + address + R"(, %a1
	vector 75, 1f
	move.w #0x2000, %sr
	moveq #1, %d0
	move.b #0x80, SIGNAL(%a1)
	moveq #2, %d0
	wait_until 1000
	jmp finish
1:	report %d0
	report_byte SIGNAL(%a1)
	clr.b SIGNAL(%a1)
	report_byte SIGNAL(%a1)
	rte
)");
		EXPECT_THAT(seen[0], ElementsAre(1, 0x80, 0)) << address;
	}
}

// Board 0 rings board 1 sixteen times, at uneven intervals.
constexpr char RINGS[] = R"(
	on_board 1, 3f
	moveq #15, %d7
1:	move.w #300, %d0
	add.w %d7, %d0
	add.w %d7, %d0
2:	dbf %d0, 2b
	report_time
	move.b #0x80, MPCSR_OF(1) + SIGNAL
	dbf %d7, 1b
	jmp finish
3:	vector 75, 4f
	move.w #0x2000, %sr
	wait_until 8000
	jmp finish
4:	report_time
	clr.b MPCSR + SIGNAL
	rte
)";

TEST_F(Mvme136, ARingTakesUpToThePeriod)
{
	for (const unsigned period : {1024, 64, 1})
	{
		const reports seen = reports_from(period == 1024 ? "" : "-ringperiod " + std::to_string(period), RINGS);
		ASSERT_EQ(seen[0].size(), 16U);
		ASSERT_EQ(seen[1].size(), 16U);
		uint32_t longest = 0;
		for (size_t ring = 0; ring < 16; ring++)
			longest = std::max(longest, seen[1][ring] - seen[0][ring]);
		EXPECT_THAT(longest, AllOf(Ge(period * CLOCK * 3 / 4), Le(period * CLOCK + SLACK))) << period;
	}
}

TEST_F(Mvme136, OtherBoardsReadAndWriteTheMpcsr)
{
	const reports seen = reports_from("-bus x4", R"(
	on_board 3, 2f
	on_board 0, 1f
	jmp finish
1:	lea MPCSR_OF(3), %a1
	report_byte ID(%a1)
	move.b #0x80, SIGNAL(%a1)
	report_byte SIGNAL(%a1)
	wait_until 1000
	report_byte CONTROL(%a1)
	move.b #0x12, CONTROL(%a1)
	clr.b SIGNAL(%a1)
	wait_until 2000
	move.b #0x80, SIGNAL(%a1)
3:	tst.b SIGNAL(%a1)
	bne.s 3b
	report_time
	move.b #0x80, MPCSR_OF(1) + SIGNAL
	jmp finish
2:	wait_until 500
	move.b #0x7f, MPCSR + CONTROL
	report_byte MPCSR + SIGNAL
	wait_until 1500
	report_byte MPCSR + SIGNAL
	report_byte MPCSR + CONTROL
	wait_until 3000
	clr.b MPCSR + SIGNAL
)");
	EXPECT_THAT(seen[0], ElementsAre(4, 0x80, 0x7f, AllOf(Ge(3000), Le(3000 + 1024 * CLOCK + SLACK))));
	EXPECT_THAT(seen[3], ElementsAre(0x80, 0, 0x12));
}

constexpr char HANDLERS[] = R"(
	vector 200, 1f
	vector 24, 1f
	move.w #0x2000, %sr
	bra.s 2f
1:	move.w %sr, %d0
	swap %d0
	move.w 6(%sp), %d0
	report %d0
	rte
2:
)";

TEST_F(Mvme136, TheBoardThatUnmasksALevelAcknowledgesIt)
{
	const reports seen = reports_from("-bus x4", HANDLERS + std::string(R"(
	on_board 0, 3f
	on_board 3, 5f
	move.b #0x55, MASK
	on_board 1, 5f
	move.b #0xab, MASK
	bra.s 5f
3:	wait_until 200
	move.b #200, INTERRUPTER + 1
	moveq #1, %d1
4:	move.b %d1, INTERRUPTER + 3
6:	tst.b INTERRUPTER + 3
	bne.s 6b
	addq.w #1, %d1
	cmp.w #8, %d1
	bne.s 4b
5:	wait_until 3000
)"));
	const auto at = [](unsigned level) { return 0x20000000U | level << 24 | 4 * 200; };
	const auto without_flags = [](std::vector<uint32_t> values)
	{
		for (uint32_t &value : values)
			value &= 0xff00ffff;
		return values;
	};
	EXPECT_THAT(seen[0], IsEmpty());
	EXPECT_THAT(without_flags(seen[1]), ElementsAre(at(1), at(3), at(5), at(7)));
	EXPECT_THAT(without_flags(seen[2]), ElementsAre(at(2), at(4), at(6)));
	EXPECT_THAT(seen[3], IsEmpty());
}

TEST_F(Mvme136, ASecondHandlerOfALevelGetsASpuriousInterrupt)
{
	const reports seen = reports_from("", HANDLERS + std::string(R"(
	bclr #3, MASK
	on_board 1, 3f
	move.b #200, INTERRUPTER + 1
	move.b #3, INTERRUPTER + 3
3:	stop #0x2000
	wait_until 1000
)"));
	ASSERT_EQ(seen[0].size(), 1U);
	ASSERT_THAT(seen[1], testing::Not(IsEmpty()));
	EXPECT_EQ(seen[0][0] & 0xffff, 4 * 200U);
	for (const uint32_t frame : seen[1])
		EXPECT_EQ(frame & 0xffff, 4 * 24U);
}

TEST_F(Mvme136, AStateResumesAmongRingsTicksAndCharacters)
{
	assemble(TICKER + std::string("bclr #1, MASK\n") + RINGS);
	for (const unsigned clock : {3000, 17001, 60000})
		expect_state_resumes("mvme136", clock);
}

// Each board reads and writes its own chips and the others' registers at random, and sums what it sees. It spares the
// DUART's console, its vector, and its choice of clocks, for one of which MAME's chip starts in no set state.
constexpr char MISCHIEF[] = R"(
	move.l 4 * 47, %d5
	lea 96, %a1
1:	move.l #8f, (%a1)+
	cmp.w #0x400, %a1
	bne.s 1b
	move.l %d5, 4 * 47
	move.b #200, INTERRUPTER + 1
	move.b #201, DUART + 12
	move.b MPCSR + ID, %d7
	move.w #2999, %d5
2:	mulu.l #1664525, %d7
	add.l #1013904223, %d7
	bfextu %d7{0:7}, %d0
	bfextu %d7{8:8}, %d1
	lea CIO, %a1
	.irp spared, 0x41, 0x49, 0x4b, 0x4c
	cmp.b #\spared, %d0
	beq.s 4f
	.endr
	cmp.b #0x50, %d0
	bne.s 21f
	move.b %d1, INTERRUPTER + 3
21:	btst #24, %d7
	beq.s 3f
	cmp.b #0x60, %d0
	bcs.s 3f
	lea MPCSR_OF(0) - 0x60, %a1
	btst #15, %d7
	beq.s 3f
	lea MPCSR_OF(1) - 0x60, %a1
3:	add.b (%a1, %d0.w), %d6
	rol.l #1, %d6
	move.b %d1, (%a1, %d0.w)
	move.w #0x2000, %sr
4:	dbf %d5, 2b
	move.w #0x2700, %sr
	bra.s 9f
8:	add.w 6(%sp), %d6
	addq.l #1, %d4
	or.w #0x0700, (%sp)
	rte
9:	clr.b DUART + 5
	move.b #0x1a, DUART + 10
	move.b #0x13, DUART + 8
	move.b #0x07, DUART + 8
	move.b #0x80, DUART + 4
	move.b #0x04, DUART + 10
	report %d6
	report %d4
)";

TEST_F(Mvme136, RandomAccessesGiveTheSameUnderEverySchedule)
{
	const reports seen = reports_from("", MISCHIEF);
	EXPECT_GT(seen[0].at(1), 100U) << "interrupts";
	EXPECT_NE(seen[0], seen[1]);
	expect_resets_agree("mvme136", 1, 3000);
}

TEST_F(Mvme136, AResetStartsTheSameRunAgain)
{
	assemble(TICKER + std::string("bclr #1, MASK\n") + RINGS);
	const outcome again = run_script("mvme136", "wait_clocks(16000) machine:soft_reset()");
	EXPECT_EQ(again.err, "guest exit 0\n");
	EXPECT_EQ(reports_in(again.out)[1].size(), reports_in(run_guest("mvme136").out)[1].size());
}

TEST_F(Mvme136, BadOptionsAreRefused)
{
	for (const std::string option : {"-bus x3", "-ringperiod 0", "-dualport yes", "-arbitration none"})
	{
		const outcome result = run("mvme136 " + option);
		EXPECT_THAT(result.status, AllOf(Ge(1), Le(63))) << option;
		EXPECT_THAT(result.err, HasSubstr(option.substr(1, option.find(' ') - 1)));
	}
	EXPECT_THAT(run("mvme136 -bus ''").err, HasSubstr("-bus is empty"));
}

} // anonymous namespace
