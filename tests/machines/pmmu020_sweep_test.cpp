// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// No opcode, whatever follows it, may end or hang the emulator.

#include "pmmu020_fixture.h"

#include "support/dice.h"

#include <set>

namespace {

using testing::ElementsAre;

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
	EXPECT_THAT(decode_reports(result.out), ElementsAre(ElementsAre(0x10000)));
	EXPECT_EQ(result.err, "guest exit 0\n");
}

// Each opcode has several cases of 16 bytes.
constexpr unsigned CASES_AN_OPCODE = 16;
constexpr unsigned CASES = 0x200 * CASES_AN_OPCODE;

std::string random_cases()
{
	// Few random words are legal commands or conditions, so most have only the bits that those may have.
	const uint16_t masks[] = {0xffff, 0x7e00, 0x7e00, 0x3e11, 0x2c00, 0x9fff, 0xa000, 0x000f};
	dice dice(1);
	std::string text = "cases:";
	for (unsigned number = 0; number < CASES; number++)
	{
		text += filled("\n.word {}, {}", 0xf000 + number / CASES_AN_OPCODE,
			dice.below(0x10000) & masks[number % std::size(masks)]);
		for (unsigned count = 0; count < 6; count++)
			text += filled(", {}", dice.below(0x10000));
	}
	return text;
}

TEST_F(Pmmu020, NoPmmuOpcodeInSupervisorModeEndsOrHangsTheEmulator)
{
	// Each case runs traced, and reports its number and exception. It lies beyond the reach of a short address.
	const std::string sweep = R"(
		lea 0x38000, %a1
		movec %a1, %vbr
		moveq #63, %d0
	1:	move.l #case_ended, (%a1)+
		dbf %d0, 1b
		jmp begin
		.org 0x10000
	case_ended:
		pmove #0, %tc
		cmp.l #case_ended, 2(%sp) // a trap's frame lies under that of its trace
		bne.s 1f
		lea 12(%sp), %sp
	1:	move.w 6(%sp), number + 2
		report number
		addq.w #1, number
	begin:
		pmove root_pointer, %crp
		pmove #0x80c0aa00, %tc
		lea 0x40000, %sp
		.irp n, 0, 1, 2, 3, 4, 5, 6; lea 0x300000 + 0x100 * \n, %a\n; .endr
		moveq #0, %d0
		move.w number, %d0
		cmp.w #CASES, %d0
		beq.w done
		lsl.l #4, %d0
		clr.w -(%sp)
		pea (cases, %d0.l)
		move.w #0xa700, -(%sp)
		rte
	done:
		move.w #0, HOST_EXIT
		stop #0x2700
	number:
		.word FIRST, 0
	)" + random_cases();

	// A case may rightly wreck the mapping or the vectors. A new machine then goes on from the next case.
	std::set<uint32_t> vectors;
	unsigned wrecks = 0;
	for (unsigned next = 0; next < CASES; next++)
	{
		assemble_paged(filled("FIRST = {}; CASES = {}\n{}", next, CASES, sweep));
		const outcome result = run_guest("pmmu020 -unmapped quiet -seconds_to_run 2");
		ASSERT_EQ(result.status, 0) << result.err;
		reports all = decode_reports(result.out);
		all.resize(1);
		for (const uint32_t report : all[0])
		{
			ASSERT_EQ(report >> 16, next++);
			vectors.insert((report & 0xfff) / 4);
		}
		ASSERT_THAT(result.err, testing::StartsWith(next == CASES ? "guest exit 0" : "Double bus fault")) << next;
		ASSERT_LT(wrecks++, 20U);
	}
	EXPECT_THAT(vectors, testing::IsSupersetOf({2, 7, 9, 11, 14, 56, 58}));
}

} // anonymous namespace
