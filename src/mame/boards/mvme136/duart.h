// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	MAME's 68681, with channel B joined to a CPU's console

	The chip sends each bit by itself, so counting them finds the characters. Input goes straight into
	its FIFO when the typist says so. We ask the typist whenever the guest reads the status, so only a guest
	that awaits an interrupt needs a timer.

***************************************************************************/

#ifndef MAME_BOARDS_MVME136_DUART_H
#define MAME_BOARDS_MVME136_DUART_H

#pragma once

#include "host/console/hostport.h"
#include "host/serial/typist.h"
#include "machine/mc68681.h"

#include <utility>


class console_duart_device : public device_t
{
public:
	console_duart_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration
	template <typename T> void set_host_port(T &&tag) { m_host_port.set_tag(std::forward<T>(tag)); }
	auto irq_cb() { return m_chip.lookup()->irq_cb(); }

	u8 read(offs_t offset);
	void write(offs_t offset, u8 data);
	u8 acknowledge() { return m_chip->get_irq_vector(); }

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

private:
	duart_channel &channel() const { return *m_chip->m_chanB; }
	void command(u8 data);
	void txd_w(int state);
	void disturb() { m_typist.disturb(machine().time()); }
	void offer_input(bool polled);
	TIMER_CALLBACK_MEMBER(offer_unasked) { offer_input(false); }

	required_device<mc68681_device> m_chip;
	required_device<host_port_device> m_host_port;
	emu_timer *m_timer = nullptr;

	// from the guest
	u8 m_output_count = 0; // of bits, with the start bit
	u16 m_output = 0;

	// to the guest
	bool m_receiving = false;
	bool m_interrupting = false;
	typist m_typist;
};


DECLARE_DEVICE_TYPE(CONSOLE_DUART, console_duart_device)

#endif // MAME_BOARDS_MVME136_DUART_H
