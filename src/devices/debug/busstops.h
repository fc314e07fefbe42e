// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The events on one bus at which the debugger stops.

#ifndef MAME_DEBUG_BUSSTOPS_H
#define MAME_DEBUG_BUSSTOPS_H

#pragma once

#include "chips/bus_monitor.h"

#include <string>
#include <vector>


class bus_watcher;

struct bus_stop
{
	enum kind_t : u8
	{
		GRANT,
		LOCK,
		TIMEOUT,
		WAIT,
		ACCESS
	};

	kind_t kind;
	u64 masters = ~u64(0);

	// Of a wait
	u64 clocks = 0;
	u64 set_at = 0;   // a wait that is already too long stops just after this tick
	u64 reported = 0; // the masters whose present wait has been, where there is no history

	// Of an access
	u64 first = 0;
	u64 last = 0;
	bool reads = true;
	bool writes = true;

	std::string text; // as it was asked for
};

class bus_stops
{
public:
	explicit bus_stops(const bus_watcher &watcher)
		: m_watcher(watcher)
	{
	}

	std::vector<bus_stop> &list() { return m_list; }

	// From the watcher. A wait ends before the monitor knows, and the others come after.
	void restart();
	void end_wait(unsigned master, u64 tick);
	void transfer(const bus_transfer &transfer);
	void settled(bus_holder before, u64 tick);
	void stalling(unsigned master);

	void stop_in(unsigned master, u64 tick, const std::string &what);

private:
	running_machine &machine() const;
	bool is_idle() const;
	bool wanted(bus_stop::kind_t kind, unsigned master) const;
	cpu_device &cpu_for(unsigned master) const;
	std::string message(unsigned master, u64 tick, const std::string &what) const;
	void check_waits(u64 masters, u64 tick);
	void stop_waiter(bus_stop &stop, unsigned master, u64 tick);

	const bus_watcher &m_watcher;
	std::vector<bus_stop> m_list;
	u64 m_stopping = 0; // the waiting masters in which the debugger has yet to stop, where there is no history
};

#endif // MAME_DEBUG_BUSSTOPS_H
