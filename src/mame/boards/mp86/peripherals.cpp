// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "peripherals.h"

#include "board.h"


namespace {

// Each chip has four even ports.
constexpr offs_t PIC = 0xc0;
constexpr offs_t PPI = 0xc8;
constexpr offs_t PIT = 0xd0;
constexpr offs_t USART = 0xd8;
constexpr offs_t CHIP_PORTS = 7;

constexpr offs_t RING = 0xff10;
constexpr offs_t CLEAR = 0xff12;
constexpr offs_t ARM = 0xff14;

constexpr XTAL TIMER_CLOCK = 22.1184_MHz_XTAL / 18;

constexpr unsigned RECEIVER_LEVEL = 6;

} // anonymous namespace


DEFINE_DEVICE_TYPE(MP86_PERIPHERALS, mp86_peripherals_device, "mp86_peripherals", "mp86 board's peripherals")

mp86_peripherals_device::mp86_peripherals_device(
	const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, MP86_PERIPHERALS, tag, owner, clock)
	, m_cpu(*this, "^cpu")
	, m_doorbell(*this, mp86::DOORBELL_TAG)
	, m_relay(*this, "relay")
	, m_pic(*this, "pic")
	, m_pit(*this, "pit")
	, m_ppi(*this, "ppi")
	, m_usart(*this, "usart")
{
}

void mp86_peripherals_device::set_number(unsigned number)
{
	m_number = number;
	m_usart.lookup()->set_slot(mp86::SERIAL_SLOTS, number);
}

void mp86_peripherals_device::device_add_mconfig(machine_config &config)
{
	WRITE_RELAY(config, m_relay).write_cb().set(FUNC(mp86_peripherals_device::relayed_w));

	PIC8259(config, m_pic).out_int_callback().set_inputline(m_cpu, INPUT_LINE_IRQ0);

	PIT8253(config, m_pit);
	m_pit->set_clk<0>(TIMER_CLOCK);
	m_pit->set_clk<1>(TIMER_CLOCK);
	m_pit->set_clk<2>(TIMER_CLOCK);
	m_pit->out_handler<0>().set([this](int state) { m_timer_on_ir2 ? m_pic->ir2_w(state) : m_pic->ir0_w(state); });
	m_pit->out_handler<2>().set(m_usart, FUNC(mp86_usart_device::clock_w));

	I8255A(config, m_ppi);

	MP86_USART(config, m_usart).set_host_port("^port");
	m_usart->rxrdy_cb().set(m_pic, FUNC(pic8259_device::ir6_w));
	m_usart->txrdy_cb().set(m_pic, FUNC(pic8259_device::ir7_w));
	m_usart->unmasked_cb().set(FUNC(mp86_peripherals_device::receiver_unmasked));
}

void mp86_peripherals_device::device_start()
{
	if (m_doorbell)
		m_doorbell->attach(m_number, [this](int state) { m_pic->ir1_w(state); });
	save_item(NAME(m_interrupt_flag));
}

void mp86_peripherals_device::device_reset_after_children()
{
	m_interrupt_flag = false;

	// MAME's 8253 would count on through a reset, and later interrupt. A control word stops a counter.
	if (machine().time().is_zero())
		return;
	for (const u8 control : {0x30, 0x70, 0xb0})
		m_pit->write(3, control);
}

void mp86_peripherals_device::chips_map(address_map &map)
{
	map(PIC, USART + CHIP_PORTS).r(FUNC(mp86_peripherals_device::chips_r)).umask16(0x00ff);
	map(PIC, USART + CHIP_PORTS)
		.lw8(NAME([this](offs_t offset, u8 data) { m_relay->write(PIC + 2 * offset, data); }))
		.umask16(0x00ff);
}

void mp86_peripherals_device::map(address_map &map)
{
	chips_map(map);
	map(RING, ARM + 1).lw16(NAME([this](offs_t offset, u16 data) { m_relay->write(RING + 2 * offset, data); }));
}

IRQ_CALLBACK_MEMBER(mp86_peripherals_device::acknowledge)
{
	m_relay->end_slice();
	return m_pic->acknowledge();
}

u8 mp86_peripherals_device::chips_r(offs_t offset)
{
	const offs_t port = PIC + 2 * offset;
	const offs_t chip = port & ~CHIP_PORTS;

	// A guest may spin on the 8251's status, which sets no timer.
	if (chip != USART || !BIT(offset, 0))
		m_relay->end_slice();

	switch (chip)
	{
	case PIC:
		if (!BIT(offset, 0) && !BIT(m_pic->read(1), RECEIVER_LEVEL))
			m_usart->note_poll();
		return m_pic->read(offset & 1);
	case PPI: return m_ppi->read(offset & 3);
	case PIT: return m_pit->read(offset & 3);
	default: return m_usart->read(offset & 1);
	}
}

void mp86_peripherals_device::relayed_w(offs_t port, u16 data)
{
	const offs_t offset = port / 2;
	switch (port < RING ? port & ~CHIP_PORTS : port)
	{
	case PIC: m_pic->write(offset & 1, u8(data)); break;
	case PPI: m_ppi->write(offset & 3, u8(data)); break;
	case PIT: m_pit->write(offset & 3, u8(data)); break;
	case USART: m_usart->write(offset & 1, u8(data)); break;
	case RING: m_doorbell->ring_w(data); break;
	case CLEAR: m_doorbell->clear(m_number); break;
	default: m_doorbell->arm(m_number, BIT(data, 0)); break;
	}
}

int mp86_peripherals_device::receiver_unmasked()
{
	return !BIT(m_pic->read(1), RECEIVER_LEVEL) && m_interrupt_flag;
}
