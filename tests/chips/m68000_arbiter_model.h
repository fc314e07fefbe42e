// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A second arbitration unit of the MC68000, which takes every edge of the clock. True means asserted.
//
// It was first written from sections 5.2.2 to 5.3 of the user's manual alone. Its counts of clocks, and its answers to
// masters that break the protocol, now follow docs/chips/m68000.md.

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
	bool bg() const { return m_phase >= phase::granting; }
	bool has_bus() const { return (m_phase == phase::own || m_phase == phase::withdrawn) && !m_saw_bgack; }

	// AS lasts from one clock into a cycle until half a clock before its end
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
	enum class phase
	{
		own,
		withdrawn,    // the first clock after BG, with no BGACK,
		acknowledged, // or with it
		lent,

		// With BG, in its first clock and later. A grant ahead is for the master after the present one.
		granting,
		granted,
		granting_ahead,
		granted_ahead
	};

	void synchronise()
	{
		m_valid = m_sampled;
		m_sampled = m_pins;
	}

	void arbitrate(bool as_is_to_come)
	{
		m_saw_bgack = m_valid.bgack;
		m_phase = as_is_to_come && !bg() ? phase::own : next_phase(m_valid.br, m_valid.bgack);
	}

	phase next_phase(bool br, bool bgack) const
	{
		const phase without_request = bgack ? phase::lent : phase::own;
		const phase after_grant = bgack ? phase::acknowledged : phase::withdrawn;
		switch (m_phase)
		{
		case phase::own: return br && !bgack ? phase::granting : without_request;
		case phase::withdrawn:
		case phase::acknowledged: return br ? phase::lent : without_request;
		case phase::lent: return br ? phase::granting_ahead : without_request;
		case phase::granting: return phase::granted;
		case phase::granting_ahead: return phase::granted_ahead;
		case phase::granted: return br && !bgack ? phase::granted : after_grant;
		case phase::granted_ahead: break;
		}
		if (!br)
			return after_grant;
		return bgack ? phase::granted_ahead : phase::granted;
	}

	inputs m_pins, m_sampled, m_valid;
	bool m_clock = true;
	phase m_phase = phase::own;
	bool m_saw_bgack = false;
	int m_edges_done = 0, m_edges_left = 0;
};

#endif // TESTS_CHIPS_M68000_ARBITER_MODEL_H
