// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Commands that work alike in MAME's debugger and, with or without it, in Lua's machine:command

***************************************************************************/

#ifndef MAME_DEBUG_COMMANDS_H
#define MAME_DEBUG_COMMANDS_H

#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>


// One run of a command: its arguments and its output
class command_call
{
public:
	command_call(running_machine &machine, std::vector<std::string_view> arguments)
		: m_machine(machine)
		, m_arguments(std::move(arguments))
	{
	}

	size_t size() const { return m_arguments.size(); }
	bool has(size_t index) const { return !text(index).empty(); }
	std::string_view text(size_t index) const { return index < size() ? m_arguments[index] : ""; }
	const std::string &output() const { return m_output; }

	// An expression, as the debugger has them: hex, unless it begins with #
	u64 number(size_t index) const;
	u64 number_or(size_t index, u64 usual) const { return has(index) ? number(index) : usual; }

	// Counts, clocks and masters are printed in decimal, so plain digits are read so too.
	u64 decimal_or(size_t index, u64 usual) const;

	// The word's place in the list
	unsigned choice(size_t index, std::initializer_list<std::string_view> words) const;

	template <typename... T> void print(const char *format, T &&...values)
	{
		m_output += util::string_format(format, std::forward<T>(values)...);
	}

	// The debugger prints the message, and Lua raises it.
	template <typename... T> [[noreturn]] static void fail(const char *format, T &&...values)
	{
		throw std::invalid_argument(util::string_format(format, std::forward<T>(values)...));
	}

private:
	running_machine &m_machine;
	std::vector<std::string_view> m_arguments;
	std::string m_output;
};


class command_set
{
public:
	struct command
	{
		std::string_view name;
		unsigned fewest_arguments;
		unsigned most_arguments;
		std::string_view usage; // the arguments
		std::string_view help;  // for "NAME help" and helpcustom
		std::function<void(command_call &)> run;
	};

	explicit command_set(running_machine &machine)
		: m_machine(machine)
	{
	}

	void add(const command &newcomer) ATTR_COLD;

	// Returns the output, or nothing if the command is none of these.
	std::optional<std::string> run(std::string_view line) const;

private:
	const command *find(std::string_view name) const;
	std::string run(const command &chosen, std::vector<std::string_view> arguments) const;

	running_machine &m_machine;
	std::vector<command> m_commands;
};


// On the debugger's console if there is one, and otherwise on standard error
void report_to_user(running_machine &machine, std::string_view text);

// On both. The cause is one by which output was lost.
void report_error(running_machine &machine, std::string_view cause);

// For the process's exit status
void note_lost_output();
bool has_lost_output();

#endif // MAME_DEBUG_COMMANDS_H
