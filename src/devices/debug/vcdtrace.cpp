// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "vcdtrace.h"

#include "commands.h"

#include <bit>
#include <cstring>


namespace {

constexpr const char *FLAG_NAMES[] = {"lock", "write", "io", "timeout"};

// A bit for each word that differs. Few do, so they are compared in groups, of which the last may go beyond `count`.
u64 differences(const u32 *these, const u32 *those, unsigned count)
{
	u64 bits = 0;
	for (unsigned first = 0; first < count; first += 4, these += 4, those += 4)
	{
		if (!std::memcmp(these, those, 4 * sizeof(u32)))
			continue;
		const auto differs = [=](unsigned index) { return u64(these[index] != those[index]) << index; };
		bits |= (differs(0) | differs(1) | differs(2) | differs(3)) << first;
	}
	return bits;
}

} // anonymous namespace


vcd_trace::vcd_trace(const bus_watcher &watcher, std::string path, u64 start, u64 end, u64 mib)
	: bus_trace(watcher, std::move(path), start, end, mib)
	, m_tick(watcher.present())
{
	int error = vcd_open(&m_vcd, m_path.c_str());
	if (!error)
		declare();
	if (m_vcd.error)
		error = vcd_close(&m_vcd, 0);
	if (error)
		command_call::fail("cannot write the trace %s: %s", m_path, std::strerror(error));
}

vcd_trace::~vcd_trace()
{
	if (m_vcd.file)
		vcd_close(&m_vcd, 0);
}

void vcd_trace::declare()
{
	const bus_layout &layout = m_watcher.layout();
	vcd_scope(&m_vcd, m_watcher.bus().device().basetag());
	vcd_declare(&m_vcd, "owner", RENDEZVOUS_NUMBER_BITS);
	vcd_declare(&m_vcd, "address", layout.address_bits);
	vcd_declare(&m_vcd, "data", layout.data_bits);
	for (const char *const name : FLAG_NAMES)
		vcd_declare(&m_vcd, name, 1);
	for (const std::string &name : layout.lines)
		vcd_declare(&m_vcd, name.c_str(), 1);

	for (unsigned number = 0; number < layout.masters.size(); number++)
	{
		if (layout.masters[number].name.empty())
			continue;
		m_present |= u64(1) << number;
		m_first_signals[number] = m_vcd.signals;
		vcd_scope(&m_vcd, util::string_format("master%u", number).c_str());
		vcd_declare(&m_vcd, "waiting", 1);
		for (const std::string &name : layout.master_pins)
			vcd_declare(&m_vcd, name.c_str(), 1);
		vcd_end_scope(&m_vcd);
	}
	vcd_end_scope(&m_vcd);
	vcd_end_declarations(&m_vcd);
}

bool vcd_trace::leave_moment(u64 next)
{
	if (next > m_start)
		write(std::max(m_tick, m_start));
	m_tick = next;

	if (next > m_end)
		finish(m_end, nullptr);
	else if (vcd_size(&m_vcd) >= m_limit || m_vcd.error)
		finish(next - 1, "at its size limit");
	return m_vcd.file;
}

void vcd_trace::sample()
{
	const bus_monitor &monitor = m_watcher.monitor();
	static constexpr bus_transfer NONE{};
	const bus_transfer &latest = monitor.logged ? monitor.log[(monitor.logged - 1) % BUS_MONITOR_LOG_SIZE] : NONE;
	m_now.owner = monitor.holder.owner;
	m_now.address = latest.address;
	m_now.data = latest.data & latest.lanes;
	m_now.waiting = monitor.waiting;
	m_now.flags = m_watcher.bus().pins(m_now.masters) << std::size(FLAG_NAMES) | u32(monitor.holder.locked) |
		(latest.flags & BUS_WRITE ? 2 : 0) | (latest.flags & BUS_IO ? 4 : 0) | (latest.flags & BUS_TIMED_OUT ? 8 : 0);
}

// The first moment shows every signal.
void vcd_trace::make_all_differ()
{
	const bus_layout &layout = m_watcher.layout();
	m_written = {~m_now.owner, ~m_now.address, ~m_now.data,
		m_now.flags ^ make_bitmask<u32>(std::size(FLAG_NAMES) + layout.lines.size()), ~m_now.waiting, {}};
	for (unsigned number = 0; number < layout.masters.size(); number++)
		m_written.masters[number] = m_now.masters[number] ^ make_bitmask<u32>(layout.master_pins.size());
}

void vcd_trace::write(u64 tick)
{
	if (!std::exchange(m_started, true)) [[unlikely]]
		make_all_differ();
	const auto changes = [](auto now, auto &written) { return now ^ std::exchange(written, now); };

	char *out = vcd_begin_moment(&m_vcd, nanoseconds(tick));
	if (changes(m_now.owner, m_written.owner))
		out = m_now.owner == BUS_NOBODY ? vcd_float_vector(out, OWNER) : vcd_change_vector(out, OWNER, m_now.owner);
	if (changes(m_now.address, m_written.address))
		out = vcd_change_vector(out, ADDRESS, m_now.address);
	if (changes(m_now.data, m_written.data))
		out = vcd_change_vector(out, DATA, m_now.data);
	out = vcd_change_bits(out, FLAGS, changes(m_now.flags, m_written.flags), m_now.flags);

	const u64 waiting = m_now.waiting;
	const u64 waits = changes(waiting, m_written.waiting);
	const u64 moved = differences(m_now.masters, m_written.masters, std::bit_width(m_present));
	for (u64 rest = (waits | moved) & m_present; rest; rest &= rest - 1)
	{
		const unsigned number = std::countr_zero(rest);
		const u32 pins = m_now.masters[number];
		const u32 changed = changes(pins, m_written.masters[number]) << 1 | BIT(waits, number);
		out = vcd_change_bits(out, m_first_signals[number], changed, pins << 1 | BIT(waiting, number));
	}
	vcd_end_moment(&m_vcd, out);
}

void vcd_trace::finish(u64 tick, const char *reason)
{
	if (tick == m_tick && tick >= m_start)
		write(tick);

	report_end(tick, reason, vcd_close(&m_vcd, nanoseconds(tick)));
}
