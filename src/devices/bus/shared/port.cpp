// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A CPU's connection to a shared bus.

#include "emu.h"
#include "port.h"

#include "main.h"


shared_bus_port::shared_bus_port(device_execute_interface &cpu)
	: m_device(cpu.device())
	, m_cpu(&cpu)
	, m_bus(cpu.device(), finder_base::DUMMY_TAG)
{
}

shared_bus_port::shared_bus_port(device_t &device, shared_bus_agent &agent)
	: m_device(device)
	, m_agent(&agent)
	, m_bus(device, finder_base::DUMMY_TAG)
{
}

std::string shared_bus_port::mistake() const
{
	if (names_a_bus() && !m_bus.lookup())
		return util::string_format(
			"set_bus names '%s', which is no shared bus: give it a bus's tag", m_bus.finder_tag());
	if (m_number >= RENDEZVOUS_MAX_MASTERS)
	{
		return util::string_format("Bus master number %u is above the limit of %d: give set_bus a lower one", m_number,
			RENDEZVOUS_MAX_MASTERS - 1);
	}
	return "";
}

void shared_bus_port::validity_check() const
{
	if (const std::string text = mistake(); !text.empty())
		osd_printf_error("%s\n", text);
	else if (names_a_bus())
		m_bus.lookup()->check_number(m_number, m_device);
}

void shared_bus_port::resolve_objects(int data_width, int index, endianness_t order)
{
	if (const std::string text = mistake(); !text.empty())
		throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "%s: %s", m_device.tag(), text);

	m_device.save_item(m_hz, "port.hz", index);
	m_device.save_item(m_origin, "port.origin", index);
	if (!connected())
		return;

	m_bus->attach(m_number, {&m_device, m_cpu, this, m_agent});
	const address_space_config &bus = m_bus->m_configs[0];
	m_sizer.master = {u8(data_width / 8), order == ENDIANNESS_BIG};
	m_sizer.bus = {u8(bus.data_width() / 8), bus.endianness() == ENDIANNESS_BIG};

	m_device.save_item(m_sizer.access.address, "port.address", index);
	m_device.save_item(m_sizer.access.data, "port.data", index);
	m_device.save_item(m_sizer.access.lanes, "port.lanes", index);
	m_device.save_item(m_sizer.access.flags, "port.flags", index);
	m_device.save_item(m_sizer.access.modifier, "port.modifier", index);
	m_device.save_item(m_sizer.offset, "port.offset", index);
}

void shared_bus_port::rebase()
{
	if (!m_device.clock())
		return;

	// After a state is loaded, the rate is already the new one.
	const bool changed = rate() != m_hz && m_hz != UNCLOCKED;
	const bool other_has_moved = m_other_port && m_other_port->connected() && m_other_port->m_hz == rate();
	if (changed && m_cpu && connected() && !other_has_moved)
		move_to_edge(rate());
	m_hz = rate();

	// Local time falls just short of a clock edge when the period is no whole number of attoseconds.
	if (m_cpu)
		m_origin = s64((m_cpu->local_time() + attotime::from_hz(m_hz) / 2).as_ticks(m_hz) - m_cpu->total_cycles());
	if (connected())
		m_bus->follow_clocks(changed);
}

// How far a waiting CPU lags depends on the schedule, so it first catches up. Then it goes on from an edge of `hz`.
void shared_bus_port::move_to_edge(u32 hz)
{
	const u64 own = since_power_on(s64(m_cpu->total_cycles()));
	const u64 machine = (m_device.machine().time() + HALF_A_NANOSECOND).as_ticks(m_hz);
	const u64 clocks = m_cpu->executing() ? own : std::max(own, machine);
	m_cpu->set_local_time(attotime::from_ticks(time_convert(clocks, m_hz, hz), hz), clocks - m_origin);
}

bool shared_bus_port::signal(s64 clock, bool locked, bool halting)
{
	if (!connected() || !has_posted())
		return false;
	const std::optional<u32> word = m_bus->signal_word(m_number, locked, halting);
	if (word)
		post(clock, {0, *word, 0xffff, u8(BUS_CONTROL | BUS_WRITE | (locked ? BUS_LOCK : 0)), 0});
	return word.has_value();
}

bool shared_bus_port::let_go(s64 clock)
{
	if (!connected() || !has_posted())
		return false;
	post(clock, {0, 0, 0xffff, BUS_CONTROL | BUS_WRITE, 0});
	return true;
}

u32 shared_bus_port::bypass(const bus_cycle &access) const
{
	bus_sizer sizer = m_sizer;
	bus_cycle cycle = bus_sizer_begin(&sizer, &access);
	if (m_bus->m_listener)
		m_bus->m_listener->looked_at(cycle);
	for (bool more = true; more; more = bus_sizer_next(&sizer, &cycle))
		m_bus->access(cycle);
	return sizer.access.data;
}

// A cycle has ended. Returns whether the access needs another.
void shared_bus_port::note_read(s64 clock, s64 slice_end, bool is_as_before)
{
	const bool same_slice = std::exchange(m_slice_end, slice_end) == slice_end;
	m_poll.reset();
	if (is_as_before && same_slice && is_undisturbed() && !is_sized(core().cycles[m_number]))
		m_poll = {clock - end(), cycle().data};
	m_bus->m_undisturbed |= u64(1) << m_number;
}

bool shared_bus_port::poll_again()
{
	const bus_cycle &read = core().cycles[m_number];
	if (m_poll && read.data == m_poll->data && !read.flags && end() + m_poll->gap < m_slice_end && is_undisturbed())
	{
		rendezvous_post(&core(), m_number, to_tick(end() + m_poll->gap));
		return true;
	}
	m_poll.reset();
	return false;
}

bool shared_bus_port::post_next_cycle()
{
	if (!bus_sizer_next(&m_sizer, &core().cycles[m_number]))
		return false;
	rendezvous_post(&core(), m_number, to_tick(end()));
	return true;
}

// A suspended CPU stops at its last clock before a timer, and may go on from there.
u64 shared_bus_port::tick_on_resuming(const attotime &time) const
{
	if (!m_cpu || !m_device.clock())
		return TIME_NEVER;
	const attotime local = m_cpu->local_time();
	return to_tick(s64(m_cpu->total_cycles() + m_cpu->attotime_to_cycles(std::max(time, local) - local)));
}

// The horizon ends the promises when two CPUs have locked each other out.
bool shared_bus_port::advance_other_port()
{
	if (!waiting() || m_other_port->waiting())
		return false;
	m_bus->extend_horizon();
	const u64 busy_until = std::max(core().ticks[m_number], std::min(rendezvous_earliest_end(&core()), core().horizon));
	const s64 clock = to_clock(busy_until + 1);
	if (m_other_port->to_tick(clock) <= m_other_port->core().ticks[m_other_port->m_number])
		return false;
	m_other_port->reach(clock);
	m_other_port->m_bus->settle_alone();
	return true;
}
