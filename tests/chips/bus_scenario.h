// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Scripted masters on a bus whose clock they share, and two ways to find out what happens to them on an MC68452's.

#ifndef TESTS_CHIPS_BUS_SCENARIO_H
#define TESTS_CHIPS_BUS_SCENARIO_H

#include "chips/mc68452_bus.h"

#include <functional>
#include <ostream>
#include <vector>

// Every address holds the same word, except this one, which nobody answers.
constexpr uint32_t NOWHERE = 0xbad;
constexpr uint32_t TIMEOUT = 20;

// The low byte of an address with LATE is how many clocks late the answer comes. One with REFUSED leaves the word
// alone.
constexpr uint32_t LATE = 0x1000;
constexpr uint32_t REFUSED = 0x2000;

struct action
{
	unsigned pause = 0; // clocks after the last action ended
	uint8_t flags = 0;
	uint16_t data = 0;
	uint32_t address = 0;
};

struct result
{
	uint64_t end = 0;
	uint16_t data = 0;
	bool timed_out = false;

	bool operator==(const result &) const = default;
	friend std::ostream &operator<<(std::ostream &stream, const result &value)
	{
		return stream << "{end " << value.end << ", data " << value.data << (value.timed_out ? ", timed out}" : "}");
	}
};

// Both are indexed by master.
using scripts = std::vector<std::vector<action>>;
using history = std::vector<std::vector<result>>;

struct schedule
{
	unsigned seed = 0; // picks which master runs next
	unsigned quantum = 1000;
	bool step_pins = false;
	uint32_t hz = 8000000;
	bool reload = false; // move to a fresh rendezvous after every turn, as loading a state does
	bool fair = false;
};

// Runs the masters by turns, as an emulator would, through the rendezvous. A master that starves is left unfinished.
history run_on_rendezvous(const scripts &masters, const schedule &how);

// The same for any logic. `refuse` is called in each transfer with such an address.
history run_on_logic(
	rendezvous_logic logic, const scripts &masters, const schedule &how, const std::function<void()> &refuse = {});

// A model written from docs/running/mp68k.md that shares no code with the product. It steps every master on every
// clock.
history run_in_lockstep(const scripts &masters, bool fair = false);

scripts random_scripts(unsigned seed, unsigned masters);

#endif // TESTS_CHIPS_BUS_SCENARIO_H
