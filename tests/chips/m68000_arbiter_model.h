// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A second arbitration unit of the MC68000, which takes every edge of the clock. True means asserted.
//
// It was written from sections 5.2.2 to 5.3 of the user's manual, and the MC68452 sheet's 1.5 clocks from BR to BG.
// "Guess" marks what they leave open. "Choice" marks what was added later: it follows docs/m68000.md, or was learnt by
// comparing outputs and then listed there.

#ifndef TESTS_CHIPS_M68000_ARBITER_MODEL_H
#define TESTS_CHIPS_M68000_ARBITER_MODEL_H

class m68000_arbiter_model
{
public:
	struct inputs
	{
		bool br = false;
		bool bgack = false;
	};

	void drive(const inputs &in) { m_pins = in; }
	bool bg() const { return m_bg; }

	// Guess: a request that has no grant yet does not stop the processor
	bool has_bus() const { return !m_stood_aside; }

	// Choice: AS lasts from one clock into a cycle until half a clock before its end
	bool as() const { return m_edges_done >= 2 && m_edges_left > 1; }
	int edges_left_in_cycle() const { return m_edges_left; }
	void add_wait_state() { m_edges_left += 2; }
	void begin_cycle(int clocks)
	{
		m_edges_done = 0;
		m_edges_left = 2 * clocks;
	}

	void next_edge()
	{
		const bool as_is_to_come = m_edges_left && m_edges_done < 2;
		if (m_edges_left)
		{
			m_edges_left--;
			m_edges_done++;
		}

		m_clock = !m_clock;
		if (m_clock)
			arbitrate(as_is_to_come);
		else
			synchronise();
	}

private:
	void synchronise()
	{
		m_valid = m_sampled;
		m_sampled = m_pins;
	}

	// Guess: BG moves on rising edges
	void arbitrate(bool as_is_to_come)
	{
		const bool acknowledged = m_valid.bgack && !m_was_acknowledged;
		m_was_acknowledged = m_valid.bgack;

		// Guess: BG ends with the acknowledge, and the few clocks until the next grant are two
		if (m_pause)
			m_pause--;
		if (m_bg && acknowledged)
			m_pause = 2;

		if (m_pause || !m_valid.br)
			m_bg = false;
		else if (!as_is_to_come)
			m_bg = true;

		// No cycle between an acknowledge and the next grant. Choice: none in the pause either, even with no request.
		m_stood_aside = m_bg || m_valid.bgack || (m_stood_aside && m_valid.br) || m_pause;
	}

	inputs m_pins, m_sampled, m_valid;
	bool m_clock = true;
	bool m_bg = false;
	bool m_was_acknowledged = false;
	bool m_stood_aside = false;
	int m_pause = 0;
	int m_edges_done = 0, m_edges_left = 0;
};

#endif // TESTS_CHIPS_M68000_ARBITER_MODEL_H
