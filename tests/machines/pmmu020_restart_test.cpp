// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The CPU keeps only what it expects an opcode to change before a fault. Here every opcode faults, in four ways.

#include "pmmu020_fixture.h"

namespace {

// Page 0 has the code, page 2 can be written, page 4 only read, and the odd pages are invalid.
const std::string SWEEP = R"(
	#define OPCODE 0x20000
	#define FAULTS 0x20004
	#define BEFORE 0x20100
	#define AFTER 0x20200
	MAP(0, 0)
	MAP(2, 0)
	MAP(4, 4)
	move.l #TABLE + 2, ROOT + 0x8000 + 4 * (WINDOW >> 22)
	pmove root_pointer, %srp
	pmove #0, %tc
	add.l #0x8000, root_pointer + 4
	pmove root_pointer, %crp
	pmove #0x82c0aa00, %tc
	lea 12, %a1
1:	move.l #next, (%a1)+
	cmp.w #0x400, %a1
	bne.s 1b
	move.l #fault, 8
	.irp n, 0, 2, 4, 6
	move.l #0x1234567 * (\n + 1), BEFORE + 4 * \n
	move.l #0x89abcdef + \n, BEFORE + 4 * \n + 4
	move.l #EVEN + 0x800 + 16 * \n, BEFORE + 32 + 4 * \n
	move.l #ODD + 0x900 + 16 * \n, BEFORE + 36 + 4 * \n
	.endr
	bra.w run

fault:
	movem.l %d0-%a6, AFTER
	move.l %usp, %a0
	move.l %a0, AFTER + 60
	cmp.l #CODE, 2(%sp)
	bne.s next
	addq.l #1, FAULTS
	lea BEFORE, %a0
	lea AFTER, %a1
	moveq #15, %d0
1:	cmpm.l (%a0)+, (%a1)+
	dbne %d0, 1b
	bne.s 2f
	cmp.w #0x801b, (%sp)
	beq.s next
2:	report OPCODE
next:
	lea 0x40000, %sp
	addq.w #1, OPCODE
	beq.s 3f
run:
	move.w OPCODE, CODE - PAGE(0) + FRAME(0)
	move.w #0, -(%sp)
	pea CODE
	move.w #0x801b, -(%sp)
	move.l BEFORE + 60, %a0
	move.l %a0, %usp
	movem.l BEFORE, %d0-%a6
	rte
3:	report FAULTS
)";

TEST_F(Pmmu020, EveryOpcodeThatFaultsLeavesTheRegistersAsTheyWere)
{
	for (const std::string layout : {"#define CODE PAGE(1) - 2\n#define EVEN PAGE(2)\n#define ODD PAGE(2)",
			 "#define CODE PAGE(0)\n#define EVEN PAGE(4)\n#define ODD PAGE(4)",
			 "#define CODE PAGE(0)\n#define EVEN PAGE(2)\n#define ODD PAGE(3)",
			 "#define CODE PAGE(0)\n#define EVEN PAGE(3)\n#define ODD PAGE(2)"})
	{
		assemble_paged(layout + SWEEP);
		EXPECT_THAT(decode_reports(run_guest("pmmu020").out).at(0), testing::ElementsAre(testing::Gt(10000U)))
			<< layout;
	}
}

TEST_F(Pmmu020, WakingFromStopDoesNotShowTheQuantum)
{
	EXPECT_THAT(reports_of_paged(R"(
		#define TIMER 0xff006000
		move.l #0xff000001, ROOT + 4 * (TIMER >> 22)
		move.l #1, 0xff005010
		move.l #1, TIMER + 0x10
		.irp nanoseconds, 10000, 20000, 30000, 40000
		move.l #1f, 4 * 30
		move.l TIMER, %d0
		add.l #\nanoseconds, %d0
		move.l %d0, TIMER + 8
		stop #0x2000
	1:	move.l HOST_CLOCKS, %d7
		clr.l TIMER + 0x1c
		.endr
		report %d7
	)"),
		testing::ElementsAre(testing::Gt(100 * 16U)));
}

} // anonymous namespace
