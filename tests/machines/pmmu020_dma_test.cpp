// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The two DMA masters of pmmu020. Expected values come from docs/running/pmmu020.md and the 68851's technical summary.

#include "pmmu020_fixture.h"

#include "support/dice.h"

namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Ge;
using testing::Le;

// Through DRP, the window's page n is at n pages, and nothing else is mapped.
const std::string DMA = R"(
	#define LOGICAL 0xff00a000
	#define PHYSICAL 0xff00a010
	#define BURST 2
	#define INTERRUPT 8
	.macro start channel, from, to, words, mode
	move.l #\from, \channel
	move.l #\to, \channel + 4
	move.w #\words, \channel + 8
	move.w #1 + \mode, \channel + 12
	.endm
	.macro await channel
98:	btst #0, \channel + 13
	bne.s 98b
	.endm
	move.l #0xff000001, ROOT + 4 * (LOGICAL >> 22)
	move.l #0x104000 + 2, 0x103000 + 4
	move.l #TABLE + 2, 0x104000
	move.l #0x103000, -(%sp)
	move.l #0x7fff0002, -(%sp)
	pmove (%sp)+, %drp
)";

TEST_F(Pmmu020, TheLogicalMasterCopiesThroughDrpAndMarksItsPages)
{
	EXPECT_THAT(reports_of_paged(DMA + R"(
		.irp n, 0, 1, 2, 3; MAP(\n, 0); .endr
		move.w #0x1122, FRAME(0) + 0xffe
		move.w #0x3344, FRAME(1)
		start LOGICAL, 0x0ffe, 0x2ffe, 2, BURST
		await LOGICAL
		.irp n, 1, 3; report ENTRY(\n); .endr
		report PAGE(3) - 2
		report LOGICAL + 12
	)"),
		ElementsAre(0x2fe009, 0x2fc019, 0x11223344, 0x00020001));
}

TEST_F(Pmmu020, EachMasterStopsAtABusErrorAndInterrupts)
{
	EXPECT_THAT(reports_of_paged(DMA + R"(
		MAP(0, 0)
		MAP(1, 4)
		move.l #3, 0xff000010
		move.l #1f, 4 * 25
		start LOGICAL, 0, 0x0ffc, 5, INTERRUPT
		stop #0x2000
	1:	report 0xff000004
		.irp offset, 4, 8, 12; report LOGICAL + \offset; .endr
		clr.w LOGICAL + 14
		move.l #2f, 4 * 25
		start PHYSICAL, 0x3fffffe, 0x20000, 5, INTERRUPT
		stop #0x2000
	2:	report 0xff000004
		.irp offset, 0, 12; report PHYSICAL + \offset; .endr
	)"),
		ElementsAre(1, 0x1000, 0x00030000, 0x00080003, 2, 0x4000000, 0x00080003));
}

TEST_F(Pmmu020, ABurstCostsTheCpuEightClocksAWordAndAMissCostsASearch)
{
	const std::vector<uint32_t> clocks = reports_of_paged(DMA + R"(
		MAP(0, 0x18)
		.macro timed channel, address, words
		.balignw 4, 0x4e71
		move.l HOST_CLOCKS, %d7
		start \channel, \address, \address, \words, BURST
		idle 20
		sub.l HOST_CLOCKS, %d7
		neg.l %d7
		report %d7
		.endm
		timed PHYSICAL, 0x20000, 0
		timed PHYSICAL, 0x20000, 0
		timed PHYSICAL, 0x20000, 100
		timed LOGICAL, 0x20, 100
		timed LOGICAL, 0x20, 100
	)");
	ASSERT_EQ(clocks.size(), 5U);
	EXPECT_THAT(clocks[2] - clocks[1], AllOf(Ge(800U), Le(808U)));
	EXPECT_THAT(clocks[4] - clocks[1], AllOf(Ge(800U), Le(808U)));

	// The aborted cycle, three descriptors, and the bus changing hands twice
	EXPECT_THAT(clocks[3] - clocks[4], AllOf(Ge(4 + 3 * 3U), Le(4 + 3 * 3 + 14U)));
}

TEST_F(Pmmu020, ALockedInstructionDelaysThePhysicalGrantPastItsEnd)
{
	const std::vector<uint32_t> lost = reports_of_paged(DMA + R"(
		lea 0x20000, %a1
		clr.l (%a1)
		move.w #20, PHYSICAL + 10
		#define TIMED(words, ...) .balignw 4, 0x4e71; move.l HOST_CLOCKS, %d7; \
			start PHYSICAL, 0x20010, 0x20010, words, 0; .rept 99; __VA_ARGS__; .endr; sub.l HOST_CLOCKS, %d7
		#define LOST(...) TIMED(0, __VA_ARGS__); TIMED(0, __VA_ARGS__); move.l %d7, %d6; TIMED(20, __VA_ARGS__); \
			sub.l %d7, %d6; report %d6
		LOST(mulu.l (%a1), %d0)
		LOST(cas.l %d0, %d0, (%a1))
	)");
	ASSERT_EQ(lost.size(), 2U);

	// Without the lock, the grant overlaps the instruction.
	EXPECT_GE(lost[1], lost[0] + 15);
}

TEST_F(Pmmu020, RandomDmaIsTheSameUnderAnyScheduleAndAfterASave)
{
	for (unsigned seed = 0; seed < 3; seed++)
	{
		dice dice(seed);
		const auto offset = [&] { return std::to_string((dice.below(70) << 12) + 0xff0 + 2 * dice.below(8)); };
		std::string text = DMA + R"(
			.set n, 0; .rept 72; MAP(n, 0); move.l #n * 0x01020304, FRAME(n) + 0xff8; .set n, n + 1; .endr
			move.l #3, 0xff000010
			move.l #done, 4 * 25
			bra.s 1f
		done:
			add.l HOST_CLOCKS, %d7
			clr.w LOGICAL + 14
			clr.w PHYSICAL + 14
			rte
		1:	move.w #0x2000, %sr
		)";
		for (unsigned count = 0; count < 150; count++)
		{
			const bool logical = dice.one_in(2);
			const std::string base = logical ? "" : "FRAME(71) + ";
			const std::string source = base + offset();
			const std::string destination = base + offset();
			const unsigned words = dice.below(12);
			text += filled("start {}, {}, {}, {}, {}\n", logical ? "LOGICAL" : "PHYSICAL", source, destination, words,
				dice.one_in(2) ? "BURST + INTERRUPT" : "0");
			for (unsigned steps = dice.below(6); steps--;)
				text += dice.one_in(3) ? "tas 0x20000\n" : "add.l WINDOW + " + offset() + ", %d7\n";
			text += dice.one_in(4) ? "add.l HOST_CLOCKS, %d7; report %d7\n" : "";
		}
		EXPECT_GT(reports_of_paged(text).size(), 20U);
	}
	expect_state_resumes("pmmu020", 20000, "saved(machine.devices[':cpu:pmmu'], 'm_arbiter.clocks_left') > 0");
	expect_resets_agree("pmmu020", 1, 1000);
}

} // anonymous namespace
