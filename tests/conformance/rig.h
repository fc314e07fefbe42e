// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The machine on which the conformance suite tries a core. See docs/drivers/cpus.md, and z80.h for an example.

	Each CPU counts 4 million clocks a second, and has RAM at 0000-FFFF but for:

		C000-CFFF  a window on a plain bus, a byte wide
		D000-D003  a port: each write is reported, with its time

	tests/machines/conformance_test.cpp sets it up through variables named RIG_*.

***************************************************************************/

#ifndef TESTS_CONFORMANCE_RIG_H
#define TESTS_CONFORMANCE_RIG_H

#pragma once

#include "bus/shared/plainbus.h"
#include "bus/shared/stack.h"

#include <algorithm>
#include <cstdlib>
#include <sstream>


// Bytes to put at addresses
using rig_program = std::vector<std::pair<offs_t, std::vector<u8>>>;

struct rig_core
{
	int access_clocks;
	int edge_line;  // an interrupt that cannot be masked
	int level_line; // one that `sleep` masks and unmasks

	// Vectors that lead to 0200 at reset, and handlers of both interrupts that write to D001
	rig_program common;

	// For ever: count down the byte at B000 in a register; read C000; add 1; write the sum to C000, and then to D000
	rig_program race;

	// Optional: as `race` with no delay, but under a lock at C002
	rig_program locked;

	// Optional: for ever, unmask the interrupt and wait for one; run any long instruction; and write to D000
	rig_program sleep;
};


class conformance_state : public driver_device
{
public:
	conformance_state(const machine_config &mconfig, device_type type, const char *tag)
		: driver_device(mconfig, type, tag)
		, m_bus(*this, "bus")
		, m_cpu(*this, "cpu%u", 0U)
	{
	}

	template <const auto &Type, const rig_core &Core> void rig(machine_config &config)
	{
		m_core = &Core;
		if (number("RIG_STOCK"))
		{
			for (unsigned n = 0; n < number("RIG_CPUS", 1); n++)
				Type(config, m_cpu[n], CLOCK);
		}
		else
		{
			PLAIN_BUS(config, m_bus, number("RIG_BUS_HZ", CLOCK)).set_map(&conformance_state::bus_map);
			m_bus->set_cycle(Core.access_clocks * number("RIG_CYCLE", 1) + number("RIG_LONGER"));
			m_bus->set_rule(plain_bus_rule(number("RIG_RULE")));
			for (unsigned n = 0; n < number("RIG_CPUS", 1); n++)
			{
				const offs_t first = n == 0 && number("RIG_OWNER") ? 0 : window();
				BUS_MASTER(Type, config, m_cpu[n], CLOCK).set_bus(m_bus, n).add_window(first, first + 0xfff, 0);
			}
		}
		for (unsigned n = 0; n < number("RIG_CPUS", 1); n++)
		{
			m_cpu[n]->set_clock(m_cpu[n]->cycles_to_clocks(CLOCK));
			m_cpu[n]->set_addrmap(AS_PROGRAM, &conformance_state::cpu_map);
		}
	}

protected:
	static constexpr u32 CLOCK = 4'000'000;

	virtual void machine_start() override;

	optional_device<plain_bus_device> m_bus;

private:
	struct report
	{
		u64 nanoseconds;
		std::string text;

		auto operator<=>(const report &) const = default;
	};

	static std::string text(const char *name) { return osd_getenv(name) ? osd_getenv(name) : ""; }
	static u32 number(const char *name, u32 otherwise = 0)
	{
		return text(name).empty() ? otherwise : std::strtoul(text(name).c_str(), nullptr, 0);
	}

	// Elsewhere, it leaves all the work local. With RIG_OWNER, CPU 0's lies over its code, as dual-ported RAM would.
	static offs_t window() { return number("RIG_WINDOW", 0xc000); }

	void bus_map(address_map &map);
	void cpu_map(address_map &map);
	void load(const rig_program &program);
	void report_w(offs_t offset, u8 data);
	void print_reports();
	TIMER_CALLBACK_MEMBER(act);

	optional_device_array<cpu_device, 4> m_cpu;
	const rig_core *m_core = nullptr;
	std::vector<std::string> m_events;
	std::vector<report> m_reports;
	u32 m_rounds_left = number("RIG_ROUNDS");
	u8 m_cell = 0;
};

// A slave that is no plain memory is served from a timer.
inline void conformance_state::bus_map(address_map &map)
{
	map(0x000, 0xfff).ram();
	if (number("RIG_DEVICE"))
		map(0, 0).lrw8(NAME([this] { return m_cell; }), NAME([this](u8 data) { m_cell = data; }));
}

inline void conformance_state::cpu_map(address_map &map)
{
	// An x86 starts at the top of its megabyte.
	const offs_t mirror = map.m_config->addr_width() == 20 ? 0xf0000 : 0;
	map(0x0000, 0xffff).mirror(mirror).ram();
	if (number("RIG_STOCK"))
		map(window(), window() + 0xfff).ram().share("shared");
	map(0xd000, 0xd003).w(FUNC(conformance_state::report_w));
}

inline void conformance_state::load(const rig_program &program)
{
	for (const auto &[first, bytes] : program)
	{
		for (const auto &cpu : m_cpu)
		{
			for (offs_t address = first; const u8 byte : cpu ? bytes : std::vector<u8>())
				cpu->space().write_byte(address++, byte);
		}
	}
}

// RIG_EVENTS has triples of a time in nanoseconds, an action, and its number.
inline void conformance_state::machine_start()
{
	const std::string name = text("RIG_PROGRAM");
	const rig_program &unlocked = name == "sleep" ? m_core->sleep : m_core->race;
	const rig_program &program = name == "locked" ? m_core->locked : unlocked;
	if (program.empty())
		throw emu_fatalerror("this core has no such program");
	load(m_core->common);
	load(program);
	load({{0xb000, {u8(number("RIG_DELAY", 1))}}});

	std::istringstream events(text("RIG_EVENTS"));
	std::string action;
	for (u64 time = 0, value = 0; events >> time >> action >> value;)
	{
		m_events.push_back(action);
		timer_alloc(FUNC(conformance_state::act), this)
			->adjust(attotime::from_ticks(time, 1'000'000'000), s32(value << 6 | (m_events.size() - 1)));
	}
	machine().add_notifier(MACHINE_NOTIFY_EXIT, machine_notify_delegate(&conformance_state::print_reports, this));
	save_item(NAME(m_cell));
}

// All but the last three act on CPU 0.
inline TIMER_CALLBACK_MEMBER(conformance_state::act)
{
	const std::string &action = m_events[param & 63];
	const int value = param >> 6;
	if (action == "edge" || action == "level")
		m_cpu[0]->set_input_line(action == "edge" ? m_core->edge_line : m_core->level_line, value);
	else if (action == "reset" || action == "halt")
		m_cpu[0]->set_input_line(action == "reset" ? INPUT_LINE_RESET : INPUT_LINE_HALT, value);
	else if (action == "clock")
		m_cpu[0]->set_clock(m_cpu[0]->cycles_to_clocks(value));
	else if (action == "bus")
		m_bus->set_clock(value);
	else if (action == "save" && value)
		machine().schedule_save("rig");
	else if (action == "end")
		machine().schedule_exit();
}

inline void conformance_state::report_w(offs_t offset, u8 data)
{
	if (m_rounds_left)
	{
		if (!--m_rounds_left)
			machine().schedule_exit();
		return;
	}
	const u64 now = (machine().time() + attotime::from_nsec(1) / 2).as_ticks(1'000'000'000);
	const char *const tag = machine().scheduler().currently_executing()->device().tag();
	m_reports.push_back({now, util::string_format("%s %u %u", tag + sizeof(":cpu") - 1, offset, data)});
}

// Lines of "NANOSECONDS CPU PORT VALUE"
inline void conformance_state::print_reports()
{
	std::ranges::sort(m_reports);
	for (const report &each : m_reports)
		osd_printf_info("%u %s\n", each.nanoseconds, each.text);
}

// The system conform_NAME, with CPUs of TYPE that the rig_core CORE describes
#define CONFORMANCE_SYSTEM(NAME, TYPE, CORE) \
	namespace { \
	class conform_##NAME##_state : public conformance_state \
	{ \
	public: \
		using conformance_state::conformance_state; \
		void configure(machine_config &config) { rig<TYPE, CORE>(config); } \
	}; \
	} \
	ROM_START(conform_##NAME) \
	ROM_END \
	SYST(2026, conform_##NAME, 0, 0, configure, 0, conform_##NAME##_state, empty_init, "multimaster", \
		"Conformance rig: " #NAME, MACHINE_NO_SOUND_HW | MACHINE_SUPPORTS_SAVE)

#endif // TESTS_CONFORMANCE_RIG_H
