// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The 68020 with its 68851. Expected values come from the programmer's reference manual and the 68020's frame layouts.

#include "emulator.h"

#include "support/dice.h"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr uint32_t page(uint32_t number)
{
	return 0x40000000 + 0x1000 * number;
}

// Special status words for the supervisor
constexpr uint32_t READ_LONG = 0x145;
constexpr uint32_t WRITE_LONG = 0x105;
constexpr uint32_t READ_WORD = 0x165;
constexpr uint32_t WRITE_WORD = 0x125;
constexpr uint32_t READ_BYTE = 0x155;
constexpr uint32_t RM = 0x80;
constexpr uint32_t FETCH = 0x5000;

constexpr uint32_t exception(uint32_t format, uint32_t vector)
{
	return format << 12 | vector << 2;
}

class Pmmu020 : public emulator_test
{
protected:
	void assemble_paged(const std::string &text) const
	{
		assemble("#include \"paging.inc\"\n" + text + "\nmove.w #0, HOST_EXIT\nstop #0x2700", "-m68020 -Wa,-m68851");
	}

	// Also checks that the page cache and the quantum change nothing.
	std::vector<uint32_t> reports_of_paged(const std::string &text) const
	{
		assemble_paged(text);
		const outcome result = expect_any_schedule_agrees("pmmu020");
		EXPECT_EQ(result.err, "guest exit 0\n");
		return decode_reports(result.out).at(0);
	}
};

TEST_F(Pmmu020, TheDemonstrationPagesTwoTasks)
{
	const outcome result = run("pmmu020");
	EXPECT_THAT(result.out, HasSubstr("task 1 writes its heap: 20 page faults"));
	EXPECT_THAT(result.out, testing::EndsWith("Each task kept its own data.\n"));
	EXPECT_EQ(result.err, "guest exit 0\n");
}

TEST_F(Pmmu020, LinuxFindsA68851AndRecoversFromEveryKindOfFault)
{
	const std::string arguments =
		R"(pmmu020 -program "$ROOT/build/linux/vmlinux" -initrd "$ROOT/build/linux/paging.cpio")";
	const outcome result = run(arguments + " -seconds_to_run 100");
	EXPECT_THAT(
		result.out, HasSubstr("68851: ok\r\ndemand paging: ok\r\ncopy on write: ok\r\nCAS: ok\r\nmprotect: ok\r\n"));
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

TEST_F(Pmmu020, ARamDiskNeedsAKernelAndRoom)
{
	folder().output_of("truncate -s 63M big");
	EXPECT_THAT(run("pmmu020 -initrd big").err, HasSubstr("big: -initrd needs a Linux kernel"));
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
	1:	report 8(%sp)
		ptestr #1, 0x3f000, #0
		pmove %psr, %d0
		report %d0
		pmove #0x60, %cal
		moves.b 0x10000, %d0
		extb.l %d0
		report %d0
	)"),
		ElementsAre(0x80000000 | (WRITE_LONG - 4), 0x0400, 0x60));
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

TEST_F(Pmmu020, EachRefusalHasItsVectorAndFrame)
{
	EXPECT_THAT(reports_of_paged(R"(
		TRY(move.w #0, %sr; pflusha)
		TRY(move.w #0, %sr; pvalid %val, (%a0))
		TRY(.long 0xf0004c00)
		TRY(.word 0xf180)
		TRY(clr.l -(%sp); clr.l -(%sp); pmove (%sp), %srp)
		TRY(pea 0x12340000; prestore (%sp)+)
		TRY(ptrapbc.w #1)
		TRY(ptrapbs.l #1)
		TRY(bkpt #2)
		TRY(jmp 0x401)
		TRY(pmove #0, %tc; ploadr #1, (%a0))
	)"),
		ElementsAre(exception(0, 8), exception(2, 58), exception(0, 11), exception(0, 11), exception(2, 56),
			exception(0, 14), exception(2, 7), 0, exception(0, 4), exception(0xb, 3), exception(2, 57)));
}

TEST_F(Pmmu020, ConditionalsBreakpointsAndFramesWork)
{
	EXPECT_THAT(reports_of_paged(R"(
		ptestr #5, PAGE(3), #7, %a2
		report %a2
		moveq #0, %d1
		psis %d1
		pbic.w 1f
		.word 0xf0ca // pbis.l
		.long 2f - .
	1:	report #0xbad
	2:	moveq #2, %d2
	3:	addq.l #1, %d1
		pdbws %d2, 3b
		report %d1

		pmove #0x7209, %bad1 // moveq #9, %d1
		pmove #0x8001, %bac1
		psave -(%sp)
		report %sp
		bkpt #1
		report %d1
		prestore (%sp)+
		pmove %bac1, %d1
		report %d1
		report %sp
	)"),
		ElementsAre(0x101000 + 12, 0xff + 3, 0x40000 - 76, 9, 0x8001, 0x40000));
}

TEST_F(Pmmu020, ModulesOfBothTypesCallAndReturn)
{
	EXPECT_THAT(reports_of_paged(R"(
		MAP(0, 0x80)
		pmove #0xb1, %ac
		pmove #0x60, %cal
		pmove #0x04, %scc
		move.l #entry, PAGE(0) + 4
		move.l #0xda7a, PAGE(0) + 8
		move.l #0x30000, PAGE(0) + 12
		lea 77, %a5
		.irp control, 0x00000000, 0x01200000
		move.l #\control, PAGE(0)
		pea 1234
		callm #4, PAGE(0)
		.endr
		report %a5
		report %sp
		pmove %cal, %d1
		report %d1
		TRY(move.l #0x01800000, PAGE(0); callm #0, PAGE(0))
		bra.s 1f
	entry:
		.word 0xd000
		report %a5
		report %sp
		report 0x18(%sp)
		moveq #0, %d1
		pmove %cal, %d1
		report %d1
		rtm %a5
	1:
	)"),
		ElementsAre(
			0xda7a, 0x40000 - 28, 1234, 0x60, 0xda7a, 0x30000 - 28, 1234, 0x20, 77, 0x40000, 0x60, exception(0, 14)));
}

TEST_F(Pmmu020, TheDebuggerDisassemblesWhatGnuAsAssembled)
{
	const std::pair<std::string, std::string> cases[] = {{"1: pmove %bac3, (%a1)+", "pmove   BAC3, (A1)+"},
		{"pmove #0x60, %cal", "pmove   #$60, CAL"}, {".long 0xf03c4c00, 1, 2", "pmove   #$100000002, CRP"},
		{"ptestw %d3, (%a1), #5, %a6", "ptestw  D3, (A1), #5, A6"}, {"ploadr %sfc, (%a2)", "ploadr  SFC, (A2)"},
		{"pflusha", "pflusha"}, {"pflushs #13, #9, (%a0)", "pflushs #13, #9, (A0)"},
		{"pflush %dfc, #1", "pflush  DFC, #1"}, {"pflushr -(%a0)", "pflushr -(A0)"},
		{"pvalid %val, (%a0)", "pvalid  VAL, (A0)"}, {"pbgc.w 1b", "pbgc    $3000"},
		{"pdbws %d2, 1b", "pdbws   D2, $3000"}, {"pslc %d1", "pslc    D1"}, {"ptrapas.l #7", "ptrapas #$7"},
		{"ptrapcc", "ptrapcc"}, {"psave -(%sp)", "psave   -(A7)"}, {"prestore (%sp)+", "prestore (A7)+"},
		{".word 0xf180", "dc.w    $f180; opcode 1111"}, {"nop", "nop"}};
	std::string source = "jmp 0x3100\n.org 0x3000\n";
	std::string expected;
	for (const auto &[written, shown] : cases)
	{
		source += written + '\n';
		expected += shown + '\n';
	}
	assemble_paged(source + ".org 0x3100");

	const outcome result =
		run_script("pmmu020 -debug -debugger none", "machine.debugger:command('dasm listing,3000,80,0')");
	EXPECT_THAT(result.err, HasSubstr("guest exit 0"));
	EXPECT_THAT(folder().output_of("sed 's/^[^ ]* *//; s/ *$//' listing"), testing::StartsWith(expected));
}

TEST_F(Pmmu020, AFaultWhileStackingAFaultHalts)
{
	assemble_paged("lea PAGE(1), %sp; jmp 0x3000; .org 0x3000; tst.w PAGE(0)");
	const outcome result = run_guest("pmmu020 -seconds_to_run 1");
	EXPECT_EQ(result.err, "Double bus fault: :cpu halted at PC 00003000\n");
	EXPECT_EQ(result.status, 0);
}

TEST_F(Pmmu020, NoOpcodeInUserModeEndsTheEmulator)
{
	// Each opcode runs once, traced, with random extension words, in a user space of two pages.
	assemble_paged(R"(
		MAP(0, 0)
		MAP(1, 0)
		move.l #TABLE + 2, ROOT + 0x8000 + 4 * (WINDOW >> 22)
		pmove root_pointer, %srp
		pmove #0, %tc
		add.l #0x8000, root_pointer + 4
		pmove root_pointer, %crp
		pmove #0x82c0aa00, %tc
		lea 8, %a1
	1:	move.l #next, (%a1)+
		cmp.w #0x400, %a1
		bne.s 1b
	next:
		lea 0x40000, %sp
		addq.l #1, 0x20000
		btst #0, 0x20001
		bne.w 3f
		lea FRAME(0), %a1
		move.w 0x20002, (%a1)+
		move.l 0x20004, %d0
		.rept 4
		mulu.l #69069, %d0
		addq.l #1, %d0
		move.l %d0, (%a1)+
		.endr
		move.l %d0, 0x20004
		.irp n, 0, 1, 2, 3, 4, 5, 6; lea PAGE(1) + 0x800, %a\n; .endr
		move.l %a0, %usp
		move.w #0, -(%sp)
		pea PAGE(0)
		move.w #0x8000, -(%sp)
		rte
	3:	report 0x20000
	)");
	const outcome result = run_guest("pmmu020");
	EXPECT_THAT(decode_reports(result.out).at(0), ElementsAre(0x10000)); // the rest is text from MAME's FPU
	EXPECT_THAT(result.err, testing::EndsWith("guest exit 0\n"));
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
