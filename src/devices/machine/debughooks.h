// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What MAME asks of our executable through travel.patch. In any other build nobody calls these.

#ifndef MAME_MACHINE_DEBUGHOOKS_H
#define MAME_MACHINE_DEBUGHOOKS_H

#pragma once

#include <string>
#include <string_view>
#include <utility>


class debugger_names
{
public:
	static inline debugger_names *present = nullptr;

	virtual ~debugger_names() = default;

	// Adds symbols to a line of disassembly. With `placed`, it begins with the symbol of its own address.
	virtual void annotate(const device_t &cpu, offs_t pc, std::string &instruction, bool placed) const = 0;

	// If the text begins with a CPU's short name, that is spelt out. The result is null-terminated if the text is, and
	// lasts until the next call.
	virtual std::string_view with_full_tag(std::string_view text) = 0;
};


class debugger_hooks
{
public:
	enum class visit : u8
	{
		FIRST,
		AGAIN, // so it has been traced
		QUIET  // so the debugger must ignore it
	};

	static inline debugger_hooks *present = nullptr;

	// The scheduler runs this CPU first, once it is told that the order has changed.
	static inline device_execute_interface *leader = nullptr;
	static inline bool order_changed = false;

	// While a checkpoint is taken or restored
	static inline bool hidden_from_scripts = false;

	virtual ~debugger_hooks() = default;

	// From the machine. A frame for which replay_frame returns true has been dealt with.
	virtual void between_slices() = 0;
	virtual bool replay_frame() = 0;
	virtual void outside_change() = 0;
	virtual bool can_rewind() const = 0; // if not, MAME does it
	virtual bool mark_for_rewind() = 0;
	virtual bool rewind() = 0;

	// From the debugger
	virtual visit instruction(device_t &cpu, offs_t pc, u64 cycles) = 0;
	virtual std::pair<offs_t, bool> history_pc(const device_t &cpu, int index) = 0;
	virtual bool is_quiet() const = 0;
	virtual bool holds_back(std::string_view output) = 0;
	virtual void run_action(device_t &cpu, const std::string &action, bool at_instruction) = 0;
	virtual void stop(device_t &cpu, bool at_instruction) = 0;
	virtual void stop_after_instruction(device_t &cpu, const std::string &message, int watchpoint) = 0;

	static void note_outside_change()
	{
		if (present)
			present->outside_change();
	}
};

#endif // MAME_MACHINE_DEBUGHOOKS_H
