// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "buswatcher.h"

#include "bustrace.h"

#include <algorithm>
#include <bit>


bus_watcher::bus_watcher(device_watched_bus_interface &bus)
	: m_bus(bus)
	, m_layout(bus.layout())
{
	for (const bus_layout::master &master : m_layout.masters)
	{
		auto *const cpu = m_cpus.emplace_back(dynamic_cast<cpu_device *>(master.device));
		m_pcs.push_back(cpu ? cpu->state_find_entry(STATE_GENPCBASE) : nullptr);
	}
	restart();
}

bus_watcher::~bus_watcher() = default;

void bus_watcher::restart()
{
	const u64 now = m_bus.certain_tick();
	if (m_trace && now < m_traced)
		std::exchange(m_trace, nullptr)->finish(m_traced, "as time has gone back");
	m_record.latest = m_traced = now;
	m_record.activity = {};
	bus_monitor_reset(&m_record.monitor, m_layout.tick_hz, m_layout.clock_hz, now);
	m_cleared = m_seen = m_raced = 0;
	m_losses.clear();
	m_contention = {};
	m_stops.restart();
	m_races.restart();
}

// The bus may be a few transfers beyond any stop, and those hardly matter.
void bus_watcher::forget_future()
{
	constexpr u64 SLACK_TRANSFERS = 8;
	constexpr u64 SLACK_CLOCKS = 256;
	if (m_raced > monitor().logged + SLACK_TRANSFERS)
		m_races.restart();
	if (m_trace && m_traced > present() + tick_of(SLACK_CLOCKS))
		std::exchange(m_trace, nullptr)->finish(m_traced, "as time has gone back");
	m_seen = m_raced = monitor().logged;
	m_cleared = std::min(m_cleared, monitor().began);
	std::erase_if(m_losses, [this](u64 number) { return number > m_seen; });
}

void bus_watcher::clear_totals()
{
	m_cleared = present();
	m_contention = {};
	bus_monitor_clear(&m_record.monitor, m_cleared);
}

// A checkpoint may be older than the latest clearing of the totals.
void bus_watcher::catch_up(u64 tick)
{
	if (monitor().began < m_cleared && tick >= m_cleared) [[unlikely]]
		bus_monitor_clear(&m_record.monitor, m_cleared);
}

// A CPU may have gone on by the time of its transfer, but not by that of its request.
void bus_watcher::begin_wait(unsigned master, u64 tick)
{
	catch_up(tick);
	bus_monitor_begin_wait(&m_record.monitor, master, tick);
	m_record.asking_pcs[master] = m_pcs[master] ? m_pcs[master]->value() : 0;
	m_record.asking_ticks[master] = tick + 1;
}

void bus_watcher::end_wait(unsigned master, u64 tick)
{
	catch_up(tick);
	m_stops.end_wait(master, tick);
	bus_monitor_end_wait(&m_record.monitor, master, tick);
}

void bus_watcher::transfer(bus_transfer transfer, u64 end)
{
	const unsigned master = transfer.master;
	const device_state_entry *const pc = m_pcs[master];
	transfer.pc = m_layout.masters[master].stalls || !pc ? m_record.asking_pcs[master] : pc->value();
	const u64 asked = std::min(std::exchange(m_record.asking_ticks[master], 0) - 1, transfer.tick);
	catch_up(transfer.tick);
	bus_monitor_transfer(&m_record.monitor, &transfer, end);

	const bool is_new = monitor().logged > std::exchange(m_seen, std::max(m_seen, monitor().logged));
	if (m_trace && is_new)
		m_trace->transfer(transfer, asked, end);
	if (m_studies)
		study(transfer, asked, is_new);
	m_record.ends[master] = end;
}

void bus_watcher::study(const bus_transfer &transfer, u64 asked, bool is_new)
{
	const u64 number = monitor().logged;
	const bus_deed deed = bus_activity_see(&m_record.activity, &transfer);
	m_stops.transfer(transfer);
	if (m_observer)
		m_observer(transfer);
	if (is_new)
		m_contention.see(transfer, operand_of(transfer).address, transfer.tick - asked);
	if (!m_races.is_on())
		return;

	const bool follows_at_once = asked <= m_record.ends[transfer.master] + tick_of(1);
	if (number > std::exchange(m_raced, std::max(m_raced, number)) &&
		m_races.see(transfer, deed, follows_at_once, m_stop_on_race) && m_stop_on_race)
		m_losses.push_back(number);
	if (m_stop_on_race && std::ranges::binary_search(m_losses, number))
		m_stops.stop_in(transfer.master, transfer.tick, "lost an update");
}

void bus_watcher::settled(bus_holder holder, u64 tick)
{
	const u64 now = m_record.latest = std::max(m_record.latest, tick);
	const bool is_new = now >= std::exchange(m_traced, std::max(m_traced, now));
	if (m_trace && is_new && !m_trace->approach(now))
		m_trace.reset();

	catch_up(now);
	const bus_holder before = monitor().holder;
	if (holder.owner != before.owner || holder.locked != before.locked)
		bus_monitor_hold(&m_record.monitor, holder, now);
	if (m_trace && is_new)
		m_trace->sample();
	if (!m_stops.list().empty())
		m_stops.settled(before, tick);
}

void bus_watcher::looked_at(const bus_cycle &cycle)
{
	m_look = operand_of({0, 0, cycle.address, 0, cycle.lanes, 0, 0}).address;
}

void bus_watcher::signalled(const device_t *sender, std::optional<unsigned> receiver, const attotime &arrival)
{
	const auto found = std::ranges::find(m_layout.masters, sender, &bus_layout::master::device);
	if (monitor().logged < m_raced || (sender && found == m_layout.masters.end()))
		return;
	m_races.signal(sender ? u64(1) << (found - m_layout.masters.begin()) : ~u64(0),
		receiver ? u64(1) << *receiver : ~u64(0), arrival.as_ticks(m_layout.tick_hz));
}

void bus_watcher::detect_races(bool detect, bool stop)
{
	m_stop_on_race = stop;
	if (detect && !m_races.is_on())
	{
		m_raced = monitor().logged;
		m_losses.clear();
	}
	m_races.turn(detect);
}

void bus_watcher::begin_trace(std::unique_ptr<bus_trace> trace)
{
	m_trace = std::move(trace);
	m_traced = 0;
	m_seen = monitor().logged;
	settled(monitor().holder, present());
}

void bus_watcher::end_trace()
{
	const u64 end = std::max(present(), m_traced);
	if (m_trace && m_trace->approach(end))
		m_trace->finish(end, nullptr);
	m_trace.reset();
}

u64 bus_watcher::tick_of(u64 clock) const
{
	const bool is_too_late = clock > TIME_NEVER / m_layout.tick_hz * m_layout.clock_hz;
	return is_too_late ? TIME_NEVER : time_convert(clock, m_layout.clock_hz, m_layout.tick_hz);
}

bus_watcher::operand bus_watcher::operand_of(const bus_transfer &transfer) const
{
	const unsigned below = std::countr_zero(transfer.lanes) % 32 / 8;
	const unsigned size = (std::popcount(transfer.lanes) + 7) / 8;
	const unsigned offset = m_layout.endianness == ENDIANNESS_LITTLE ? below : m_layout.data_bits / 8 - below - size;
	return {transfer.address + offset, size, (transfer.data & transfer.lanes) >> 8 * below};
}

bool bus_watcher::touches(const bus_transfer &transfer, u64 first, u64 last) const
{
	const operand moved = operand_of(transfer);
	return !(transfer.flags & (BUS_IO | BUS_EMPTY)) && moved.address <= last && u64(moved.address) + moved.size > first;
}
