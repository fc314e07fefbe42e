// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Texas Instruments SN74LS2001 bus arbiter and E-bus interrupt controller

	The chip alone, to be wired pin by pin; chips/sn74ls2001.h explains it. A line whose name ends in "-"
	there is ASSERT_LINE when low. GRANTIN, GRANTOUT, BEN, TOEN and the clocks are 1 when high.

	Drive the inputs from timers or from one CPU. For several CPUs use sn74ls2001_bus_device, which puts
	their requests in order of time.

***************************************************************************/

#ifndef MAME_MACHINE_SN74LS2001_H
#define MAME_MACHINE_SN74LS2001_H

#pragma once

#include "pindevice.h"

#include "chips/sn74ls2001.h"


class sn74ls2001_device : public pin_device
{
public:
	sn74ls2001_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	// configuration
	auto grantout_cb() { return bind_output(SN74LS2001_GRANTOUT); }
	auto pbrq_cb() { return bind_output(SN74LS2001_PBRQ); }
	auto ben_cb() { return bind_output(SN74LS2001_BEN); }
	auto inte_cb() { return bind_output(SN74LS2001_INTE); }
	auto ready_cb() { return bind_output(SN74LS2001_READY); }
	auto to_cb() { return bind_output(SN74LS2001_TO); }

	// input lines
	void lclk_w(int state);
	void bclk_w(int state);
	void reset_w(int state) { set_input(SN74LS2001_RESET, state); }
	void brq_w(int state) { set_input(SN74LS2001_BRQ, state); }
	void cyend_w(int state) { set_input(SN74LS2001_CYEND, state); }
	void lock_w(int state) { set_input(SN74LS2001_LOCK, state); }
	void irqi_w(int state) { set_input(SN74LS2001_IRQI, state); }
	void toen_w(int state) { set_input(SN74LS2001_TOEN, state); }
	void track_w(int state) { set_input(SN74LS2001_TRACK, state); }
	void grantin_w(int state) { set_input(SN74LS2001_GRANTIN, state); }
	void brqin_w(int state) { set_input(SN74LS2001_BRQIN, state); }
	void busyn_w(int state) { set_input(SN74LS2001_BUSYN, state); }

	// For any device that holds one of these chips
	static void save_chip(device_t &device, sn74ls2001 &chip, int index = 0) ATTR_COLD;

protected:
	virtual void device_start() override ATTR_COLD;

private:
	void set_input(unsigned pin, int state);
	void update() { show(m_chip.pins & ~SN74LS2001_INPUTS); }

	sn74ls2001 m_chip{};
	edge_joiner<sn74ls2001, sn74ls2001_clock, sn74ls2001_drive, SN74LS2001_BCLK_RISES> m_edges;
	bool m_lclk = false;
	bool m_bclk = false;
};


DECLARE_DEVICE_TYPE(SN74LS2001, sn74ls2001_device)

#endif // MAME_MACHINE_SN74LS2001_H
