// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Runs guests under the real debugger, and the demonstrations with a script.

#ifndef TESTS_MACHINES_BUS_DEBUGGER_H
#define TESTS_MACHINES_BUS_DEBUGGER_H

#include "emulator.h"

template <typename Fixture> class debugged : public Fixture
{
protected:
	// The script may use the functions in bus_debugger.lua.
	outcome debug(const std::string &arguments, const std::string &lua, const std::string &environment = "") const
	{
		return this->run_script(arguments + " -debug -debugger none -cfg_directory \"$(mktemp -d cfg.XXXX)\"",
			read_file("tests/machines/bus_debugger.lua") + lua, environment);
	}

	// What the debugger printed, up to the first stop that `setting` causes, and there for the commands in `then`
	std::string stop_after(const std::string &arguments, const std::string &setting, const std::string &then = "") const
	{
		const std::string lua = "command('" + setting + "') at_stop(" + then + ")";
		return debug(arguments, lua).err;
	}

	outcome run_demonstration(const std::string &arguments, const std::string &lua) const
	{
		this->folder().write("script.lua", read_file("tests/machines/script.lua") + lua);
		return this->run(arguments + " -autoboot_delay 0 -autoboot_script script.lua");
	}
};

#endif // TESTS_MACHINES_BUS_DEBUGGER_H
