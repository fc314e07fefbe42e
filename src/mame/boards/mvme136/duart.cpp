// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "duart.h"


namespace {

// Registers
constexpr offs_t SRA = 0x1;
constexpr offs_t ACR = 0x4;
constexpr offs_t ISR = 0x5;
constexpr offs_t IMR = 0x5;
constexpr offs_t CUR = 0x6;
constexpr offs_t CLR = 0x7;
constexpr offs_t SRB = 0x9;
constexpr offs_t CSRB = 0x9;
constexpr offs_t CRB = 0xa;
constexpr offs_t DATA_B = 0xb;
constexpr offs_t IVR = 0xc;

constexpr u8 SR_RXRDY = 0x01;
constexpr u8 IMR_RXRDY_B = 0x20;

// Bits 6 to 4 of a command
constexpr u8 RESET_RECEIVER = 2;
constexpr u8 RESET_TRANSMITTER = 3;

constexpr int USUAL_BAUD = 9600;

const attotime LOOK_PERIOD = attotime::from_msec(1);

} // anonymous namespace


DEFINE_DEVICE_TYPE(CONSOLE_DUART, console_duart_device, "console_duart", "MC68681 with a console")

console_duart_device::console_duart_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, CONSOLE_DUART, tag, owner, clock)
	, m_chip(*this, "chip")
	, m_host_port(*this, finder_base::DUMMY_TAG)
{
}

void console_duart_device::device_add_mconfig(machine_config &config)
{
	MC68681(config, m_chip, DERIVED_CLOCK(1, 1)).b_tx_cb().set(FUNC(console_duart_device::txd_w));
}

void console_duart_device::device_start()
{
	m_timer = timer_alloc(FUNC(console_duart_device::offer_unasked), this);

	save_item(NAME(m_output_count));
	save_item(NAME(m_output));
	save_item(NAME(m_receiving));
	save_item(NAME(m_interrupting));
	m_typist.register_save(*this);
}

void console_duart_device::device_reset()
{
	m_output_count = 0;
	m_receiving = m_interrupting = false;
	m_typist.reset();
	m_timer->adjust(attotime::never);
}

u8 console_duart_device::read(offs_t offset)
{
	// MAME's chip would act on the debugger's reads too.
	if (machine().side_effects_disabled())
	{
		const bool harmless =
			offset == SRA || offset == SRB || offset == ISR || offset == CUR || offset == CLR || offset == IVR;
		return harmless ? m_chip->read(offset) : 0xff;
	}

	if (offset == SRB || offset == ISR)
		offer_input(true);
	else if (offset == DATA_B)
		disturb();
	return m_chip->read(offset);
}

void console_duart_device::write(offs_t offset, u8 data)
{
	switch (offset)
	{
	case ACR:
	case CSRB: m_output_count = 0; break; // MAME abandons the character
	case CRB: command(data); break;
	case DATA_B: disturb(); break;
	case IMR: m_interrupting = data & IMR_RXRDY_B; break;
	default: break;
	}
	m_chip->write(offset, data);

	const bool awaited = m_receiving && m_interrupting;
	if (awaited == m_timer->expire().is_never())
		m_timer->adjust(awaited ? LOOK_PERIOD : attotime::never, 0, LOOK_PERIOD);
}

void console_duart_device::command(u8 data)
{
	if (BIT(data, 4, 3) == RESET_TRANSMITTER)
		m_output_count = 0;
	m_receiving = !BIT(data, 1) && (BIT(data, 0) || (m_receiving && BIT(data, 4, 3) != RESET_RECEIVER));
}

void console_duart_device::txd_w(int state)
{
	if (!m_output_count && state)
		return;
	disturb();
	m_output = m_output_count ? m_output | state << m_output_count : 0;

	const u8 mode = channel().read_MR1();
	const unsigned data_bits = 5 + BIT(mode, 0, 2);
	const bool has_parity = !BIT(mode, 4);
	if (m_output_count++ > data_bits + has_parity)
	{
		m_output_count = 0;
		m_host_port->console_w(BIT(m_output, 1, data_bits));
	}
}

void console_duart_device::offer_input(bool polled)
{
	if (!m_receiving)
		return;

	const attotime now = machine().time();
	const int baud = channel().get_tx_rate();
	const bool has_room = !(channel().read_chan_reg(SRB & 3) & SR_RXRDY);
	if (has_room)
		m_typist.pass_time(now, baud ? baud : USUAL_BAUD);
	else
		disturb();
	if (polled)
		m_typist.poll(now);

	const u16 byte = m_typist.next_key(*m_host_port, now, has_room, m_interrupting);
	if (byte == host_port_device::NO_INPUT)
		return;
	disturb();
	constexpr u8 RECEIVED_BREAK = 0x80;
	if (m_host_port->means_break(byte))
		channel().rx_fifo_push(0, RECEIVED_BREAK);
	else
		channel().rx_fifo_push(BIT(byte, 0, 5 + BIT(channel().read_MR1(), 0, 2)), 0);
}
