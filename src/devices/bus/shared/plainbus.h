// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Shared buses for boards that have no arbiter chip. See docs/drivers/drivers.md.

		PLAIN_BUS(config, m_bus, 4_MHz_XTAL).set_cycle(3).set_map(&my_state::shared_map);
		DUAL_PORT_RAM(config, "work_ram", 4_MHz_XTAL).set_size(0x800);

	Both are 8 bits wide unless set_width says otherwise, and serve the master that asked first. An unmapped
	address reads as all ones, unless set_timeout makes it a bus error. The behaviour is in chips/plain_bus.h.

***************************************************************************/

#ifndef MAME_BUS_SHARED_PLAINBUS_H
#define MAME_BUS_SHARED_PLAINBUS_H

#pragma once

#include "sharedbus.h"

#include "chips/plain_bus.h"


class plain_bus_device : public shared_bus_device
{
public:
	plain_bus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// Clocks for which a transfer has the bus. The default is 1.
	plain_bus_device &set_cycle(u32 clocks)
	{
		m_config.cycle = clocks;
		return *this;
	}

	// With PLAIN_BUS_TIME_SLOTS, `slots` may be more than the number of masters, to leave some slots for video, say.
	plain_bus_device &set_rule(plain_bus_rule rule, u32 slots = 0)
	{
		m_config.rule = rule;
		m_config.slots = slots;
		return *this;
	}

	// A cycle that has no answer after so many clocks is then a bus error.
	plain_bus_device &set_timeout(u32 clocks)
	{
		m_config.timeout = clocks;
		set_floating(!clocks);
		return *this;
	}

protected:
	plain_bus_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock,
		const address_space_config &memory = {"bus", ENDIANNESS_LITTLE, 8, 24});

	virtual std::string mistake() const override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

	virtual rendezvous_logic logic() override { return plain_bus_logic(&m_logic); }
	virtual const bus_view &view() const override { return plain_bus_view; }

	plain_bus_config m_config{PLAIN_BUS_FIRST_COME, 1, 0, 0};
	plain_bus m_logic{};
};


// A plain bus that is all RAM, from address 0. The RAM is a share with this device's tag.
class dual_port_ram_device : public plain_bus_device
{
public:
	dual_port_ram_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	dual_port_ram_device &set_size(offs_t bytes) ATTR_COLD;

protected:
	virtual std::string mistake() const override ATTR_COLD;

private:
	void ram_map(address_map &map) ATTR_COLD { map(0, m_bytes - 1).ram().share(tag()); }

	offs_t m_bytes = 0;
};


DECLARE_DEVICE_TYPE(PLAIN_BUS, plain_bus_device)
DECLARE_DEVICE_TYPE(DUAL_PORT_RAM, dual_port_ram_device)

#endif // MAME_BUS_SHARED_PLAINBUS_H
