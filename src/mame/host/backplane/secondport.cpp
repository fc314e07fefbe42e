// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "secondport.h"


second_port_device::second_port_device(
	const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock, const char *bus_tag)
	: device_t(mconfig, type, tag, owner, clock)
	, m_bus(*this, bus_tag)
	, m_cpu(*this, "^cpu")
{
}

void second_port_device::device_start()
{
	m_timer = timer_alloc(FUNC(second_port_device::watch_lock), this);
}

void second_port_device::follow_lock()
{
	if (!m_bus->transferring() || machine().side_effects_disabled())
		return;
	const auto reader = unsigned(&m_bus->cycle() - m_bus->core().cycles);
	if (reader != m_master && holds_lock(reader))
	{
		m_cpu->suspend(SUSPEND_REASON_HALT, true);
		m_timer->adjust(clocks_to_attotime(1), s32(reader), clocks_to_attotime(1));
	}
}

// We look on every clock, or a master that spins could hide the gaps between its locks, and starve the CPU.
TIMER_CALLBACK_MEMBER(second_port_device::watch_lock)
{
	if (!holds_lock(unsigned(param)))
		release();
}

void second_port_device::release()
{
	m_timer->adjust(attotime::never);
	m_cpu->resume(SUSPEND_REASON_HALT);
}
