// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	What a device needs to know of a machine that can run backwards. See docs/debugging/reverse.md.

	The debugger runs parts of the past again, from a checkpoint. Saved state needs no care. But a device that
	talks to the host must not say a thing twice, and must hear the same the second time:

		if (!machine_history::repeats_output(*this))
			std::putchar(byte);
		const std::optional<u8> key = machine_history::input(*this, read_the_keyboard);

***************************************************************************/

#ifndef MAME_DEBUG_HISTORY_H
#define MAME_DEBUG_HISTORY_H

#pragma once

#include <functional>
#include <optional>
#include <string>


class machine_history
{
public:
	using source = std::function<std::optional<u8>()>;

	// Null unless the machine is being recorded
	static inline machine_history *present = nullptr;

	// For a debugger that wants to know a guest's exit code
	static inline std::function<void(unsigned)> on_guest_exit;

	virtual ~machine_history() = default;

	// A device calls these at emulated times that do not depend on the schedule.
	static bool repeats_output(const device_t &device) { return present && present->has_said(device); }
	static std::optional<u8> input(const device_t &device, const source &take)
	{
		return present ? present->hear(device, take) : take();
	}

	// Whether the state that is being loaded is a checkpoint, and whether the machine runs only to get somewhere
	virtual bool is_restoring() const = 0;
	virtual bool is_quiet() const = 0;

	// Each stops the whole machine, and shows this CPU.
	virtual void stop_after_instruction(device_t &cpu, const std::string &message, int watchpoint) = 0;
	virtual void stop_at(const attotime &time, device_t &cpu, const std::string &message) = 0;

private:
	virtual bool has_said(const device_t &device) = 0;
	virtual std::optional<u8> hear(const device_t &device, const source &take) = 0;
};

#endif // MAME_DEBUG_HISTORY_H
