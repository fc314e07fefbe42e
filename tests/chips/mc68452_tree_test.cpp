// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from the MC68452 data sheet: 52 ns for one chip, 80 ns for a cascade, and physical priority.

#include "chips/bits.h"
#include "chips/mc68452_tree.h"
#include "support/dice.h"

#include <gtest/gtest.h>

#include <bit>

namespace {

class Mc68452Tree : public testing::TestWithParam<unsigned>
{
protected:
	Mc68452Tree() { mc68452_tree_reset(&m_tree, users()); }

	static unsigned users() { return GetParam(); }
	static uint64_t grant_delay() { return users() <= 8 ? 52 : 80; }

	void drive(uint64_t requests, bool bgack) { EXPECT_EQ(mc68452_tree_drive(&m_tree, m_now, requests, bgack), 0U); }

	void wait(uint64_t nanoseconds)
	{
		m_now += nanoseconds;
		mc68452_tree_advance(&m_tree, m_now);
	}

	void expect_grant_on_time(unsigned user)
	{
		wait(grant_delay() - 1);
		EXPECT_EQ(grants(), 0U);
		wait(1);
		EXPECT_EQ(grants(), bit_of(user));
	}

	// Returns as the user releases BGACK, 10 ns after dropping its request.
	void have_a_turn(unsigned user)
	{
		drive(bit_of(user), false);
		expect_grant_on_time(user);
		drive(bit_of(user), true);
		wait(100);
		drive(0, true);
		wait(10);
		drive(0, false);
	}

	uint64_t grants() const { return mc68452_tree_grants(&m_tree); }
	bool bclr() const { return mc68452_tree_bclr(&m_tree); }

private:
	mc68452_tree m_tree{};
	uint64_t m_now = 0;
};

TEST_P(Mc68452Tree, ServesEveryUserInOrderOfPriority)
{
	uint64_t requests = ~uint64_t(0) >> (64 - users());
	for (unsigned user = users(); user--;)
	{
		drive(requests, false);
		expect_grant_on_time(user);
		drive(requests, true);
		wait(10);
		requests &= ~bit_of(user);
		drive(requests, true);
		wait(200);
	}
}

TEST_P(Mc68452Tree, BclrComparesAnyTwoUsers)
{
	for (unsigned user = 0; user < users(); user++)
	{
		for (unsigned other = 0; other < users(); other++)
		{
			drive(bit_of(user), false);
			expect_grant_on_time(user);
			drive(bit_of(user), true);
			wait(10);
			drive(0, true);
			drive(bit_of(other), true);
			wait(100);
			ASSERT_EQ(bclr(), other > user) << other << " asks while " << user << " has the bus";

			drive(bit_of(other), false);
			expect_grant_on_time(other);
			drive(bit_of(other), true);
			wait(100);
			drive(0, false);
			wait(100);
		}
	}
}

TEST_P(Mc68452Tree, AsynchronousUsersNeverShareAGrantOrStall)
{
	dice dice(users());
	uint64_t requests = 0;
	uint64_t owner = 0;
	unsigned held = 0;
	unsigned unanswered = 0;
	for (unsigned step = 0; step < 100000; step++)
	{
		wait(1);
		ASSERT_LE(std::popcount(grants()), 1);
		if (dice.one_in(150))
			requests |= bit_of(dice.below(users())) & ~owner;

		if (!owner && grants())
		{
			owner = grants();
			ASSERT_TRUE(requests & owner);
			held = 0;
		}
		else if (owner && ++held > 60)
		{
			if (dice.one_in(20))
				requests &= ~owner;
			if (!(requests & owner) && dice.one_in(5))
				owner = 0;
		}
		drive(requests, owner != 0);

		unanswered = requests && !owner ? unanswered + 1 : 0;
		ASSERT_LE(unanswered, 3 * grant_delay());
	}
}

TEST_P(Mc68452Tree, AHigherUserThatAsksAfterTheLatchHasClosedWaitsItsTurn)
{
	drive(bit_of(0), false);
	wait(40);
	drive(bit_of(0) | bit_of(users() - 1), false);
	wait(grant_delay() - 40);
	EXPECT_EQ(grants(), bit_of(0));
	wait(1000);
	EXPECT_EQ(grants(), bit_of(0));
}

// A BR lasts 31 ns beyond its last request, and a group's BR drives every LEI.
TEST_P(Mc68452Tree, ALatchIsOpenOnceEveryGroupsBrHasGone)
{
	const unsigned top = users() - 1;
	const unsigned first = top ? top - 1 : 0;
	have_a_turn(0);
	wait(35);
	drive(bit_of(first), false);
	wait(10);
	drive(bit_of(first) | bit_of(top), false);
	wait(grant_delay() - 10);
	EXPECT_EQ(grants(), bit_of(first));
}

// Until then a cascade's latches are shut, and BG lets in together all who have asked. One chip has no LEI.
TEST_P(Mc68452Tree, LeiMakesRequestsJustAfterATurnSimultaneous)
{
	const unsigned second = users() > 1;
	have_a_turn(0);
	wait(10);
	drive(bit_of(0), false);
	wait(10);
	drive(bit_of(0) | bit_of(second), false);
	wait(100);
	EXPECT_EQ(grants(), bit_of(users() > 8 ? second : 0));
}

// These calls of mc68452_tree_drive must also do the advancing.
TEST_P(Mc68452Tree, NamesAUserThatDropsItsRequestTooEarlyOrTooLate)
{
	for (unsigned user = 0; user < users(); user++)
	{
		mc68452_tree tree{};
		mc68452_tree_reset(&tree, users());
		mc68452_tree_drive(&tree, 0, bit_of(user), false);
		EXPECT_EQ(mc68452_tree_drive(&tree, 10, 0, false), bit_of(user));

		mc68452_tree_drive(&tree, 1000, bit_of(user), false);
		EXPECT_EQ(mc68452_tree_drive(&tree, 1000 + grant_delay(), bit_of(user), true), 0U);
		EXPECT_EQ(mc68452_tree_drive(&tree, 2000, bit_of(user), false), bit_of(user));
	}
}

TEST_P(Mc68452Tree, ComesToRestWithTheGrantAsserted)
{
	drive(bit_of(0), false);
	wait(TIME_NEVER);
	EXPECT_EQ(grants(), bit_of(0));
}

INSTANTIATE_TEST_SUITE_P(Users, Mc68452Tree, testing::Values(1, 8, 9, 16, 64), testing::PrintToStringParamName());

} // anonymous namespace
