// license:BSD-3-Clause

// A second SN74LS2001, written from TI's preliminary data sheet of 12 March 1982 alone.

#pragma once

namespace sheet {

class sn74ls2001_model
{
public:
	// True means asserted, whatever the pin's polarity; GRANTIN is asserted when high
	struct inputs
	{
		bool reset = false, brq = false, irqi = false, lock = false, cyend = false;
		bool grantin = false, busyn = false, brqin = false, track = false, toen = false;
	};

	void set(const inputs &in)
	{
		m_in = in;
		apply_levels();
	}

	void bclk_rise()
	{
		if (m_interrupt_pause)
			m_interrupt_pause--;
		const bool bus_is_ours = m_asking && m_in.grantin && !m_in.busyn;
		if (m_use == use::vector)
			m_use = use::none;
		else if (m_use == use::none && bus_is_ours && interrupt_due())
		{
			m_use = use::vector;
			m_interrupt_pause = BCLK_LIMIT;
		}
		else if (m_use == use::none && bus_is_ours && m_in.brq)
			m_use = use::transfer;

		const bool kept_waiting = m_in.brq && m_use != use::transfer;
		m_asking = m_use == use::none && (m_in.brq || interrupt_due());
		m_bclks_without_bus = kept_waiting ? m_bclks_without_bus + 1 : 0;
		apply_levels();
	}

	void lclk_rise()
	{
		const bool unanswered = ben() && m_in.brq && !m_in.track;
		m_lclks_without_answer = unanswered ? m_lclks_without_answer + 1 : 0;
		const bool expired = m_bclks_without_bus >= BCLK_LIMIT || m_lclks_without_answer >= LCLK_LIMIT;
		m_timed_out |= expired;
		m_ready = expired || (ben() && m_in.track);
		apply_levels();
	}

	// Section 5, and section 8 for the interrupt
	void lclk_fall()
	{
		if (m_use != use::transfer || m_in.lock)
			return;
		const bool outranked = !m_in.grantin || interrupt_due();
		if (m_in.brq ? outranked && m_in.cyend : outranked || m_in.brqin)
			m_use = use::none;
	}

	bool ben() const { return m_use == use::transfer; }
	bool inte() const { return m_use == use::vector; }
	bool pbrq() const { return m_asking; }
	bool grantout_low() const { return m_asking; }
	bool ready() const { return m_ready; }
	bool to() const { return m_timed_out; }

private:
	static constexpr unsigned BCLK_LIMIT = 128, LCLK_LIMIT = 16;

	enum class use
	{
		none,
		transfer,
		vector
	};

	bool interrupt_due() const { return m_in.irqi && !m_in.lock && !m_interrupt_pause; }

	// What acts without a clock
	void apply_levels()
	{
		if (m_in.reset)
		{
			m_use = use::none;
			m_asking = false;
		}
		if (m_in.reset || !m_in.irqi)
			m_interrupt_pause = 0;
		if (m_in.reset || m_in.cyend)
		{
			m_ready = false;
			m_lclks_without_answer = 0;
		}
		if (m_in.reset || !m_in.toen)
		{
			m_timed_out = false;
			m_bclks_without_bus = m_lclks_without_answer = 0;
		}
	}

	inputs m_in;
	use m_use = use::none;
	bool m_asking = false, m_ready = false, m_timed_out = false;
	unsigned m_interrupt_pause = 0, m_bclks_without_bus = 0, m_lclks_without_answer = 0;
};

}
