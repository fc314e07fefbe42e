// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The base of a shared bus whose arbiters each have a clock of their own, and outside logic for their priority.

#ifndef MAME_BUS_SHARED_CLOCKEDBUS_H
#define MAME_BUS_SHARED_CLOCKEDBUS_H

#pragma once

#include "sharedbus.h"

#include "chips/priority.h"


class clocked_bus_device : public shared_bus_device
{
public:
	static constexpr unsigned MAX_MASTERS = 16;

	// These take effect at reset.
	void set_priority(priority_scheme scheme) { m_scheme = scheme; }

	// Gives the chips every edge of every clock: slower, with the same results
	void set_step_pins(bool step) { m_step_pins = step; }

protected:
	using shared_bus_device::shared_bus_device;

	virtual void device_reset() override ATTR_COLD;
	virtual u32 tick_rate() const override ATTR_COLD;

	virtual unsigned longest_chain() const = 0;

	priority_scheme m_scheme = PRIORITY_SERIAL;
	bool m_step_pins = false;

private:
	bool m_warned = false;
};

#endif // MAME_BUS_SHARED_CLOCKEDBUS_H
