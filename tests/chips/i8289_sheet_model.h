// license:BSD-3-Clause

// A second 8289, written from the Fujitsu MBL 8289 data sheet (edition 4.0) alone.

#pragma once

namespace sheet {

class i8289_model
{
public:
	// True means asserted, whatever the pin's polarity
	struct inputs
	{
		unsigned status = 7; // the levels of S2, S1 and S0
		bool iob = false, resb = false, anyrqst = false, sysb = false;
		bool lock = false, crqlck = false, init = false;
		bool bprn = false, busy = false, cbrq = false;
	};

	// Each side sees the other as it was before the edge, so the clocks may coincide
	void step(const inputs &in, bool clk_falls, bool bclk_falls)
	{
		const processor_side processor = m_processor;
		const bus_side bus = m_bus;
		if (clk_falls)
			m_processor = in.init ? processor_side{} : after_clk(processor, bus, in);
		if (bclk_falls)
			m_bus = in.init ? bus_side{} : after_bclk(bus, processor, in);
	}

	bool breq() const { return m_bus.place != tenure::off; }
	bool busy() const { return m_bus.place == tenure::owner; }
	bool cbrq() const { return m_bus.place == tenure::waiting; }
	bool aen() const { return busy() && !m_processor.surrendered; }
	bool bpro(const inputs &in) const { return in.bprn && !breq(); }

private:
	static constexpr unsigned HALT = 3, IDLE = 7;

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
		if (in.status == HALT || in.status == IDLE)
			return false;
		const bool is_io = in.status < HALT;
		return !(in.iob && is_io) && !(in.resb && !in.sysb);
	}

	static bool may_surrender(const bus_side &bus, const inputs &in)
	{
		if (in.lock || is_system_cycle(in))
			return false;
		return in.status == HALT || bus.outranked || (bus.others_wait && !in.crqlck);
	}

	static processor_side after_clk(const processor_side &was, const bus_side &bus, const inputs &in)
	{
		return {is_system_cycle(in), bus.place == tenure::owner && (was.surrendered || may_surrender(bus, in))};
	}

	static bus_side after_bclk(const bus_side &was, const processor_side &processor, const inputs &in)
	{
		switch (was.place)
		{
		case tenure::off: return {processor.needs_bus && !processor.surrendered ? tenure::waiting : tenure::off};
		case tenure::waiting: return {in.bprn && !in.busy ? tenure::owner : tenure::waiting};
		case tenure::owner: break;
		}
		return processor.surrendered ? bus_side{} : bus_side{tenure::owner, !in.bprn, in.cbrq};
	}

	processor_side m_processor;
	bus_side m_bus;
};

}
