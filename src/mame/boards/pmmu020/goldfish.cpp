// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "goldfish.h"

#include "machine/clockedge.h"

#include <algorithm>
#include <bit>


namespace {

constexpr u32 TTY_DISABLE_INTERRUPT = 0;
constexpr u32 TTY_ENABLE_INTERRUPT = 1;
constexpr u32 TTY_WRITE_BUFFER = 2;
constexpr u32 TTY_READ_BUFFER = 3;
constexpr u32 TTY_POLLS_PER_SECOND = 50;
constexpr u32 TTY_PHYSICAL_ADDRESSES = 1; // its version
constexpr u32 TTY_LONGEST_BUFFER = 0x10000;

bool is_guest_access(running_machine &machine)
{
	return machine.scheduler().currently_executing() && !machine.side_effects_disabled();
}

} // anonymous namespace


DEFINE_DEVICE_TYPE(GOLDFISH_PIC, goldfish_pic_device, "goldfish_pic", "Goldfish interrupt controller")
DEFINE_DEVICE_TYPE(GOLDFISH_TIMER, goldfish_timer_device, "goldfish_timer", "Goldfish timer")
DEFINE_DEVICE_TYPE(GOLDFISH_TTY, goldfish_tty_device, "goldfish_tty", "Goldfish console")


goldfish_pic_device::goldfish_pic_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, GOLDFISH_PIC, tag, owner, clock)
	, m_irq_cb(*this)
{
}

void goldfish_pic_device::device_start()
{
	save_item(NAME(m_raised));
	save_item(NAME(m_enabled));
}

void goldfish_pic_device::map(address_map &map)
{
	map(0x00, 0x03).lr32([this] { return u32(std::popcount(m_raised & m_enabled)); }, "count");
	map(0x04, 0x07).lr32([this] { return m_raised & m_enabled; }, "pending");
	map(0x08, 0x0b).lw32([this](u32) { update(0, 0); }, "disable all");
	map(0x0c, 0x0f).lw32([this](u32 lines) { update(m_raised, m_enabled & ~lines); }, "disable");
	map(0x10, 0x13).lw32([this](u32 lines) { update(m_raised, m_enabled | lines); }, "enable");
}

void goldfish_pic_device::update(u32 raised, u32 enabled)
{
	const bool before = m_raised & m_enabled;
	m_raised = raised;
	m_enabled = enabled;
	if (before != bool(raised & enabled))
		m_irq_cb(before ? CLEAR_LINE : ASSERT_LINE);
}


goldfish_timer_device::goldfish_timer_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, GOLDFISH_TIMER, tag, owner, clock)
	, m_irq_cb(*this)
{
}

void goldfish_timer_device::device_start()
{
	m_alarm = timer_alloc(FUNC(goldfish_timer_device::ring), this);

	save_item(NAME(m_offset));
	save_item(NAME(m_time_high));
	save_item(NAME(m_alarm_low));
	save_item(NAME(m_alarm_high));
	save_item(NAME(m_rung));
	save_item(NAME(m_enabled));
}

void goldfish_timer_device::device_reset()
{
	m_alarm_low = m_alarm_high = 0;
	m_alarm->enable(false);
	update(false, false);
}

void goldfish_timer_device::map(address_map &map)
{
	map(0x00, 0x03).r(FUNC(goldfish_timer_device::time_low_r));
	map(0x04, 0x07).lr32([this] { return m_time_high; }, "time high");
	map(0x00, 0x07).w(FUNC(goldfish_timer_device::time_w));
	map(0x08, 0x0b).lr32([this] { return m_alarm_low; }, "alarm low").w(FUNC(goldfish_timer_device::alarm_low_w));
	map(0x0c, 0x0f).lr32([this] { return m_alarm_high; }, "alarm high");
	map(0x0c, 0x0f).lw32([this](u32 data) { m_alarm_high = data; }, "alarm high");
	map(0x10, 0x13).lr32([this] { return u32(m_enabled); }, "enable");
	map(0x10, 0x13).lw32([this](u32 data) { update(m_rung, data & 1); }, "enable");
	map(0x14, 0x17).lw32([this](u32) { m_alarm->enable(false); }, "clear alarm");
	map(0x18, 0x1b).lr32([this] { return u32(m_alarm->enabled()); }, "alarm status");
	map(0x1c, 0x1f).lw32([this](u32) { update(false, m_enabled); }, "clear interrupt");
}

u64 goldfish_timer_device::count() const
{
	return machine().time().as_ticks(NANOSECONDS_PER_SECOND) + m_offset;
}

u32 goldfish_timer_device::time_low_r()
{
	const u64 now = count();
	if (is_guest_access(machine()))
		m_time_high = now >> 32;
	return u32(now);
}

// Each half is set alone. An alarm that is running keeps its moment.
void goldfish_timer_device::time_w(offs_t offset, u32 data)
{
	const unsigned shift = 32 * offset;
	m_offset += (data - BIT(count(), shift, 32)) << shift;
}

void goldfish_timer_device::alarm_low_w(u32 data)
{
	m_alarm_low = data;
	const u64 alarm = u64(m_alarm_high) << 32 | data;
	const bool has_passed = alarm <= count();
	m_alarm->enable(false);
	if (has_passed)
		update(true, m_enabled);
	else if ((alarm - count()) / NANOSECONDS_PER_SECOND + machine().time().seconds() + 1 < ATTOTIME_MAX_SECONDS)
		m_alarm->adjust(time_until(*this, alarm - m_offset, NANOSECONDS_PER_SECOND));
	else
		m_alarm->adjust(attotime::never);
}

void goldfish_timer_device::update(bool rung, bool enabled)
{
	m_rung = rung;
	m_enabled = enabled;
	m_irq_cb(rung && enabled ? ASSERT_LINE : CLEAR_LINE);
}


goldfish_tty_device::goldfish_tty_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, GOLDFISH_TTY, tag, owner, clock)
	, m_space(*this, finder_base::DUMMY_TAG, -1)
	, m_output_cb(*this)
	, m_input_cb(*this, 0xffff)
	, m_irq_cb(*this)
{
}

void goldfish_tty_device::device_start()
{
	m_poll = timer_alloc(FUNC(goldfish_tty_device::poll_input), this);

	save_item(NAME(m_buffer));
	save_item(NAME(m_length));
	save_item(NAME(m_enabled));
	save_item(NAME(m_raised));
	save_item(NAME(m_input));
	save_item(NAME(m_waiting));
}

void goldfish_tty_device::device_reset()
{
	m_buffer = m_length = m_waiting = 0;
	m_poll->adjust(attotime::zero, 0, attotime::from_hz(TTY_POLLS_PER_SECOND));
	command_w(TTY_DISABLE_INTERRUPT);
}

void goldfish_tty_device::map(address_map &map)
{
	map(0x00, 0x03).lw32([this](u32 data) { m_output_cb(u8(data)); }, "put character");
	map(0x04, 0x07).r(FUNC(goldfish_tty_device::bytes_ready_r));
	map(0x08, 0x0b).w(FUNC(goldfish_tty_device::command_w));
	map(0x10, 0x13).lw32([this](u32 data) { m_buffer = data; }, "buffer");
	map(0x14, 0x17).lw32([this](u32 data) { m_length = data; }, "length");
	map(0x20, 0x23).lr32([] { return TTY_PHYSICAL_ADDRESSES; }, "version");
}

// Input is taken only for a guest that shows that it wants it here, and not from the host port.
u32 goldfish_tty_device::bytes_ready_r()
{
	if (!m_enabled && is_guest_access(machine()))
		take_line();
	return m_waiting;
}

void goldfish_tty_device::command_w(u32 data)
{
	if (data == TTY_WRITE_BUFFER)
	{
		for (u32 offset = 0; offset < std::min(m_length, TTY_LONGEST_BUFFER); offset++)
			m_output_cb(m_space->read_byte(m_buffer + offset));
	}
	else if (data == TTY_READ_BUFFER)
	{
		bytes_ready_r();

		// The buffer may lie over our own registers, so take the bytes out first.
		const std::vector<u8> taken(m_input, m_input + std::min(m_length, m_waiting));
		m_waiting = std::shift_left(m_input, m_input + m_waiting, taken.size()) - m_input;
		for (offs_t address = m_buffer; const u8 byte : taken)
			m_space->write_byte(address++, byte);
	}
	else if (data == TTY_ENABLE_INTERRUPT || data == TTY_DISABLE_INTERRUPT)
	{
		m_enabled = data == TTY_ENABLE_INTERRUPT;
	}
	update();
}

void goldfish_tty_device::update()
{
	if (const bool raised = m_enabled && m_waiting; raised != std::exchange(m_raised, raised))
		m_irq_cb(raised ? ASSERT_LINE : CLEAR_LINE);
}

TIMER_CALLBACK_MEMBER(goldfish_tty_device::poll_input)
{
	if (m_enabled)
		take_line();
}

// A line at a time, as the next may depend on the answer to this one
void goldfish_tty_device::take_line()
{
	if (m_waiting)
		return;
	for (u16 byte = 0; m_waiting < sizeof(m_input) && byte != '\n';)
	{
		byte = m_input_cb();
		if (byte > 0xff)
			break;
		m_input[m_waiting++] = byte;
	}
	update();
}
