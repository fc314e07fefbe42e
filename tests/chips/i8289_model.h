// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A second 8289. It was first written from the data sheet alone, without sight of src/chips or docs/chips/i8289.md, and
// then took that page's choices where the two models differed.

#ifndef TESTS_CHIPS_I8289_MODEL_H
#define TESTS_CHIPS_I8289_MODEL_H

class i8289_model
{
public:
	static constexpr unsigned HALT = 3, PASSIVE = 7;

	// True means asserted, whatever the pin's polarity
	struct inputs
	{
		unsigned status = PASSIVE; // the levels of S2, S1 and S0
		bool sysb = false, lock = false, crqlck = false;
		bool iob = false, resb = false, anyrqst = false;
		bool init = false, bprn = false, busy = false, cbrq = false;
	};

	void drive(const inputs &in)
	{
		m_in = in;
		apply_levels();
	}

	// Each side sees the other as it was before the edge, so the clocks may coincide
	void clock(bool clk_rises, bool clk_falls, bool bclk_falls)
	{
		const processor_side processor = m_processor;
		const bus_side bus = m_bus;

		// The sheet times an active status to CLK high (TSVCH), and an inactive one to CLK low (TSHCL)
		if (clk_rises && is_system_cycle(m_in))
			m_processor.needs_bus = true;
		if (clk_falls)
			m_processor = after_clk(m_processor, bus, m_in);
		if (bclk_falls)
			m_bus = after_bclk(bus, processor, m_in);
		apply_levels();
	}

	bool breq() const { return m_bus.place != tenure::off; }
	bool pulls_busy() const { return m_bus.place == tenure::owner; }
	bool pulls_cbrq() const { return m_bus.place == tenure::waiting; }
	bool aen() const { return pulls_busy() && !m_processor.surrendered; }
	bool bpro() const { return m_in.bprn && !breq(); }

private:
	enum class tenure
	{
		off,
		waiting,
		owner
	};

	struct processor_side
	{
		bool needs_bus = false;
		bool surrendered = false;
	};

	struct bus_side
	{
		tenure place = tenure::off;
		bool outranked = false;
		bool others_wait = false;
	};

	// Table 2
	static bool is_system_cycle(const inputs &in)
	{
		if (in.status == HALT || in.status == PASSIVE)
			return false;
		const bool is_io = in.status < HALT;
		const bool is_on_another_bus = (in.iob && is_io) || (in.resb && !in.sysb);
		return !is_on_another_bus;
	}

	static bool may_surrender(const processor_side &was, const bus_side &bus, const inputs &in)
	{
		if (in.lock || is_system_cycle(in))
			return false;
		if (in.status == HALT || bus.outranked)
			return true;

		// Back-to-back cycles have one passive clock between them, which only ANYRQST offers to a lower priority
		const bool may_be_back_to_back = was.needs_bus && in.status == PASSIVE;
		return bus.others_wait && !in.crqlck && (in.anyrqst || !may_be_back_to_back);
	}

	static processor_side after_clk(const processor_side &was, const bus_side &bus, const inputs &in)
	{
		return {was.needs_bus && is_system_cycle(in),
			bus.place == tenure::owner && (was.surrendered || may_surrender(was, bus, in))};
	}

	static bus_side after_bclk(const bus_side &was, const processor_side &processor, const inputs &in)
	{
		if (was.place == tenure::owner)
			return processor.surrendered ? bus_side{} : bus_side{tenure::owner, !in.bprn, in.cbrq};
		if (!processor.needs_bus)
			return {};
		return {was.place == tenure::waiting && in.bprn && !in.busy ? tenure::owner : tenure::waiting};
	}

	// What acts without a clock
	void apply_levels()
	{
		if (m_in.init)
		{
			m_processor = {};
			m_bus = {};
		}
		if (m_bus.place != tenure::owner)
			m_processor.surrendered = false;
	}

	inputs m_in;
	processor_side m_processor;
	bus_side m_bus;
};

#endif // TESTS_CHIPS_I8289_MODEL_H
