// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	A 68000-style shared bus with MC68452s as its arbiter, for up to 64 masters

	The device's clock is the bus clock. Master n drives request n, so the highest number wins. The
	behaviour is in chips/mc68452_bus.h.

***************************************************************************/

#ifndef MAME_BUS_SHARED_MC68452BUS_H
#define MAME_BUS_SHARED_MC68452BUS_H

#pragma once

#include "sharedbus.h"

#include "chips/mc68452_bus.h"


class mc68452_bus_device : public shared_bus_device
{
public:
	mc68452_bus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// Clocks from a grant to the bus error, when nobody answers
	mc68452_bus_device &set_timeout(u32 clocks)
	{
		m_timeout = clocks;
		return *this;
	}

	// A master that has had the bus does not ask again until the others' requests have been served. It takes effect at
	// reset, and is not saved. So set it no later than machine_start.
	mc68452_bus_device &set_fair(bool fair = true)
	{
		m_fair = fair;
		return *this;
	}

protected:
	virtual void device_validity_check(validity_checker &valid) const override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

	virtual rendezvous_logic logic() override { return mc68452_bus_logic(&m_logic); }
	virtual const bus_view &view() const override { return mc68452_bus_view; }
	virtual std::optional<u32> signal_word(unsigned number, bool locked, bool halting) const override;

private:
	u32 m_timeout = 64;
	u32 m_first_clock = 0; // converts the chips' nanoseconds to clocks, even if the bus's clock changes later
	bool m_fair = false;
	mc68452_bus m_logic{};
};


DECLARE_DEVICE_TYPE(MC68452_BUS, mc68452_bus_device)

#endif // MAME_BUS_SHARED_MC68452BUS_H
