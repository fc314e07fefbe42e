// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	An RS-232 card that joins the line to one CPU's console. See docs/running/serial.md.

	It runs on the UART's own clock, from the slot's ETC line, and asks the UART for the framing. So it
	has no settings and no timer, and costs nothing while that clock stands still.

***************************************************************************/

#ifndef MAME_HOST_SERIAL_CONSOLE_H
#define MAME_HOST_SERIAL_CONSOLE_H

#pragma once

#include "typist.h"

#include "bus/rs232/rs232.h"
#include "host/console/hostport.h"


// What the card needs to know of the UART at the other end
class console_uart_interface
{
public:
	struct framing
	{
		u8 clocks_per_bit; // zero if the UART is not set up for asynchronous characters
		u8 data_bits;
		bool has_parity;
		bool odd_parity;
	};

	virtual ~console_uart_interface() = default;

	virtual framing line_framing() const = 0;
	virtual bool receiver_enabled() const = 0;
	virtual bool receiver_full() const = 0;
	virtual bool receiver_would_interrupt() const = 0;
};


class rs232_console_device : public device_t, public device_rs232_port_interface
{
public:
	rs232_console_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	void connect(const console_uart_interface &uart, host_port_device &host) ATTR_COLD;

	// The guest's accesses to the UART
	void status_read() { m_typist.poll(machine().time()); }
	void data_accessed() { m_typist.disturb(machine().time()); }

	virtual void input_txd(int state) override { m_txd = state; }
	virtual void input_etc(int state) override;

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

private:
	using framing = console_uart_interface::framing;

	void sample_output(const framing &line);
	void send_input_bit(const framing &line);

	const console_uart_interface *m_uart = nullptr;
	host_port_device *m_host = nullptr;

	// from the guest
	bool m_txd = true;
	bool m_was_marking = true;
	u8 m_output_clocks = 0; // to the next sample, or zero between characters
	u8 m_output_count = 0;
	u16 m_output = 0;

	// to the guest
	typist m_typist;
	u8 m_input_clocks = 0;
	u32 m_input = 0; // the bits that are still to go, which end with ones
};


DECLARE_DEVICE_TYPE(RS232_CONSOLE, rs232_console_device)

#endif // MAME_HOST_SERIAL_CONSOLE_H
