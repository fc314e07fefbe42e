// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from the second model, in m68000_arbiter_model.h.

#include "m68000_arbiter_model.h"

#include "chips/m68000_arbiter.h"
#include "support/dice.h"
#include "support/tally.h"

#include <gtest/gtest.h>

#include <array>
#include <tuple>

namespace {

using inputs = m68000_arbiter_model::inputs;

// Three masters on a daisy chain, which keep the manual's protocol.
class three_wire_masters
{
public:
	inputs next(dice &random, const m68000_arbiter_model &cpu)
	{
		for (bool &asking : m_asking)
			asking |= random.one_in(150);
		if (m_owner && !m_dropped)
		{
			m_dropped = random.one_in(2);
			*m_owner = !m_dropped;
		}
		else if (m_owner != nullptr && random.one_in(12))
		{
			m_owner = nullptr;
		}
		else if (!m_owner && cpu.bg() && !cpu.as() && random.one_in(2))
		{
			for (bool &asking : m_asking)
				m_owner = asking ? &asking : m_owner;
			m_dropped = false;
		}
		return {.br = m_asking[0] || m_asking[1] || m_asking[2], .bgack = m_owner != nullptr};
	}

private:
	std::array<bool, 3> m_asking{};
	bool *m_owner = nullptr;
	bool m_dropped = false;
};

// Holds BR while it uses the bus, and now and then gives up before its grant.
class two_wire_master
{
public:
	inputs next(dice &random, const m68000_arbiter_model &cpu)
	{
		m_br ^= random.one_in(m_br && cpu.bg() && !cpu.as() ? 8 : 20);
		return {.br = m_br};
	}

private:
	bool m_br = false;
};

// Either pin at any time, in pulses down to half a clock.
class wild_masters
{
public:
	inputs next(dice &random, const m68000_arbiter_model &)
	{
		if (random.one_in(50))
			m_pace = 2U << random.below(4);
		m_pins.br ^= random.one_in(m_pace);
		m_pins.bgack ^= random.one_in(m_pins.bgack ? m_pace : 2 * m_pace);
		return m_pins;
	}

private:
	inputs m_pins;
	unsigned m_pace = 2;
};

// The unit and the model, side by side. The unit only hears of new inputs and cycles, so it must leap the edges
// between.
class bench
{
public:
	explicit bench(tally &seen)
		: m_seen(seen)
	{
		m68000_arbiter_reset(&m_unit);
	}

	const m68000_arbiter_model &model() const { return m_model; }

	// Cycles of four clocks, TAS's of ten, and wait states
	void run_cpu(dice &random)
	{
		if (m_now & 1)
			return;
		if (!m_model.edges_left_in_cycle() && !random.one_in(3))
		{
			const int clocks = random.one_in(8) ? 10 : 4;
			ASSERT_EQ(m68000_arbiter_begin_cycle(&m_unit, m_now, clocks), m_model.has_bus()) << "at " << m_now;
			if (m_model.has_bus())
				m_model.begin_cycle(clocks);
			m_seen.count(m_model.has_bus() ? "cycle" : "cycle refused", true);
		}
		else if (m_model.as() && random.one_in(6))
		{
			m_model.add_wait_state();
			m68000_arbiter_prolong_cycle(&m_unit, m_now + m_model.edges_left_in_cycle());
			m_seen.count("wait state", true);
		}
	}

	void drive(const inputs &in)
	{
		if (in.br == m_inputs.br && in.bgack == m_inputs.bgack)
			return;
		m_inputs = in;
		m_model.drive(in);
		m68000_arbiter_drive(&m_unit, m_now, input_pins());
	}

	void check()
	{
		m68000_arbiter unit = m_unit;
		m68000_arbiter_advance(&unit, m_now);
		ASSERT_EQ(std::tuple(unsigned(unit.pins), m68000_arbiter_has_bus(&unit), m68000_arbiter_as(&unit, m_now),
					  m68000_arbiter_next_event(&unit)),
			std::tuple(input_pins() | m_model.bg() * M68000_BG, m_model.has_bus(), m_model.as(), next_event()))
			<< "pins, has bus, AS and next event, at " << m_now;
		ASSERT_TRUE(!m68000_arbiter_is_at_rest(&unit) || next_event() == TIME_NEVER) << "at " << m_now;
		m_seen.count("at rest", m68000_arbiter_is_at_rest(&unit));
	}

	void next_edge()
	{
		const m68000_arbiter_model before = m_model;
		m_model.next_edge();
		m_now++;

		// Only its own cycle can keep the CPU from granting as an idle one would
		m68000_arbiter_model idle = before;
		idle.begin_cycle(0);
		idle.next_edge();
		m_seen.count("BG held back for AS", idle.bg() && !m_model.bg());

		const bool granted = m_model.bg() && !before.bg();
		const bool regained = m_model.has_bus() && !before.has_bus();
		m_seen.count("BG during a cycle", granted && m_model.as());
		m_seen.count("BG while idle", granted && before.has_bus() && !m_model.edges_left_in_cycle());
		m_seen.count("BG again for the next master", granted && !before.has_bus());
		m_seen.count("bus regained as BG ends", regained && before.bg());
		m_seen.count("bus regained after BGACK", regained && !before.bg());
		m_seen.count("BGACK with no grant", before.has_bus() && !m_model.has_bus() && !granted);
	}

private:
	unsigned input_pins() const { return m_inputs.br * M68000_BR | m_inputs.bgack * M68000_BGACK; }

	// With steady inputs, the model has settled long before this horizon.
	uint64_t next_event() const
	{
		m68000_arbiter_model ahead = m_model;
		for (uint64_t edge = m_now + 1; edge < m_now + 16; edge++)
		{
			const bool had_bus = ahead.has_bus();
			ahead.next_edge();
			if (ahead.bg() != m_model.bg() || (ahead.has_bus() && !had_bus))
				return edge;
		}
		return TIME_NEVER;
	}

	tally &m_seen;
	m68000_arbiter_model m_model;
	m68000_arbiter m_unit{};
	inputs m_inputs;
	uint64_t m_now = 0;
};

template <typename Masters> void compare(tally &seen)
{
	for (unsigned seed = 0; seed < 10; seed++)
	{
		SCOPED_TRACE("seed " + std::to_string(seed));
		dice random(seed);
		Masters masters;
		bench both(seen);
		for (unsigned step = 0; step < 10000; step++)
		{
			both.run_cpu(random);
			both.drive(masters.next(random, both.model()));
			both.check();
			if (testing::Test::HasFatalFailure())
				return;
			both.next_edge();
		}
	}
	seen.expect_at_least(100,
		{"cycle", "cycle refused", "wait state", "at rest", "BG held back for AS", "BG during a cycle",
			"BG while idle"});
}

TEST(M68000ArbiterModel, AgreesWithThreeWires)
{
	tally seen;
	ASSERT_NO_FATAL_FAILURE(compare<three_wire_masters>(seen));
	seen.expect_at_least(100, {"BG again for the next master", "bus regained after BGACK"});
}

TEST(M68000ArbiterModel, AgreesWithTwoWires)
{
	tally seen;
	ASSERT_NO_FATAL_FAILURE(compare<two_wire_master>(seen));
	seen.expect_at_least(100, {"bus regained as BG ends"});
}

TEST(M68000ArbiterModel, AgreesOnWildInput)
{
	tally seen;
	ASSERT_NO_FATAL_FAILURE(compare<wild_masters>(seen));
	seen.expect_at_least(100,
		{"BG again for the next master", "bus regained after BGACK", "bus regained as BG ends", "BGACK with no grant"});
}

} // anonymous namespace
