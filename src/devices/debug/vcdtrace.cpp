// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "vcdtrace.h"

#include "commands.h"

#include <bit>
#include <cstring>


namespace {

constexpr const char *FLAG_NAMES[] = {"lock", "write", "io", "timeout"};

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
		m_first_signals.push_back(layout.masters[number].name.empty() ? 0 : m_vcd.signals);
		if (!m_first_signals.back())
			continue;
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
		write(std::max(m_tick, m_start), !std::exchange(m_started, true));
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
	const bus_transfer none{};
	const bus_transfer &latest = monitor.logged ? *bus_monitor_past(&monitor, 0) : none;
	m_now.owner = monitor.holder.owner;
	m_now.address = latest.address;
	m_now.data = latest.data & latest.lanes;
	m_now.waiting = monitor.waiting;
	m_now.flags = m_watcher.bus().pins(m_now.masters) << std::size(FLAG_NAMES) | u32(monitor.holder.locked) |
		(latest.flags & BUS_WRITE ? 2 : 0) | (latest.flags & BUS_IO ? 4 : 0) | (latest.flags & BUS_TIMED_OUT ? 8 : 0);
}

void vcd_trace::write(u64 tick, bool all)
{
	const bus_layout &layout = m_watcher.layout();
	const auto changes = [all](auto now, auto &written, size_t bits)
	{
		const decltype(now) changed = now ^ std::exchange(written, now);
		return all ? make_bitmask<decltype(now)>(bits) : changed;
	};

	vcd_moment(&m_vcd, nanoseconds(tick));
	if (changes(m_now.owner, m_written.owner, 1))
		m_now.owner == BUS_NOBODY ? vcd_float_vector(&m_vcd, OWNER) : vcd_change_vector(&m_vcd, OWNER, m_now.owner);
	if (changes(m_now.address, m_written.address, 1))
		vcd_change_vector(&m_vcd, ADDRESS, m_now.address);
	if (changes(m_now.data, m_written.data, 1))
		vcd_change_vector(&m_vcd, DATA, m_now.data);
	vcd_change_bits(
		&m_vcd, FLAGS, changes(m_now.flags, m_written.flags, std::size(FLAG_NAMES) + layout.lines.size()), m_now.flags);

	const u64 waits = changes(m_now.waiting, m_written.waiting, RENDEZVOUS_MAX_MASTERS);
	const size_t pin_count = layout.master_pins.size();
	for (unsigned number = 0, count = m_first_signals.size(); number < count; number++)
	{
		const u32 pins = m_now.masters[number];
		const u32 changed = changes(pins, m_written.masters[number], pin_count) << 1 | BIT(waits, number);
		if (changed && m_first_signals[number])
			vcd_change_bits(&m_vcd, m_first_signals[number], changed, pins << 1 | BIT(m_now.waiting, number));
	}
}

void vcd_trace::finish(u64 tick, const char *reason)
{
	if (tick == m_tick && tick >= m_start)
		write(tick, !m_started);

	report_end(tick, reason, vcd_close(&m_vcd, nanoseconds(tick)));
}
