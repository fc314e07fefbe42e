// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The 68020 with its 68851. Expected values come from the programmer's reference manual and the 68020's frame layouts.

#include "pmmu020_fixture.h"

#include "support/dice.h"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// Special status words for the supervisor
constexpr uint32_t READ_LONG = 0x145;
constexpr uint32_t WRITE_LONG = 0x105;
constexpr uint32_t READ_WORD = 0x165;
constexpr uint32_t WRITE_WORD = 0x125;
constexpr uint32_t READ_BYTE = 0x155;
constexpr uint32_t RM = 0x80;
constexpr uint32_t FETCH = 0x5000;

TEST_F(Pmmu020, TheDemonstrationPagesTwoTasksAndCallsAModule)
{
	const outcome result = run("pmmu020");
	EXPECT_THAT(result.out, HasSubstr("task 1 writes its heap: 20 page faults"));
	EXPECT_THAT(result.out,
		testing::EndsWith("Each task kept its own data.\n"
						  "level 1 code calls a level 0 module through a gate: it gets the heap's first word\n"
						  "level 1 code reads that word itself: bus error\n"));
	EXPECT_EQ(result.err, "guest exit 0\n");
}

TEST_F(Pmmu020, LinuxFindsA68851AndRecoversFromEveryKindOfFault)
{
	const std::string arguments =
		R"(pmmu020 -program "$ROOT/build/linux/vmlinux" -initrd "$ROOT/build/linux/paging.cpio")";
	const outcome result = run(arguments + " -seconds_to_run 100");
	EXPECT_THAT(result.out,
		HasSubstr("68851: ok\r\ndemand paging: ok\r\ncopy on write: ok\r\nCAS: ok\r\nmprotect: ok\r\nFPU: ok\r\n"));
	EXPECT_EQ(result.err, "guest exit 0\n");
}

TEST_F(Pmmu020, BusyBoxRunsWhatIsTypedOnTheConsole)
{
	folder().write("typed", "echo $((6 * 7)) is " + std::string(100, 'x') + " | cut -c1-6\nexit\n");
	const outcome result = run(R"(pmmu020 -program "$ROOT/build/linux/vmlinux" -initrd "$ROOT/build/linux/shell.cpio")"
							   " -seconds_to_run 100 <typed");
	EXPECT_THAT(result.out, HasSubstr("42 is \r\n"));
	EXPECT_EQ(result.err, "guest exit 0\n");
}

// The expected values of these three follow QEMU's devices.
TEST_F(Pmmu020, TheGoldfishConsoleTakesInputWithItsInterruptOff)
{
	assemble(R"(
		lea 0xff008000, %a1
		move.l #-1, 0xff000010
		move.l #0x20000, 0x10(%a1)
		move.l #3, 0x14(%a1)
		report 4(%a1)
		move.l 0xff000004, %d1
		move.l #3, 8(%a1)
		move.l 4(%a1), %d2
		move.l #1, 8(%a1)
		.irp value, %d1, %d2, 0x20000, 0xff000004; report \value; .endr
	)");
	folder().write("typed", "abc" + std::string(200, 'x'));
	EXPECT_THAT(decode_reports(run_guest("pmmu020 <typed").out).at(0), ElementsAre(128, 0, 125, 0x61626300, 1U << 31));
}

TEST_F(Pmmu020, TheGoldfishTimerCanBeSetAndReadBack)
{
	const std::vector<uint32_t> seen = reports_of("pmmu020", R"(
		lea 0xff006000, %a1
		move.l #1, 0xff005010
		move.l #3, 0x10(%a1)
		move.l #7, 4(%a1)
		move.l #0x10000000, (%a1)
		move.l (%a1), %d0
		move.l #7, 0xc(%a1)
		move.l #0x10200000, 8(%a1)
		clr.w %d0
		.irp value, %d0, 4(%a1), 8(%a1), 0xc(%a1), 0x10(%a1), 0x18(%a1), 0xff005004; report \value; .endr
		idle 6000
		report 0x18(%a1)
		report 0xff005004
		clr.l 0x1c(%a1)
		move.l #6, 0xc(%a1)
		move.l #-1, 8(%a1)
		report 0xff005004
	)")
										   .at(0);
	EXPECT_THAT(seen, ElementsAre(0x10000000, 7, 0x10200000, 7, 1, 1, 0, 0, 1, 1));
}

TEST_F(Pmmu020, DisablingAllOfAGoldfishControllersLinesForgetsThoseThatArePending)
{
	const std::vector<uint32_t> seen = reports_of("pmmu020", R"(
		lea 0xff005000, %a1
		.irp timer, 0xff006000, 0xff007000; move.l #1, \timer + 0x10; clr.l \timer + 8; .endr
		move.l #3, 0x10(%a1)
		report (%a1)
		move.l #1, 0xc(%a1)
		report 4(%a1)
		clr.l 8(%a1)
		move.l #3, 0x10(%a1)
		report 4(%a1)
	)")
										   .at(0);
	EXPECT_THAT(seen, ElementsAre(2, 2, 0));
}

TEST_F(Pmmu020, ARamDiskNeedsAKernelAndRoom)
{
	folder().output_of("truncate -s 63M big");
	EXPECT_THAT(run("pmmu020 -initrd big").err, HasSubstr("big: -initrd needs a kernel"));
	EXPECT_THAT(run(R"(pmmu020 -initrd big -program "$ROOT/build/linux/vmlinux")").err, HasSubstr("leaves room for"));
}

TEST_F(Pmmu020, BothOperandsFaultInOrderAndEachRegisterAdvancesOnce)
{
	EXPECT_THAT(reports_of_paged(R"(
		move.l #42, FRAME(0)
		lea PAGE(0), %a0
		lea PAGE(1), %a1
		move.l (%a0)+, (%a1)+
		report %a0
		report %a1
		report FRAME(1)
	)"),
		ElementsAre(READ_LONG, page(0), WRITE_LONG, page(1), page(0) + 4, page(1) + 4, 42));
}

TEST_F(Pmmu020, OperandsCrossIntoAnInvalidPage)
{
	EXPECT_THAT(reports_of_paged(R"(
		.irp n, 0, 2, 4, 6, 8; MAP(\n, 0); .endr
		move.l #0x11223344, PAGE(1) - 2
		report FRAME(1)
		move.b #0x56, FRAME(3)
		moveq #0, %d1
		move.w PAGE(3) - 1, %d1
		report %d1
		move.l #7, FRAME(5)
		movem.l PAGE(5) - 4, %d1-%d2
		report %d2
		move.b #0xc0, FRAME(7)
		bfextu PAGE(7) - 1{4:6}, %d1
		report %d1
		fmove.l #3, %fp0
		fmove.d %fp0, PAGE(9) - 4
		fmove.d PAGE(9) - 4, %fp1
		fmove.l %fp1, %d1
		report %d1
	)"),
		ElementsAre(WRITE_WORD, page(1), 0x33440000, READ_BYTE, page(3), 0x56, READ_LONG, page(5), 7, testing::_,
			page(7), 3, WRITE_LONG, page(9), 3));
}

TEST_F(Pmmu020, AnUpdateThatIsHalfWrittenIsNotAppliedTwice)
{
	EXPECT_THAT(reports_of_paged(R"(
		MAP(0, 0)
		MAP(1, 4)
		move.w #0xffff, FRAME(1)
		addq.l #1, PAGE(1) - 2
		report PAGE(1) - 2
	)"),
		ElementsAre(WRITE_WORD, page(1), 0x10000));
}

TEST_F(Pmmu020, ARestartedInstructionSeesItsOldConditionCodes)
{
	EXPECT_THAT(reports_of_paged(R"(
		MAP(0, 4)
		MAP(1, 4)
		lea PAGE(0) + 4, %a1
		lea 0x20004, %a0
		move.w #0x10, %ccr
		addx.l -(%a0), -(%a1)
		report PAGE(0)
		move.w #0x10, %ccr
		roxl.w PAGE(1) + 2
		report PAGE(1)
		move.w #9, FRAME(2)
		moveq #5, %d1
		chk.w PAGE(2), %d1
	)"),
		ElementsAre(WRITE_LONG, page(0), 1, WRITE_WORD, page(1) + 2, 1, READ_WORD, page(2)));
}

TEST_F(Pmmu020, CodeMayEndAtTheEndOfAPageWithOrWithoutTheCache)
{
	for (const std::string cacr : {"0", "9"})
	{
		EXPECT_THAT(reports_of_paged("moveq #" + cacr + R"(, %d0
			movec %d0, %cacr
			MAP(0, 0)
			MAP(2, 0)
			move.w #0x4ef9, PAGE(1) - 6 // jmp
			move.l #1f, PAGE(1) - 4
			jmp PAGE(1) - 6
		1:	move.l #0x223c1234, PAGE(3) - 4 // move.l #0x12345678, %d1; rts
			move.l #0x56784e75, FRAME(3)
			jsr PAGE(3) - 4
			report %d1
		)"),
			ElementsAre(FETCH, page(3), 0x12345678));
	}
}

TEST_F(Pmmu020, AHandlerMayFinishTheCyclesItself)
{
	EXPECT_THAT(reports_of_paged(R"(
		move.l #emulate, 8
		moveq #100, %d7
		move.l PAGE(0), PAGE(1)
		movem.l PAGE(0), %d1-%d2
		report %d1
		report %d2
		report PAGE(5) - 2
		bra.s 1f
	emulate:
		btst #6, 0x0b(%sp)
		bne.s 2f
		report 0x18(%sp)
	2:	move.l %d7, 0x2c(%sp)
		add.l #0x10001, %d7
		bclr #0, 0x0a(%sp)
		rte
	1:
	)"),
		ElementsAre(100, 100 + 0x20002, 100 + 0x30003, 100 + 0x40004));
}

TEST_F(Pmmu020, MovesUsesItsFunctionCodeAndDoesNotLeakIt)
{
	EXPECT_THAT(reports_of_paged(R"(
		moveq #1, %d0
		movec %d0, %dfc
		moveq #7, %d0
		movec %d0, %sfc
		move.l #1f, 8
		moves.l %d0, PAGE(0)
	1:	move.w 0x0a(%sp), %d0
		report %d0
		ptestr #1, 0x3f000, #0
		pmove %psr, %d0
		report %d0
		pmove #0x60, %cal
		moves.b 0x10000, %d0
		extb.l %d0
		report %d0
	)"),
		ElementsAre(WRITE_LONG - 4, 0x0400, 0x60));
}

TEST_F(Pmmu020, LockedInstructionsFaultOnAnAtcMissButTheirPointersDoNot)
{
	EXPECT_THAT(reports_of_paged(R"(
		.irp n, 0, 1, 2, 3; MAP(\n, 0x18); .endr
		tas PAGE(0)
		move.l #PAGE(2), FRAME(1)
		lea PAGE(1), %a1
		moveq #0, %d1
		moveq #5, %d2
		cas.l %d1, %d2, ([%a1])
		lea PAGE(2), %a1
		lea PAGE(3), %a2
		moveq #9, %d3
		cas2.l %d2:%d1, %d3:%d3, (%a1):(%a2)
		report FRAME(0)
		report FRAME(3)
	)"),
		ElementsAre(READ_BYTE | RM, page(0), READ_LONG | RM, page(2), READ_LONG | RM, page(3), 0x80000000, 9));
}

TEST_F(Pmmu020, AFaultWhileStackingAFaultHalts)
{
	assemble_paged("lea PAGE(1), %sp; jmp 0x3000; .org 0x3000; tst.w PAGE(0)");
	const outcome result = run_guest("pmmu020 -seconds_to_run 1");
	EXPECT_THAT(result.err,
		testing::MatchesRegex("Double bus fault: :cpu halted at PC 00003000\n"
							  "Cut off by -seconds_to_run 1\nCPU 0: PC 00003000 <[^>]*>, halted\n"));
	EXPECT_EQ(result.status, 0);
}

TEST_F(Pmmu020, AShortWriteIsRepeatedOnTheOtherByteLanesAsByMamesOwn68020)
{
	assemble(R"(
		.irp lane, 0, 1, 2, 3; move.b #0x12, 0xffff0080 + \lane; .endr
		.irp lane, 0, 1, 2; move.w #0x1234, 0xffff0080 + \lane; .endr
		.irp lane, 0, 1, 2; move.l #0x12345678, 0xffff0080 + \lane; .endr
	)");
	const std::string watch = R"(
		tap = machine.devices[":cpu"].spaces.program:install_write_tap(0xffff0080, 0xffff0087, "lanes",
			function (_, data, mask) print(string.format("%08x/%08x", data, mask)) end))";
	const std::string ours = run_script("pmmu020", watch).out;
	EXPECT_THAT(ours, testing::HasSubstr("12121212/000000ff\n12341234/ffff0000\n"));
	EXPECT_EQ(ours, run_script("pmmu020ref", watch).out);
}

TEST_F(Pmmu020, ThePageCacheLeavesOutAPageWithAHandlerInItsMiddle)
{
	assemble_paged("MAP(0, 0); idle 1000; move.l #5, PAGE(0) + 0x800; report PAGE(0) + 0x800; report PAGE(0) + 0x800");
	const outcome result = run_script("pmmu020", R"(
		tap = machine.devices[":cpu"].spaces.program:install_read_tap(0x2ff800, 0x2ff803, "double",
			function (_, data) return 2 * data end))");
	EXPECT_THAT(decode_reports(result.out).at(0), testing::ElementsAre(10, 10));
}

TEST_F(Pmmu020, ThePageCacheChangesNoResultAndNoClock)
{
	// @ is an address in one of 90 pages, which is more than the ATC holds.
	const char *const steps[] = {"add.l @, %d7", "add.w %d7, @", "add.b @, %d7", "move.l %d7, @", "move.l @, @",
		"tas @", "pflush #5, #7, @", "ploadr #5, @", "ptestr #5, @, #0; pmove %psr, %d7", "add.l HOST_CLOCKS, %d7",
		"eor.l #0x1000, ENTRY(3)", "report %d7"};
	for (unsigned seed = 0; seed < 3; seed++)
	{
		dice dice(seed);
		std::string text = "moveq #5, %d6\n100: pmove root_pointer, %crp\n";
		for (unsigned count = 0; count < 600; count++)
		{
			for (const char *next = steps[dice.below(std::size(steps))]; *next; next++)
				text +=
					*next == '@' ? std::to_string(page(dice.below(90)) + 0xff8 + dice.below(8)) : std::string(1, *next);
			text += '\n';
		}
		text += "lea ROOT, %a1; lea 0x8000(%a1), %a2; move.w #1023, %d0; 1: move.l (%a1)+, (%a2)+; dbf %d0, 1b\n"
				"eor.l #0x8000, root_pointer + 4\ndbf %d6, 100b\nreport HOST_CLOCKS";
		EXPECT_GT(reports_of_paged(text).size(), 200U);
	}
	expect_state_resumes("pmmu020", 100000);
}

} // anonymous namespace
