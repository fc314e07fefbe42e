// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Operands that would trap or loop in the host. Expected values come from the CPUs' manuals.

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

} // anonymous namespace
