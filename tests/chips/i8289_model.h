// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A second 8289, written from the data sheet and docs/i8289.md. It shares no code with the product.

#ifndef TESTS_CHIPS_I8289_MODEL_H
#define TESTS_CHIPS_I8289_MODEL_H

// True means asserted, whatever the level on the pin.
class i8289_model
{
public:
	static constexpr unsigned HALT = 0b011;
	static constexpr unsigned PASSIVE = 0b111;

	struct inputs
	{
		unsigned status = PASSIVE; // the levels of S2, S1 and S0
		bool sysb = false;
		bool lock = false;
		bool crqlck = false;
		bool iob = false;
		bool resb = false;
		bool anyrqst = false;
		bool init = false;
		bool bprn = false;
		bool busy = false;
		bool cbrq = false;
	};

	bool breq() const { return m_now.stage != AWAY; }
	bool bpro() const { return m_in.bprn && !breq(); }
	bool pulls_busy() const { return m_now.stage == OWNING || m_now.stage == LEAVING; }
	bool pulls_cbrq() const { return m_now.stage == ASKING; }
	bool aen() const { return m_now.stage == OWNING; }

	void drive(const inputs &in)
	{
		m_in = in;
		if (in.init)
			m_now = {};
	}

	void clock(bool clk_falls, bool bclk_falls)
	{
		if (m_in.init)
			return;

		state next = m_now;
		if (bclk_falls)
		{
			next.stage = stage_after_bclk();
			next.higher_request = aen() && !m_in.bprn;
			next.common_request = aen() && m_in.cbrq;
		}
		if (clk_falls)
		{
			next.in_cycle = requests();
			if (aen() && surrenders())
				next.stage = LEAVING;
		}
		m_now = next;
	}

private:
	enum tenure
	{
		AWAY,
		ASKING,
		OWNING,
		LEAVING
	};

	struct state
	{
		tenure stage = AWAY;
		bool in_cycle = false;
		bool higher_request = false;
		bool common_request = false;
	};

	// The column "Requested" under table 2
	bool requests() const
	{
		const bool active = m_in.status != HALT && m_in.status != PASSIVE;
		const bool memory = active && m_in.status > HALT;
		if (m_in.iob)
			return m_in.resb ? memory && m_in.sysb : memory;
		return m_in.resb ? active && m_in.sysb : active;
	}

	// The column "Surrendered", and its first note
	bool surrenders() const
	{
		if (m_in.lock || requests())
			return false;
		const bool cycle_ends = m_now.in_cycle && m_in.status == PASSIVE;
		const bool to_lower = m_now.common_request && !m_in.crqlck && (m_in.anyrqst || !cycle_ends);
		return m_in.status == HALT || m_now.higher_request || to_lower;
	}

	tenure stage_after_bclk() const
	{
		if (m_now.stage == OWNING)
			return OWNING;
		if (m_now.stage == LEAVING || !m_now.in_cycle)
			return AWAY;
		return m_now.stage == ASKING && m_in.bprn && !m_in.busy ? OWNING : ASKING;
	}

	inputs m_in;
	state m_now;
};

#endif // TESTS_CHIPS_I8289_MODEL_H
