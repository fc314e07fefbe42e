// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The base class of a shared bus on which each master has an arbiter chip, such as an 8289, that runs on that master's
// clock. A daisy chain or a priority encoder ranks their requests: see chips/priority.h.

#ifndef MAME_BUS_SHARED_CLOCKEDBUS_H
#define MAME_BUS_SHARED_CLOCKEDBUS_H

#pragma once

#include "sharedbus.h"

#include "chips/bus_memo.h"
#include "chips/priority.h"
#include "chips/wave.h"


class clocked_bus_device : public shared_bus_device
{
public:
	static constexpr unsigned MAX_MASTERS = 16;

	// It takes effect at reset, and is not saved. So set it no later than machine_start.
	clocked_bus_device &set_priority(priority_scheme scheme)
	{
		m_scheme = scheme;
		return *this;
	}

protected:
	using shared_bus_device::shared_bus_device;

	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual u32 tick_rate() const override ATTR_COLD;

	// The most arbiters that a daisy chain can have at the bus's clock. A longer one gets a warning.
	virtual unsigned longest_chain() const = 0;

	// Updates a wave (chips/wave.h) after a change of clock or tick rate. If `hz` is 0, it keeps its last frequency.
	void follow_clock(wave &edges, u32 hz) const
	{
		if (hz || edges.edge_hz)
			edges = wave_of(hz ? hz : edges.edge_hz / 2, tick_hz());
	}

	// The cache of the arbiters' decisions (chips/bus_memo.h). Call write_back before using the arbiter model's struct,
	// as the cache leaves that out of date.
	bus_memo &memo() const { return *m_memo; }
	void write_back() const { bus_memo_write_back(m_memo.get()); }

	priority_scheme m_scheme = PRIORITY_SERIAL;

private:
	void before_save() { write_back(); }
	void after_load() { bus_memo_abandon(m_memo.get()); }

	const std::unique_ptr<bus_memo> m_memo = std::make_unique<bus_memo>();
	bool m_warned = false;
};

#endif // MAME_BUS_SHARED_CLOCKEDBUS_H
