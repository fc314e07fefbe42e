// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The base class of a second port, through which masters on a shared bus reach a board's own RAM

	The board's CPU uses that RAM directly, without the bus. An access through the port must take at least as
	long as the period at which the machine stops its CPUs, so that this CPU cannot have run past it.

	Say that another master does a locked read and then a write. The board's CPU must not come between them,
	so we halt it from the read until the lock ends. Its own instructions need no such care, as it makes all
	of an instruction's accesses at once.

***************************************************************************/

#ifndef MAME_HOST_BACKPLANE_SECONDPORT_H
#define MAME_HOST_BACKPLANE_SECONDPORT_H

#pragma once

#include "bus/shared/sharedbus.h"


// Its owner has the device "cpu", and its clock is that CPU's.
class second_port_device : public device_t
{
public:
	// The number that the board's own CPU has on the bus
	void set_master(unsigned number) { m_master = number; }

protected:
	second_port_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock,
		const char *bus_tag);

	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD { release(); }

	// Each kind of bus has its own signal for this.
	virtual bool holds_lock(unsigned master) const = 0;

	// Call this on each read of the RAM through the port.
	void follow_lock();

	required_device<shared_bus_device> m_bus;

private:
	void release();
	TIMER_CALLBACK_MEMBER(watch_lock);

	required_device<cpu_device> m_cpu;
	emu_timer *m_timer = nullptr;
	unsigned m_master = 0;
};

#endif // MAME_HOST_BACKPLANE_SECONDPORT_H
