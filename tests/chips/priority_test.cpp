// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from passing a grant down a chain, one master at a time.

#include "chips/priority.h"

#include <gtest/gtest.h>

namespace {

uint64_t reached_by_chain(uint64_t requests, unsigned head)
{
	uint64_t reached = 0;
	for (unsigned link = 0; link < 64 && !(reached & requests); link++)
		reached |= uint64_t(1) << (head + link) % 64;
	return reached;
}

// Every set of the four lowest and four highest masters
uint64_t spread(uint64_t set)
{
	return set % 16 | set / 16 << 60;
}

TEST(Priority, FixedSchemesStartFromMaster0WhoeverHadTheBus)
{
	for (unsigned set = 0; set < 256; set++)
	{
		ASSERT_EQ(priority_unopposed(PRIORITY_SERIAL, spread(set), set % 61), reached_by_chain(spread(set), 0));
		ASSERT_EQ(priority_unopposed(PRIORITY_PARALLEL, spread(set), set % 61), reached_by_chain(spread(set), 0));
	}
}

TEST(Priority, RotationStartsAfterTheLastOwner)
{
	for (unsigned last = 0; last < 64; last++)
	{
		for (unsigned set = 0; set < 256; set++)
		{
			ASSERT_EQ(priority_unopposed(PRIORITY_ROTATING, spread(set), last), reached_by_chain(spread(set), last + 1))
				<< "set " << set << " after " << last;
		}
	}
}

} // anonymous namespace
