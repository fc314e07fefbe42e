// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "doorbell.h"

#include <bit>


DEFINE_DEVICE_TYPE(MP68K_DOORBELL, doorbell_device, "mp68k_doorbell", "mp68k doorbells")

doorbell_device::doorbell_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, MP68K_DOORBELL, tag, owner, clock)
	, m_host(*this, finder_base::DUMMY_TAG)
{
}

void doorbell_device::device_start()
{
	m_timer = timer_alloc(FUNC(doorbell_device::deliver), this);

	save_item(NAME(m_due));
	save_item(NAME(m_rings));
	save_item(NAME(m_later_rings));
	save_item(NAME(m_later_clears));
}

void doorbell_device::device_reset()
{
	for (m68000_device *const cpu : m_cpus)
	{
		if (cpu)
			cpu->execute_set_input(M68K_IRQ_4, CLEAR_LINE);
	}
	m_rings = m_later_rings = m_later_clears = 0;
	m_due = host_device::DELIVERY_PERIOD;
	m_timer->adjust(m_host->clocks_to_attotime(m_due));
}

void doorbell_device::ring_w(u16 number)
{
	if (number >= MAX_CPUS || !m_cpus[number])
		return;

	const u64 arrival = host_device::next_delivery(m_host->clocks());
	if (!m_timer->enabled())
	{
		m_due = arrival;
		m_timer->adjust(m_host->time_until(m_due));
	}
	(arrival > m_due ? m_later_rings : m_rings) |= u64(1) << number;
}

// The lines are set directly, because set_input_line would wait for the end of the slice.
void doorbell_device::clear(unsigned number)
{
	m_cpus[number]->execute_set_input(M68K_IRQ_4, CLEAR_LINE);
	if (m_timer->enabled() && m_host->clocks() >= m_due)
		m_later_clears |= u64(1) << number;
}

TIMER_CALLBACK_MEMBER(doorbell_device::deliver)
{
	for (u64 rings = m_rings & ~m_later_clears; rings; rings &= rings - 1)
		m_cpus[std::countr_zero(rings)]->execute_set_input(M68K_IRQ_4, ASSERT_LINE);

	m_rings = std::exchange(m_later_rings, 0);
	m_later_clears = 0;
	m_due += host_device::DELIVERY_PERIOD;
	if (m_rings || !m_lazy)
		m_timer->adjust(m_host->time_until(m_due));
}
