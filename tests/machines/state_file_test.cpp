// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// State files across releases, and those that are refused. Expected values come from docs/running/save-states.md.

#include "emulator.h"

#include "support/filled.h"

namespace {

using testing::HasSubstr;

constexpr char PRELUDE[] = R"(
	local machine = manager.machine
	local function item(tag, name) return emu.item(machine.devices[tag].items["0/" .. name]) end
	local function set(name, ...)
		for place, value in ipairs { ... } do item(":", name):write(place - 1, value) end
	end
	local function show(tag, name)
		local shown = item(tag, name)
		for place = 0, shown.count - 1 do io.write(place > 0 and "," or "", shown:read(place)) end
		io.write(" ")
	end
	local function save(name) machine:save(name) emu.wait(0.001) end
	local function load(name) machine:load(name) emu.wait(0.001) end
)";

class StateFile : public emulator_test
{
protected:
	outcome run_lua(const std::string &arguments, const std::string &lua, const std::string &environment = "") const
	{
		folder().write("test.lua", PRELUDE + lua + "\nio.flush() os.exit(0)");
		return run(arguments + " -autoboot_delay 0 -autoboot_script test.lua", environment);
	}

	// Saves "old" from the rig's first release, at 5.001 seconds.
	void save_earlier() const
	{
		const outcome result = run_lua("rig_releases", R"(
			emu.wait(5.001)
			set("first_name", 1) set("first_name_too", 2) set("dropped", 3) set("widened", 0xfe) set("signed", 0xfe)
			set("array", 4, 5) set("table", 1, 2, 3, 4)
			save("old")
		)");
		ASSERT_EQ(result.err, "");
	}

	// What the second release shows after it has loaded that
	std::string in_later(const std::string &before, const std::string &after) const
	{
		save_earlier();
		const outcome result = run_lua("rig_releases", before + " load('old') " + after, "RELEASE=2");
		EXPECT_EQ(result.err, "");
		return result.out;
	}

	void expect_refusal(const std::string &arguments, const std::string &path, const std::string &reason,
		const std::string &environment = "") const
	{
		const outcome result = run(arguments + " -state \"$PWD/" + path + '"', environment);
		EXPECT_THAT(result.err, testing::MatchesRegex("Fatal error: Cannot load state /[^\n]*: [^\n]*\n"));
		EXPECT_THAT(result.err, testing::EndsWith(path + ": " + reason + '\n'));
		EXPECT_EQ(result.out, "");
		EXPECT_EQ(result.status, 3);
	}

	// Gives `bad` the sizes and checksum that make it look whole. gzip's trailer begins with a CRC-32.
	void forge(const std::string &version, const std::string &filter) const
	{
		folder().output_of(R"sh(
			word() { for shift in 0 8 16 24; do printf "\\$(printf %o $(($1 >> shift & 255)))"; done; }
			tail -c +25 states/rig_releases/old.sta | zstd -d >whole
			{ )sh" +
			filter + R"sh(; } <whole >records
			zstd <records >packed
			{ word )sh" +
			version + R"sh(; word $((24 + $(wc -c <packed))); word $(wc -c <records); cat packed; } >rest
			{ printf 'MMSTATE\032'; gzip <rest | tail -c 8 | head -c 4; cat rest; } >bad
		)sh");
	}
};

TEST_F(StateFile, ItemsAndDevicesFollowTheirRenames)
{
	EXPECT_EQ(
		in_later("", "show(':', 'third_name') show(':', 'first_name_too') show(':renamed', 'm_ticks')"), "1 2 100 ");
}

TEST_F(StateFile, WhatTheFileLacksIsAsAfterResetAndNotAsItWas)
{
	EXPECT_EQ(in_later("emu.wait(1) set('added', 9) machine.memory.shares[':cpu_ram']:write_u8(0x8000, 9)",
				  "show(':', 'added') show(':added', 'm_ticks') "
				  "io.write(machine.memory.shares[':cpu_ram']:read_u8(0x8000))"),
		"7 0 0");
}

TEST_F(StateFile, IntegersWidenAndArraysGrow)
{
	EXPECT_EQ(in_later("set('array', 9, 9, 9)",
				  "show(':', 'widened') show(':', 'signed') show(':', 'array') show(':', 'table')"),
		"254 4294967294 4,5,7 1,2,7,3,4,7,7,7,7 ");
}

TEST_F(StateFile, TimersStayWithTheirDevicesAndNewOnesStartAtTheLoad)
{
	EXPECT_EQ(
		in_later("", "emu.wait(1.005) show(':kept', 'm_ticks') show(':renamed', 'm_ticks') show(':added', 'm_ticks')"),
		"60 120 100 ");
}

TEST_F(StateFile, ANewCpuStartsAtTheLoad)
{
	EXPECT_EQ(
		in_later("",
			"emu.wait(1.5) show(':cpu', 'm_localtime.seconds') io.write(item(':cpu', 'm_totalcycles'):read(0) // 200)"),
		"6 7");
}

TEST_F(StateFile, AnIntegerNarrowsOnlyIfItFits)
{
	run_lua("rig_releases", "set('widened', 255) save('small') set('widened', 256) save('large')", "RELEASE=2");
	EXPECT_EQ(run_lua("rig_releases -state small", "show(':', 'widened')").out, "255 ");
	expect_refusal("rig_releases", "states/rig_releases/large.sta", "its :/widened does not fit in 8 bits");
}

TEST_F(StateFile, EachKindOfDamageIsNamedAndEndsTheRun)
{
	save_earlier();
	const std::string whole = folder().read("states/rig_releases/old.sta");
	const auto flipped = [&](size_t at) { return whole.substr(0, at) + char(whole[at] ^ 1) + whole.substr(at + 1); };
	for (const auto &[bytes, reason] : std::vector<std::pair<std::string, std::string>>{
			 {"", "the file is empty"},
			 {whole.substr(0, 10), "the file is cut off"},
			 {whole.substr(0, whole.size() - 1), "the file is cut off"},
			 {whole + '\0', "the file is damaged"},
			 {flipped(0), "it is not a state file"},
			 {flipped(13), "the file is damaged"},
			 {flipped(whole.size() - 1), "the file is damaged"},
			 {"MAMESAVE" + whole, "it is in MAME's own format, which names no items"},
		 })
	{
		folder().write("bad", bytes);
		expect_refusal("rig_releases", "bad", reason);
	}
	expect_refusal("rig_releases", "absent", "No such file or directory");
	expect_refusal("rig_releases", "states", "it is not a regular file");
}

TEST_F(StateFile, AGoodChecksumIsNotEnough)
{
	save_earlier();
	forge("1", "cat");
	EXPECT_EQ(run_lua("rig_releases -state \"$PWD/bad\"", "show(':', 'dropped')").out, "3 ");
	forge("2", "cat");
	expect_refusal("rig_releases", "bad", "its format is that of a newer release");
	for (const std::string filter : {"head -c -1", "cat - whole", "true"})
	{
		forge("1", filter);
		expect_refusal("rig_releases", "bad", "the file is damaged");
	}
}

TEST_F(StateFile, AStateBelongsToItsSystemAndOptions)
{
	for (const std::string system : {"mp86", "cortexeb", "rig_releases"})
		run_lua(system, "save('a')");
	expect_refusal("mp86ref", "states/mp86/a.sta", "it is for mp86, not mp86ref");
	expect_refusal("mp86 -bus x2", "states/mp86/a.sta", "it is for -bus x4, not -bus x2");
	expect_refusal("mp86 -strapping iob", "states/mp86/a.sta", "it is for -strapping resident, not -strapping iob");
	expect_refusal("cortexeb -ebus2 dma", "states/cortexeb/a.sta", "it is for -ebus2 \"\", not -ebus2 dma");
	expect_refusal("cortexeb -arbitration rotating", "states/cortexeb/a.sta",
		"it is for -arbitration serial, not -arbitration rotating");
	expect_refusal(
		"cortexeb -samplerate 8000", "states/cortexeb/a.sta", "it is for -samplerate 48000, not -samplerate 8000");
	expect_refusal("rig_releases", "states/rig_releases/a.sta", "its :ram/memory is 16 x 8 bits, not 32 x 8", "RAM=32");
}

// The fault lies among the last items, after many that would load.
TEST_F(StateFile, ARefusalChangesNothing)
{
	save_earlier();
	const outcome result = run_lua("rig_releases", R"(
		emu.wait(1.001)
		machine:load("old")
		print(emu.wait(1))
		show(":", "first_name") show(":kept", "m_ticks")
	)",
		"RAM=32");
	EXPECT_EQ(result.out, "true\n7 20 ");
	EXPECT_EQ(
		result.err, "Cannot load state states/rig_releases/old.sta: its :ram/memory is 16 x 8 bits, not 32 x 8\n");
}

TEST_F(StateFile, AFailedSaveIsReportedAndKeepsTheOldFile)
{
	run_lua("dma68k", "save('a')");
	const std::string old = folder().read("states/dma68k/a.sta");

	// A limit on the size of files stands in for a full disk.
	EXPECT_EQ(run_lua("dma68k", "emu.wait(0.01) save('a')", "trap '' XFSZ; ulimit -f 1;").err,
		"Cannot save state states/dma68k/a.sta: File too large\n");
	EXPECT_TRUE(folder().read("states/dma68k/a.sta") == old);
	EXPECT_EQ(folder().output_of("ls states/dma68k"), "a.sta\n");

	folder().output_of("mkfifo states/dma68k/pipe.sta");
	EXPECT_EQ(run_lua("dma68k", "save('a.sta/b') save('pipe')").err,
		"Cannot save state states/dma68k/a.sta/b.sta: Not a directory\n"
		"Cannot save state states/dma68k/pipe.sta: it is not a regular file\n");
}

TEST_F(StateFile, AutosaveStartsQuietlyWithNoFileAndThenResumes)
{
	EXPECT_EQ(run("rig_releases -autosave -seconds_to_run 2").err, "");
	EXPECT_EQ(run_lua("rig_releases -autosave", "show(':kept', 'm_ticks')").out, "20 ");
}

// The Cortex has anonymous timers at reset, which put the load off.
TEST_F(StateFile, AScriptStartsAfterTheStateOnTheCommandLine)
{
	run_lua("cortexeb", "emu.wait(0.01) save('a')");
	EXPECT_EQ(run_lua("cortexeb -state a", "io.write(machine.time.msec)").out, "10");
}

// glibc fills each new block with the given byte, which shows in any item that has no first value.
TEST_F(StateFile, TwoRunsSaveTheSameBytes)
{
	for (const std::string system :
		{"mp68k -acias on", "dma68k", "cortexeb", "mp86", "pmmu020", "mvme136", "isbc8612a"})
	{
		run_lua(system, "machine:save('first') emu.wait(1e-5)", "MALLOC_PERTURB_=17");
		run_lua(system, "machine:save('second') emu.wait(1e-5)", "MALLOC_PERTURB_=99");
		EXPECT_EQ(folder().run("cmp states/*/first.sta states/*/second.sta; rm -r states").out, "") << system;
	}
}

TEST_F(StateFile, StatesInMemoryStillWork)
{
	EXPECT_EQ(run_lua("rig_releases", R"(
		set("dropped", 1)
		local buffer = machine:buffer_save()
		set("dropped", 2)
		machine:buffer_load(buffer)
		show(":", "dropped")
	)")
				  .out,
		"1 ");

	const outcome result = run_lua("dma68k -debug -debugger none -rewind", R"(
		emu.wait(0.001)
		local d5 = machine.devices[":cpu"].state.D5
		d5.value = 1
		machine.debugger:command("step")
		machine.debugger:command("step")
		d5.value = 2
		machine.debugger:command("rewind")
		io.write(d5.value)
	)");
	EXPECT_EQ(result.out, "1");
}

// A breakpoint's action runs in mid-slice.
TEST_F(StateFile, TheDebuggersCommandsAreExact)
{
	assemble("idle 500; jmp 0x3000; .org 0x3000" + std::string(RACE));
	const outcome plain = run_guest("mp68k -bus x4");
	for (const std::string command : {"statesave", "stateload"})
	{
		const outcome result = run_script("mp68k -bus x4 -debug -debugger none",
			filled(R"(
			loading = emu.add_machine_post_load_notifier(function () io.stderr:write("loaded\n") end)
			cpu(2).debug:bpset(0x3006, "(d7 & ffff) == #{}", "bpdisable; {} here; g")
		)",
				command == "statesave" ? 400 : 100, command));
		EXPECT_TRUE(result.out == plain.out) << command;
		EXPECT_EQ(result.err, (command == "stateload" ? "loaded\n" : "") + plain.err);
	}
	const outcome resumed = run("mp68k -bus x4 -state here");
	EXPECT_TRUE(resumed.out == plain.out);
	EXPECT_EQ(resumed.err, plain.err);
}

TEST_F(StateFile, AScriptMayStillBeWaitingWhenTheRunEnds)
{
	const outcome result = run_lua("dma68k", "while true do emu.wait(0.01) end");
	EXPECT_EQ(result.status, 0);
	EXPECT_THAT(result.err, HasSubstr("guest exit 0"));
}

} // anonymous namespace
