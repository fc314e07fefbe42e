// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A second SN74LS2001. It was first written from the data sheet alone, without sight of src/chips or
// docs/chips/sn74ls2001.md, and then took that page's choices where the two models differed.

#ifndef TESTS_CHIPS_SN74LS2001_MODEL_H
#define TESTS_CHIPS_SN74LS2001_MODEL_H

class sn74ls2001_model
{
public:
	// True means asserted, whatever the pin's polarity; GRANTIN is asserted when high
	struct inputs
	{
		bool reset = false, brq = false, cyend = false, lock = false, irqi = false, toen = false;
		bool track = false, grantin = false, brqin = false, busy = false;
	};

	void drive(const inputs &in)
	{
		m_in = in;
		apply_levels();
	}

	void bclk_rises()
	{
		if (m_interrupt_pause)
			m_interrupt_pause--;
		m_use = next_use();
		if (inte())
			m_interrupt_pause = BCLK_LIMIT;
		if (in_cycle() && !ben())
			m_bclks_without_bus++;

		// Winning the bus takes an edge, which a repeated vector must allow for
		const bool vector_is_near = interrupt_enabled() && m_interrupt_pause <= 1;
		m_asking = !ben() && (wants_transfer() || vector_is_near);
		apply_levels();
	}

	void lclk_rises()
	{
		if (ben() && !m_in.track)
			m_lclks_without_answer++;
		apply_levels();
		const bool expired = m_bclks_without_bus >= BCLK_LIMIT || m_lclks_without_answer >= LCLK_LIMIT;
		m_timed_out |= expired;
		m_ready = expired || (ben() && m_in.track && !m_in.cyend);
	}

	// Section 5, but the pin table lets an interrupt keep the bus from BRQIN
	void lclk_falls()
	{
		if (!ben() || m_in.lock)
			return;
		const bool outranked = !m_in.grantin;
		if (m_in.brq ? outranked && m_in.cyend : outranked || (m_in.brqin && !interrupt_due()))
			m_use = use::none;
	}

	bool ben() const { return m_use == use::transfer; }
	bool inte() const { return m_use == use::vector || m_use == use::owners_vector; }
	bool pbrq() const { return m_asking; }
	bool grantout() const { return !m_asking; } // true when high
	bool ready() const { return m_ready; }
	bool to() const { return m_timed_out; }

private:
	static constexpr unsigned BCLK_LIMIT = 128, LCLK_LIMIT = 16;

	enum class use
	{
		none,
		transfer,
		vector,
		owners_vector
	};

	bool in_cycle() const { return m_in.brq && !m_in.cyend; }
	bool interrupt_enabled() const { return m_in.irqi && !m_in.lock; }
	bool interrupt_due() const { return interrupt_enabled() && !m_interrupt_pause; }

	// The sheet keeps PBRQ for as long as BRQ; ending it at CYEND or a time-out is our departure
	bool wants_transfer() const
	{
		return m_use == use::owners_vector || (in_cycle() && m_bclks_without_bus < BCLK_LIMIT);
	}

	use next_use() const
	{
		if (ben())
			return interrupt_due() && m_in.grantin && !in_cycle() ? use::owners_vector : use::transfer;
		if (!m_asking || !m_in.grantin || m_in.busy)
			return use::none;
		if (interrupt_due())
			return use::vector;
		return wants_transfer() ? use::transfer : use::none;
	}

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
			m_ready = false;
		if (m_in.reset || !m_in.toen)
			m_timed_out = false;
		if (m_in.reset || !m_in.toen || !in_cycle())
			m_bclks_without_bus = m_lclks_without_answer = 0;
	}

	inputs m_in;
	use m_use = use::none;
	bool m_asking = false, m_ready = false, m_timed_out = false;
	unsigned m_interrupt_pause = 0, m_bclks_without_bus = 0, m_lclks_without_answer = 0;
};

#endif // TESTS_CHIPS_SN74LS2001_MODEL_H
