// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// BR, BG and BGACK of a 68000 or 68020: the arbitration unit, in MAME's time. Each change that it has coming is a
// timer.

#ifndef MAME_CPU_M68000_M68000PINS_H
#define MAME_CPU_M68000_M68000PINS_H

#pragma once

#include "chips/m68000_arbiter.h"

#include <functional>


class m68000_pins : public m68000_arbiter
{
public:
	explicit m68000_pins(device_t &cpu);

	// States know the timer by its name.
	void start(const char *timer_name, std::function<void(int)> bg_changed) ATTR_COLD;

	void drive(u8 pin, int state);

	// In place of drive, for one who knows in advance: sets both inputs at a coming edge, and needs no timer. Changes
	// are planned in order of time, and take place when the unit is told to catch up.
	void plan(u64 edge, u8 inputs);
	bool has_plans() const { return m_planned; }
	void catch_up(u64 edge)
	{
		while (m_planned && m_plan_edges[0] <= edge)
			follow_plan();
	}
	void cancel_plans() ATTR_COLD;

private:
	// To take the bus, to leave it, and to ask again
	static constexpr unsigned MOST_PLANS = 3;

	void follow_plan();
	void schedule();
	TIMER_CALLBACK_MEMBER(update);

	device_t &m_cpu;
	std::function<void(int)> m_bg_changed;
	emu_timer *m_timer = nullptr;
	bool m_bg = false; // as last reported
	u64 m_plan_edges[MOST_PLANS]{};
	u8 m_plan_inputs[MOST_PLANS]{};
	u8 m_planned = 0;
};

#endif // MAME_CPU_M68000_M68000PINS_H
