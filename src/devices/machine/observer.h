// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The interfaces through which the buses and the 68851 report events to our debugger commands, so that they need not
// include the debugger's code. See docs/debugging/debugging.md.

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

// Receives a bus's events, in order of emulated time. Ticks are at the rate in its bus_layout (watchedbus.h).
class bus_listener
{
public:
	virtual ~bus_listener() = default;

	// A master asks for the bus, gets it or gives up, and has a transfer in a cycle that lasts until `end`.
	virtual void begin_wait(unsigned master, u64 tick) = 0;
	virtual void end_wait(unsigned master, u64 tick) = 0;
	virtual void transfer(bus_transfer transfer, u64 end) = 0;

	// Says who now owns the bus. It is called after any of those events, or a change of pins.
	virtual void settled(bus_holder holder, u64 tick) = 0;

	// This CPU is about to stop running until its cycle has been made.
	virtual void stalling(unsigned master) = 0;

	// The debugger or a script has made this access.
	virtual void looked_at(const bus_cycle &cycle) = 0;

	// A line between CPUs (bus/shared/lines.h) will change at `arrival`. A null sender, or no receiver, stands for any
	// master.
	virtual void signalled(const device_t *sender, std::optional<unsigned> receiver, const attotime &arrival) = 0;

	// The time that the listener has reached. No event that is still to be reported is earlier.
	virtual u64 present() const = 0;
};

// The debugger's side of one bus, which runs its commands
class bus_observer : public device_command_handler
{
public:
	// After a reset or a load
	virtual void restart() = 0;
	virtual void stop() = 0;
};

// The same for a 68851
class pmmu_observer : public device_command_handler
{
public:
	// A translation has failed. `pc` is empty if the cycle was not the CPU's.
	virtual void fault(offs_t address, unsigned fc, mc68851_access access, std::optional<offs_t> pc) = 0;
	virtual void crp_changed(u64 before) = 0;
};

// Each device calls this as it starts, which adds its commands.
std::unique_ptr<bus_observer> make_observer(device_watched_bus_interface &bus) ATTR_COLD;
std::unique_ptr<pmmu_observer> make_observer(mc68851_device &pmmu) ATTR_COLD;

#endif // MAME_MACHINE_OBSERVER_H
