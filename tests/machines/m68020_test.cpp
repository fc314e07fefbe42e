// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The 68020 and 68881, in what the comparison with Hatari cannot see. Expected values come from Motorola's manuals.

#include "pmmu020_fixture.h"

namespace {

using testing::ElementsAre;

// Special status words for the supervisor
constexpr uint32_t READ_BYTE = 0x155;
constexpr uint32_t WRITE_LONG = 0x105;
constexpr uint32_t IN_PROGRAM = 1;

TEST_F(Pmmu020, ABitFieldTouchesOnlyItsOwnBytes)
{
	// Each field ends with the page, or begins with it. Neither neighbour is mapped.
	EXPECT_THAT(reports_of_paged(R"(
		MAP(1, 0)
		moveq #-1, %d1
		.macro each_operation field:vararg
		bftst \field; bfchg \field; bfclr \field; bfset \field
		bfextu \field, %d0; bfexts \field, %d0; bfffo \field, %d0; bfins %d1, \field
		.endm
		lea PAGE(2), %a0
		each_operation -1(%a0){0:8}
		each_operation -2(%a0){7:9}
		each_operation -3(%a0){7:17}
		each_operation -4(%a0){7:25}
		each_operation -5(%a0){7:32}
		each_operation -0x1003(%a0){31:1}
		report PAGE(1)
		report PAGE(2) - 4
	)"),
		ElementsAre(0x01000000, 0xffffffff));
}

TEST_F(Pmmu020, PcRelativeOperandsAndTheirPointersAreInProgramSpace)
{
	const std::vector<uint32_t> words = reports_of_paged(R"(
		move.l #status_word, 8
		.macro far opcode, command, mode = 0x1f0
		TRY(.word \opcode + 0x3b; .ifnb \command; .word \command; .endif; .word \mode; .long PAGE(0) + 1)
		.endm
		far 0x1000          // move.b (PAGE(0) + 1, zpc), d0
		far 0xe8c0, 0x0008  // bftst {0:8}
		far 0xf200, 0x583a  // ftst.b
		far 0xf200, 0xd080  // fmovem.x to fp0
		far 0xf200, 0x8800  // fmove.l to fpsr
		far 0xf340          // frestore
		far 0x4a00, , 0x1f1 // tst.b ([PAGE(0) + 1, zpc])
		bra.w 1f
	status_word:
		clr.l %d0
		move.w 0x0a(%sp), %d0
		report %d0
		report 0x10(%sp)
		lea 0x40000, %sp
		jmp (%a6)
	1:
	)");
	constexpr uint32_t BYTE = READ_BYTE + IN_PROGRAM;
	constexpr uint32_t LONG = BYTE - 0x10;
	constexpr uint32_t AT = page(0) + 1;
	EXPECT_THAT(words, ElementsAre(BYTE, AT, BYTE, AT, BYTE, AT, LONG, AT, LONG, AT, LONG, AT, LONG, AT));
}

TEST_F(Pmmu020, AnImmediateOperandOfTheFpuIsFetched)
{
	EXPECT_THAT(reports_of_paged(R"(
		MAP(0, 0)
		move.l #0xf23c4800, PAGE(1) - 8 // fmove.x #3, %fp0; rts
		move.l #0x40000000, PAGE(1) - 4
		move.l #0xc0000000, FRAME(1)
		move.w #0x4e75, FRAME(1) + 8
		jsr PAGE(1) - 8
		fmove.l %fp0, %d0
		report %d0
	)"),
		ElementsAre(0x5000, page(1), 3));
}

TEST_F(Pmmu020, ALongWordIsPushedInOneAccess)
{
	EXPECT_THAT(reports_of_paged(R"(
		lea PAGE(0) + 4, %a0
		move.l %d0, -(%a0)
		lea PAGE(1) + 4, %a0
		movem.l %d0, -(%a0)
	)"),
		ElementsAre(WRITE_LONG, page(0), WRITE_LONG, page(1)));
}

TEST_F(Pmmu020, RteRefusesALongFrameOfAnotherVersion)
{
	EXPECT_THAT(reports_of_paged(R"(
		move.l #1f, 8
		TRY(tst.w PAGE(0))
		bra.s 2f
	1:	eor.w #0x1000, 0x36(%sp)
		rte
	2:
	)"),
		ElementsAre(exception(0, 14)));
}

TEST_F(Pmmu020, AHandlerMayCompleteALockedInstruction)
{
	EXPECT_THAT(reports_of_paged(R"(
		move.l #complete, 8
		moveq #0, %d7
		lea PAGE(0), %a0
		move.l %a0, 0x8000
		tas (%a0)+
		cas.w %d0, %d1, (%a0)+
		cas.l %d0, %d1, ([0x8000], 0x1234)
		cas2.l %d0:%d1, %d2:%d3, (%a0):(%a0)
		move.w %ccr, %d7
		report %d7
		report %a0
		bra.s 1f
	complete:
		add.l #0x10000, %d7
		move.b #0x15, 1(%sp)
		bclr #0, 0x0a(%sp)
		rte
	1:
	)"),
		ElementsAre(0x40015, page(0) + 3));
}

TEST_F(Pmmu020, AnAddressErrorAsksForRerunsAndShowsNoFault)
{
	EXPECT_THAT(reports_of_paged(R"(
		move.l #1f, 12
		jmp 0x8001
	1:	moveq #0, %d0
		move.w 0x0a(%sp), %d0
		report %d0
	)"),
		ElementsAre(0x3000));
}

constexpr char STALE_CODE[] = R"(
	.macro control value
	moveq #\value, %d0
	movec %d0, %cacr
	.endm
	.macro call
	jsr 0x8080
	report %d1
	.endm
	movec %cacr, %d0
	report %d0
	move.l #0x72014e75, 0x8080 // moveq #1, %d1; rts
	control 1
	jsr 0x8080
	control 3 // frozen
	addq.b #1, 0x8081
	call
	move.l #0x8084, %d0
	movec %d0, %caar
	control 7
	call
	move.l #0x8080, %d0
	movec %d0, %caar
	control 7
	call
	cmp.l #1000000, 0xff006000 // nanoseconds since power-on
	bhi.s 1f
	idle 5000
	move.l #1, 0xff009004 // reset
	stop #0x2700
1:
)";

TEST_F(Pmmu020, TheCacheKeepsStaleCodeUntilItsEntryIsClearedAndResetTurnsItOff)
{
	assemble(std::string("jmp 0x1000; .org 0x1000") + STALE_CODE + "move.w #0, HOST_EXIT", "-m68020");
	EXPECT_THAT(decode_reports(run_guest("pmmu020").out).at(0), ElementsAre(0, 1, 1, 2, 0, 1, 1, 2));
}

TEST_F(Pmmu020, AnInstructionThatUnmasksAnInterruptIsTracedFirst)
{
	assemble(R"(
		move.l #trace, 4 * 9
		move.l #tick, 4 * 30
		move.l #1, 0xff005010
		move.l #1, 0xff006010
		clr.l 0xff00600c
		clr.l 0xff006008
		idle 100
		move.w #0xa700, %sr
		move.w #0x2000, %sr
	next:
		move.w #0, HOST_EXIT
	tick:
		cmp.l #trace, 2(%sp)
		bne.s trace
		report #6
		move.l #1, 0xff00601c
		move.l #1, 0xff00500c
		rte
	trace:
		move.l 2(%sp), %d0
		sub.l #next, %d0
		report %d0
		rte
	)",
		"-m68020");
	for (const char *const system : {"pmmu020", "pmmu020ref"})
		EXPECT_THAT(decode_reports(run_guest(system).out).at(0), ElementsAre(6, 0)) << system;
}

// The 68881

constexpr uint32_t DIVIDE_BY_ZERO = exception(0, 50);
constexpr uint32_t F_LINE = exception(0, 11);

TEST_F(Pmmu020, APendingExceptionOutlivesFmovemAndAContextSwitchAndASave)
{
	EXPECT_THAT(reports_of_paged(R"(
		fmove.l #0x400, %fpcr
		fmove.l #5, %fp0
		fdiv.s #0r-0, %fp0
		fmovem.x %fp0, 0x8000
		fmovem.l %fpcr/%fpsr, 0x8010
		idle 20000
		fsave -(%sp)
		report (%sp)
		report 8(%sp)
		bfextu 24(%sp){4:1}, %d0
		report %d0
		TRY(fnop)
		clr.l -(%sp)
		frestore (%sp)+
		fmovem.l 0x8010, %fpcr/%fpsr
		frestore (%sp)+
		TRY(fnop)
		TRY(fnop)
		report 0x8004
	)"),
		ElementsAre(0x1f180000, 0x80000000, 0, 0, DIVIDE_BY_ZERO, 0, 0xa0000000));
	expect_state_resumes("pmmu020", 10000);
}

TEST_F(Pmmu020, AStoreTrapsInMidInstructionAndRteFinishesIt)
{
	EXPECT_THAT(reports_of_paged(R"(
		move.l #overflow, 4 * 53
		fmove.l #0x1000, %fpcr
		fmove.l #1, %fp0
		fscale.w #200, %fp0
		lea PAGE(0), %a0
	1:	fmove.s %fp0, (%a0)+
		report %a0
		report PAGE(0)
		bra.s 2f
	overflow:
		moveq #0, %d0
		move.w 6(%sp), %d0
		report %d0
		move.l 8(%sp), %d0
		sub.l #1b, %d0
		report %d0
		report 16(%sp)
		fsave -(%sp)
		report 8(%sp)
		frestore (%sp)+
		rte
	2:	report %sp
	)"),
		ElementsAre(
			WRITE_LONG, page(0), exception(9, 53), 0, page(0), (0x3fff + 200) << 16, page(0) + 4, 0x7f800000, 0x40000));
}

TEST_F(Pmmu020, AnUndefinedFpuInstructionTakesTheFLineExceptionAndPrintsNothing)
{
	const std::string guest = R"(
		move.l #1f, 4 * 11
		moveq #0, %d7
		// An operation above 3F, class 1, a double in Dn, a store to An, an immediate and PC-relative store, FPCR
		// from An, FMOVEM with Dn and from -(An)
		.irp words, 0xf2000042, 0xf2002000, 0xf2005400, 0xf2086000, 0xf23c6800, 0xf23b6000, 0xf2089000, 0xf200d080, 0xf220d080
		.long \words
		.endr
		report %d7
		move.w #0, HOST_EXIT
	1:	addq.l #1, %d7
		addq.l #4, 2(%sp)
		rte
	)";
	assemble(guest, "-m68020");
	for (const char *const system : {"pmmu020", "pmmu020ref"})
	{
		const outcome result = run_guest(system);
		EXPECT_THAT(decode_reports(result.out), ElementsAre(ElementsAre(9))) << system;
		EXPECT_EQ(result.err, "guest exit 0\n") << system;
	}
	EXPECT_THAT(reports_of_paged("TRY(.long 0xf2000040); TRY(.long 0xf200007f)"), ElementsAre(F_LINE, F_LINE));
}

TEST_F(Pmmu020, RemaindersAreExactOnMamesOwnFpuToo)
{
	assemble(R"(
		.macro remainder operation, dividend, divisor
		fmove.d #0r\dividend, %fp0
		\operation\().l #\divisor, %fp0
		fmovem.x %fp0, 0x8000
		report 0x8000
		report 0x8004
		.endm
		remainder fmod, 6, 3
		remainder frem, -6, 3
		remainder fmod, 1e22, 7
		remainder frem, 1e22, 7
		move.w #0, HOST_EXIT
	)",
		"-m68020");
	for (const char *const system : {"pmmu020", "pmmu020ref"})
	{
		EXPECT_THAT(decode_reports(run_guest(system).out).at(0),
			ElementsAre(0, 0, 0x80000000, 0, 0x40010000, 0x80000000, 0xc0000000, 0xc0000000))
			<< system;
	}
}

// The manual's own table
TEST_F(Pmmu020, TheKFactorChoosesTheDigitsOfAPackedNumber)
{
	EXPECT_THAT(reports_of_paged(R"(
		fmove.d #0r12345.678765, %fp0
		.irp k, -3, -1, 0, 1, 3, 5
		fmove.p %fp0, 0x8000{#\k}
		report 0x8004
		.endr
		report 0x8000
	)"),
		ElementsAre(0x23456790, 0x23457000, 0x23460000, 0, 0x23000000, 0x23460000, 0x00040001));
}

} // anonymous namespace
