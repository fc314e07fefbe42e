// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The second port of an iSBC 86/12A's RAM, through which masters on the Multibus reach it

	An access takes longer than the period at which the machine stops its CPUs, so the board's own CPU
	cannot have run past it. That CPU makes an instruction's accesses all at once. To make another master's
	locked instruction indivisible too, we halt it for as long as that shows LOCK.

***************************************************************************/

#ifndef MAME_BOARDS_ISBC8612A_SECONDPORT_H
#define MAME_BOARDS_ISBC8612A_SECONDPORT_H

#pragma once

#include "bus/shared/sharedbus.h"


// Its owner has the device "cpu" and the share "ram".
class isbc_second_port_device : public device_t
{
public:
	static constexpr u32 PERIOD = 8;       // in clocks of the CPU
	static constexpr u32 WAIT_CLOCKS = 18; // of the bus

	isbc_second_port_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// Of its own CPU
	void set_master(unsigned number) { m_master = number; }

	// Shows the RAM from `first` to its end, as if all of it began at `base`.
	void install(address_space &space, offs_t base, offs_t first) ATTR_COLD;

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD { release(); }

private:
	void follow_lock();
	void release();
	TIMER_CALLBACK_MEMBER(watch_lock);

	required_device<cpu_device> m_cpu;
	required_shared_ptr<u16> m_ram;
	required_device<shared_bus_device> m_bus;
	emu_timer *m_timer = nullptr;
	unsigned m_master = 0;
};


DECLARE_DEVICE_TYPE(ISBC_SECOND_PORT, isbc_second_port_device)

#endif // MAME_BOARDS_ISBC8612A_SECONDPORT_H
