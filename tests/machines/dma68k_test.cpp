// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// dma68k, as a guest sees it. Clocks are worked out from the MC68000 user's manual, docs/chips/m68000.md and
// docs/running/dma68k.md.

#include "emulator.h"

namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Ge;
using testing::HasSubstr;
using testing::Le;

constexpr char MACROS[] = R"(
	.macro prepare channel, source, destination, count
	move.l #\source, DMA_REGISTERS + 16 * \channel
	move.l #\destination, DMA_REGISTERS + 16 * \channel + 4
	move.w #\count, DMA_REGISTERS + 16 * \channel + 8
	.endm
#define PAUSE(channel) DMA_REGISTERS + 16 * channel + 10
#define CONTROL(channel) DMA_REGISTERS + 16 * channel + 12
#define STATUS(channel) DMA_REGISTERS + 16 * channel + 14
)";

class Dma68k : public emulator_test
{
protected:
	std::vector<uint32_t> reports_beside_dma(const std::string &text) const
	{
		return reports_under_any_schedule("dma68k", MACROS + text).at(0);
	}

	// Channels 0 and 3 each send their own letter to the console, eight times and twice.
	std::string order_of_words(const std::string &low_mode) const
	{
		assemble(std::string(MACROS) + R"(
			move.l #('a' << 24) + ('b' << 8), 0x2000
			prepare 0, 0x2000, HOST_CONSOLE, 8
			prepare 3, 0x2002, HOST_CONSOLE, 2
			move.w #60, PAUSE(3)
			move.w #0x30 + DMA_RUN, CONTROL(3)
			move.w #0x30 + DMA_RUN + )" +
			low_mode + ", CONTROL(0)");
		return expect_any_schedule_agrees("dma68k").out;
	}
};

TEST_F(Dma68k, TheDemonstrationMovesDataAndCountsLostClocks)
{
	const outcome result = run("dma68k");
	EXPECT_EQ(result.err, "guest exit 0\n");
	EXPECT_THAT(result.out, testing::ContainsRegex("in a burst +1000 +800[0-9]\n")); // eight clocks a word
}

TEST_F(Dma68k, ABurstCostsEightClocksAWordAndTheHandover)
{
	// The write to CONTROL begins at 0, so BR comes at 4 and BG at 6, during the prefetch that ends at 8. BGACK lasts
	// from 8 to 8 + 800, and the CPU sees it go two clocks later.
	const auto seen = reports_beside_dma(R"(
		move.l #0x12345678, 0x2000 + 196
		prepare 1, 0x2000, 0x3000, 100
		lea CONTROL(1), %a1
		moveq #DMA_RUN + DMA_BURST, %d0
		TIME(move.w %d0, (%a1))
		report 0x3000 + 196
		report 0x3000 + 200
		report CONTROL(1)
	)");
	EXPECT_THAT(seen, ElementsAre(8 + 800 + 2, 0x12345678, 0, 0x00020001));
}

TEST_F(Dma68k, DmaCostsNothingWhileTheCpuDivides)
{
	const auto seen = reports_beside_dma(R"(
		lea CONTROL(0), %a1
		moveq #1, %d2
		.irp control, 0, DMA_RUN
		prepare 0, 0x2000, 0x3000, 4
		move.w #4, PAUSE(0)
		moveq #\control, %d0
		moveq #99, %d1
		TIME(move.w %d0, (%a1); divu %d2, %d1)
		.endr
		report CONTROL(0)
	)");
	EXPECT_THAT(seen, ElementsAre(Ge(100), seen.at(0), 1));
}

TEST_F(Dma68k, AChannelWorksDuringStopAndWakesTheCpu)
{
	const auto seen = reports_beside_dma(R"(
		prepare 2, 0x2000, 0x3000, 100
		move.w #100, PAUSE(2)
		move.l HOST_CLOCKS, %d1
		move.w #DMA_RUN + DMA_INTERRUPT, CONTROL(2)
		stop #0x2000
		report #0xbad
	level_4:
		sub.l HOST_CLOCKS, %d1
		neg.l %d1
		move.w %d0, STATUS(2)
		move.w #0x2000, %sr
		report %d1
	)");
	// A word takes 1 + 100 clocks of pause, 3 from BR to BGACK, and 8. The last has no pause.
	EXPECT_THAT(seen, ElementsAre(AllOf(Ge(100 * 112 - 101), Le(100 * 112))));
}

TEST_F(Dma68k, OnlyAMasterThatObeysBclrLetsAHigherOneIn)
{
	EXPECT_EQ(order_of_words("DMA_BURST"), "baaaaaaaab");
	EXPECT_THAT(order_of_words("DMA_BURST + DMA_YIELD"), testing::MatchesRegex("ba+ba+"));
}

TEST_F(Dma68k, DmaSplitsAnOrdinaryUpdateButNeverTas)
{
	// The channel writes 1, 2, 3... to the byte, so that it and the count of words left add up to 127. A split update
	// brings back the value before, and the guest counts the times that it sees 126.
	for (const std::string update : {"tas (%a1)", "ori.b #0x80, (%a1)"})
	{
		const auto seen = reports_beside_dma(R"(
			lea 0x2000, %a1
			moveq #1, %d0
		1:	move.b %d0, (%a1)
			addq.l #2, %a1
			addq.b #1, %d0
			bpl.s 1b
			prepare 0, 0x2000, 0x3000, 127
			move.w #301, PAUSE(0)
			lea 0x3000, %a1
			moveq #0, %d7
			move.w #DMA_RUN + DMA_FIXED_DESTINATION, CONTROL(0)
		2:	.rept 4; )" +
			update + R"(; .endr
			move.w DMA_REGISTERS + 8, %d0
			add.b (%a1), %d0
			and.b #0x7f, %d0
			cmp.b #126, %d0
			bne.s 3f
			addq.l #1, %d7
		3:	tst.w STATUS(0)
			beq.s 2b
			report %d7
		)");
		EXPECT_EQ(seen.at(0) == 0, update.starts_with("tas")) << update << ": " << seen.at(0);
	}
}

TEST_F(Dma68k, AnAutovectorTakesAsLongAsOnTheStockCore)
{
	// Within one slice the stock core is right. Each machine ignores the other's way of raising level 4.
	assemble(R"(
		move.w #0, DOORBELL_RING
		move.w #DMA_RUN + DMA_INTERRUPT, DMA_REGISTERS + 12
		idle 200
		.irp delay, 0, 1, 2, 3, 4
		.rept \delay; nop; .endr
		TIME(move.w #0x2000, %sr)
		.endr
		jmp finish
	level_4:
		ori.w #0x0700, (%sp)
		rte
	)");
	const reports stock = decode_reports(run_guest("mp68kref -bus x1", "MULTIMASTER_QUANTUM=100000").out);
	ASSERT_EQ(stock.at(0).size(), 5U);
	EXPECT_EQ(decode_reports(expect_any_schedule_agrees("dma68k").out), stock);
	EXPECT_EQ(decode_reports(expect_any_schedule_agrees("mp68k -bus x1").out), stock);
}

TEST_F(Dma68k, AChannelThatReloadsItselfForEverHangsNothing)
{
	assemble(std::string(MACROS) + R"(
		move.w #5, 0x2000
		prepare 0, 0x2000, DMA_REGISTERS+8, 5
		move.w #0x30 + DMA_RUN + DMA_BURST, CONTROL(0)
	)");
	const outcome result = run_guest("dma68k -seconds_to_run 1");
	EXPECT_EQ(result.status, 0);
	EXPECT_THAT(
		result.err, testing::MatchesRegex("Cut off by -seconds_to_run 1\nCPU 0: PC [^,]*, waiting for its own bus\n"));
}

TEST_F(Dma68k, DmaGoesOnAfterTheCpuHasHalted)
{
	assemble(std::string(MACROS) + R"(
		prepare 0, 0x2000, HOST_EXIT-2, 2
		move.w #7, 0x2002
		move.w #5000, PAUSE(0)
		move.w #DMA_RUN, CONTROL(0)
		move.w #1, %sp
		trap #0
	)");
	EXPECT_THAT(run_guest("dma68k").err, AllOf(HasSubstr("Double bus fault: :cpu halted"), HasSubstr("guest exit 7")));
}

TEST_F(Dma68k, AResetInMidBurstStartsAfresh)
{
	assemble(std::string(MACROS) + R"(
		prepare 0, 0x2000, 0x3000, 1000
		TIME(move.w #DMA_RUN + DMA_BURST, CONTROL(0))
		move.w #0, HOST_EXIT
	)");
	const outcome result = run_script("dma68k", "wait_clocks(4001) machine:soft_reset()");
	EXPECT_EQ(result.err, "guest exit 0\n");
	EXPECT_EQ(decode_reports(result.out), decode_reports(run_guest("dma68k").out));
}

} // anonymous namespace
