// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Scripted masters on a bus of SN74LS2001s, and two ways to find out what happens to them.

#ifndef TESTS_CHIPS_SN74LS2001_SCENARIO_H
#define TESTS_CHIPS_SN74LS2001_SCENARIO_H

#include "chips/sn74ls2001_bus.h"
#include "scripted_masters.h"

#include <optional>
#include <ostream>
#include <vector>

namespace ebus {

using namespace scripted;

struct master
{
	std::vector<action> script = {};
	uint32_t hz = 3000000; // 0 for an empty slot
};

struct scenario
{
	std::vector<master> masters;
	priority_scheme scheme = PRIORITY_SERIAL;
	uint32_t bclk_hz = 3000000;
	unsigned length = 600; // in BCLK; whatever has not ended by then is left out of the history
};

struct latch
{
	uint64_t tick = 0;
	unsigned vector = 0;

	bool operator==(const latch &) const = default;
	friend std::ostream &operator<<(std::ostream &stream, const latch &value)
	{
		return stream << "{vector " << value.vector << " at " << value.tick << "}";
	}
};

struct result
{
	uint64_t end = 0;
	unsigned data = 0;
	unsigned faults = 0;               // BUS_TIMED_OUT and BUS_NOT_GRANTED
	std::optional<latch> latched = {}; // looked at only by a change of mode, once it is made

	bool operator==(const result &) const = default;
	friend std::ostream &operator<<(std::ostream &stream, const result &value)
	{
		stream << "{end " << value.end << ", data " << value.data << ", faults " << value.faults;
		return (value.latched ? stream << ", " << *value.latched : stream) << "}";
	}
};

struct history
{
	std::vector<transfer> transfers;
	std::vector<std::vector<result>> results; // by master
};

// Runs the masters by turns, as an emulator would, through the rendezvous.
history run_on_rendezvous(const scenario &plan, const schedule &how = {});

// Wires up one sn74ls2001_model for each master, and gives each every edge. It shares no code with the product.
history run_in_lockstep(const scenario &plan);

// Each master's clock is one of `rates`, as is the bus's.
scenario random_scenario(unsigned seed, const std::vector<uint32_t> &rates);

} // namespace ebus

#endif // TESTS_CHIPS_SN74LS2001_SCENARIO_H
