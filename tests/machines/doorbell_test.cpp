// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The doorbells of mp68k. Expected values come from docs/running/mp68k.md.

#include "emulator.h"

namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Ge;
using testing::IsEmpty;
using testing::Le;

using Doorbell = emulator_test;

// From STOP: up to 8 clocks to notice, 44 for the exception, up to 15 more for the autovector, and 8 into the report.
auto woken_at(unsigned clock)
{
	return AllOf(Ge(clock + 44), Le(clock + 8 + 44 + 15 + 8));
}

TEST_F(Doorbell, WakesAStoppedCpuAtTheNextMultipleOf1024)
{
	assemble(R"(
		on_cpu 0, 1f
		stop #0x2000
		stop #0x2000
		jmp finish
	1:	move.w #1, DOORBELL_RING
		move.w #2, DOORBELL_RING
		move.w #0xffff, DOORBELL_RING
		idle 420
		move.w #1, DOORBELL_RING
		report #0
		jmp finish
	level_4:
		report HOST_CLOCKS
		move.w %d0, DOORBELL_CLEAR
		rte
	)");
	const auto expected = ElementsAre(ElementsAre(0), ElementsAre(woken_at(1024), woken_at(5 * 1024)));
	EXPECT_THAT(decode_reports(expect_any_schedule_agrees("mp68k -bus x2").out), expected);
	EXPECT_THAT(decode_reports(run_guest("mp68kref -bus x2").out), expected);
}

TEST_F(Doorbell, IsHeldUntilClearedAndClearsAtOnce)
{
	const reports seen = reports_of("mp68k -bus x1", R"(
		moveq #0, %d7
		move.w #0, DOORBELL_RING
		stop #0x2000
		report %d7
		jmp finish
	level_4:
		addq.l #1, %d7
		cmp.w #3, %d7
		bne.s 1f
		move.w %d0, DOORBELL_CLEAR
	1:	rte
	)");
	EXPECT_THAT(seen[0], ElementsAre(3));
}

TEST_F(Doorbell, ARingOnEitherSideOfABoundaryGoesToItsOwnPeriod)
{
	// CPU n rings itself at clock 1024 + 2 * (n - 32) or so, after a shift whose clocks can overrun the timer.
	assemble(R"(
		move.w HOST_NUMBER, %d1
		lea DOORBELL_RING, %a1
		idle 80
		lsl.w %d1, %d2
		move.l HOST_CLOCKS, %d3
		move.w %d1, (%a1)
		stop #0x2000
	level_4:
		report HOST_CLOCKS
		report %d3
	)");
	unsigned early = 0;
	for (const auto &cpu : decode_reports(expect_any_schedule_agrees("mp68k -bus x64").out))
	{
		const uint32_t rang = cpu.at(1) + 12; // the rest of the MOVE.L
		early += rang < 1024;
		EXPECT_THAT(cpu.at(0), woken_at(std::max(rang < 1024 ? 1024U : 2048U, rang + 8))) << rang;
	}
	EXPECT_THAT(early, AllOf(Ge(1), Le(63)));
}

TEST_F(Doorbell, ARingThatOverrunsTheTimerStillWaitsForTheNext)
{
	// BSR spends two clocks and then writes, and MAME cannot stop it in between. Here it pushes a zero on the doorbell.
	const auto ring_after = [this](unsigned shift)
	{
		return reports_of("mp68k -bus x1", "moveq #" + std::to_string(shift) + R"(, %d1
			idle 85
			lea DOORBELL_RING + 4, %sp
			lsl.w %d1, %d2
			move.l HOST_CLOCKS, %d3
			bsr.w 1f
		1:	lea 0x40000, %sp
			stop #0x2000
		level_4:
			report HOST_CLOCKS
			add.l #12 + 2, %d3
			report %d3
		)")
			.at(0);
	};
	const unsigned shift = (1024 - ring_after(0).at(1)) / 2;
	EXPECT_THAT(ring_after(shift), ElementsAre(woken_at(2048), 1024));
}

TEST_F(Doorbell, StopKeepsTheTimingOfTheStockCore)
{
	assemble(R"(
		.irp delay, 0, 1, 2, 3
		move.w #0, DOORBELL_RING
		moveq #\delay, %d1
		lsl.w %d1, %d2
		stop #0x2000
		.endr
		jmp finish
	level_4:
		move.w %d0, DOORBELL_CLEAR
		report HOST_CLOCKS
		rte
	)");
	const reports stock = decode_reports(run_guest("mp68kref -bus x1", "MULTIMASTER_QUANTUM=100000").out);
	ASSERT_THAT(stock.at(0), testing::Not(IsEmpty()));
	EXPECT_EQ(decode_reports(run_guest("mp68k -bus x1").out), stock);
}

} // anonymous namespace
