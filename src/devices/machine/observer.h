// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// All that the buses and chips know of the debugger: what they tell it. See docs/debugging/debugging.md.

#ifndef MAME_MACHINE_OBSERVER_H
#define MAME_MACHINE_OBSERVER_H

#pragma once

#include "devcommand.h"

#include "chips/bus_monitor.h"
#include "chips/mc68851.h"

#include <memory>
#include <optional>


class device_watched_bus_interface;
class mc68851_device;

// Hears all that happens on a bus, in order of emulated time
class bus_listener
{
public:
	virtual ~bus_listener() = default;

	virtual void begin_wait(unsigned master, u64 tick) = 0;
	virtual void end_wait(unsigned master, u64 tick) = 0;
	virtual void transfer(bus_transfer transfer, u64 end) = 0;
	virtual void settled(bus_holder holder, u64 tick) = 0; // after any of these, or a change of pins
	virtual void stalling(unsigned master) = 0;

	// The debugger or a script has made this access.
	virtual void looked_at(const bus_cycle &cycle) = 0;

	// A line between CPUs will change. Without a sender or the receiver's number, it may be any master.
	virtual void signalled(const device_t *sender, std::optional<unsigned> receiver, const attotime &arrival) = 0;

	// No later event is before this tick.
	virtual u64 present() const = 0;
};

class bus_observer : public device_command_handler
{
public:
	// After a reset or a load
	virtual void restart() = 0;
	virtual void stop() = 0;
};

class pmmu_observer : public device_command_handler
{
public:
	// With no PC, the cycle was another master's.
	virtual void fault(offs_t address, unsigned fc, mc68851_access access, std::optional<offs_t> pc) = 0;
	virtual void crp_changed(u64 before) = 0;
};

// Each device calls this as it starts, which adds its commands.
std::unique_ptr<bus_observer> make_observer(device_watched_bus_interface &bus) ATTR_COLD;
std::unique_ptr<pmmu_observer> make_observer(mc68851_device &pmmu) ATTR_COLD;

#endif // MAME_MACHINE_OBSERVER_H
