// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Operands that would trap or loop in the host. Expected values come from the CPUs' manuals.

#include "cortexeb_fixture.h"
#include "pmmu020_fixture.h"

namespace {

using testing::ElementsAre;

TEST_F(Pmmu020, TheLeastQuadWordOverflowsWithAnyDivisor)
{
	EXPECT_THAT(reports_of_paged(R"(
		.macro divide divisor
		move.l #0x80000000, %d1
		moveq #0, %d0
		TRY(divs.l \divisor, %d1:%d0; svs %d3)
		.endm
		moveq #-1, %d2
		move.l %d2, 0x8000
		lea 0x8000, %a1
		.irp divisor, %d2, (%a1)+, #-1, #7
		moveq #0, %d3
		divide \divisor
		report %d3
		.endr
		report %a1
		report %d1
		report %d0
		divide %d0
	)"),
		ElementsAre(0, 0xff, 0, 0xff, 0, 0xff, 0, 0xff, 0x8004, 0x80000000, 0, exception(2, 5)));
}

TEST_F(Cortexeb, TheLeastDividendOverflowsWithAnyDivisor)
{
	constexpr uint32_t OVERFLOWED = 0x0800;
	for (const int divisor : {-1, 1, 7})
	{
		const std::string guest =
			filled("LI R0,>8000; CLR R1; LI R2,{}; DIVS R2; STST R3; ANDI R3,>0800; XOP R3,0; XOP R0,0", divisor);
		EXPECT_THAT(reports_of("cortexeb", guest), ElementsAre(ElementsAre(OVERFLOWED, 0x8000))) << divisor;
	}
}

TEST_F(Pmmu020, AHugeExponentOverflowsToTheLargestNumberWhenRoundingTowardsZero)
{
	constexpr uint32_t LARGEST = 0x7ffe0000;
	EXPECT_THAT(reports_of_paged(R"(
		fmove.l #0x10, %fpcr
		fmovecr.x #0x3f, %fp0 // 10 to the 4096
		.irp function, fetox, ftwotox, ftentox
		\function\().x %fp0, %fp1
		fmove.x %fp1, 0x8000
		report 0x8000
		.endr
	)"),
		ElementsAre(LARGEST, LARGEST, LARGEST));
}

TEST_F(Pmmu020, TheFpusRoundingOutlivesASave)
{
	EXPECT_THAT(reports_of_paged(R"(
		fmove.l #0x30, %fpcr // upwards
		idle 20000
		fmove.s #0r2.25, %fp0
		fint.x %fp0
		fmove.l %fp0, %d0
		report %d0
	)"),
		ElementsAre(3));
	expect_state_resumes("pmmu020", 10000);
}

} // anonymous namespace
