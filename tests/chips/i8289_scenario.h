// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Scripted masters on a bus of 8289s, and two ways to find out what happens to them.

#ifndef TESTS_CHIPS_I8289_SCENARIO_H
#define TESTS_CHIPS_I8289_SCENARIO_H

#include "chips/i8289_bus.h"
#include "scripted_masters.h"

namespace multibus {

using namespace scripted;

struct master
{
	std::vector<action> script = {};
	uint16_t straps = 0;
	uint32_t hz = 5000000; // 0 for an empty slot
};

struct scenario
{
	std::vector<master> masters;
	priority_scheme scheme = PRIORITY_PARALLEL;
	uint32_t bclk_hz = 10000000;
	uint32_t timeout = 64;
	unsigned length = 1000; // in BCLK; whatever has not ended by then is left out of the history
};

struct result
{
	uint64_t end = 0;
	unsigned data = 0;
	bool timed_out = false;

	bool operator==(const result &) const = default;
	friend std::ostream &operator<<(std::ostream &stream, const result &value)
	{
		return stream << "{end " << value.end << ", data " << value.data << (value.timed_out ? ", timed out}" : "}");
	}
};

// A bit for each chip whose pin is low. BPRN, BUSY and CBRQ are as the chip sees them.
struct levels
{
	unsigned breq = 0;
	unsigned bprn = 0;
	unsigned busy = 0;
	unsigned cbrq = 0;
	unsigned aen = 0;

	bool operator==(const levels &) const = default;
	friend std::ostream &operator<<(std::ostream &stream, const levels &value)
	{
		return stream << "{BREQ " << value.breq << ", BPRN " << value.bprn << ", BUSY " << value.busy << ", CBRQ "
					  << value.cbrq << ", AEN " << value.aen << "}";
	}
};

struct history
{
	std::vector<transfer> transfers;
	std::vector<std::vector<result>> results;       // by master
	std::vector<std::pair<uint64_t, levels>> trace; // at tick 0, and at each change

	void note(uint64_t tick, const levels &pins)
	{
		if (trace.empty() || trace.back().second != pins)
			trace.emplace_back(tick, pins);
	}
};

history run_on_rendezvous(const scenario &plan, const schedule &how = {});

// Wires up one i8289_model for each master, and gives each every edge. It shares no code with the product.
history run_in_lockstep(const scenario &plan);

// Each master's clock is one of `rates`, as is the bus's.
scenario random_scenario(unsigned seed, const std::vector<uint32_t> &rates);

} // namespace multibus

#endif // TESTS_CHIPS_I8289_SCENARIO_H
