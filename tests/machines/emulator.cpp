// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emulator.h"

#include "support/dice.h"

namespace {

std::string command_for(const std::string &arguments, const std::string &environment)
{
	const std::string program = arguments.starts_with("rig_") ? "multimaster-rigs" : "${TESTED_EMULATOR:-multimaster}";
	return "unset DISPLAY ${!MULTIMASTER_@}; " + environment + " \"$ROOT/build/" + program + "\" " + arguments +
		" -video none -sound none -nothrottle -noreadconfig -state_directory states" +
		(arguments.find("-seconds_to_run") == std::string::npos ? " -seconds_to_run 20" : "");
}

} // anonymous namespace

reports decode_reports(const std::string &console)
{
	reports all;
	std::vector<unsigned> pieces(64);
	for (const char byte : console)
	{
		const size_t cpu = uint8_t(byte) >> 2;
		all.resize(std::max(all.size(), cpu + 1));
		if (pieces[cpu]++ % 16 == 0)
			all[cpu].push_back(0);
		all[cpu].back() = all[cpu].back() << 2 | (byte & 3);
	}
	return all;
}

void emulator_test::assemble(const std::string &text, const std::string &options) const
{
	m_folder.write("guest.S", "#include \"guest.inc\"\n" + text + "\n\tjmp finish\n");
	m_folder.output_of(R"("$ROOT/scripts/assemble-guest.sh" guest.S guest.elf )" + options);
}

outcome emulator_test::run(const std::string &arguments, const std::string &environment) const
{
	return m_folder.run(command_for(arguments, m_rig + " " + environment));
}

outcome emulator_test::run_guest(const std::string &arguments, const std::string &environment) const
{
	return run(arguments + " -program " + guest_file(), environment);
}

outcome emulator_test::run_script(
	const std::string &arguments, const std::string &lua, const std::string &environment) const
{
	m_folder.write("script.lua", read_file("tests/machines/script.lua") + lua);
	return run_guest(arguments + " -autoboot_delay 0 -autoboot_script script.lua", environment);
}

reports emulator_test::reports_of(const std::string &arguments, const std::string &text) const
{
	assemble(text);
	const outcome result = run_guest(arguments);
	EXPECT_EQ(result.err, "guest exit 0\n");
	return decode_reports(result.out);
}

outcome emulator_test::expect_any_schedule_agrees(const std::string &arguments) const
{
	outcome usual = run_guest(arguments);
	EXPECT_THAT(usual.err, testing::HasSubstr("guest exit"));
	for (const char *const environment : {"MULTIMASTER_QUANTUM=1", "MULTIMASTER_QUANTUM=7 MULTIMASTER_ORDER=reverse",
			 "MULTIMASTER_QUANTUM=1000 MULTIMASTER_PINS=step", "MULTIMASTER_ORDER=reverse MULTIMASTER_THREADS=always"})
	{
		const outcome other = run_guest(arguments, environment);
		EXPECT_EQ(decode_reports(other.out), decode_reports(usual.out)) << environment;
		EXPECT_TRUE(other.out == usual.out) << environment;
		EXPECT_EQ(other.err, usual.err) << environment;
	}
	return usual;
}

void emulator_test::expect_resets_agree(const std::string &arguments, unsigned seed, unsigned microseconds) const
{
	dice random(seed);
	std::string script = "local waits = {";
	for (unsigned count = 0; count < 8; count++)
		script += std::to_string(1 + random.below(size_t(1000) * microseconds)) + "e-9, ";
	m_folder.write("resets.lua", script + R"(}
		resets = (resets or 0) + 1
		if waits[resets] then emu.wait(waits[resets]) io.stderr:write("reset\n") manager.machine:soft_reset() end
	)");
	const outcome result = expect_any_schedule_agrees(arguments + " -autoboot_delay 0 -autoboot_script resets.lua");
	EXPECT_THAT(result.err, testing::ContainsRegex("(reset\n){8}")) << "the guest must last until each reset";
}

reports emulator_test::reports_under_any_schedule(const std::string &arguments, const std::string &text) const
{
	assemble(text);
	const outcome result = expect_any_schedule_agrees(arguments);
	EXPECT_THAT(result.err, testing::EndsWith("guest exit 0\n"));
	return decode_reports(result.out);
}

void emulator_test::expect_state_resumes(
	const std::string &arguments, unsigned clock, const std::string &condition) const
{
	const outcome unbroken = run_guest(arguments);
	const outcome before = run_script(arguments,
		"wait_clocks(" + std::to_string(clock) + ") while not (" + condition +
			") do wait_clocks(1) end save_and_exit()");
	ASSERT_EQ(before.err, "") << "the guest must still be running when it is saved";

	// A state that fails to load leaves the machine to run from reset, which would also end in the right way.
	const outcome after =
		run_script(arguments, "load_and_confirm()", "MULTIMASTER_QUANTUM=13 MULTIMASTER_ORDER=reverse");
	EXPECT_EQ(after.err, "loaded\n" + unbroken.err);

	// Bytes that await delivery are in the state, and are also printed when the first process ends.
	EXPECT_TRUE(unbroken.out.ends_with(after.out));
	EXPECT_GE(before.out.size() + after.out.size(), unbroken.out.size());
}
