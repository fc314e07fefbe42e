// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The interface of a bus that the debugger's bus commands can watch. See docs/debugging/debugging.md.

	A bus records nothing itself. When the debugger, a command or the example machines' status panel wants to
	watch it, a bus_listener (observer.h) is attached. From then on the bus reports each wait, transfer and
	change of owner to that listener, in order of emulated time.

***************************************************************************/

#ifndef MAME_MACHINE_WATCHEDBUS_H
#define MAME_MACHINE_WATCHEDBUS_H

#pragma once

#include "observer.h"

#include <memory>
#include <string>
#include <vector>


// What a listener needs to know about a bus to display it
struct bus_layout
{
	struct master
	{
		std::string name;           // empty if there is none of this number
		device_t *device = nullptr; // if it is a CPU, it has a PC
		bool stalls = false;        // it is a CPU that stops running while it waits
	};

	u32 tick_hz = 0;  // the rate of the ticks in which the bus reports times
	u32 clock_hz = 0; // the rate of the clocks in which the user sees them
	unsigned address_bits = 0;
	unsigned data_bits = 0;
	endianness_t endianness = ENDIANNESS_BIG;
	std::vector<master> masters;
	std::vector<std::string> lines;       // the names of the signals that all masters share, from bit 0 up
	std::vector<std::string> master_pins; // and of those that each has for itself

	static std::vector<std::string> split(std::string_view names);
};


class device_watched_bus_interface : public device_interface, public device_command_handler
{
public:
	// Attaches the listener, and tells it who owns the bus and who is waiting. If `transfers` is false, the bus need
	// not report transfers, which may be slow. Call this again to turn them on later.
	void listen(bus_listener &listener, bool transfers)
	{
		m_listener = &listener;
		begin_telling(transfers);
	}

	bus_listener *listener() const { return m_listener; }
	bus_observer &observer() const { return *m_observer; }

	virtual bus_layout layout() const = 0;

	// Every event before this tick has been reported.
	virtual u64 certain_tick() const = 0;

	// Stores each master's pins in the array, and returns the shared lines. The bits are as in layout().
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

	// Called by listen, once m_listener is set
	virtual void begin_telling(bool transfers) = 0;

	bus_listener *m_listener = nullptr;

private:
	std::unique_ptr<bus_observer> m_observer;
};

using watched_bus_enumerator = device_interface_enumerator<device_watched_bus_interface>;

#endif // MAME_MACHINE_WATCHEDBUS_H
