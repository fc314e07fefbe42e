// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "console.h"

#include <bit>


namespace {

// Longer than two of any character
constexpr u32 BREAK_FRAME = 0b11U << 28;

// A start bit, the data, any parity and two stop bits, from bit 0 up
u16 frame_of(u8 byte, const console_uart_interface::framing &line)
{
	const unsigned data = BIT(byte, 0, line.data_bits);
	const unsigned parity = line.has_parity && BIT(std::popcount(data), 0) != line.odd_parity;
	return u16(((0b11 << line.has_parity | parity) << line.data_bits | data) << 1);
}

} // anonymous namespace


DEFINE_DEVICE_TYPE(RS232_CONSOLE, rs232_console_device, "rs232_console", "Example machine console on RS-232")

rs232_console_device::rs232_console_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, RS232_CONSOLE, tag, owner, clock)
	, device_rs232_port_interface(mconfig, *this)
{
}

void rs232_console_device::connect(const console_uart_interface &uart, host_port_device &host)
{
	m_uart = &uart;
	m_host = &host;
}

void rs232_console_device::device_start()
{
	save_item(NAME(m_txd));
	save_item(NAME(m_was_marking));
	save_item(NAME(m_output_clocks));
	save_item(NAME(m_output_count));
	save_item(NAME(m_output));
	save_item(NAME(m_input_clocks));
	save_item(NAME(m_input));
	m_typist.register_save(*this);
}

void rs232_console_device::device_reset()
{
	m_typist.reset();
	m_output_clocks = m_input_clocks = 0;
	m_input = 0;
	output_rxd(1);
	output_cts(0);
	output_dsr(0);
	output_dcd(0);
}

// Like the UART, we change our line on the falling edge and sample the other on the rising one.
void rs232_console_device::input_etc(int state)
{
	const framing line = m_uart->line_framing();
	if (!line.clocks_per_bit)
		return;

	if (state)
	{
		sample_output(line);
	}
	else if (++m_input_clocks >= line.clocks_per_bit)
	{
		m_input_clocks = 0;
		send_input_bit(line);
	}
}

void rs232_console_device::sample_output(const framing &line)
{
	const bool fell = std::exchange(m_was_marking, m_txd) && !m_txd;
	if (!m_output_clocks)
	{
		m_output_clocks = fell ? 3 * line.clocks_per_bit / 2 : 0;
		m_output = m_output_count = 0;
		return;
	}
	if (--m_output_clocks)
		return;

	if (m_output_count < line.data_bits + line.has_parity)
	{
		m_output |= m_txd << m_output_count++;
		m_output_clocks = line.clocks_per_bit;
	}
	else if (m_txd) // and so no break
	{
		m_host->console_w(BIT(m_output, 0, line.data_bits));
	}
}

void rs232_console_device::send_input_bit(const framing &line)
{
	const attotime now = machine().time();
	const bool enabled = m_uart->receiver_enabled();
	const bool has_room = !m_uart->receiver_full();
	if (m_input || m_output_clocks || !enabled || !has_room)
		m_typist.disturb(now);
	else
		m_typist.pass_bit_time(now);

	if (!m_input)
	{
		if (!enabled)
			return;
		const u16 byte = m_typist.next_key(*m_host, now, has_room, m_uart->receiver_would_interrupt());
		if (byte == host_port_device::NO_INPUT)
			return;
		m_input = m_host->means_break(byte) ? BREAK_FRAME : frame_of(u8(byte), line);
	}
	output_rxd(BIT(m_input, 0));
	m_input >>= 1;
}
