// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A second SN74LS2001, written from the data sheet and docs/sn74ls2001.md. It shares no code with the product.

#ifndef TESTS_CHIPS_SN74LS2001_MODEL_H
#define TESTS_CHIPS_SN74LS2001_MODEL_H

#include <optional>

// True means asserted, whatever the level on the pin.
class sn74ls2001_model
{
public:
	struct inputs
	{
		bool reset = false;
		bool brq = false;
		bool cyend = false;
		bool lock = false;
		bool irqi = false;
		bool toen = false;
		bool track = false;
		bool grantin = false;
		bool brqin = false;
		bool busy = false;
	};

	bool grantout() const { return !m_asking; }
	bool pbrq() const { return m_asking; }
	bool ben() const { return m_owner; }
	bool inte() const { return m_sending; }
	bool ready() const { return m_ready; }
	bool to() const { return m_flagged; }

	void drive(const inputs &in)
	{
		if (in.reset)
			*this = {};
		m_in = in;
		if (in.cyend)
			m_ready = false;
		if (!in.toen)
			m_flagged = false;
		if (!in.toen || !in_cycle())
			m_bclks_without_bus = m_lclks_without_answer = 0;
		if (!in.irqi)
			m_bclks_since_vector.reset();
	}

	void lclk_rises()
	{
		if (m_in.reset)
			return;
		const bool answered = m_owner && m_in.track && !m_in.cyend;
		if (m_in.toen && in_cycle() && m_owner && !answered)
			m_lclks_without_answer++;
		const bool timed_out = gave_up() || m_lclks_without_answer >= 16;
		m_ready = answered || timed_out;
		m_flagged = m_flagged || timed_out;
	}

	void lclk_falls()
	{
		const bool outranked = !m_in.grantin;
		const bool after_a_cycle = m_in.brq && m_in.cyend && outranked;
		const bool to_higher = !m_in.brq && outranked;
		const bool to_lower = !m_in.brq && m_in.brqin && !vector_is_due();
		if (!m_in.lock && (after_a_cycle || to_higher || to_lower))
			m_owner = false;
	}

	void bclk_rises()
	{
		if (m_in.reset)
			return;
		if (m_bclks_since_vector)
			++*m_bclks_since_vector;

		const bool won = m_asking && m_in.grantin && !m_in.busy;
		const bool can_pause = m_owner && m_in.grantin && !in_cycle();
		const bool takes_back = m_paused;
		m_sending = vector_is_due() && (won || can_pause);
		m_paused = m_sending && m_owner;
		if (m_sending)
		{
			m_owner = false;
			m_bclks_since_vector = 0;
		}
		else if (won && (wants_transfer() || takes_back))
		{
			m_owner = true;
		}

		if (m_in.toen && in_cycle() && !m_owner)
			m_bclks_without_bus++;

		// Asking takes an edge, so a repeat has to ask one early.
		m_asking = !m_owner && (wants_transfer() || m_paused || vector_is_due(1));
	}

private:
	bool in_cycle() const { return m_in.brq && !m_in.cyend; }
	bool gave_up() const { return m_bclks_without_bus >= 128; }
	bool wants_transfer() const { return in_cycle() && !gave_up(); }

	bool vector_is_due(unsigned bclks_ahead = 0) const
	{
		return m_in.irqi && !m_in.lock && m_bclks_since_vector.value_or(128) + bclks_ahead >= 128;
	}

	inputs m_in;
	bool m_asking = false;
	bool m_owner = false;
	bool m_sending = false;
	bool m_paused = false; // gave up BEN for its own vector
	bool m_ready = false;
	bool m_flagged = false;
	unsigned m_bclks_without_bus = 0;
	unsigned m_lclks_without_answer = 0;
	std::optional<unsigned> m_bclks_since_vector;
};

#endif // TESTS_CHIPS_SN74LS2001_MODEL_H
