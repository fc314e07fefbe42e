// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "plainbus.h"


DEFINE_DEVICE_TYPE(PLAIN_BUS, plain_bus_device, "plain_bus", "Shared bus with no arbiter chip")
DEFINE_DEVICE_TYPE(DUAL_PORT_RAM, dual_port_ram_device, "dual_port_ram", "RAM that several CPUs wait for")

plain_bus_device::plain_bus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: plain_bus_device(mconfig, PLAIN_BUS, tag, owner, clock)
{
}

plain_bus_device::plain_bus_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner,
	u32 clock, const address_space_config &memory)
	: shared_bus_device(mconfig, type, tag, owner, clock, memory)
{
	set_floating(true);
}

std::string plain_bus_device::mistake() const
{
	return m_config.cycle ? shared_bus_device::mistake() : "A cycle takes time: give set_cycle 1 or more";
}

void plain_bus_device::device_start()
{
	shared_bus_device::device_start();
	m_config.slots = std::max(m_config.slots, master_count());

	save_item(NAME(m_logic.asked));
	save_item(NAME(m_logic.waiting));
	save_item(NAME(m_logic.busy_until));
	save_item(NAME(m_logic.owner));
	save_item(NAME(m_logic.busy));
	save_item(NAME(m_logic.unanswered));
	save_item(NAME(m_logic.locked));
}

void plain_bus_device::device_reset()
{
	shared_bus_device::device_reset();
	plain_bus_reset(&m_logic, &m_config);
}


dual_port_ram_device::dual_port_ram_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: plain_bus_device(mconfig, DUAL_PORT_RAM, tag, owner, clock)
{
}

dual_port_ram_device &dual_port_ram_device::set_size(offs_t bytes)
{
	m_bytes = bytes;
	set_own_map(address_map_constructor(FUNC(dual_port_ram_device::ram_map), this));
	return *this;
}

std::string dual_port_ram_device::mistake() const
{
	return m_bytes ? plain_bus_device::mistake() : "This RAM has no size: add set_size(bytes)";
}
