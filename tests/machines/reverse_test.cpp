// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Stops of the whole machine, and running backwards. The reference is a run with no debugger.

#include "pmmu020_fixture.h"

#include "support/dice.h"
#include "support/filled.h"

namespace {

using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

constexpr char DEBUGGER[] = " -debug -debugger none";

// Every CPU's registers, and the start of every share
constexpr char DIGEST[] = R"(
	local function digest()
		local parts = {}
		for tag, device in pairs(machine.devices) do
			for name, entry in pairs(device.state or {}) do
				if entry.visible then parts[#parts + 1] = tag .. name .. tostring(entry.value) end
			end
		end
		for tag, share in pairs(machine.memory.shares) do
			for offset = 0, math.min(share.size, 0x800) - 8, 8 do parts[#parts + 1] = tag .. offset .. "=" .. share:read_i64(offset) end
		end
		table.sort(parts)
		local sum, text = 0, table.concat(parts)
		for at = 1, #text - 7, 8 do sum = sum * 1099511628211 + string.unpack("i8", text, at) end
		return sum
	end
)";

// `command` lets the script go on at the next stop.
constexpr char SESSION[] = R"(
	local session
	local function command(line)
		machine.debugger:command(line)
		if machine.debugger.execution_state == "run" then coroutine.yield() end
	end
	emu.register_periodic(function ()
		if machine.debugger.execution_state == "stop" and coroutine.status(session) == "suspended" then
			assert(coroutine.resume(session))
			if coroutine.status(session) == "dead" then machine:exit() end
		end
	end)
)";

class Reverse : public Pmmu020
{
protected:
	outcome script(const std::string &arguments, const std::string &commands, const std::string &environment = "") const
	{
		folder().write("commands", commands + "\n");
		return run_guest(arguments + DEBUGGER + " -debugscript commands", environment);
	}

	// What the commands print after "= "
	std::string printed(const std::string &arguments, const std::string &commands) const
	{
		folder().write("log", script(arguments, commands).err);
		return folder().output_of("sed -n 's/^= //p; /rror/p' log");
	}

	outcome lua(const std::string &arguments, const std::string &text, const std::string &environment = "") const
	{
		folder().write("script.lua", read_file("tests/machines/script.lua") + DIGEST + text);
		return run(arguments + " -autoboot_delay 0 -autoboot_script script.lua", environment);
	}
};

struct walk
{
	const char *name;
	const char *arguments;
	unsigned hz;
	unsigned clocks;
	const char *environment = "";
};

class ReverseWalk : public Reverse, public testing::WithParamInterface<walk>
{
};

// After each jump it steps on and back again, which must pass through the same states.
TEST_P(ReverseWalk, EveryStateIsThatOfTheStraightRun)
{
	const walk &trial = GetParam();
	assemble(RACE);
	dice random(15);
	std::string clocks;
	for (int count = 0; count < 12; count++)
		clocks += std::to_string(500 + random.below(trial.clocks)) + ',';
	const std::string list = "local clocks = {" + clocks + filled("} local hz = {}\n", trial.hz);

	const outcome straight = lua(trial.arguments, list + R"(
		local sorted, found = { table.unpack(clocks) }, {}
		table.sort(sorted)
		for _, clock in ipairs(sorted) do
			emu.wait(emu.attotime.from_ticks(clock, hz) + emu.attotime.from_nsec(1) - machine.time)
			found[clock] = digest()
		end
		for _, clock in ipairs(clocks) do io.stderr:write(clock, " ", found[clock], "\n") end
		machine:exit()
	)",
		trial.environment);
	const outcome walked = lua(trial.arguments + std::string(DEBUGGER), list + SESSION + R"(
		session = coroutine.create(function ()
			for index, clock in ipairs(clocks) do
				command("goclock " .. clock)
				io.stderr:write(clock, " ", digest(), "\n")
				local states = {}
				for step = 1, 4 do command("step") states[step] = digest() end
				command("gtime 1") command("goclock " .. clock) command("step 4")
				for step = 3, 1, -1 do
					command("stepback")
					if digest() ~= states[step] then io.stderr:write("a step back differs\n") end
				end
			end
			for line = 1, #machine.debugger.consolelog do
				if machine.debugger.consolelog[line]:match("new future") then io.stderr:write("looking made a change\n") end
			end
		end)
	)",
		trial.environment);
	EXPECT_EQ(std::ranges::count(straight.err, '\n'), 12) << straight.err;
	EXPECT_EQ(walked.err, straight.err);
	EXPECT_TRUE(walked.out.starts_with(straight.out) || straight.out.starts_with(walked.out));
}

INSTANTIATE_TEST_SUITE_P(Machines, ReverseWalk,
	testing::Values(walk{"mp68k", "mp68k -bus x4 -program guest.elf", 8'000'000, 40'000},
		walk{"seeded", "mp68k -bus x8 -seed 3", 8'000'000, 400'000}, walk{"mp86", "mp86", 5'000'000, 250'000},
		walk{"cortexeb", "cortexeb -ebus2 cpu -ebus3 irq", 3'000'000, 250'000},
		walk{"mvme136", "mvme136", 16'670'000, 900'000}, walk{"dma68k", "dma68k", 8'000'000, 600'000},
		walk{"isbc8612a", "isbc8612a -bus x2", 5'000'000, 100'000},
		walk{"lent", "rig_any -program guest.elf", 8'000'000, 30'000, "RIG_LENT=1"}),
	[](const auto &each) { return each.param.name; });

// All count in step, in 18 clocks a turn. Left to MAME, CPU 0 would be a slice ahead and CPU 3 at its start.
TEST_F(Reverse, AtAStopEveryCpuHasComeAsFar)
{
	assemble("moveq #0, %d3; again: addq.l #1, %d3; counted: bra.s again");
	const std::string commands = R"(
		focus board2
		observe board0,board1,board3
		bpset counted:board2,d3==#500
		go
		printf "= %d", d3
		history ,2
		cpus
		stepback 2,board0
		printf "= %d", d3
		quit
	)";
	for (const char *const order : {"", "MULTIMASTER_ORDER=reverse"})
	{
		const std::string log = script("mp68k -bus x4", commands, order).err;
		EXPECT_THAT(log, ContainsRegex("= 500\n.*= 499\n")) << order;
		EXPECT_THAT(log, ContainsRegex("<counted> +bra +[^\n]*<again>"));
	}
}

TEST_F(Reverse, GoesBackToEachKindOfStopAndNamesTheLastWriter)
{
	assemble(R"(
		on_cpu 1, second
	local:	move.w #1, 0x20000
		idle 100
	marked:	idle 100
	done:	jmp finish
	second:	idle 50
	shared:	move.w #2, (%a0)
		jmp finish
	)");
	const std::string log = script("mp68k -bus x2", R"(
		go done
		lastwrite 800001
		lastwrite 20000,2
		lastwrite 20002
		printf "= %d", curpc == done
		bpset marked
		wpset 20000,2,w
		busstop access,800000,2
		goback
		printf "= %d", curpc == marked
		goback
		printf "= %d %d", curpc == shared, w@800000
		goback
		printf "= %d %d", curpc == local, w@20000
		goback
		quit
	)")
								.err;
	EXPECT_THAT(log,
		ContainsRegex(
			"board1:cpu. wrote 0002 to 800000, at PC [0-9A-F]+ <shared>.*"
			"board0:cpu wrote 0001 to 020000, at PC [0-9A-F]+ <local>.*Nobody has written there since clock 0.*"
			"= 1\n.*= 1\n.*= 1 0\n.*= 1 0\n.*the start of the history"));
}

constexpr char ECHO[] = R"(
	on_cpu 1, finish
	moveq #4, %d7
again:
	move.w HOST_INPUT, %d0
	bmi.s again
got:
	move.b %d0, HOST_CONSOLE
	idle 300
	dbf %d7, again
done:
	jmp finish
)";

TEST_F(Reverse, InputIsReplayedAndOutputIsNotRepeated)
{
	assemble(ECHO);
	folder().write("typed", "abcdefgh");
	EXPECT_EQ(script("mp68k -bus x2 <typed", "go done\ngoclock 100\ngo done\ngoclock 4000\ngo").out, "abcde");
}

TEST_F(Reverse, AChangeStartsANewFutureThatCanBeReplayedToo)
{
	assemble(ECHO);
	folder().write("typed", "abcdefgh");
	const outcome result = script("mp68k -bus x2 <typed", R"(
		go done
		bpset got
		goback
		goback
		bpclear
		d0 = 58
		w@800020 = 9
		lastwrite 800040
		printf "= %X", d0 & ff
		go done
		goclock 100
		printf "= %d", w@800020
		go done
		printf "= %d", w@800020
		go
	)");
	EXPECT_EQ(result.out, "abcdeXe");
	EXPECT_THAT(result.err, ContainsRegex("The change starts a new future.*= 58\n.*= 0\n.*= 9\n"));
}

TEST_F(Reverse, ActionsRunOnceAndMayClearTheirOwnPoints)
{
	assemble("moveq #99, %d7; again: addq.w #1, 0x20000; next: dbf %d7, again; done: jmp finish");
	EXPECT_EQ(printed("mp68k -bus x2", R"(
		bpset again:board0,1,{temp0++; go}
		wpset 20000:board0,2,w,1,{temp1++; go}
		bpset next:board1,(d7 & ff) == #50,{bpclear 2}
		wpset 20000:board1,2,w,wpdata == #70,{wpclear 2}
		go
		printf "= %d", w@20000
		go
		printf "= %d", w@20000
		go done
		printf "= %d %d", temp0, temp1
		quit
	)"),
		"50\n70\n100 100\n");
}

TEST_F(Reverse, AWaitThatHasCausedOneStopCanCauseAnother)
{
	assemble("1: tas (%a0); bra.s 1b");
	const std::string log = script("mp68k", R"(
		busstop wait,1000,0
		go
		busstop clear
		busstop wait,5000,0
		go
		bushang
		quit
	)")
								.err;
	EXPECT_THAT(log, ContainsRegex("Stopped at clock 1...: master 0.*Stopped at clock 5...: master 0"));
	EXPECT_THAT(log, HasSubstr("waiting for the bus :global in mid-instruction, to read 800000"));
	EXPECT_THAT(log, HasSubstr("master 0 (bus:x8:board0:cpu) starves"));
}

TEST_F(Reverse, StopsLeaveNoMarkInTheBussRecords)
{
	assemble("jmp begin; .org 0x3000; begin:" + std::string(RACE) + "done:");
	const auto records = [this](const std::string &middle)
	{
		script("mp68k -bus x4",
			"bustrace t.vcd\nbusrace on\ngoclock 3000\nbusstats clear\n" + middle +
				"\ngo done\nbusstats save,s.csv\nquit");
		return folder().output_of("cat s.csv; head -c 200000 t.vcd | cksum");
	};
	EXPECT_EQ(records("step 7\ngoclock 9000\nstepback 300\ngoclock 1000\nlastwrite 800002"), records(""));
}

TEST_F(Reverse, MamesRewindIsExact)
{
	assemble("jmp begin; .org 0x3000; begin:" + std::string(RACE));
	const outcome result = script("mp68k -bus x4 -rewind", R"(
		goclock 5000
		step
		printf "= %d %X %X", totalcycles, pc, d@800002
		step 9
		step 9
		rewind
		rewind
		printf "= %d %X %X", totalcycles, pc, d@800002
		go
	)");
	folder().write("log", result.err);
	EXPECT_EQ(folder().output_of("grep '^= ' log | uniq -c | awk '{ print $1 }'"), "2\n");
	EXPECT_EQ(result.out, run_guest("mp68k -bus x4").out);
}

TEST_F(Reverse, TheHistoryKeepsToItsLimitAndStillReachesTheStart)
{
	assemble("1: lea 0x10000, %a1; move.w #0xbfff, %d0; 2: addq.l #1, (%a1)+; dbf %d0, 2b; bra.s 1b");
	const std::string log = script("mp68k -bus x8 -debugger_history 6", R"(
		goclock 16000000
		timeline
		goclock 100000
		printf "= %d %d", d@10000, d@3f000
		quit
	)")
								.err;

	// How many checkpoints fit depends on the host's speed, which sets how much memory changes between them.
	EXPECT_THAT(
		log, ContainsRegex("Clocks 0 to 16000000 are recorded, in [0-9]+ checkpoints and [1-6] of 6 MB.*= 1 0\n"));
}

TEST_F(Reverse, WhereItCannotRecordItSaysWhy)
{
	assemble("");
	EXPECT_THAT(script("mp68kref", "stepback").err, HasSubstr("not being recorded: this machine has no bus of ours"));
	EXPECT_THAT(
		script("mp68k -debugger_history 0", "goback").err, HasSubstr("not being recorded: -debugger_history is 0"));
	EXPECT_THAT(script("mp68k -debugger_history lots", "").err, HasSubstr("it must be a number of megabytes"));
	const std::string log = script("mp68k", "stepback 0\ngoclock 99999999999999999\nlastwrite 0,0\nstepback 5").err;
	EXPECT_THAT(
		log, ContainsRegex("the count must be.*the last clock is.*that range is empty.*the start of the history"));
	EXPECT_THAT(log, Not(HasSubstr("late")));
}

TEST_F(Reverse, AWatchpointOnThe68020IsLogical)
{
	assemble_paged(
		"MAP(0, 0); move.l #1, FRAME(0); move.l #0x1234, PAGE(0); MAP(0, 1); pflusha; move.l #0x5678, PAGE(0)");
	const std::string log = script("pmmu020", "wpset 40000000,4,w\ngo\ngo\ngoback\ngoback\ngo\nquit").err;
	folder().write("log", log);
	EXPECT_EQ(folder().output_of("grep -o 'writing.* to [0-9]*' log | cut -d' ' -f2,4 | xargs"),
		"00001234 40000000 00005678 40000000 00005678 40000000 00001234 40000000 00001234 40000000\n");
}

} // anonymous namespace
