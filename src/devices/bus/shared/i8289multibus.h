// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Adds 8289 arbitration to MAME's own Multibus: each cycle that wins the bus is passed on to its cards

		MULTIBUS(config, m_multibus, 10_MHz_XTAL);
		I8289_MULTIBUS(config, m_arbiters, 10_MHz_XTAL).set_multibus(m_multibus);
		I8086_MASTER(config, m_cpu, 5_MHz_XTAL).set_bus(m_arbiters, 0).add_window(AS_PROGRAM, 0x80000, 0xbffff);

	A cycle at an address that no card has mapped times out. A card that calls xack_w(1) in its handler makes
	the master wait; when it calls xack_w(0), the handler is called again. docs/drivers/drivers.md has the limits.

***************************************************************************/

#ifndef MAME_BUS_SHARED_I8289MULTIBUS_H
#define MAME_BUS_SHARED_I8289MULTIBUS_H

#pragma once

#include "i8289bus.h"

#include "bus/multibus/multibus.h"


class i8289_multibus_device : public i8289_bus_device
{
public:
	i8289_multibus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	template <typename T> i8289_multibus_device &set_multibus(T &&tag)
	{
		m_multibus.set_tag(std::forward<T>(tag));
		return *this;
	}

protected:
	virtual void device_config_complete() override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual address_space *card_space(const bus_cycle &cycle) override;
	virtual bool ask_cards(bus_cycle &cycle) override;

private:
	required_device<multibus_device> m_multibus;
	memory_access<24, 1, 0, ENDIANNESS_LITTLE>::specific m_memory;
	memory_access<16, 1, 0, ENDIANNESS_LITTLE>::specific m_io;
};


DECLARE_DEVICE_TYPE(I8289_MULTIBUS, i8289_multibus_device)

#endif // MAME_BUS_SHARED_I8289MULTIBUS_H
