// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The 68851's instructions, as a guest sees them. Expected values come from the programmer's reference manual.

#include "pmmu020_fixture.h"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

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

// From the table in docs/chips/mc68851.md. Translation is off unless it is needed, as it adds to every fetch.
TEST_F(Pmmu020, InstructionsTakeTheClocksThatWeList)
{
	const std::vector<uint32_t> clocks = reports_of_paged(R"(
		#define CLOCKS(...) .rept 2; .balignw 4, 0x4e71; move.l HOST_CLOCKS, %d7; __VA_ARGS__; \
			sub.l HOST_CLOCKS, %d7; .endr; neg.l %d7; report %d7
		lea 0x20000, %a1
		lea root_pointer, %a2
		CLOCKS(pflush #1, #7)
		CLOCKS(pflush #1, #7, (%a1))
		CLOCKS(ptestr #1, (%a1), #0)
		CLOCKS(ptestr #1, (%a1), #1, %a3)
		CLOCKS(ploadr #1, (%a1))
		pmove #0, %tc
		CLOCKS(pflush #1, #7)
		CLOCKS()
		CLOCKS(pflusha)
		CLOCKS(pmove (%a1), %tc)
		CLOCKS(pmove (%a2), %crp)
		CLOCKS(pmove %crp, (%a1))
		CLOCKS(pmove %d0, %scc)
		CLOCKS(pmove %psr, (%a1))
		CLOCKS(pflushr (%a1))
		CLOCKS(psave (%a1))
		CLOCKS(prestore (%a1))
	)");
	ASSERT_EQ(clocks.size(), 16U);
	const auto less = [&clocks](size_t first, size_t end, uint32_t base)
	{
		std::vector<uint32_t> some(clocks.begin() + first, clocks.begin() + end);
		for (uint32_t &each : some)
			each -= base;
		return some;
	};
	constexpr uint32_t CYCLE = 3;
	constexpr uint32_t SEARCH = 7 + CYCLE;
	constexpr uint32_t F_LINE = 8;
	EXPECT_THAT(less(1, 5, clocks[0] - 70), ElementsAre(102, 104, 130 + SEARCH, 94 + SEARCH));
	EXPECT_THAT(less(5, 16, clocks[6] + F_LINE),
		ElementsAre(70, testing::_, 34, 146 + CYCLE, 96 + 2 * CYCLE, 72 + 2 * CYCLE, 48, 61 + CYCLE, 74 + 2 * CYCLE,
			11 + 18 * CYCLE, 11 + 18 * CYCLE));
}

TEST_F(Pmmu020, EveryConditionalFormObeysEveryCondition)
{
	const std::pair<char, unsigned> bits[] = {
		{'b', 15}, {'l', 14}, {'s', 13}, {'a', 12}, {'w', 11}, {'i', 10}, {'g', 8}, {'c', 7}};
	std::string text;
	std::vector<uint32_t> expected;
	for (unsigned pair = 0; pair < std::size(bits); pair++)
	{
		const auto [letter, bit] = bits[pair];
		for (const auto &[sense, is_set] : {std::pair('s', true), {'s', false}, {'c', true}, {'c', false}})
		{
			text += filled(R"(
				pmove #{2}, %psr
				moveq #0, %d1
				ps{0}{1} %d1
				pb{0}{1}.w 1f
				addq.l #1, %d1
			1:	.word {3} // GNU as would shorten it
				.long 2f - .
				addq.l #2, %d1
			2:	report %d1
				move.l #0x50001, %d2
			3:	pdb{0}{1} %d2, 3b
				report %d2
				TRY(ptrap{0}{1})
				TRY(ptrap{0}{1}.w #0x4afc)
				TRY(ptrap{0}{1}.l #0x4afc4afc)
			)",
				letter, sense, is_set ? 1U << bit : 0xffff ^ 1U << bit, 0xf0c0 + 2 * pair + (sense == 'c'));
			const bool holds = is_set == (sense == 's');
			expected.insert(expected.end(), {holds ? 0xffU : 3, holds ? 0x50001U : 0x5ffff});
			expected.insert(expected.end(), 3, holds ? exception(2, 7) : 0);
		}
	}
	EXPECT_EQ(reports_of_paged(text), expected);
}

TEST_F(Pmmu020, AFlushTakesItsFunctionCodeFromAnySource)
{
	EXPECT_THAT(reports_of_paged(R"(
		.macro flushes text
		.irp fc, 1, 2, 3; ploadr #\fc, (%a0); .endr
		\text
		moveq #0, %d1
		.irp fc, 1, 2, 3; lsl.l #8, %d1; ptestr #\fc, (%a0), #0; psis %d1; .endr
		report %d1
		.endm
		lea 0x30000, %a0
		moveq #1, %d2
		movec %d2, %sfc
		moveq #2, %d2
		movec %d2, %dfc
		moveq #0x73, %d2
		flushes "pflush %sfc, #15"
		flushes "pflushs %dfc, #15"
		flushes "pflush %d2, #15"
		flushes "pflush #1, #1"
		flushes "pflusha"
	)"),
		ElementsAre(0xff0000, 0x00ff00, 0x0000ff, 0xff00ff, 0xffffff));
}

// The CPU's side of a dialogue, for the command in d0. d3 is any short operand or Dn, a2 is An, and a1 is the ea.
constexpr const char *CONVERSE = R"(
	moveq #7, %d0
	movec %d0, %sfc
	movec %d0, %dfc
	bra.w 9f
	.macro on kind, text
	cmp.b #\kind, %d1
	bne.s 2f
	\text
2:
	.endm
converse:
	moves.w %d0, 0x2000a
carry_on:
	moves.w 0x20000, %d0
	bfextu %d0{18:6}, %d1
	on 0x0a, "moves.l %a1, 0x2001c"
	on 0x0c, "moves.l %d3, 0x20010"
	on 0x17, "moves.l %d3, 0x20010"
	on 0x2c, "moves.l 0x20010, %a2"
	on 0x33, "moves.l 0x20010, %d3"
	on 0x16, "bsr.w give_two"
	on 0x32, "bsr.w take_two"
	on 0x1e, "bra.w acknowledge"
	tst.w %d0
	bmi.w carry_on
	report #0
	rts
give_two:
	.irp at, 0, 4; move.l \at(%a1), %d2; moves.l %d2, 0x20010; .endr
	rts
take_two:
	.irp at, 0, 4; moves.l 0x20010, %d2; move.l %d2, \at(%a1); .endr
	rts
acknowledge:
	moveq #2, %d2
	moves.w %d2, 0x20002
	and.l #0xff, %d0
	lsl.w #2, %d0
	or.w #0x2000, %d0
	report %d0
	rts
9:
)";

TEST_F(Pmmu020, AGuestThatDrivesTheInterfaceByMovesEndsAsTheInstructionsDo)
{
	const std::tuple<std::string, std::string, uint16_t> steps[] = {
		{"lea root_pointer, %a1", "pmove (%a1), %srp", 0x4800}, {"lea 0x30000, %a1", "pmove %srp, (%a1)", 0x4a00},
		{"clr.l (%a1)", "pmove (%a1), %drp", 0x4400}, {"moveq #0x7f, %d3", "pmove %d3, %val", 0x5400},
		{"", "pmove %val, %d3", 0x5600}, {"", "pvalid %val, (%a1)", 0x2800},
		{"MAP(3, 0); moveq #5, %d3; lea PAGE(3), %a1", "ptestw %d3, (%a1), #7, %a2", 0x9d4b},
		{"lea PAGE(3), %a1", "ploadw #1, (%a1)", 0x2011}, {"moveq #1, %d3", "pflush %d3, #7, (%a1)", 0x38eb},
		{"", "ploadr #1, (%a1)", 0x2211}, {"lea root_pointer, %a1", "pflushr (%a1)", 0xa000},
		{"", "pmove %tc, %d3", 0x4200}, {"moveq #0, %d3", "pmove %d3, %tc", 0x4000}, {"", "ploadr #1, (%a1)", 0x2211}};
	const std::string show = R"(
		report %d3; report %a2; report 0x30000; report 0x30004; report ENTRY(3)
		moveq #0, %d1; pmove %psr, %d1; report %d1
		TRY(ptestr #1, PAGE(3), #0; pmove %psr, %d1; report %d1)
	)";
	std::string direct;
	std::string by_moves = CONVERSE;
	for (const auto &[preparation, instruction, command] : steps)
	{
		direct += filled("{}\nTRY({}){}", preparation, instruction, show);
		by_moves += filled("{}\nmove.w #{}, %d0; jsr converse{}", preparation, command, show);
	}
	const std::vector<uint32_t> expected = reports_of_paged(direct);
	EXPECT_THAT(expected,
		testing::IsSupersetOf({exception(2, 56), exception(2, 57), exception(2, 58), 0x10100cU, 0x80c0aa00U, 0x60U}));
	EXPECT_EQ(reports_of_paged(by_moves), expected);
}

TEST_F(Pmmu020, ADialogueOutlivesADirectInstructionAndPsaveSuspendsIt)
{
	EXPECT_THAT(reports_of_paged(CONVERSE + std::string(R"(
		.macro respond; moveq #0, %d0; moves.w 0x20000, %d0; report %d0; .endm
		move.w #0x5800, %d0 // pmove ea, %scc
		moves.w %d0, 0x2000a
		respond
		pflusha
		lea PAGE(1), %a3
		psave -(%a3) // faults, and must still find the dialogue when it is resumed
		report (%a3)
		respond
		prestore (%a3)+
		moveq #0x5a, %d3
		jsr carry_on
		pmove %scc, %d4
		report %d4

		moves.l %d0, 0x2001c
		respond
		TRY(pea 0x12340000; prestore (%sp)+)
		respond
	)")),
		ElementsAre(0x8400, 0x105, page(1) - 4, 0xc0280000, 0x0802, 0, 0x5a, 0x1c0d, exception(0, 14), 0x0802));
}

TEST_F(Pmmu020, ADialogueOutlivesASave)
{
	EXPECT_THAT(reports_of_paged(CONVERSE + std::string(R"(
		move.w #0x5800, %d0 // pmove ea, %scc
		moves.w %d0, 0x2000a
		idle 5000
		moveq #0x5a, %d3
		jsr carry_on
		pmove %scc, %d4
		report %d4
	)")),
		ElementsAre(0, 0x5a));
	expect_state_resumes("pmmu020", 100, "saved(machine.devices[':cpu:pmmu'], 'm_chip.dialogue.command') == 0x5800");
}

} // anonymous namespace
