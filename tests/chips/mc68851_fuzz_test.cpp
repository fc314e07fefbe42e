// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "fuzz/mc68851_target.h"
#include "support/dice.h"

#include <gtest/gtest.h>

#include <vector>

namespace {

TEST(Mc68851Fuzz, RandomTablesAndInstructionsBreakNoPromise)
{
	dice dice(1);
	for (unsigned round = 0; round < 1500; round++)
	{
		std::vector<uint8_t> input(dice.below(2000));
		for (uint8_t &byte : input)
			byte = uint8_t(dice.below(256));
		ASSERT_STREQ(broken_promise_of_mc68851(input.data(), input.size()), nullptr) << round;
	}
}

} // anonymous namespace
