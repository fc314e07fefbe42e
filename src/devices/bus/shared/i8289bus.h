// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	A Multibus with 8289s as its arbiters, for up to 16 masters

	The device's clock is BCLK, and each master's own is its CLK. The behaviour is in chips/i8289_bus.h.

***************************************************************************/

#ifndef MAME_BUS_SHARED_I8289BUS_H
#define MAME_BUS_SHARED_I8289BUS_H

#pragma once

#include "clockedbus.h"

#include "chips/i8289_bus.h"


class i8289_bus_device : public clocked_bus_device
{
public:
	i8289_bus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// Straps are pins that the board ties active: any of I8289_IOB, I8289_RESB, I8289_ANYRQST, I8289_CRQLCK and
	// I8289_CBRQ. The default is RESB. Set them, for all masters or for one, before the CPUs start.
	i8289_bus_device &set_straps(u16 straps)
	{
		m_straps.fill(straps);
		return *this;
	}
	i8289_bus_device &set_straps(unsigned number, u16 straps)
	{
		m_straps.at(number) = straps;
		return *this;
	}
	u16 straps(unsigned number) const { return m_straps.at(number); }

	// How much longer a cycle lasts when no slave answers, in its master's clocks
	i8289_bus_device &set_timeout(u32 clocks)
	{
		m_timeout = clocks;
		return *this;
	}

protected:
	i8289_bus_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock);

	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void retime(bool changed) override ATTR_COLD;

	virtual rendezvous_logic logic() override { return i8289_bus_logic(&m_logic); }
	virtual const bus_view &view() const override;
	virtual std::optional<u32> signal_word(unsigned number, bool locked, bool halting) const override;
	virtual bool claims_all(unsigned number, int space) const override;
	virtual bool carries(unsigned number, int space) const override;
	virtual unsigned longest_chain() const override { return i8289_longest_chain(clock()); }

private:
	std::array<u16, MAX_MASTERS> m_straps{};
	u32 m_timeout = 64;
	i8289_bus m_logic{};
};


DECLARE_DEVICE_TYPE(I8289_BUS, i8289_bus_device)

#endif // MAME_BUS_SHARED_I8289BUS_H
