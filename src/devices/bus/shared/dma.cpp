// license:BSD-3-Clause
// copyright-holders:multimaster contributors
#include "emu.h"
#include "dma.h"


DEFINE_DEVICE_TYPE(SHARED_BUS_DMA, shared_bus_dma_device, "shared_bus_dma", "DMA master of a shared bus")

shared_bus_dma_device::shared_bus_dma_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, SHARED_BUS_DMA, tag, owner, clock)
	, m_port(*this, *this)
	, m_done_cb(*this)
	, m_grant_cb(*this)
{
}

void shared_bus_dma_device::device_validity_check(validity_checker &) const
{
	m_port.validity_check();
	if (m_bits != 8 && m_bits != 16 && m_bits != 32)
		osd_printf_error("A DMA master is 8, 16 or 32 bits wide, not %u\n", m_bits);
}

void shared_bus_dma_device::device_start()
{
	if (!m_port.connected() || !clock())
		throw emu_fatalerror("%s needs a shared bus and a clock", tag());
	m_timer = timer_alloc(FUNC(shared_bus_dma_device::report), this);
	save_item(NAME(m_busy));
	save_item(NAME(m_requested));
	save_item(NAME(m_holding));
}

// An access that the bus has runs its course, unless the bus is reset too.
void shared_bus_dma_device::device_reset()
{
	m_port.rebase();
	m_busy = m_requested = m_holding = false;
	m_timer->enable(false);
}

void shared_bus_dma_device::start(bus_cycle cycle)
{
	if (m_busy || m_port.waiting())
		return;
	m_busy = true;
	cycle.address -= cycle.address % (m_bits / 8);

	const attotime almost_a_clock = clocks_to_attotime(1) - HALF_A_NANOSECOND;
	m_port.post(m_reporting ? m_port.end() : s64((machine().time() + almost_a_clock).as_ticks(clock())), cycle);
	m_port.settle();
}

void shared_bus_dma_device::request_w(int state)
{
	if (std::exchange(m_requested, state) && !state)
		m_grant_cb(CLEAR_LINE);
	follow_request();
}

void shared_bus_dma_device::follow_request()
{
	if (m_busy || m_holding == m_requested)
		return;
	m_holding = m_requested;
	start({0, 0, make_bitmask<u32>(m_bits), u8(m_holding ? BUS_EMPTY | BUS_LOCK : BUS_CONTROL | BUS_WRITE), 0});
}

// The bus waits for us at the cycle's end, until we have had the chance to start another.
void shared_bus_dma_device::cycle_ended()
{
	if (m_busy)
		m_timer->expire_at(m_port.time_after_end());
}

TIMER_CALLBACK_MEMBER(shared_bus_dma_device::report)
{
	m_timer->adjust(attotime::never);
	m_busy = false;
	m_reporting = true;
	m_done_cb(m_port.cycle().data);
	if (m_holding && m_requested)
		m_grant_cb(ASSERT_LINE);
	follow_request();
	m_reporting = false;
	m_port.settle();
}
