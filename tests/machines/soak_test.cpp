// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A moment of what `make soak` does. See docs/internals/fuzzing.md.

#include "support/filled.h"
#include "support/scratch.h"

#include <gtest/gtest.h>

namespace {

constexpr unsigned PERIODS = 12;

class Soak : public testing::TestWithParam<const char *>
{
};

TEST_P(Soak, RandomGuestsKeepRunningAndUseTheBus)
{
	const scratch folder;
	std::istringstream totals(
		folder.output_of(filled(R"("$ROOT/tests/soak/run.sh" . 1 {} {} && tail -n 1 progress)", PERIODS, GetParam())));
	unsigned periods = 0;
	unsigned lively = 0;
	unsigned cases = 0;
	unsigned transfers = 0;
	totals >> periods >> lively >> cases >> transfers;
	EXPECT_EQ(periods, PERIODS);
	EXPECT_GT(lively, PERIODS / 2);
	EXPECT_GT(cases, 50U);
	EXPECT_GT(transfers, cases);
}

INSTANTIATE_TEST_SUITE_P(Machines, Soak,
	testing::Values("mp68k -bus x4 -acias on", "mp68k -bus x16", "dma68k",
		"cortexeb -ebus2 cpu -ebus3 dma -ebus4 irq -rs232 loopback", "mp86 -arbitration rotating",
		"mp86 -bus x2 -strapping single -arbitration serial", "pmmu020"));

} // anonymous namespace
