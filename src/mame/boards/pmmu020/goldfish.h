// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The Goldfish interrupt controller, timer and console, with the registers that QEMU gives them

	They are virtual hardware, with big-endian registers of 32 bits.

***************************************************************************/

#ifndef MAME_BOARDS_PMMU020_GOLDFISH_H
#define MAME_BOARDS_PMMU020_GOLDFISH_H

#pragma once

#include <utility>


class goldfish_pic_device : public device_t
{
public:
	goldfish_pic_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	auto irq_cb() { return m_irq_cb.bind(); }

	template <unsigned Line> void in_w(int state)
	{
		update(state ? m_raised | 1U << Line : m_raised & ~(1U << Line), m_enabled);
	}
	void map(address_map &map) ATTR_COLD;

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD { update(0, 0); }

private:
	void update(u32 raised, u32 enabled);

	devcb_write_line m_irq_cb;
	u32 m_raised = 0;
	u32 m_enabled = 0;
};


// It counts nanoseconds of emulated time.
class goldfish_timer_device : public device_t
{
public:
	goldfish_timer_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	auto irq_cb() { return m_irq_cb.bind(); }

	void map(address_map &map) ATTR_COLD;

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

private:
	u64 count() const;
	u32 time_low_r();
	void time_w(offs_t offset, u32 data);
	void alarm_low_w(u32 data);
	void update(bool rung, bool enabled);
	TIMER_CALLBACK_MEMBER(ring) { update(true, m_enabled); }

	devcb_write_line m_irq_cb;
	emu_timer *m_alarm = nullptr;
	u64 m_offset = 0;
	u32 m_time_high = 0;
	u32 m_alarm_low = 0;
	u32 m_alarm_high = 0;
	bool m_rung = false;
	bool m_enabled = false;
};


// It takes its input from standard input, while its interrupt is enabled or when the guest looks for some.
class goldfish_tty_device : public device_t
{
public:
	goldfish_tty_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	// configuration
	template <typename T> void set_space(T &&tag, int spacenum) { m_space.set_tag(std::forward<T>(tag), spacenum); }
	auto irq_cb() { return m_irq_cb.bind(); }
	auto output_cb() { return m_output_cb.bind(); }
	auto input_cb() { return m_input_cb.bind(); } // a byte, or more than FF for none

	void map(address_map &map) ATTR_COLD;

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

private:
	u32 bytes_ready_r();
	void command_w(u32 data);
	void take_line();
	void update();
	TIMER_CALLBACK_MEMBER(poll_input);

	required_address_space m_space;
	devcb_write8 m_output_cb;
	devcb_read16 m_input_cb;
	devcb_write_line m_irq_cb;
	emu_timer *m_poll = nullptr;

	u32 m_buffer = 0;
	u32 m_length = 0;
	bool m_enabled = false;
	bool m_raised = false;
	u8 m_input[128]{};
	u32 m_waiting = 0;
};


DECLARE_DEVICE_TYPE(GOLDFISH_PIC, goldfish_pic_device)
DECLARE_DEVICE_TYPE(GOLDFISH_TIMER, goldfish_timer_device)
DECLARE_DEVICE_TYPE(GOLDFISH_TTY, goldfish_tty_device)

#endif // MAME_BOARDS_PMMU020_GOLDFISH_H
