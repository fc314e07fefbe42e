// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The bus commands: their help and their arguments

#include "emu.h"
#include "busdebugger.h"

#include "busreports.h"
#include "bustrace.h"
#include "hangreport.h"
#include "history.h"


namespace {

constexpr size_t MAX_STOPS = 1000;

u64 masters_at(const command_call &call, size_t index, const bus_watcher &watcher)
{
	if (!call.has(index))
		return ~u64(0);
	const u64 master = call.decimal_or(index, 0);
	if (master >= watcher.layout().masters.size() || watcher.layout().masters[master].name.empty())
		command_call::fail("%s has no master %s", watcher.bus().device().tag(), call.text(index));
	return u64(1) << master;
}

void need_debugger(const bus_watcher &watcher)
{
	if (!(watcher.bus().device().machine().debug_flags & DEBUG_FLAG_ENABLED))
		command_call::fail("only the debugger can stop; run with -debug");
}

device_watched_bus_interface &find_bus(const command_call &call, device_t &root)
{
	std::string tags;
	for (device_watched_bus_interface &bus : watched_bus_enumerator(root))
	{
		if (call.text(0) == bus.device().tag() || call.text(0) == bus.device().basetag())
			return bus;
		tags += std::string(" ") + bus.device().tag();
	}
	command_call::fail("there is no bus '%s', only:%s", call.text(0), tags);
}

void statistics(command_call &call, bus_watcher &watcher)
{
	if (!call.size())
		report_statistics(call, watcher);
	else if (call.choice(0, {"clear", "save"}) == 0)
		watcher.clear_totals();
	else if (call.has(1))
		save_statistics(std::string(call.text(1)), watcher);
	else
		command_call::fail("save needs the name of a file");
}

// The second and third arguments
std::pair<u64, u64> range_in(const command_call &call, const bus_watcher &watcher)
{
	const u64 first = call.number(1);
	const u64 length = call.number_or(2, 1);
	if (first >> watcher.layout().address_bits || !length || length > u64(1) << 32)
		command_call::fail("that range is empty, or lies beyond the bus's addresses");
	return {first, first + length - 1};
}

bus_stop parse_stop(const command_call &call, bus_stop::kind_t kind, const bus_watcher &watcher)
{
	bus_stop stop{.kind = kind, .set_at = watcher.present(), .text = std::string(call.text(0))};
	const size_t master_index = kind == bus_stop::ACCESS ? 4 : 1 + (kind == bus_stop::WAIT);
	if (call.size() > master_index + 1)
		command_call::fail("%s takes at most %u more arguments", call.text(0), master_index);
	stop.masters = masters_at(call, master_index, watcher);

	if (kind == bus_stop::WAIT)
		stop.clocks = call.has(1) ? call.decimal_or(1, 0) : call.number(1);
	if (kind == bus_stop::ACCESS)
	{
		std::tie(stop.first, stop.last) = range_in(call, watcher);
		const unsigned direction = call.has(3) ? call.choice(3, {"r", "w", "rw"}) : 2;
		stop.reads = direction != 1;
		stop.writes = direction != 0;
	}
	for (size_t index = 1; index < call.size(); index++)
		stop.text.append(",").append(call.text(index));
	return stop;
}

void clear_stops(const command_call &call, std::vector<bus_stop> &stops)
{
	if (!call.has(1))
		stops.clear();
	else if (const u64 index = call.decimal_or(1, 0) - 1; index < stops.size())
		stops.erase(stops.begin() + ptrdiff_t(index));
	else
		command_call::fail("there is no stop %s", call.text(1));
}

void stop_command(command_call &call, bus_watcher &watcher)
{
	std::vector<bus_stop> &stops = watcher.stops().list();
	if (call.size())
	{
		const unsigned kind = call.choice(0, {"grant", "lock", "timeout", "wait", "access", "clear"});
		if (kind <= bus_stop::ACCESS)
		{
			need_debugger(watcher);
			if (stops.size() == MAX_STOPS)
				command_call::fail("a bus can have at most %u stops", MAX_STOPS);
			stops.push_back(parse_stop(call, bus_stop::kind_t(kind), watcher));
		}
		else
		{
			clear_stops(call, stops);
		}
	}

	for (size_t index = 0; index < stops.size(); index++)
		call.print("%u: %s\n", index + 1, stops[index].text);
	if (stops.empty())
		call.print("No stops\n");
}

void race(command_call &call, bus_watcher &watcher)
{
	enum : u8
	{
		OFF,
		ON,
		STOP,
		LEARNED,
		SYNC,
		IGNORED,
		LIST
	};
	const unsigned mode =
		call.size() ? call.choice(0, {"off", "on", "stop", "learned", "sync", "ignore"}) : unsigned(LIST);
	if (mode < SYNC && call.size() > 1)
		command_call::fail("%s takes no more arguments", call.text(0));
	if (mode == STOP)
		need_debugger(watcher);
	if (mode <= STOP)
		watcher.detect_races(mode >= ON, mode == STOP);
	if (mode == SYNC || mode == IGNORED)
	{
		const auto [first, last] = range_in(call, watcher);
		watcher.races().name(first, offs_t(std::min<u64>(last, ~offs_t(0))), mode == IGNORED);
	}
	else if (mode == LEARNED)
	{
		watcher.races().report_synchronisation(call);
	}
	else
	{
		watcher.races().report(call);
	}
}

void trace(command_call &call, bus_watcher &watcher)
{
	if (call.text(0) == "off")
	{
		watcher.end_trace();
	}
	else if (call.size())
	{
		const u64 start = call.decimal_or(1, 0);
		const u64 end = call.decimal_or(2, TIME_NEVER);
		const u64 mib = call.decimal_or(3, bus_trace::USUAL_MIB);
		if (end <= std::max(start, watcher.clocks(watcher.present())) || !mib)
			command_call::fail("that trace would be empty");
		if (watcher.trace())
			command_call::fail("this bus is being traced to %s; end that with bustrace off", watcher.trace()->path());
		watcher.begin_trace(bus_trace::open(watcher, std::string(call.text(0)), start, end, mib));
	}

	if (watcher.trace())
		call.print("Tracing to %s\n", watcher.trace()->path());
	else
		call.print("Not tracing\n");
}

} // anonymous namespace


// Names are global, so the first bus has the commands for all.
bus_debugger::bus_debugger(device_watched_bus_interface &bus)
	: m_bus(bus)
	, m_commands(bus.device().machine())
{
	if (watched_bus_enumerator(bus.device().machine().root_device()).first() == &bus)
		add_commands();
}

bus_watcher &bus_debugger::watcher(bool transfers)
{
	if (m_watcher && transfers <= m_transfers)
		return *m_watcher;

	if (!m_watcher)
		m_watcher = std::make_unique<bus_watcher>(m_bus);
	m_transfers |= transfers;
	m_bus.listen(*m_watcher, m_transfers);
	return *m_watcher;
}

void bus_debugger::restart()
{
	const bool debugged = m_bus.device().machine().debug_flags & DEBUG_FLAG_ENABLED;
	if (debugged && machine_history::present && machine_history::present->is_restoring())
	{
		m_watcher->restored();
		return;
	}
	if (m_watcher)
	{
		m_watcher->restart();
		m_bus.listen(*m_watcher, m_transfers);
	}
	if (debugged)
		watcher().study_transfers();
}

void bus_debugger::stop()
{
	if (m_watcher)
		m_watcher->end_trace();
}

void bus_debugger::add_commands()
{
	const auto on_chosen = [this](auto command)
	{
		return [this, command](command_call &call)
		{
			m_chosen->watcher().study_transfers();
			command(call, m_chosen->watcher());
		};
	};

	m_commands.add({"bus", 0, 1, "[TAG]",
		"Shows the bus now: its owner, the lock, who waits, and every pin (1 is asserted).\n"
		"TAG chooses the bus for all the bus commands.",
		[this](command_call &call)
		{
			device_t &root = m_bus.device().machine().root_device();
			if (call.size())
				m_chosen = &of(find_bus(call, root));
			report_bus(call, m_chosen->watcher());
			for (device_watched_bus_interface &other : watched_bus_enumerator(root))
			{
				if (&other != &m_chosen->m_bus)
					call.print("Another bus: %s\n", other.device().tag());
			}
		}});
	m_commands.add({"busstats", 0, 2, "[clear | save,FILE]",
		"Shows each master's grants, waits and share of the time; or begins them again.\n"
		"FILE is CSV, or JSON if it ends in .json.",
		on_chosen(statistics)});
	m_commands.add({"buslog", 0, 1, "[COUNT]", "Shows the last transfers: 20, or up to 1024.",
		on_chosen([](command_call &call, bus_watcher &watcher)
			{ report_transfers(call, watcher, call.decimal_or(0, 20)); })});
	m_commands.add({"busstop", 0, 5, "[EVENT[,MASTER] | clear[,NUMBER]]",
		"Adds, lists or clears stops. The debugger stops in the master concerned.\n"
		"EVENT is grant; lock; timeout; wait,CLOCKS; or access,ADDRESS,LENGTH,r|w|rw.\n"
		"Masters and clocks are decimal.",
		on_chosen(stop_command)});
	m_commands.add({"busrace", 0, 3, "[on | stop | off | learned | sync,ADDRESS[,LENGTH] | ignore,ADDRESS[,LENGTH]]",
		"Looks for accesses that nothing orders, and for lost updates, at which it can stop.\n"
		"Alone, lists those found. learned lists the locks and flags; sync adds to them.",
		on_chosen(race)});
	m_commands.add({"bushang", 0, 0, "",
		"Says whether each CPU works, sleeps, starves or spins, and who holds each lock.", on_chosen(report_hang)});
	m_commands.add({"bushot", 0, 1, "[COUNT]",
		"Shows the addresses that are used most, and the code that waits longest: 10 of each.",
		on_chosen([](command_call &call, bus_watcher &watcher)
			{ watcher.contention().report(call, watcher, call.decimal_or(0, 10)); })});
	m_commands.add({"bustrace", 0, 4, "[FILE[,START[,END[,MIB]]] | off]",
		"Writes the owner and the pins to a VCD file, from clock START to clock END,\n"
		"or until it has MIB mebibytes (256). A FILE that ends in .json is for Perfetto.",
		on_chosen(trace)});
}
