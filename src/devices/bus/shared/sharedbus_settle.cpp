// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Moving the bus on past masters that do not report their own progress.

#include "emu.h"
#include "sharedbus.h"

#include "port.h"

#include <algorithm>
#include <bit>


namespace {

constexpr attotime SAME_MOMENT(0, ATTOSECONDS_PER_NANOSECOND);

} // anonymous namespace


void shared_bus_device::find_neighbours()
{
	for (shared_bus_device &bus : device_interface_enumerator<shared_bus_device>(machine().root_device()))
	{
		m_buses.push_back(&bus);
		for (const master &each : bus.m_masters)
		{
			if (each.port && each.port->m_other_port && each.port->m_other_port->connected())
				m_paired_ports.push_back(each.port);
		}
	}
	std::ranges::sort(m_buses, {}, [](const device_t *bus) { return std::string_view(bus->tag()); });
}

// Cycles under way keep their count of ticks. What a CPU has done beyond the present keeps its time.
void shared_bus_device::change_tick_rate(u32 hz)
{
	const u64 present = tick_at(machine().time());
	for (unsigned number = 0; number < master_count(); number++)
	{
		u64 &tick = m_rendezvous.ticks[number];
		const bool is_ahead = m_masters[number].cpu && m_masters[number].cpu->local_time() > machine().time();
		if (is_ahead && tick > present && m_rendezvous.states[number] <= RENDEZVOUS_POSTED)
			tick = present + time_convert(tick - present, m_hz, hz);
	}

	m_hz = hz;
	m_first_tick = 0;
	m_first_tick = s64(tick_at(machine().time())) - s64(present);
	m_rendezvous.horizon = m_excused = 0;
	rendezvous_restore(&m_rendezvous);
}

void shared_bus_device::follow_clocks(bool changed)
{
	if (!m_hz)
		return;
	if (changed && clock() && tick_rate() != m_hz)
		change_tick_rate(tick_rate());

	m_cpu_rates.clear();
	for (unsigned number = 0; number < master_count(); number++)
	{
		const master &one = m_masters[number];
		if (one.port)
			one.port->m_ticks_per_clock = m_hz / one.port->m_hz;
		if (one.port && one.cpu && changed && !machine().scheduler().currently_executing())
			one.port->move_to_edge(one.port->m_hz);
		const u32 hz = one.cpu ? master_hz(number) : 0;
		if (hz && std::ranges::find(m_cpu_rates, hz) == m_cpu_rates.end())
			m_cpu_rates.push_back(hz);
	}
	if (changed && m_slave_timer->enabled() && m_slow.stage != NONE && !m_transferring)
		m_slave_timer->expire_at(std::max(time_when_certain(m_slow.tick + 1), machine().time()));
	retime(changed);
}

// A timer stops each CPU at its last clock before. So all have reached a tick only once each has had an edge since.
attotime shared_bus_device::time_when_certain(u64 tick) const
{
	attotime time = time_of(tick);
	for (const u32 hz : m_cpu_rates)
		time = std::max(time, attotime::from_ticks(time_convert(absolute_tick(tick), m_hz, hz), hz));
	return time;
}

// The margin keeps the horizon clear of any CPU that runs on past the timer.
bool shared_bus_device::extend_horizon()
{
	const u64 horizon = logic_tick(next_timer().as_ticks(m_hz)) + m_hz / 1000;
	return horizon > std::exchange(m_rendezvous.horizon, std::max(horizon, m_rendezvous.horizon));
}

// A suspended CPU, an idle DMA master and a slave that holds its answer all wait for a timer.
bool shared_bus_device::excuse_earliest_master()
{
	const unsigned number = rendezvous_earliest_master(&m_rendezvous);
	const attotime until = next_timer();
	u64 tick = tick_at(until);
	if (m_rendezvous.states[number] == RENDEZVOUS_RUNNING)
		tick = std::min(tick, m_masters[number].port->tick_on_resuming(until));

	if (tick > rendezvous_frontier(&m_rendezvous))
	{
		rendezvous_excuse(&m_rendezvous, number, tick);
		m_excused_until = m_excused ? std::max(m_excused_until, until) : until;
		m_excused |= u64(1) << number;
		return true;
	}

	// There may be no running CPU to move the bus on after that timer.
	const auto waits = [](u8 state) { return state > RENDEZVOUS_RUNNING; };
	if (std::ranges::any_of(m_rendezvous.states, m_rendezvous.states + master_count(), waits) &&
		m_settling_timer->expire() > until + SAME_MOMENT)
	{
		m_settling_timer->expire_at(until + attotime(0, 1));
	}
	return false;
}

// An excuse holds only while no earlier timer has been set, and its master is still idle.
void shared_bus_device::review_excuses()
{
	const bool lapsed = next_timer() < m_excused_until;
	for (u64 rest = m_excused; rest; rest &= rest - 1)
	{
		const unsigned number = std::countr_zero(rest);
		if (lapsed || !is_idle(number))
		{
			rendezvous_excuse(&m_rendezvous, number, 0);
			m_excused &= ~(u64(1) << number);
		}
	}
}

// All buses go together, as each would take another's timer for a reason to stop and set its own again.
TIMER_CALLBACK_MEMBER(shared_bus_device::settle_again)
{
	std::vector<shared_bus_device *> due;
	for (shared_bus_device *const bus : m_buses)
	{
		if (bus->m_settling_timer->expire() > machine().time() + SAME_MOMENT)
			continue;
		due.push_back(bus);
		bus->m_settling_timer->adjust(attotime::never);
	}
	for (shared_bus_device *const bus : due)
		bus->settle();
}

// A CPU that waits on one bus does not run, so nobody else would tell its other bus how far that may go.
void shared_bus_device::settle_paired_ports()
{
	for (bool moved = true; moved;)
	{
		moved = false;
		for (shared_bus_port *const port : m_paired_ports)
			moved |= port->advance_other_port();
	}
}
