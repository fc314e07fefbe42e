// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Masters that follow scripts, each on a clock of its own, for any logic on the rendezvous.

#ifndef TESTS_CHIPS_SCRIPTED_MASTERS_H
#define TESTS_CHIPS_SCRIPTED_MASTERS_H

#include "chips/rendezvous.h"
#include "chips/wave.h"

#include <functional>
#include <ostream>
#include <string>
#include <vector>

namespace scripted {

// Every address holds the same byte, except this one, which nobody answers.
constexpr uint32_t NOWHERE = 0xbad;

struct action
{
	unsigned pause = 0; // of the master's own clocks, after the last action ended
	uint8_t flags = 0;
	uint16_t data = 0;
	uint32_t address = 0;
};

inline action read(unsigned pause = 0, uint32_t address = 0)
{
	return {.pause = pause, .address = address};
}

inline action write(uint16_t data, unsigned pause = 0)
{
	return {.pause = pause, .flags = BUS_WRITE, .data = data};
}

inline action mode(uint16_t bits, unsigned pause = 0)
{
	return {.pause = pause, .flags = BUS_CONTROL | BUS_WRITE, .data = bits};
}

struct transfer
{
	uint64_t tick = 0;
	unsigned master = 0;
	unsigned data = 0;

	bool operator==(const transfer &) const = default;
	friend std::ostream &operator<<(std::ostream &stream, const transfer &value)
	{
		return stream << "{at " << value.tick << ", master " << value.master << ", data " << value.data << "}";
	}
};

// The master of each transfer in a history, as a hexadecimal digit
std::string order(const auto &past)
{
	std::string digits;
	for (const transfer &each : past.transfers)
		digits += "0123456789abcdef"[each.master];
	return digits;
}

struct schedule
{
	unsigned seed = 0;       // picks which master runs next
	unsigned quantum = 1000; // of a master's own clocks
	bool step_pins = false;
};

struct slot
{
	std::vector<action> script;
	wave clock;
};

struct rig
{
	rendezvous_logic logic;
	uint64_t present; // a bit for each slot that has a master
	uint64_t horizon;

	// Called as soon as an action has an outcome, unless it ends past the horizon
	std::function<void(unsigned master, uint64_t end, const bus_cycle &cycle)> ended;

	std::vector<slot> slots = {};
};

// Runs the masters by turns, as an emulator would, up to the horizon.
std::vector<transfer> take_turns(const rig &bus, const schedule &how);

} // namespace scripted

#endif // TESTS_CHIPS_SCRIPTED_MASTERS_H
