// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from the second model, in mc68452_model.h.

#include "mc68452_model.h"

#include "chips/mc68452.h"
#include "support/dice.h"
#include "support/tally.h"

#include <gtest/gtest.h>

#include <bit>

namespace {

// Users that keep the sheet's handshake, with reaction times on both sides of the chip's delays.
class polite_users
{
public:
	explicit polite_users(unsigned seed)
		: m_dice(seed)
		, m_global(seed & 1)
		, m_lei_wired(seed & 2)
		, m_idle(seed & 4 ? 600 : 3000)
	{
	}

	bool acts_again() { return false; }

	uint32_t inputs(uint32_t pins)
	{
		for (unsigned n = 0; n < MC68452_USERS; n++)
			if (m_dice.one_in(n == m_owner && !(pins & MC68452_BGACK) ? m_idle / 10 : m_idle))
				pins |= MC68452_DBR(n);
		pins = transfer(pins);

		// A global arbiter has BR wired to BG; a local one waits for its processor
		if (m_global || m_dice.one_in(40))
			pins = copy_br(pins, MC68452_BG);
		return (m_lei_wired ? copy_br(pins, MC68452_LEI) : pins) & MC68452_INPUTS;
	}

private:
	static uint32_t copy_br(uint32_t pins, uint32_t to) { return pins & MC68452_BR ? pins | to : pins & ~to; }

	uint32_t transfer(uint32_t pins)
	{
		if (!(pins & MC68452_BGACK))
		{
			// The last user must not take its old grant for a new one
			m_stale &= pins >> MC68452_DBG_SHIFT;
			const uint32_t granted = (pins >> MC68452_DBG_SHIFT) & pins & MC68452_ALL_DBR & ~m_stale;
			if (!granted || !m_dice.one_in(20))
				return pins;
			m_owner = std::countr_zero(granted);
			m_stale = granted;
			m_held = 0;
			m_dropped = false;
			return pins | MC68452_BGACK;
		}
		if (++m_held >= 2 && !m_dropped && m_dice.one_in(20))
		{
			pins &= ~MC68452_DBR(m_owner);
			m_dropped = true;
		}
		if (m_dropped && m_dice.one_in(40))
			pins &= ~MC68452_BGACK;
		return pins;
	}

	dice m_dice;
	bool m_global, m_lei_wired;
	unsigned m_idle;
	unsigned m_owner = 0, m_held = 0;
	uint32_t m_stale = 0;
	bool m_dropped = false;
};

// Any pin at any time, in bursts. Few requests stand at once, or the highest would hide the rest.
class wild_users
{
public:
	explicit wild_users(unsigned seed)
		: m_dice(seed)
		, m_pace(8U << (seed % 4))
	{
	}

	// Within the same nanosecond
	bool acts_again() { return m_burst && m_dice.one_in(2); }

	uint32_t inputs(uint32_t pins)
	{
		m_burst = m_dice.one_in(m_burst ? 3 : 4 * m_pace) != m_burst;
		const unsigned pace = m_burst ? 2 : m_pace;
		for (unsigned n = 0; n < MC68452_USERS; n++)
			pins ^= m_dice.one_in(pace * (pins & MC68452_DBR(n) ? 8 : 40)) ? MC68452_DBR(n) : 0;
		pins ^= m_dice.one_in(pace * (pins & MC68452_BG ? 12 : 4)) ? MC68452_BG : 0;
		pins ^= m_dice.one_in(pace * (pins & (MC68452_BGACK | MC68452_ALL_DBG) ? 4 : 16)) ? MC68452_BGACK : 0;
		pins ^= m_dice.one_in(pace * 8) ? MC68452_LEI : 0;
		return pins & MC68452_INPUTS;
	}

private:
	dice m_dice;
	unsigned m_pace;
	bool m_burst = false;
};

uint32_t outputs(const mc68452_model &model)
{
	return model.br() * MC68452_BR | model.bclr() * MC68452_BCLR | model.dbg() << MC68452_DBG_SHIFT;
}

// The chip and the model, side by side
class bench
{
public:
	explicit bench(tally &seen)
		: m_seen(seen)
	{
		mc68452_reset(&m_chip);
		m_stepped = m_chip;
	}

	uint32_t pins() const { return m_inputs | outputs(m_model); }

	void drive(uint32_t inputs)
	{
		if (inputs == m_inputs)
			return;
		const uint32_t before = pins();
		m_inputs = inputs;
		const mc68452_faults faults = mc68452_drive(&m_chip, m_now, inputs);
		const mc68452_model::breaches expected = m_model.apply({.dbr = inputs & MC68452_ALL_DBR,
			.bg = (inputs & MC68452_BG) != 0,
			.bgack = (inputs & MC68452_BGACK) != 0,
			.lei = (inputs & MC68452_LEI) != 0});
		ASSERT_EQ(m_chip.pins, pins()) << "at " << m_now;
		ASSERT_EQ(faults.released_early, expected.early) << "at " << m_now;
		ASSERT_EQ(faults.released_late, expected.late) << "at " << m_now;
		m_stepped = m_chip;

		m_seen.count("early release", expected.early);
		m_seen.count("late release", expected.late);
		count_inputs(before, pins());
	}

	// m_chip leaps from one input to the next, over any number of events. Its copy takes them one by one.
	void pass_nanosecond()
	{
		const uint32_t before = pins();
		const bool moved = m_model.pass_nanosecond();
		m_now++;
		ASSERT_EQ(mc68452_next_event(&m_stepped) == m_now, moved) << "at " << m_now;
		mc68452_advance(&m_stepped, m_now);
		ASSERT_EQ(m_stepped.pins, pins()) << "at " << m_now;
		if (moved)
			count_outputs(before, pins());
	}

private:
	void count_inputs(uint32_t before, uint32_t after)
	{
		const uint32_t rose = after & ~before;
		const uint32_t fell = before & ~after;
		const uint32_t granted = (after & MC68452_ALL_DBG) >> MC68452_DBG_SHIFT;
		m_seen.count("BGACK outlasted by its grant", (fell & MC68452_BGACK) && granted);
		m_seen.count("request under its own old grant", !(after & MC68452_BGACK) && (rose & granted));
		m_seen.count("BGACK with no grant", (rose & MC68452_BGACK) && !granted);
		m_seen.count("BG lost under a grant", (fell & MC68452_BG) && granted);
		m_seen.count("simultaneous requests", std::popcount(rose & MC68452_ALL_DBR) > 1);
		m_seen.count("request shut out by LEI",
			(rose & MC68452_ALL_DBR) && (before & MC68452_INPUTS) == MC68452_LEI && (after & MC68452_LEI));
	}

	void count_outputs(uint32_t before, uint32_t after)
	{
		const uint32_t requests = after & MC68452_ALL_DBR;
		const uint32_t granted = (after & ~before & MC68452_ALL_DBG) >> MC68452_DBG_SHIFT;
		if (granted)
			m_seen.count("DBG" + std::to_string(std::countr_zero(granted)), true);
		m_seen.count("grant over a lower request", granted && (requests & (granted - 1)));
		m_seen.count("grant under a higher request", granted && requests >= 2 * granted);
		m_seen.count("BCLR", after & ~before & MC68452_BCLR);
		m_seen.count("BR negated", before & ~after & MC68452_BR);
	}

	tally &m_seen;
	mc68452_model m_model;
	mc68452 m_chip{}, m_stepped{};
	uint32_t m_inputs = 0;
	uint64_t m_now = 0;
};

template <typename Users> void compare(tally &seen)
{
	for (unsigned seed = 0; seed < 16; seed++)
	{
		SCOPED_TRACE("seed " + std::to_string(seed));
		Users users(seed);
		bench both(seen);
		for (unsigned step = 0; step < 40000; step++)
		{
			do
				both.drive(users.inputs(both.pins()));
			while (users.acts_again());
			both.pass_nanosecond();
			if (testing::Test::HasFatalFailure())
				return;
		}
	}
	seen.expect_at_least(30,
		{"DBG0", "DBG1", "DBG2", "DBG3", "DBG4", "DBG5", "DBG6", "DBG7", "BCLR", "BR negated",
			"grant over a lower request", "grant under a higher request", "BGACK outlasted by its grant",
			"request under its own old grant"});
}

TEST(Mc68452Model, AgreesWhenUsersKeepTheHandshake)
{
	tally seen;
	ASSERT_NO_FATAL_FAILURE(compare<polite_users>(seen));
	EXPECT_EQ(seen.of("early release"), 0U);
	EXPECT_EQ(seen.of("late release"), 0U);
}

TEST(Mc68452Model, AgreesOnWildInput)
{
	tally seen;
	ASSERT_NO_FATAL_FAILURE(compare<wild_users>(seen));
	seen.expect_at_least(30,
		{"early release", "late release", "BGACK with no grant", "BG lost under a grant", "simultaneous requests",
			"request shut out by LEI"});
}

} // anonymous namespace
