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

private:
	void schedule();
	TIMER_CALLBACK_MEMBER(update);

	device_t &m_cpu;
	std::function<void(int)> m_bg_changed;
	emu_timer *m_timer = nullptr;
	bool m_bg = false; // as last reported
};

#endif // MAME_CPU_M68000_M68000PINS_H
