// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "busstops.h"

#include "buswatcher.h"
#include "history.h"

#include "debug/debugcpu.h"
#include "debugger.h"

#include <algorithm>
#include <bit>


running_machine &bus_stops::machine() const
{
	return m_watcher.bus().device().machine();
}

bool bus_stops::is_idle() const
{
	return m_list.empty() || (machine_history::present && machine_history::present->is_quiet());
}

void bus_stops::restart()
{
	m_stopping = 0;
	for (bus_stop &stop : m_list)
		stop.set_at = stop.reported = 0;
}

void bus_stops::end_wait(unsigned master, u64 tick)
{
	const u64 bit = u64(1) << master;
	check_waits(m_watcher.monitor().waiting & bit, tick);
	m_stopping &= ~bit;
	for (bus_stop &stop : m_list)
		stop.reported &= ~bit;
}

void bus_stops::transfer(const bus_transfer &transfer)
{
	if (is_idle())
		return;
	const bool write = transfer.flags & BUS_WRITE;
	const auto matches = [&](const bus_stop &stop)
	{
		return stop.kind == bus_stop::ACCESS && BIT(stop.masters, transfer.master) &&
			(write ? stop.writes : stop.reads) && m_watcher.touches(transfer, stop.first, stop.last);
	};

	if ((transfer.flags & BUS_TIMED_OUT) && wanted(bus_stop::TIMEOUT, transfer.master))
	{
		stop_in(transfer.master, transfer.tick,
			util::string_format("timed out %s %s, at PC %s", write ? "writing" : "reading",
				m_watcher.describe_target(transfer), m_watcher.describe_code(transfer.master, transfer.pc)));
	}
	else if (std::ranges::any_of(m_list, matches))
	{
		stop_in(transfer.master, transfer.tick, m_watcher.describe(transfer));
	}
}

void bus_stops::settled(bus_holder before, u64 tick)
{
	if (is_idle())
		return;
	const bus_holder holder = m_watcher.monitor().holder;
	const bool granted = holder.owner != before.owner && holder.owner != BUS_NOBODY;
	if (granted && wanted(bus_stop::GRANT, holder.owner))
		stop_in(holder.owner, tick, "was granted the bus");
	if (holder.locked && holder.owner != BUS_NOBODY && (granted || !before.locked) &&
		wanted(bus_stop::LOCK, holder.owner))
		stop_in(holder.owner, tick, "locked the bus");
	check_waits(m_watcher.monitor().waiting, tick);
}

// The debugger stops at the next instruction of any CPU, and one that waits may never have another.
void bus_stops::stalling(unsigned master)
{
	if (!(machine().debug_flags & DEBUG_FLAG_ENABLED))
		return;
	if (!m_list.empty())
		check_waits(m_watcher.monitor().waiting, m_watcher.present());

	debugger_cpu &debugger = machine().debugger().cpu();
	if (BIT(std::exchange(m_stopping, m_stopping & ~(u64(1) << master)), master))
		debugger.set_execution_stopped();
	if (debugger.is_stopped() && cpu_for(master).debug()->observing())
		cpu_for(master).debug()->wait_hook();
}

bool bus_stops::wanted(bus_stop::kind_t kind, unsigned master) const
{
	return std::ranges::any_of(
		m_list, [=](const bus_stop &stop) { return stop.kind == kind && BIT(stop.masters, master); });
}

void bus_stops::check_waits(u64 masters, u64 tick)
{
	if (is_idle())
		return;
	for (bus_stop &stop : m_list)
	{
		for (u64 rest = stop.kind == bus_stop::WAIT ? masters & stop.masters & ~stop.reported : 0; rest;
			rest &= rest - 1)
		{
			const unsigned master = std::countr_zero(rest);
			const u64 since = m_watcher.monitor().waiting_since[master];
			if (tick > since && m_watcher.clocks(tick - since) > stop.clocks)
				stop_waiter(stop, master, tick);
		}
	}
}

void bus_stops::stop_waiter(bus_stop &stop, unsigned master, u64 tick)
{
	const u64 since = m_watcher.monitor().waiting_since[master];
	const std::string what = util::string_format("has waited since clock %u", m_watcher.clocks(since));
	if (machine_history::present)
	{
		const u64 due = std::min(since + m_watcher.tick_of(stop.clocks + 1), tick);
		const u64 when = due <= stop.set_at && tick > stop.set_at ? stop.set_at + m_watcher.tick_of(1) : due;
		machine_history::present->stop_at(
			attotime::from_ticks(when, m_watcher.layout().tick_hz), cpu_for(master), message(master, when, what));
		return;
	}

	stop_in(master, tick, what);
	stop.reported |= u64(1) << master;
	if (m_watcher.layout().masters[master].stalls)
	{
		m_stopping |= u64(1) << master;
		cpu_for(master).unstall();
	}
}

cpu_device &bus_stops::cpu_for(unsigned master) const
{
	return m_watcher.cpu(master) ? *m_watcher.cpu(master)
								 : *device_interface_enumerator<cpu_device>(machine().root_device()).first();
}

std::string bus_stops::message(unsigned master, u64 tick, const std::string &what) const
{
	return util::string_format(
		"Stopped at clock %u: %s %s\n", m_watcher.clocks(tick), m_watcher.describe_master(master), what);
}

void bus_stops::stop_in(unsigned master, u64 tick, const std::string &what)
{
	machine_history *const history = machine_history::present;
	if (history && history->is_quiet())
		return;
	const std::string text = message(master, tick, what);
	cpu_device &cpu = cpu_for(master);
	cpu.debug()->ignore(false);
	if (history && !m_watcher.cpu(master))
	{
		history->stop_at(attotime::from_ticks(tick + 1, m_watcher.layout().tick_hz), cpu, text);
	}
	else if (history || !m_watcher.layout().masters[master].stalls)
	{
		cpu.debug()->halt_on_next_instruction("%s", text);
	}
	else
	{
		// Only a step stays with its CPU when others run first.
		report_to_user(machine(), text);
		debugger_cpu &debugger = machine().debugger().cpu();
		const bool was_stopped = debugger.is_stopped();
		cpu.debug()->single_step();
		if (was_stopped)
			debugger.set_execution_stopped();
	}
}
