// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Passes a CPU's writes on to a peripheral chip from a timer, so that their effects do not depend on the scheduler

	Say that a CPU writes to a UART, which sets a timer in response. MAME ends the CPU's timeslice for that
	timer only if it is the next one due, and another CPU's chip may have an earlier one. The CPU could then run
	on and miss the effect. So the relay ends the timeslice at every write.

	Some chips use anonymous timers, and MAME cannot save a state while one is pending. That can be long if the
	CPU has run ahead of the others. So the relay makes the write from a timer of its own, which can be saved,
	once all CPUs have caught up. That also puts the writes of different CPUs in order of time.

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

	// Call this from a read that may make the chip set a timer.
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
