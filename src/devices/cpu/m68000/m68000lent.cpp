// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	The borrowers take turns as on any plain bus. Its one slave is this device, which holds a cycle until it has won the
	lender's bus. The lender runs last in every slice, so it is never past the moment at which BR is asserted.
*/

#include "emu.h"
#include "m68000lent.h"

#include "machine/clockedge.h"


DEFINE_DEVICE_TYPE(M68000_LENT_BUS, m68000_lent_bus_device, "m68000_lent_bus", "MC68000's bus, lent to other masters")

m68000_lent_bus_device::m68000_lent_bus_device(
	const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: plain_bus_device(mconfig, M68000_LENT_BUS, tag, owner, clock, {"bus", ENDIANNESS_BIG, 16, 24})
	, m_lender(*this, finder_base::DUMMY_TAG)
{
	set_cycle(4);
	set_own_map(address_map_constructor(FUNC(m68000_lent_bus_device::lender_map), this));
}

void m68000_lent_bus_device::device_config_complete()
{
	if (m68000_master_device *const lender = m_lender.lookup())
	{
		lender->bg_cb().append([this](int state) { bg_w(state); });
		lender->set_trailing();
	}
}

void m68000_lent_bus_device::device_start()
{
	plain_bus_device::device_start();
	m_timer = timer_alloc(FUNC(m68000_lent_bus_device::look), this);
	save_item(NAME(m_phase));
}

void m68000_lent_bus_device::device_reset()
{
	plain_bus_device::device_reset();
	m_timer->enable(false);
	if (std::exchange(m_phase, IDLE) != IDLE)
	{
		m_lender->br_w(CLEAR_LINE);
		m_lender->bgack_w(CLEAR_LINE);
	}
}

void m68000_lent_bus_device::lender_map(address_map &map)
{
	map(0x000000, 0xffffff).rw(FUNC(m68000_lent_bus_device::lender_r), FUNC(m68000_lent_bus_device::lender_w));
}

u16 m68000_lent_bus_device::lender_r(offs_t offset, u16 mem_mask)
{
	return borrow() ? m_lender->space(AS_PROGRAM).read_word(2 * offset, mem_mask) : 0xffff;
}

void m68000_lent_bus_device::lender_w(offs_t offset, u16 data, u16 mem_mask)
{
	if (borrow())
		m_lender->space(AS_PROGRAM).write_word(2 * offset, data, mem_mask);
}

// Returns whether the access may be made now. If not, it comes again once the bus is taken.
bool m68000_lent_bus_device::borrow()
{
	const bool is_free = m_phase == IDLE && m_free_when_stopped && m_lender->is_stopped();
	if (!transferring() || is_free || m_phase == TAKEN)
		return true;

	if (m_phase == IDLE)
	{
		m_phase = ASKING;
		m_lender->br_w(ASSERT_LINE);
	}
	hold();
	return false;
}

void m68000_lent_bus_device::bg_w(int state)
{
	if (state && m_phase == ASKING)
	{
		m_phase = GRANTED;
		look_after(1);
	}
}

bool m68000_lent_bus_device::is_in_use()
{
	settle();
	return m_logic.locked || (m_logic.busy && m_logic.busy_until > logic_tick(half_clocks_now(*this) / 2));
}

// Counted in rising edges
void m68000_lent_bus_device::look_after(u32 clocks)
{
	m_timer->adjust(time_until(*this, half_clocks_now(*this) / 2 + clocks, clock()));
}

TIMER_CALLBACK_MEMBER(m68000_lent_bus_device::look)
{
	if (m_phase == GRANTED && !m_lender->as_r())
	{
		m_phase = TAKEN;
		m_lender->bgack_w(ASSERT_LINE);
		m_lender->br_w(CLEAR_LINE);
		look_after(m_config.cycle);
		retry();
	}
	else if (m_phase == TAKEN && !is_in_use())
	{
		m_phase = IDLE;
		m_lender->bgack_w(CLEAR_LINE);
	}
	else
	{
		look_after(1);
	}
}
