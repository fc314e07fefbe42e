// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "m68000pins.h"

#include "machine/clockedge.h"
#include "machine/m68000arbiter.h"


m68000_pins::m68000_pins(device_t &cpu)
	: m68000_arbiter{}
	, m_cpu(cpu)
{
	m68000_arbiter_reset(this);
}

void m68000_pins::start(const char *timer_name, std::function<void(int)> bg_changed)
{
	m_bg_changed = std::move(bg_changed);
	m_timer = m_cpu.machine().scheduler().timer_alloc(timer_expired_delegate(&m68000_pins::update, timer_name, this));
	save_m68000_arbiter(m_cpu, *this);
	m_cpu.save_item(NAME(m_bg));
	m_cpu.save_item(NAME(m_plan_edges));
	m_cpu.save_item(NAME(m_plan_inputs));
	m_cpu.save_item(NAME(m_planned));
}

void m68000_pins::drive(u8 pin, int state)
{
	m68000_arbiter_drive(this, half_clocks_now(m_cpu), state ? pins | pin : pins & ~pin);
	schedule();
}

void m68000_pins::plan(u64 edge, u8 inputs)
{
	if (m_planned == MOST_PLANS)
		follow_plan();
	m_plan_edges[m_planned] = edge;
	m_plan_inputs[m_planned++] = inputs;
}

void m68000_pins::follow_plan()
{
	m68000_arbiter_drive(this, m_plan_edges[0], m_plan_inputs[0]);
	std::shift_left(std::begin(m_plan_edges), std::end(m_plan_edges), 1);
	std::shift_left(std::begin(m_plan_inputs), std::end(m_plan_inputs), 1);
	m_planned--;
}

void m68000_pins::cancel_plans()
{
	m_planned = 0;
	m68000_arbiter_drive(this, half_clocks_now(m_cpu), 0);
}

// BG follows its edge by a quarter of a clock, so whoever samples it on that edge sees the old level.
void m68000_pins::schedule()
{
	const bool unreported = m_bg != bool(pins & M68000_BG);
	const u64 edge = unreported ? now : m68000_arbiter_next_event(this);
	if (edge == TIME_NEVER || !m_cpu.clock())
		m_timer->enable(false);
	else
		m_timer->adjust(time_until(m_cpu, 2 * edge + 1, 4 * m_cpu.clock()));
}

TIMER_CALLBACK_MEMBER(m68000_pins::update)
{
	m68000_arbiter_advance(this, half_clocks_now(m_cpu));
	const bool granted = pins & M68000_BG;
	if (std::exchange(m_bg, granted) != granted)
		m_bg_changed(granted ? ASSERT_LINE : CLEAR_LINE);
	schedule();
}
