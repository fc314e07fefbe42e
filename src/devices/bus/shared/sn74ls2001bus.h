// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	A bus eight bits wide with SN74LS2001s as its arbiters, for up to 16 masters

	The device's clock is BCLK, and each master's own is its LCLK. The I/O space is a TMS9900's CRU. The
	behaviour is in chips/sn74ls2001_bus.h.

	A master interrupts another by sending it a vector over the bus. MAME may already have run the receiving
	CPU past that moment. So a timer stops all CPUs every DELIVERY_PERIOD bus clocks, and vectors are delivered
	only then: one that is sent at clock 300 interrupts at 512.

***************************************************************************/

#ifndef MAME_BUS_SHARED_SN74LS2001BUS_H
#define MAME_BUS_SHARED_SN74LS2001BUS_H

#pragma once

#include "clockedbus.h"

#include "chips/sn74ls2001_bus.h"

#include <functional>


class sn74ls2001_bus_device : public clocked_bus_device
{
public:
	static constexpr u64 DELIVERY_PERIOD = 256;

	sn74ls2001_bus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// Bits that are always set in every master's mode register (see chips/sn74ls2001_bus.h). Without
	// SN74LS2001_BUS_TOEN here or in the mode, nothing times out.
	sn74ls2001_bus_device &set_straps(u16 mode)
	{
		m_straps = mode;
		return *this;
	}

	// Called at each delivery for as long as that master's latch holds a vector
	void set_receiver(unsigned number, std::function<void(u8)> receiver) { m_receivers[number] = std::move(receiver); }

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void retime(bool changed) override ATTR_COLD;

	virtual rendezvous_logic logic() override { return sn74ls2001_bus_logic(&m_logic); }
	virtual const bus_view &view() const override;
	virtual std::optional<u32> signal_word(unsigned number, bool locked, bool halting) const override;
	virtual unsigned longest_chain() const override { return sn74ls2001_longest_chain(clock()); }

private:
	void schedule_delivery();
	TIMER_CALLBACK_MEMBER(deliver);

	std::function<void(u8)> m_receivers[MAX_MASTERS];
	u16 m_straps = 0;
	emu_timer *m_timer = nullptr;
	u64 m_delivery = 0; // in bus clocks
	sn74ls2001_bus m_logic{};
};


DECLARE_DEVICE_TYPE(SN74LS2001_BUS, sn74ls2001_bus_device)

#endif // MAME_BUS_SHARED_SN74LS2001BUS_H
