// license:BSD-3-Clause
// copyright-holders:multimaster contributors
#include "emu.h"
#include "lines.h"

#include "sharedbus.h"

#include <algorithm>


namespace {

// An instruction that starts before a stop may make its accesses this long after.
constexpr u32 LONGEST_OVERRUN = 256;

constexpr unsigned SENDER_BITS = 8;

constexpr u64 multiple_after(u64 clock, u64 step)
{
	return (clock / step + 1) * step;
}

} // anonymous namespace


DEFINE_DEVICE_TYPE(SHARED_LINES, shared_lines_device, "shared_lines", "Lines between CPUs")

shared_lines_device::shared_lines_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: shared_lines_device(mconfig, SHARED_LINES, tag, owner, clock)
{
}

shared_lines_device::shared_lines_device(
	const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, type, tag, owner, clock)
	, m_out_cb(*this)
{
}

void shared_lines_device::device_validity_check(validity_checker &) const
{
	if (m_line_count > MAX_LINES)
		osd_printf_error("Line %u is above the limit of %u\n", m_line_count - 1, MAX_LINES - 1);
}

void shared_lines_device::device_start()
{
	if (!clock() || !m_delay || (!m_periodic && m_delay > MAX_LATENCY))
		throw emu_fatalerror("%s needs a clock, and a period, or a latency of 1 to %u clocks", tag(), MAX_LATENCY);

	// A CPU whose edges are not ours stops short of the timer, and may send from there.
	u32 fastest = clock();
	u32 lag = 0;
	for (const device_execute_interface &cpu : execute_interface_enumerator(machine().root_device()))
	{
		m_senders.push_back(&cpu);
		const u32 hz = u32(cpu.clocks_to_cycles(cpu.device().clock()));
		fastest = std::max(fastest, hz);
		if (hz % clock() && !m_periodic)
			lag = std::max(lag, (clock() + hz - 1) / hz);
	}
	if (m_delay <= lag)
		throw emu_fatalerror("%s: with these CPUs' clocks, the latency must be at least %u", tag(), lag + 1);
	std::ranges::sort(m_senders, {}, [](const auto *cpu) { return std::string_view(cpu->device().tag()); });
	for (const shared_bus_device &bus : device_interface_enumerator<shared_bus_device>(machine().root_device()))
		m_buses.push_back(&bus);
	m_stride = m_delay - lag;
	m_margin = attotime::from_hz(fastest) / 2;

	if (is_watchful())
		machine().scheduler().set_exact();
	m_timer = make_timer();

	const u32 arrivals = m_periodic ? 2 + LONGEST_OVERRUN / m_delay : m_delay + LONGEST_OVERRUN;
	m_changes.resize(std::max<size_t>(size_t(m_line_count) * arrivals, 1));
	change *changes = m_changes.data();
	save_item(NAME(m_origin));
	save_item(NAME(m_due));
	save_pointer(STRUCT_MEMBER(changes, arrival), m_changes.size());
	save_pointer(STRUCT_MEMBER(changes, stamp), m_changes.size());
	save_pointer(STRUCT_MEMBER(changes, line), m_changes.size());
	save_pointer(STRUCT_MEMBER(changes, state), m_changes.size());
	save_pointer(STRUCT_MEMBER(changes, pulsed), m_changes.size());
	save_item(NAME(m_count));
	save_item(NAME(m_cleared));
}

// What another device sends as it is reset is kept, whichever of the two is reset first.
void shared_lines_device::device_reset()
{
	const u64 present = stamp_now();
	const auto sent_now = std::stable_partition(m_changes.begin(), m_changes.begin() + m_count,
		[present](const change &each) { return each.stamp == present; });
	const std::vector<change> kept(m_changes.begin(), sent_now);

	m_count = 0;
	std::ranges::fill(m_cleared, 0);
	m_origin = m_periodic ? machine().time() : attotime::zero;
	set_timer(multiple_after(clocks(), m_stride));
	for (const change &each : kept)
		write(each.line, each.state);
}

// The margin covers a period that is no whole number of attoseconds.
u64 shared_lines_device::clocks() const
{
	return (std::max(machine().time() + m_margin, m_origin) - m_origin).as_ticks(clock());
}

// Within a clock, timers come first, and then the CPUs.
u64 shared_lines_device::stamp_now() const
{
	const auto sender = std::ranges::find(m_senders, machine().scheduler().currently_executing());
	return (clocks() << SENDER_BITS) + (sender == m_senders.end() ? 0 : 1 + (sender - m_senders.begin()));
}

void shared_lines_device::write(unsigned line, int state)
{
	if (line >= m_line_count)
		return;

	const u64 stamp = stamp_now();
	if (state == CLEAR_LINE && BIT(m_prompt, line))
	{
		m_cleared[line] = std::max(m_cleared[line], stamp);
		const auto is_cancelled = [=](const change &each) { return each.line == line && each.stamp <= stamp; };
		m_count = std::remove_if(m_changes.begin(), m_changes.begin() + m_count, is_cancelled) - m_changes.begin();
		arrive(line, CLEAR_LINE);
	}
	else if (stamp >= m_cleared[line])
	{
		start_timer();
		const u64 sent = stamp >> SENDER_BITS;
		const u64 arrival = std::max(m_periodic ? multiple_after(sent, m_delay) : sent + m_delay, m_due);
		send(arrival, line, state, stamp);
		tell_buses(line, arrival);
	}
}

// To the race detector, what the sender has done comes before what the receiver does next.
void shared_lines_device::tell_buses(unsigned line, u64 arrival) const
{
	const device_execute_interface *const sender = machine().scheduler().currently_executing();
	for (const shared_bus_device *const bus : m_buses)
	{
		if (bus_listener *const listener = bus->listener())
			listener->signalled(
				sender ? &sender->device() : nullptr, receiver_of(line), m_origin + clocks_to_attotime(arrival));
	}
}

void shared_lines_device::send(u64 arrival, unsigned line, int state, u64 stamp)
{
	const auto key_of = [](const change &each) { return std::pair<u64, unsigned>(each.arrival, each.line); };
	const auto find = [&]
	{
		return std::ranges::lower_bound(
			m_changes.begin(), m_changes.begin() + m_count, std::pair(arrival, line), {}, key_of);
	};

	if (const auto known = find(); known != m_changes.begin() + m_count && key_of(*known) == std::pair(arrival, line))
	{
		known->pulsed |= bool(known->state) != bool(state);
		if (stamp >= known->stamp)
		{
			known->stamp = stamp;
			known->state = u8(state);
		}
		return;
	}

	// Only an instruction of absurd length can fill the list. Exactness gives way before any change does.
	while (m_count == m_changes.size())
		pass_on_first();
	const auto place = find();
	std::move_backward(place, m_changes.begin() + m_count, m_changes.begin() + m_count + 1);
	*place = {arrival, stamp, u8(line), u8(state), false};
	m_count++;
}

void shared_lines_device::pass_on_first()
{
	const change first = m_changes.front();
	std::shift_left(m_changes.begin(), m_changes.begin() + m_count--, 1);
	if (first.pulsed)
		arrive(first.line, first.state ? CLEAR_LINE : ASSERT_LINE);
	arrive(first.line, first.state);
}

void shared_lines_device::start_timer()
{
	if (!m_timer->enabled() && !m_delivering)
		set_timer(multiple_after(clocks(), m_stride));
}

void shared_lines_device::set_timer(u64 due)
{
	m_due = due;
	m_timer->expire_at(m_origin + clocks_to_attotime(due));
}

TIMER_CALLBACK_MEMBER(shared_lines_device::deliver)
{
	const u64 present = m_due;
	m_delivering = true;
	while (m_count && m_changes.front().arrival <= present)
		pass_on_first();
	m_delivering = false;

	const u64 stop = multiple_after(present, m_stride);
	if (m_count)
		set_timer(std::min(stop, m_changes.front().arrival));
	else if (is_watchful())
		set_timer(stop);
}
