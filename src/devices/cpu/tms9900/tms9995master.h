// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	MAME's TMS9995, able to wait on READY for a shared bus

	The board decodes addresses, perhaps through a mapper, so it says which cycles go to the bus. For
	memory it calls announce from its AS_SETADDRESS handler, and then bus_r or bus_w from its
	AS_PROGRAM handler. It can spare the cost of the first in 4 KB pages that are off the bus. For the CRU
	it calls cru_r or cru_w. This class drives READY, so a driver must not.

	Unlike the core, it resets with the machine, and saves all of its state.

***************************************************************************/

#ifndef MAME_CPU_TMS9900_TMS9995MASTER_H
#define MAME_CPU_TMS9900_TMS9995MASTER_H

#pragma once

#include "bus/shared/link.h"
#include "cpu/tms9900/tms9995.h"

#include <utility>


class tms9995_master_device : public tms9995_device, private shared_bus_master
{
	friend class shared_bus_link;

public:
	tms9995_master_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration
	template <typename T> tms9995_master_device &set_bus(T &&tag, unsigned number)
	{
		m_link.port().set_bus(std::forward<T>(tag), number);
		return *this;
	}

	// Pulsed as a cycle ends in a time-out. Its handler may ask which of the two that was.
	auto timeout_cb() { return m_timeout_cb.bind(); }
	bool was_granted() const { return !(m_link.port().cycle().flags & BUS_NOT_GRANTED); }

	// bus cycles
	void set_announced_pages(u16 pages) { m_shown_pages = pages; }
	void announce(offs_t address, u8 status);
	u8 bus_r(offs_t address);
	void bus_w(offs_t address, u8 data);
	u8 cru_r(offs_t address);
	void cru_w(offs_t address, u8 data);

	// A BUS_CONTROL write. Call it from this CPU's own access, and make no other cycle in that access.
	void control_w(u16 data);

	// Whether an access is this CPU's, and not the debugger's or a script's
	bool is_own_access() const { return executing() && !machine().side_effects_disabled(); }

	// These act at once, so drive them from timers, or from this CPU's own accesses.
	void int1_w(int state) { set_level(INT_9995_INT1, m_int1, state); }
	void int4_w(int state) { set_level(INT_9995_INT4, m_int4, state); }

protected:
	virtual void device_validity_check(validity_checker &) const override ATTR_COLD { m_link.validity_check(); }
	virtual void device_resolve_objects() override ATTR_COLD { m_link.resolve_objects("m_posted"); }
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_clock_changed() override { m_link.rebase(); }
	virtual void execute_run() override;

private:
	void set_level(int line, bool &level, int state);
	void post(offs_t address, u16 data, u16 lanes, u8 flags);
	void run_core();
	void wait(int &count, int clocks);
	void collected();

	shared_bus_link m_link;
	devcb_write_line m_timeout_cb;

	bool m_announced = false;
	u16 m_cru_bit = 0; // where the core's value awaits an input
	bool m_int1 = false;
	bool m_int4 = false;
};


DECLARE_DEVICE_TYPE(TMS9995_MASTER, tms9995_master_device)

#endif // MAME_CPU_TMS9900_TMS9995MASTER_H
