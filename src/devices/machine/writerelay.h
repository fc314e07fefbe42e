// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Keeps MAME's peripheral chips exact when they belong to one CPU of several

	Such a chip answers an access by setting a timer. MAME stops the CPU for it only if no other timer
	comes first, and another CPU's may. So the CPU's slice must end at every such access.

	Some of those timers are anonymous, and no state can be saved while one is pending, which is long
	if its CPU has run ahead. So a write is made from a timer of ours, and what it sets off is over before
	any save. The writes of all CPUs then also come in order of time.

***************************************************************************/

#ifndef MAME_MACHINE_WRITERELAY_H
#define MAME_MACHINE_WRITERELAY_H

#pragma once


class write_relay_device : public device_t
{
public:
	write_relay_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	// Called at the time of the write, before the CPU's next access
	auto write_cb() { return m_write_cb.bind(); }

	void write(offs_t offset, u16 data);

	// For a read that may set a timer
	void end_slice();

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD { m_timer->enable(false); }

private:
	TIMER_CALLBACK_MEMBER(pass_on);

	devcb_write16 m_write_cb;
	emu_timer *m_timer = nullptr;
	u32 m_offset = 0;
	u16 m_data = 0;
};


DECLARE_DEVICE_TYPE(WRITE_RELAY, write_relay_device)

#endif // MAME_MACHINE_WRITERELAY_H
