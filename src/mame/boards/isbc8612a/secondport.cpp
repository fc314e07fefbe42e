// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "secondport.h"

#include "chassis.h"


DEFINE_DEVICE_TYPE(ISBC_SECOND_PORT, isbc_second_port_device, "isbc_second_port", "iSBC 86/12A second port")

isbc_second_port_device::isbc_second_port_device(
	const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, ISBC_SECOND_PORT, tag, owner, clock)
	, m_cpu(*this, "^cpu")
	, m_ram(*this, "^ram")
	, m_bus(*this, isbc::ARBITERS_TAG)
{
}

void isbc_second_port_device::device_start()
{
	m_timer = timer_alloc(FUNC(isbc_second_port_device::watch_lock), this);
}

void isbc_second_port_device::install(address_space &space, offs_t base, offs_t first)
{
	u16 *const shown = &m_ram[first / 2];
	const auto read = [this, shown](offs_t offset, u16)
	{
		follow_lock();
		return shown[offset];
	};
	const auto write = [shown](offs_t offset, u16 data, u16 mem_mask) { COMBINE_DATA(&shown[offset]); };
	space.install_readwrite_handler(base + first, base + isbc::BOARD_RAM_SIZE - 1,
		read16s_delegate(*this, read, "second port"), write16s_delegate(*this, write, "second port"));
}

void isbc_second_port_device::follow_lock()
{
	if (!m_bus->transferring() || machine().side_effects_disabled())
		return;
	const bus_cycle &cycle = m_bus->cycle();
	const auto holder = unsigned(&cycle - m_bus->core().cycles);
	if ((cycle.flags & BUS_LOCK) && holder != m_master)
	{
		m_cpu->suspend(SUSPEND_REASON_HALT, true);
		m_timer->adjust(clocks_to_attotime(1), s32(holder), clocks_to_attotime(1));
	}
}

// We look on every clock, or a master that spins could hide the gaps between its locks, and starve the CPU.
TIMER_CALLBACK_MEMBER(isbc_second_port_device::watch_lock)
{
	if (!(m_bus->core().cycles[param].flags & BUS_LOCK))
		release();
}

void isbc_second_port_device::release()
{
	m_timer->adjust(attotime::never);
	m_cpu->resume(SUSPEND_REASON_HALT);
}
