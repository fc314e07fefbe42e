// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Seeds, and the commands that say what is wrong, on the guests of firmware/examples/bugs.

#include "kit_fixture.h"
#include "typist.h"

#include "support/filled.h"

#include <set>

namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

constexpr char REPORTS[] = R"(
	machine:command("busrace on")
	stopping = emu.add_machine_stop_notifier(function () print(machine:command("busrace") .. machine:command("bushang")) end)
)";

class Races : public Kit
{
protected:
	void build(const std::string &name, bool fixed) const
	{
		folder().output_of(
			filled(R"("$ROOT/scripts/guest/compile.sh" "$ROOT/firmware/examples/bugs/{}.c" -DFIXED={} -o bug.o &&
			"$ROOT/scripts/guest/link.sh" bug.o -o program.elf)",
				name, int(fixed)));
	}

	outcome seeds(const std::string &count, const std::string &arguments) const
	{
		return folder().run("unset ${!MULTIMASTER_@}; " +
			filled(R"("$ROOT/scripts/seeds.sh" {} "$ROOT/build/multimaster" {})", count, arguments));
	}
};

struct bug
{
	const char *name;
	const char *report; // of busrace or bushang, with no seed or else with one that fails
	bool is_seen_without_a_seed;
	const char *bus = "x2";
};

class Bugs : public Races, public testing::WithParamInterface<bug>
{
protected:
	static std::string machine() { return filled("mp68k -bus {} -seconds_to_run 1", GetParam().bus); }
};

TEST_P(Bugs, TheToolsFindIt)
{
	build(GetParam().name, false);
	const outcome plain = run_script(machine(), REPORTS);
	if (GetParam().is_seen_without_a_seed)
	{
		EXPECT_THAT(plain.out, ContainsRegex(GetParam().report));
		return;
	}
	EXPECT_THAT(plain.err, HasSubstr("guest exit 0"));

	// The last line repeats the rarest kind.
	const outcome tried = seeds("60", machine() + " -program program.elf");
	ASSERT_EQ(tried.status, 1) << tried.out << tried.err;
	const size_t seed = tried.out.rfind(" -seed ");
	const outcome failing = run_script(machine() + tried.out.substr(seed, tried.out.rfind(" <") - seed), REPORTS);
	EXPECT_THAT(failing.err, Not(HasSubstr("guest exit 0")));
	EXPECT_THAT(failing.out + failing.err, ContainsRegex(GetParam().report));
}

TEST_P(Bugs, TheyAreSilentOnItsTwin)
{
	build(GetParam().name, true);
	folder().write("script.lua", R"(
		manager.machine:command("busrace on")
		stopping = emu.add_machine_stop_notifier(function () print(manager.machine:command("busrace")) end)
	)");
	const outcome tried =
		seeds("16", machine() + " -program program.elf -autoboot_delay 0 -autoboot_script script.lua");
	EXPECT_EQ(tried.status, 0);
	EXPECT_THAT(tried.out,
		testing::StartsWith("16 of 16 runs: guest exit 0\n  | Lost updates: 0. The detector is on.\n  | \n  "));
}

INSTANTIATE_TEST_SUITE_P(Guests, Bugs,
	testing::Values(bug{"lost_update", "Race on [0-9]+ <total>[^\n]*\n[^\n]*wrote[^\n]*lost_update.c:15\n", true},
		bug{"early_publication", "Race on [0-9]+ <answer>", true}, bug{"torn_long", "Race on [0-9]+ <position>", true},
		bug{"check_then_act", "Race on [0-9]+ <balance>", true}, bug{"wrong_lock", "Race on [0-9]+ <total>", true},
		bug{"ring_buffer", "Race on [0-9A-F]+ <slots", true}, bug{"early_ring", "Race on [0-9]+ <message>", true},
		bug{"starvation", "master 0 [^\n]* starves.*master 7 [^\n]* spins on [0-9]+ <started>", true, "x8"},
		bug{"lock_order", "Deadlock: master 0 waits for a lock of master 1, which waits for a lock of master 0", false},
		bug{"kept_lock", "master 0 [^\n]* spins on [0-9]+ <lock>[^\n]*\n +taken by master 1 [^\n]*<lock_take", false},
		bug{"lost_wakeup", "master 1 [^\n]* sleeps", false}, bug{"aba", "guest exit 1", false},
		bug{"peterson", "Lost update of [0-9]+ <total>", false}),
	[](const auto &each) { return each.param.name; });

TEST_F(Races, TheWalkThroughIsTrue)
{
	build("lost_update", false);
	const std::string page = read_file("docs/debugging/races.md");
	std::istringstream kinds(seeds("100", "mp68k -bus x2 -program program.elf").out);
	for (std::string line; std::getline(kinds, line);)
		EXPECT_THAT(page, HasSubstr(line.starts_with(' ') ? line.substr(line.rfind(" -seed")) : line));

	const auto [typed, shown] = walk_through("docs/debugging/races.md", "## From a seed");
	ASSERT_THAT(shown, HasSubstr("Lost update"));
	run_script(std::string("mp68k -bus x2 -seed 1") + DEBUGGER, "local lines = [[" + typed + "quit]]" + TYPIST);
	EXPECT_THAT(folder().read("debug.log"), HasSubstr(shown));
}

TEST_F(Races, TheUserCanNameOrSilenceARangeAndListWhatWasLearned)
{
	build("early_publication", false);
	const std::string report = run_script("mp68k -bus x2", R"(
		machine:command("busrace on")
		stopping = emu.add_machine_stop_notifier(function ()
			print(machine:command("busrace learned"))
			machine:command("busrace ignore,answer,2")
			print(machine:command("busrace"))
		end)
	)")
								   .out;
	EXPECT_THAT(report, ContainsRegex("<ready>: a flag that was polled.*<kit_state[^\n]*: a lock.*Lost updates: 0"));
	EXPECT_THAT(report, Not(HasSubstr("Race on")));
}

class Seeds : public Races
{
protected:
	std::string guest_file() const override { return "guest.elf"; }
};

// CPU 1 comes 1,000 clocks after CPU 0. It exits with 1 if it came first, and with 2 if an increment was lost.
TEST_F(Seeds, AHundredBothReverseDistantAccessesAndOverlapShortOnes)
{
	assemble(R"(
		on_cpu 0, 1f
		idle 95
	1:	move.w (%a0), %d3
		addq.w #1, %d3
		move.w %d3, (%a0)
		move.w HOST_NUMBER, %d0
		st (2, %a0, %d0.w)
		on_cpu 0, 4f
	2:	tst.b 2(%a0)
		beq.s 2b
		moveq #2, %d0
		cmp.w #1, (%a0)
		beq.s 3f
		sub.w %d3, %d0
	3:	move.w %d0, HOST_EXIT
	4:	stop #0x2700
	)");
	EXPECT_EQ(run_guest("mp68k -bus x2").err, "guest exit 0\n");
	const outcome tried = seeds("100", "mp68k -bus x2 -program guest.elf");
	for (const char *const kind : {"guest exit 0\n", "guest exit 1\n", "guest exit 2\n"})
		EXPECT_THAT(tried.out, HasSubstr(kind));
	EXPECT_THAT(tried.err, HasSubstr("100 of 100 seeds, 3 kinds"));
}

TEST_F(Seeds, ASeededRunIsExactAndItsSeedIsInAState)
{
	assemble(RACE);
	std::set<std::string> outputs{run_guest("mp68k -bus x4").out};
	for (const char *const seed : {"1", "2", "18446744073709551615"})
		outputs.insert(expect_any_schedule_agrees(filled("mp68k -bus x4 -seed {}", seed)).out);
	EXPECT_EQ(outputs.size(), 4U);

	const std::string whole = run_guest("mp68k -bus x4 -seed 2").out;
	run_script("mp68k -bus x4 -seed 2", "wait_clocks(2000) save_and_exit()");
	EXPECT_EQ(run("mp68k -bus x4 -state saved").out, whole);
}

TEST_F(Seeds, EveryMachineTakesOne)
{
	for (const std::string system : {"mp86", "mvme136", "cortexeb -ebus2 cpu -ebus3 irq"})
	{
		const auto with = [&](const std::string &seed, const char *environment)
		{
			EXPECT_THAT(run(filled("{} -stats s.csv {}", system, seed), environment).err, HasSubstr("guest exit 0"))
				<< system;
			return folder().output_of("cut -d, -f4,8 s.csv");
		};
		const std::string seeded = with("-seed 5", "");
		EXPECT_NE(seeded, with("", ""));
		EXPECT_EQ(seeded, with("-seed 5", "MULTIMASTER_QUANTUM=77 MULTIMASTER_ORDER=reverse"));
	}
}

TEST_F(Seeds, MistakesAreToldOnce)
{
	for (const char *const seed : {"0", "-1", "x", "99999999999999999999"})
		EXPECT_THAT(run(filled("mp68k -seed {}", seed)).err, HasSubstr("it must be a number from 1"));
	EXPECT_THAT(seeds("0", "mp68k").err, HasSubstr("neither a count of seeds"));
	const outcome absent = seeds("50", "mp68k -program absent.elf");
	EXPECT_EQ(absent.status, 2);
	EXPECT_EQ(std::ranges::count(absent.err, '\n'), 1) << absent.err;
}

// CPU 1 reads one word 300 times, and CPU 0 writes another 100 times.
TEST_F(Seeds, ContentionIsListedAndTracedForPerfetto)
{
	assemble(R"(
		hot = 0x800010
		on_cpu 1, 2f
		moveq #99, %d7
	1:	move.w %d7, (%a0)
		dbf %d7, 1b
		jmp finish
	2:	move.w #299, %d7
	reader:	tst.w hot
		dbf %d7, reader
		jmp finish
	)");
	const outcome result = run_script("mp68k -bus x2", R"(
		machine:command("bustrace t.json")
		stopping = emu.add_machine_stop_notifier(function () print(machine:command("bushot 2")) end)
	)");
	EXPECT_THAT(result.out, ContainsRegex("Address\n +300 +[0-9]+ +1  800010[^\n]*\n +100 .*Code\n.*<reader>"));
	folder().write("count.py", R"(
import json
events = json.load(open("t.json"))["traceEvents"]
tracks = {e["tid"]: e["args"]["name"] for e in events if e["ph"] == "M"}
reads = [e for e in events if e["name"].startswith("read 800010")]
print(len(reads), {tracks[e["tid"]] for e in reads}, {e["dur"] for e in reads})
)");
	EXPECT_EQ(folder().output_of("python3 count.py"), "300 {'bus:x2:board1:cpu'} {0.5}\n");
}

} // anonymous namespace
