// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The base of a device that wires a clocked C core pin by pin

	Outputs start negated, and each callback fires on a change, from a timer, shortly after its cause.
	So chips that share a clock all see one another as they were before the edge.

***************************************************************************/

#ifndef MAME_MACHINE_PINDEVICE_H
#define MAME_MACHINE_PINDEVICE_H

#pragma once

#include <bit>


class pin_device : public device_t
{
protected:
	pin_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock);

	virtual void device_start() override ATTR_COLD;

	auto bind_output(u32 pin) { return m_output_cb[std::countr_zero(pin)].bind(); }
	void show(u32 outputs);

private:
	TIMER_CALLBACK_MEMBER(update_outputs);

	devcb_write_line::array<32> m_output_cb;
	emu_timer *m_timer = nullptr;
	u32 m_outputs = 0;
	u32 m_shown = 0;
};

#endif // MAME_MACHINE_PINDEVICE_H
