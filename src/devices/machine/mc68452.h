// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Motorola MC68452 bus arbitration module

	The chip alone, to be wired pin by pin; chips/mc68452.h explains it. Every line is ASSERT_LINE when
	active, although the real pins are active low. Outputs start negated, and each callback fires from a
	timer, on a change, after the chip's delay.

	Inputs act at machine().time(), so drive them from timers or from one CPU. For several CPUs on a
	global bus use mc68452_bus_device, which puts their requests in order of time.

***************************************************************************/

#ifndef MAME_MACHINE_MC68452_H
#define MAME_MACHINE_MC68452_H

#pragma once

#include "chips/mc68452.h"


class mc68452_device : public device_t
{
public:
	mc68452_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	// configuration
	template <unsigned User> auto dbg_cb() { return m_dbg_cb[User].bind(); }
	auto br_cb() { return m_br_cb.bind(); }
	auto bclr_cb() { return m_bclr_cb.bind(); }

	// input lines
	template <unsigned User> void dbr_w(int state)
	{
		static_assert(User < MC68452_USERS);
		set_input(MC68452_DBR(User), state);
	}
	void bg_w(int state) { set_input(MC68452_BG, state); }
	void bgack_w(int state) { set_input(MC68452_BGACK, state); }
	void lei_w(int state) { set_input(MC68452_LEI, state); }

	// For any device that holds one of these chips
	static void save_chip(device_t &device, mc68452 &chip, int index = 0) ATTR_COLD;

protected:
	virtual void device_start() override ATTR_COLD;

private:
	void set_input(u32 pin, int state);
	void schedule();
	TIMER_CALLBACK_MEMBER(update_outputs);

	devcb_write_line::array<MC68452_USERS> m_dbg_cb;
	devcb_write_line m_br_cb;
	devcb_write_line m_bclr_cb;
	emu_timer *m_timer = nullptr;

	mc68452 m_chip{};
	u64 m_now = 0;     // nanoseconds
	u32 m_outputs = 0; // as the callbacks last gave them
};


DECLARE_DEVICE_TYPE(MC68452, mc68452_device)

#endif // MAME_MACHINE_MC68452_H
