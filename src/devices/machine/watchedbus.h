// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	A bus that the debugger's bus commands can watch. See docs/debugging/debugging.md.

	Nothing is recorded until someone listens: the debugger, a command, or the panel. From
	then on the bus tells the listener all that happens, in order of emulated time.

***************************************************************************/

#ifndef MAME_MACHINE_WATCHEDBUS_H
#define MAME_MACHINE_WATCHEDBUS_H

#pragma once

#include "observer.h"

#include <memory>
#include <string>
#include <vector>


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


class device_watched_bus_interface : public device_interface, public device_command_handler
{
public:
	// The listener is first told who owns the bus and who waits. Without `transfers`, a bus may leave out those that
	// are costly to see. It may be called again.
	void listen(bus_listener &listener, bool transfers)
	{
		m_listener = &listener;
		begin_telling(transfers);
	}

	bus_listener *listener() const { return m_listener; }
	bus_observer &observer() const { return *m_observer; }

	virtual bus_layout layout() const = 0;

	// All before this tick has been told.
	virtual u64 certain_tick() const = 0;

	// Stores each master's pins, and returns the lines.
	virtual u32 pins(u32 *masters) const = 0;

	virtual std::optional<std::string> run_command(std::string_view line) override
	{
		return m_observer->run_command(line);
	}

	virtual void interface_post_start() override ATTR_COLD { m_observer = make_observer(*this); }
	virtual void interface_post_reset() override ATTR_COLD { m_observer->restart(); }
	virtual void interface_post_load() override ATTR_COLD { m_observer->restart(); }
	virtual void interface_pre_stop() override ATTR_COLD;

protected:
	explicit device_watched_bus_interface(device_t &device);

	virtual void begin_telling(bool transfers) = 0;

	bus_listener *m_listener = nullptr;

private:
	std::unique_ptr<bus_observer> m_observer;
};

using watched_bus_enumerator = device_interface_enumerator<device_watched_bus_interface>;

#endif // MAME_MACHINE_WATCHEDBUS_H
