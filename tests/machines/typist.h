// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Typing at the real debugger, whose console goes to debug.log.

#ifndef TESTS_MACHINES_TYPIST_H
#define TESTS_MACHINES_TYPIST_H

#include "support/scratch.h"

#include <sstream>

inline constexpr char DEBUGGER[] = " -debug -debugger none -debuglog";

// Types the lines at the debugger's stops, as a user would
inline constexpr char TYPIST[] = R"(
	local debugger, next_line = machine.debugger, lines:gmatch("[^\n\t]+")
	emu.register_periodic(function ()
		while debugger.execution_state == "stop" do
			local line = next_line()
			if not line then return end
			debugger:command(line)
		end
	end)
	debugger.execution_state = "stop"
)";

struct dialogue
{
	std::string typed;
	std::string shown;
};

// What the blocks of a page hold, from a heading on
inline dialogue walk_through(const std::string &path, const std::string &heading)
{
	dialogue found;
	const std::string page = read_file(path);
	std::istringstream lines(page.substr(page.find(heading)));
	bool in_block = false;
	for (std::string line; std::getline(lines, line);)
	{
		if (line.starts_with("```"))
			in_block = !in_block;
		else if (in_block && line.starts_with('>'))
			found.typed += line.substr(1) + '\n';
		else if (in_block)
			found.shown += line + '\n';
	}
	return found;
}

#endif // TESTS_MACHINES_TYPIST_H
