// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "dualport.h"

#include "crate.h"

#include "bus/shared/vmebus.h"


DEFINE_DEVICE_TYPE(MVME136_DUAL_PORT, dual_port_device, "mvme136_dual_port", "MVME136 second port")

dual_port_device::dual_port_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: second_port_device(mconfig, MVME136_DUAL_PORT, tag, owner, clock, mvme136::BUS_TAG)
	, m_ram(*this, finder_base::DUMMY_TAG)
{
}

u32 dual_port_device::read(offs_t offset)
{
	follow_lock();
	return m_ram[offset];
}

bool dual_port_device::holds_lock(unsigned master) const
{
	const auto &bus = downcast<const vme_shared_bus_device &>(*m_bus);
	return bus.is_locked() && bus.holder() == master;
}
