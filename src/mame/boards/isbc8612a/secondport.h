// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The second port of an iSBC 86/12A's RAM, through which masters on the Multibus reach it

#ifndef MAME_BOARDS_ISBC8612A_SECONDPORT_H
#define MAME_BOARDS_ISBC8612A_SECONDPORT_H

#pragma once

#include "host/backplane/secondport.h"


// Its owner has the share "ram".
class isbc_second_port_device : public second_port_device
{
public:
	static constexpr u32 PERIOD = 8;       // in clocks of the CPU
	static constexpr u32 WAIT_CLOCKS = 18; // of the bus

	isbc_second_port_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// Shows the RAM from `first` to its end, as if all of it began at `base`.
	void install(address_space &space, offs_t base, offs_t first) ATTR_COLD;

protected:
	virtual bool holds_lock(unsigned master) const override { return m_bus->core().cycles[master].flags & BUS_LOCK; }

private:
	required_shared_ptr<u16> m_ram;
};


DECLARE_DEVICE_TYPE(ISBC_SECOND_PORT, isbc_second_port_device)

#endif // MAME_BOARDS_ISBC8612A_SECONDPORT_H
