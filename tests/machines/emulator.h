// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Runs the real executable on a guest that a test gives as assembly text.

#ifndef TESTS_MACHINES_EMULATOR_H
#define TESTS_MACHINES_EMULATOR_H

#include "support/scratch.h"

#include <gmock/gmock.h>

#include <cstdint>
#include <string>
#include <vector>

// What each CPU sent with `report`
using reports = std::vector<std::vector<uint32_t>>;

reports decode_reports(const std::string &console);

// A guest for a global bus, whose result depends on every grant
inline constexpr char RACE[] = R"(
	moveq #0, %d6
	move.w #499, %d7
1:	tas (%a0)
	add.l 2(%a0), %d6
	add.w HOST_NUMBER, %d6
	move.l %d6, 2(%a0)
	dbf %d7, 1b
	report %d6
	report HOST_CLOCKS
)";

class emulator_test : public testing::Test
{
protected:
	// Assembles guest.elf from firmware/tests/guest.inc and this text.
	void assemble(const std::string &text, const std::string &options) const;

	// A fixture for another CPU overrides both.
	virtual void assemble(const std::string &text) const { assemble(text, ""); }
	virtual std::string guest_file() const { return "guest.elf"; }

	// `arguments` begin with the system, which may be one in tests/rigs. Both they and the environment are shell text.
	outcome run(const std::string &arguments, const std::string &environment = "") const;
	outcome run_guest(const std::string &arguments, const std::string &environment = "") const;

	// The same with a Lua script, which starts at reset and may use the functions in tests/machines/script.lua
	outcome run_script(const std::string &arguments, const std::string &lua, const std::string &environment = "") const;

	// Assembles and runs a guest that must exit with 0.
	reports reports_of(const std::string &arguments, const std::string &text) const;

	// The guest must print and exit the same under every schedule. Returns what it did.
	outcome expect_any_schedule_agrees(const std::string &arguments) const;

	// The same, with soft resets at seeded moments, each within so many microseconds of the last
	void expect_resets_agree(const std::string &arguments, unsigned seed, unsigned microseconds) const;

	// Assembles a guest too, which must exit with 0.
	reports reports_under_any_schedule(const std::string &arguments, const std::string &text) const;

	// Saves at the first moment after `clock` at which the Lua condition holds, and loads in a new process.
	void expect_state_resumes(
		const std::string &arguments, unsigned clock, const std::string &condition = "true") const;

	const scratch &folder() const { return m_folder; }

	// Part of the environment of every later run
	void set_rig(std::string settings) { m_rig = std::move(settings); }

private:
	std::string m_rig;
	scratch m_folder;
};

#endif // TESTS_MACHINES_EMULATOR_H
