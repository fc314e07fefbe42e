// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Builds and runs C programs as `make guest` does.

#ifndef TESTS_MACHINES_KIT_FIXTURE_H
#define TESTS_MACHINES_KIT_FIXTURE_H

#include "emulator.h"

class Kit : public emulator_test
{
protected:
	// Shell text that runs make from the test's folder. The emulator is not built again under the other tests.
	static std::string make(const std::string &arguments)
	{
		return std::string("unset ${!MULTIMASTER_@}; ") + MAKE +
			R"(-o build/multimaster -o build/firmware/libkit.a OUT="$PWD" )" + arguments;
	}

	// Leaves program.elf. `settings` are more of the script's environment.
	outcome run_c(
		const std::string &text, const std::string &arguments = "-bus x1", const std::string &settings = "") const
	{
		folder().write("mine.c", text);
		return folder().run("unset DISPLAY ${!MULTIMASTER_@}; GUEST_SRC=mine.c GUEST_OUT=. GUEST_ARGS='" + arguments +
			" -noreadconfig -cfg_directory cfg -seconds_to_run 60' " + settings + R"( "$ROOT/scripts/guest/run.sh")");
	}

	std::string guest_file() const override { return "program.elf"; }
};

#endif // TESTS_MACHINES_KIT_FIXTURE_H
