// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Lost updates and traces, and that watching a bus changes nothing on it.

#include "bus_debugger.h"

#include "support/filled.h"

#include <map>
#include <regex>
#include <set>

namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::Pair;

using BusWatching = debugged<emulator_test>;

constexpr char DETECT[] = R"(
	machine:command("busrace on")
	exiting = emu.add_machine_stop_notifier(function () io.stderr:write(machine:command("busrace")) end)
)";

TEST_F(BusWatching, TheDetectorFindsOnlyTheUnlockedCounterOfEachDemonstration)
{
	const std::string elf = "mp68k -program $ROOT/build/firmware/mp68k/demo.elf";
	for (const std::string &system : {elf, std::string("mp86"), std::string("cortexeb -ebus2 cpu")})
	{
		const std::string found = run_demonstration(system, DETECT).err;
		const std::regex heading("Lost update of ([0-9A-F]+)");
		std::set<std::string> words;
		for (auto each = std::sregex_iterator(found.begin(), found.end(), heading); each != std::sregex_iterator();
			++each)
			words.insert(each->str(1).substr(0, each->length(1) - 1));
		EXPECT_EQ(words.size(), 1U) << found;
		EXPECT_TRUE(system != elf || found.find("<bare_counter>") != std::string::npos) << found;
	}
}

TEST_F(BusWatching, TheDetectorNamesBothCpusAndStopsInTheSecond)
{
	assemble(R"(
		on_cpu 1, 1f
		idle 10
		bra 2f
		.org 0x700
	1:	move.w (%a0), %d1
		idle 50
		bra 3f
		.org 0x740
	2:	move.w #5, (%a0)
		jmp finish
		.org 0x780
	3:	move.w %d1, (%a0)
	)");
	EXPECT_THAT(stop_after("mp68k -bus x2", "busrace stop"),
		ContainsRegex("Lost update of 800000[^\n]*\n"
					  "  clock [0-9]{2,3}: master 1 [^ ]+ read  0000, at PC 000700[^\n]*\n"
					  "  clock [0-9]{3}: master 0 [^ ]+ wrote 0005, at PC 000740[^\n]*\n"
					  "  clock [0-9]{3}: master 1 [^ ]+ wrote 0000, at PC 000780.*in board1:cpu at 782\n"));
}

TEST_F(BusWatching, TheDetectorIsSilentOnSpinLocks)
{
	for (const std::string take : {"tas (%a0); bne 1b", "tst.b (%a0); bne 1b; tas (%a0); bne 1b"})
	{
		for (const std::string give : {"clr.b (%a0)", "move.b #0, (%a0)"})
		{
			assemble(filled("move.w #99, %d7; 1: {}; addq.l #1, 2(%a0); {}; dbf %d7, 1b", take, give));
			EXPECT_THAT(run_script("mp68k -bus x2", DETECT).err, HasSubstr("Lost updates: 0.")) << take << give;
		}
	}
}

TEST_F(BusWatching, NoWayOfLookingChangesADemonstration)
{
	const std::string lua = read_file("tests/machines/bus_debugger.lua") + R"(
		command("busrace on") command("bustrace debugger.vcd,0,20000")
		for _, device in pairs(machine.devices) do
			local space = device.debug and device.spaces.program
			if space then device.debug:wpset(space, "rw", 0, space.address_mask, "0", "") end
		end
		for turn = 1, 40 do
			wait_clocks(101)
			for _, line in ipairs { "bus", "buslog", "busstats clear" } do machine:command(line) end
			debugger.visible_cpu.spaces.program:read_u16(shared)
		end
		command("wpclear")
	)";
	for (const auto &[system, shared] : std::map<std::string, unsigned>{
			 {"mp86", 0x80000}, {"dma68k", 0x2000}, {"pmmu020", 0x2000}, {"cortexeb -ebus2 cpu", 0x8000}})
	{
		const outcome plain = run(system);
		EXPECT_THAT(plain.err, HasSubstr("guest exit 0"));
		EXPECT_EQ(run_demonstration(system + " -debug -debugger none", filled("local shared = {}\n", shared) + lua).out,
			plain.out);
	}

	assemble(RACE);
	const outcome watched = run_script("mp68k -debug -debugger none", "local shared = 0x800002\n" + lua);
	EXPECT_TRUE(watched.out == run_guest("mp68k").out);
	EXPECT_THAT(watched.err, HasSubstr("guest exit 0"));
}

class BusTrace : public BusWatching
{
protected:
	using changes = std::vector<std::pair<uint64_t, std::string>>;

	// As GTKWave's tools understand it
	std::map<std::string, changes> read_trace(const std::string &name) const
	{
		std::istringstream words(folder().output_of("vcd2fst " + name + " trace.fst >/dev/null && fst2vcd trace.fst"));
		std::map<std::string, std::string> names;
		std::map<std::string, changes> signals;
		std::string scope;
		std::string code;
		for (std::string word; words >> word && word != "$enddefinitions";)
		{
			if (word == "$scope")
				words >> word >> scope;
			else if (word == "$var" && words >> word >> word >> code >> word)
				names[code] = filled("{}.{}", scope, word);
		}
		uint64_t time = 0;
		for (std::string word; words >> word;)
		{
			if (word[0] == '#')
				time = std::stoull(word.substr(1));
			else if (word[0] == 'b' && words >> code)
				signals[names.at(code)].emplace_back(time, word.substr(1));
			else if (word[0] != '$')
				signals[names.at(word.substr(1))].emplace_back(time, word.substr(0, 1));
		}
		return signals;
	}
};

TEST_F(BusTrace, ShowsTwoCpusTakingTurnsClockByClock)
{
	assemble("move.w #0xa5, 2(%a0); move.w #0, HOST_EXIT; stop #0x2700");
	ASSERT_EQ(run_guest("mp68k -bus x2 -vcd trace.vcd").status, 0);
	auto signals = read_trace("trace.vcd");

	const uint64_t asked = signals["master0.DBR"].at(1).first;
	const auto at = [asked](unsigned clocks, const char *value) { return Pair(asked + 125 * uint64_t(clocks), value); };
	const auto low = Pair(0, "0");
	EXPECT_THAT(signals["master1.DBG"], ElementsAre(low, at(0, "1"), at(1, "0")));
	EXPECT_THAT(signals["master0.DBG"], ElementsAre(low, at(5, "1"), at(6, "0")));
	EXPECT_THAT(signals["master0.waiting"], ElementsAre(low, at(0, "1"), at(6, "0")));
	EXPECT_THAT(signals["global.BGACK"], ElementsAre(low, at(1, "1"), at(5, "0"), at(6, "1"), at(10, "0")));
	EXPECT_THAT(signals["global.owner"],
		ElementsAre(Pair(0, "zzzzzz"), at(1, "000001"), at(5, "zzzzzz"), at(6, "000000"), at(10, "zzzzzz")));
	EXPECT_THAT(signals["global.data"].back(), at(1, "0000000010100101"));
}

TEST_F(BusTrace, IsTheSameUnderEverySchedule)
{
	assemble(RACE);
	run_script("mp68k", "machine:command('bustrace a.vcd,1000,30000')");
	run_script("mp68k", "machine:command('bustrace b.vcd,1000,30000')",
		"MULTIMASTER_QUANTUM=3 MULTIMASTER_ORDER=reverse MULTIMASTER_PINS=step");
	EXPECT_TRUE(folder().read("a.vcd") == folder().read("b.vcd"));
	EXPECT_THAT(folder().read("a.vcd"), AllOf(HasSubstr("$end\n#125000\n"), ContainsRegex("#37[45][0-9]{4}\n[^#]*$")));
}

TEST_F(BusTrace, EveryKindOfBusCanBeRead)
{
	for (const auto &[system, signal] : std::map<std::string, std::string>{{"mp86 -bus x16", "master1.AEN"},
			 {"dma68k", "bus.address"}, {"cortexeb", "master0.READY"}, {"pmmu020", "logical.address"}})
	{
		run_demonstration(system, "machine:command('bustrace trace.vcd,0,500000,1')");
		EXPECT_GT(read_trace("trace.vcd")[signal].size(), 2U) << system;
	}
}

TEST_F(BusTrace, EndsAtItsSizeLimit)
{
	const outcome result = run_demonstration("mp86", R"(machine:command('bustrace "a, b.vcd",,,1'))");
	EXPECT_THAT(
		result.err, ContainsRegex("^The trace a, b.vcd ends at clock [0-9]+, at its size limit\nguest exit 0\n$"));
	EXPECT_THAT(folder().read("a, b.vcd").size(), AllOf(testing::Gt(1000000), testing::Le(1 << 20)));
	EXPECT_FALSE(read_trace("'a, b.vcd'").empty());
}

TEST_F(BusTrace, AFileThatCannotBeWrittenIsAClearError)
{
	const auto refused = [this](const std::string &option)
	{
		const outcome result = run("mp86 " + option);
		EXPECT_EQ(result.status, 4);
		return result.err;
	};
	EXPECT_THAT(refused("-vcd none/a.vcd"), HasSubstr("cannot write the trace none/a.vcd: No such file or directory"));
	EXPECT_THAT(refused("-vcd /dev/full"), HasSubstr("/dev/full: No space left on device"));
	EXPECT_THAT(refused("-stats /dev/full"), HasSubstr("cannot write the statistics /dev/full: No space left"));

	// The disk fills up part of the way through.
	const outcome cut = run("mp86 -vcd trace.vcd", "trap '' XFSZ; ulimit -f 200;");
	EXPECT_EQ(cut.err, "Error: cannot write the trace trace.vcd: File too large\nguest exit 0\n");
	EXPECT_EQ(cut.status, 11);
	EXPECT_THAT(cut.out, Not(testing::IsEmpty()));
}

} // anonymous namespace
