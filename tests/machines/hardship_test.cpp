// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Blocks, time-outs, and guests that do their worst. Expected values come from docs/running/mp68k.md and the 68000's
// manual.

#include "emulator.h"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Hardship : public emulator_test
{
protected:
	// CPU 0 reads a block of 28 words. CPU 1 asks for one word meanwhile.
	reports block_beside_a_read(const std::string &mode) const
	{
		return reports_under_any_schedule("mp68k -bus x2",
			R"(
			on_cpu 1, 1f
			move.w #)" +
				mode + R"(, BUS_MODE
			TIME(movem.l (%a0), %d0-%d7/%a1-%a6; move.w BUS_MODE, %d0; move.w #0, BUS_MODE)
			and.l #0xff, %d0
			report %d0
			jmp finish
		1:	.rept 10; nop; .endr
			TIME(move.w (%a0), %d0)
		)");
	}
};

TEST_F(Hardship, ABlockPaysForOneGrantAndSeesBclr)
{
	const reports seen = block_beside_a_read("BUS_HOLD");
	EXPECT_THAT(seen[0], ElementsAre(12 + 8 * 14 + 16 + 20 + 1, 0x80 + 0x40 + 1));
	EXPECT_GT(seen[1].at(0), 100U);
}

TEST_F(Hardship, ABlockThatObeysBclrLetsAHigherCpuIn)
{
	const reports seen = block_beside_a_read("BUS_HOLD + BUS_YIELD");
	EXPECT_THAT(seen[0], ElementsAre(12 + 8 * 14 + 16 + 20 + 1 + 5 + 1, 0x40 + 3));
	EXPECT_LE(seen[1].at(0), 8U + 4 + 1);
}

TEST_F(Hardship, AnUnansweredCycleIsABusErrorCountedFromTheGrant)
{
	const reports seen = reports_under_any_schedule("mp68k -bus x2", R"(
		move.l HOST_CLOCKS, %d1
		move.w 0xa00000, %d0
	bus_error:
		move.l HOST_CLOCKS, %d2
		report 2(%sp)
		sub.l %d1, %d2
		report %d2
	)");
	EXPECT_EQ(seen[0].at(0), 0xa00000U);
	EXPECT_EQ(seen[1].at(0), 0xa00000U);
	EXPECT_EQ(seen[0].at(1) - seen[1].at(1), 64U + 1);
}

TEST_F(Hardship, ACpuMayStarveForSecondsAndThenGoOn)
{
	assemble(R"(
		on_cpu 0, 1f
		move.w #BUS_HOLD, BUS_MODE
		tst.w (%a0)
		.rept 40; idle 60000; .endr
		move.w #0, BUS_MODE
		jmp finish
	1:	idle 10
		tst.w (%a0)
		report HOST_CLOCKS
	)");
	EXPECT_NEAR(decode_reports(run_guest("mp68k -bus x2").out).at(0).at(0), 40 * 600046, 200);
}

TEST_F(Hardship, EndlessStarvationOrHoldingLeavesTheEmulatorRunning)
{
	for (const std::string greed :
		{"1: .rept 99; tst.w (%a0); .endr; bra 1b", "move.w #BUS_HOLD, BUS_MODE; tst.w (%a0); stop #0x2700"})
	{
		assemble("on_cpu 0, 2f\n" + greed + "\n2: idle 100; tst.w (%a0); move.w #1, HOST_EXIT");
		const outcome result = run_guest("mp68k -seconds_to_run 2");
		EXPECT_EQ(result.status, 0) << greed;
		EXPECT_THAT(result.err,
			testing::MatchesRegex("Cut off by -seconds_to_run 2\n"
								  "CPU 0: PC [^,]*, waiting for the bus :global\n(CPU [1-7]: PC [^,]*, [a-z: ]*\n){7}"))
			<< greed;
	}
}

TEST_F(Hardship, ADoubleFaultIsReportedOnceAndFreesTheBus)
{
	for (const std::string stack : {"0x900100", "0x800101", "0x2001"})
	{
		assemble(R"(
			on_cpu 2, 1f
			idle 200
			report (%a0)
			move.w #0, HOST_EXIT
			stop #0x2700
		1:	move.w #BUS_HOLD, BUS_MODE
			move.l #42, (%a0)
			lea )" +
			stack + R"(, %sp
			jmp 0x3000
			.org 0x3000
			move.w %d0, -(%sp)
		)");
		const outcome result = expect_any_schedule_agrees("mp68k -bus x4");
		EXPECT_EQ(result.err, "Double bus fault: CPU 2 (:bus:x4:board2:cpu) halted at PC 003000\nguest exit 0\n");
		EXPECT_THAT(decode_reports(result.out).at(3), ElementsAre(42));
	}
}

TEST_F(Hardship, AResetInMidCycleGivesTheSameRunAgain)
{
	assemble(RACE);
	const reports expected = decode_reports(run_guest("mp68k").out);
	for (const std::string clock : {"1501", "1502", "1507"})
	{
		const outcome result = run_script("mp68k", "wait_clocks(" + clock + ") machine:soft_reset()");
		EXPECT_EQ(decode_reports(result.out), expected) << clock;
		EXPECT_THAT(result.err, HasSubstr("guest exit 0"));
	}
}

TEST_F(Hardship, MovingThePcOutOfAWaitingTasFreesTheBus)
{
	assemble(R"(
	1:	tas (%a0)
		tst.w 2(%a0)
		beq.s 1b
		move.w #0, HOST_EXIT
		.org 0x3000
		stop #0x2700
	)");
	const outcome result = run_script("mp68k -bus x2", R"(
		repeat wait_clocks(1) until saved(cpu(1), "m_will_redo") == 1 and saved(cpu(1), "m_irdi") == 0x4ad0
		cpu(1).state.PC.value = 0x3000
		wait_clocks(500)
		cpu(0).spaces.program:write_u16(0x800002, 1)
	)");
	EXPECT_EQ(result.err, "guest exit 0\n");
}

} // anonymous namespace
