// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	A bus that the debugger's bus commands can watch. See docs/debugging.md.

	Nothing is recorded until someone asks for the watcher: the debugger, a command, or the panel. From
	then on the bus tells it all that happens, in order of emulated time.

***************************************************************************/

#ifndef MAME_DEBUG_WATCHEDBUS_H
#define MAME_DEBUG_WATCHEDBUS_H

#pragma once

#include "commands.h"

#include <memory>
#include <string>
#include <vector>


class bus_watcher;

struct bus_layout
{
	struct master
	{
		std::string name;           // empty if there is none of this number
		device_t *device = nullptr; // if it is a CPU, it has a PC
		bool stalls = false;        // it is a CPU that stops running while it waits
	};

	u32 tick_hz = 0;
	u32 clock_hz = 0; // in which times are shown
	unsigned address_bits = 0;
	unsigned data_bits = 0;
	endianness_t endianness = ENDIANNESS_BIG;
	std::vector<master> masters;
	std::vector<std::string> lines;
	std::vector<std::string> master_pins;

	static std::vector<std::string> split(std::string_view names);
};


class device_watched_bus_interface : public device_interface, public device_commands
{
public:
	virtual ~device_watched_bus_interface();

	// Without `transfers`, a bus may leave out those that are costly to see.
	bus_watcher &watcher(bool transfers = true);

	virtual bus_layout layout() const = 0;

	// All before this tick has been told.
	virtual u64 certain_tick() const = 0;

	// Stores each master's pins, and returns the lines.
	virtual u32 pins(u32 *masters) const = 0;

	virtual void interface_post_start() override ATTR_COLD;
	virtual void interface_post_reset() override ATTR_COLD { restart(); }
	virtual void interface_post_load() override ATTR_COLD { restart(); }
	virtual void interface_pre_stop() override ATTR_COLD;

protected:
	explicit device_watched_bus_interface(device_t &device);

	// Starts to tell the watcher, and first of who owns the bus and who waits. It may be called again.
	virtual void begin_telling(bool transfers) = 0;

	std::unique_ptr<bus_watcher> m_watcher;

private:
	void restart();
	void add_bus_commands() ATTR_COLD;

	bool m_transfers = false;
	device_watched_bus_interface *m_chosen = this; // by the bus command, if ours is the one that stands
};

using watched_bus_enumerator = device_interface_enumerator<device_watched_bus_interface>;

#endif // MAME_DEBUG_WATCHEDBUS_H
