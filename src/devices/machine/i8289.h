// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Intel 8289 bus arbiter

	The chip alone, to be wired pin by pin; chips/i8289.h explains it. A line whose name ends in "-" there
	is ASSERT_LINE when low. SYSB, RESB, ANYRQST and the clocks are 1 when high, and the status is the
	levels of S2 to S0.

	BUSY and CBRQ are open-collector: join the outputs with an input merger, and feed that to the inputs.

	Drive the inputs from timers or from one CPU. For several CPUs use i8289_bus_device, which puts their
	requests in order of time.

***************************************************************************/

#ifndef MAME_MACHINE_I8289_H
#define MAME_MACHINE_I8289_H

#pragma once

#include "pindevice.h"

#include "chips/i8289.h"


class i8289_device : public pin_device
{
public:
	i8289_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	// configuration
	auto breq_cb() { return bind_output(I8289_BREQ); }
	auto bpro_cb() { return bind_output(I8289_BPRO); }
	auto busy_cb() { return bind_output(I8289_PULLS_BUSY); }
	auto cbrq_cb() { return bind_output(I8289_PULLS_CBRQ); }
	auto aen_cb() { return bind_output(I8289_AEN); }

	// input lines
	void clk_w(int state) { set_clock(m_clk, state ? I8289_CLK_GOES_HIGH : I8289_CLK_GOES_LOW, state); }
	void bclk_w(int state) { set_clock(m_bclk, state ? 0 : I8289_BCLK_FALLS, state); }
	void status_w(int status) { set_inputs(I8289_STATUS, status); }
	void sysb_w(int state) { set_input(I8289_SYSB, state); }
	void lock_w(int state) { set_input(I8289_LOCK, state); }
	void crqlck_w(int state) { set_input(I8289_CRQLCK, state); }
	void iob_w(int state) { set_input(I8289_IOB, state); }
	void resb_w(int state) { set_input(I8289_RESB, state); }
	void anyrqst_w(int state) { set_input(I8289_ANYRQST, state); }
	void init_w(int state) { set_input(I8289_INIT, state); }
	void bprn_w(int state) { set_input(I8289_BPRN, state); }
	void busy_w(int state) { set_input(I8289_BUSY, state); }
	void cbrq_w(int state) { set_input(I8289_CBRQ, state); }

	// For any device that holds one of these chips
	static void save_chip(device_t &device, i8289 &chip, int index = 0) ATTR_COLD;

protected:
	virtual void device_start() override ATTR_COLD;

private:
	void set_input(unsigned pin, int state) { set_inputs(pin, state ? pin : 0); }
	void set_inputs(unsigned group, unsigned pins);
	void set_clock(bool &level, unsigned edge, int state);
	void update() { show(m_chip.pins & ~I8289_INPUTS); }

	i8289 m_chip{};
	edge_joiner<i8289, i8289_clock, i8289_drive, I8289_BCLK_FALLS> m_edges;
	bool m_clk = false;
	bool m_bclk = false;
};


DECLARE_DEVICE_TYPE(I8289, i8289_device)

#endif // MAME_MACHINE_I8289_H
