// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Tagged lines, how a run ends, lost output and unmapped memory. Expected values come from docs/running/console.md.

#include "cortexeb_fixture.h"
#include "mp86_fixture.h"

namespace {

using testing::HasSubstr;
using testing::MatchesRegex;

constexpr const char *SCHEDULES[] = {"", "MULTIMASTER_QUANTUM=997 MULTIMASTER_ORDER=reverse"};
constexpr char CUT[] = "Cut off by -seconds_to_run 1\n";

// `say` takes 44 clocks a byte.
constexpr char MACROS[] = R"(
	.macro say text
	lea 92f, %a1
91:	move.b (%a1)+, HOST_CONSOLE
	tst.b (%a1)
	bne.s 91b
	bra.w 93f
92:	.asciz "\text"
	.even
93:
	.endm
	.macro quit code
	move.w #\code, HOST_EXIT
	stop #0x2700
	.endm
)";

class Run : public emulator_test
{
protected:
	void assemble(const std::string &text) const override { emulator_test::assemble(MACROS + text); }
};

TEST_F(Run, TaggedLinesAreWholeAndInTheOrderOfTheirEnds)
{
	assemble(R"(
		on_cpu 1, 1f
		say "the longer line\r\n\r"
		idle 300
		say "\nunfinished"
		idle 3000
		quit 0
	1:	say "short\r\n\r"
		idle 200
		say "second\n"
		say "also"
		stop #0x2700
	)");
	const std::string lines = "[1] short\n[0] the longer line\n[1] second\n[0] \n[0] unfinished\n[1] also\n";
	EXPECT_EQ(expect_any_schedule_agrees("mp68k -bus x2 -lines tagged").out, lines);
	EXPECT_EQ(run_guest("mp68kref -bus x2 -lines tagged").out, lines);
	EXPECT_THAT(run_guest("mp68k -bus x2").out, testing::StartsWith("sthhoe"));

	EXPECT_THAT(run_guest("mp68k -bus x2 -lines tagged -console1 own").out, testing::Not(HasSubstr("[1]")));
	EXPECT_EQ(folder().read("own"), "short\r\n\rsecond\nalso");
}

TEST_F(Run, ALineIsBrokenOnlyBeyond4096Bytes)
{
	assemble(R"(
		.irp length, 4096, 4097
		move.w #\length - 1, %d0
	1:	move.b #'x', HOST_CONSOLE
		dbf %d0, 1b
		say "\n"
		.endr
		quit 0
	)");
	const std::string full = "[0] " + std::string(4096, 'x') + '\n';
	EXPECT_EQ(run_guest("dma68k -lines tagged").out, full + full + "[0] x\n");
}

TEST_F(Run, AStateKeepsUnfinishedLinesExitsAndTheWarning)
{
	assemble(R"(
		on_cpu 1, 1f
		say "half"
		tst.w 0x100000
		idle 2000
		tst.w 0x200000
		say " and half\n"
		quit 0
	1:	quit 3
	)");
	const std::string options = "mp68k -bus x2 -lines tagged -end all";
	const outcome before = run_script(options, "wait_clocks(5000) save_and_exit()");
	EXPECT_EQ(before.out, "[0] half\n");
	EXPECT_THAT(before.err, HasSubstr("unmapped address 100000"));
	const outcome after = run_guest(options + " -state saved", SCHEDULES[1]);
	EXPECT_EQ(after.out, "[0] half and half\n");
	EXPECT_EQ(after.err, "Fatal error: guest exit 3\n");
}

TEST_F(Run, WaitingForAllEndsAtTheLastExitWithTheEarliestFailure)
{
	assemble(R"(
		on_cpu 1, 1f
		on_cpu 2, 2f
		on_cpu 3, 3f
		move.w #0, HOST_EXIT
		say "dropped"
		quit 9
	1:	idle 400
		say "b"
		quit 5
	2:	idle 200
		say "a"
		quit 7
	3:	idle 3000
		say "c"
		quit 0
	)");
	const outcome all = expect_any_schedule_agrees("mp68k -bus x4 -end all");
	EXPECT_EQ(all.out, "abc");
	EXPECT_EQ(all.status, 64 + 7);
	const outcome first = run_guest("mp68k -bus x4");
	EXPECT_EQ(first.out + first.err, "guest exit 0\n");
}

TEST_F(Run, EachOptionNamesItsWords)
{
	for (const auto &[option, words] : {std::pair("lines", "'plain' or 'tagged'"), std::pair("end", "'first' or 'all'"),
			 std::pair("cutoff", "'pass' or 'fail'"), std::pair("unmapped", "'warn' or 'quiet'")})
	{
		const outcome result = run(filled("mp86 -{} x", option));
		EXPECT_EQ(result.err, filled("Fatal error: -{} is 'x'; it must be {}\n", option, words));
		EXPECT_EQ(result.status, 6);
	}
}

TEST_F(Run, ACutOffRunSaysWhatEachCpuIsDoing)
{
	assemble(R"(
		on_cpu 1, holder
		on_cpu 2, starver
		on_cpu 3, leaver
		on_cpu 4, faulter
		jmp spin
		.org 0x1000
	spin: bra.s spin
	holder: move.w #BUS_HOLD, BUS_MODE; tst.w (%a0); jmp sleep
	starver: idle 100; jmp starve
	leaver: move.w #7, HOST_EXIT; bra spin
	faulter: lea 1, %sp; jmp fault
		.org 0x1100
	sleep: stop #0x2700
		.org 0x1200
	starve: nop; tst.w (%a0)
		.org 0x1300
	fault: illegal
	)");
	for (const char *const schedule : SCHEDULES)
	{
		const outcome result = run_guest("mp68k -end all -seconds_to_run 1", schedule);
		EXPECT_THAT(result.err,
			testing::EndsWith(std::string(CUT) +
				"CPU 0: PC 001000 <spin>, running\n"
				"CPU 1: PC 001100 <sleep>, stopped\n"
				"CPU 2: PC 001202 <starve+2>, waiting for the bus :global\n"
				"CPU 3: PC 001000 <spin>, exited with 7\n"
				"CPU 4: PC 001300 <fault>, halted\n"
				"CPU 5: PC 001000 <spin>, running\n"
				"CPU 6: PC 001000 <spin>, running\n"
				"CPU 7: PC 001000 <spin>, running\n"));
		EXPECT_EQ(result.status, 0);
	}
}

TEST_F(Run, ACutOffFailsOnRequestAndNoOtherEndDoes)
{
	assemble("jmp sleep; .org 0x1000; sleep: stop #0x2700");
	for (const std::string system : {"mp68k -bus x1", "mp68kref -bus x1", "dma68k", "pmmu020", "pmmu020ref"})
	{
		const outcome result = run_guest(system + " -cutoff fail -seconds_to_run 1", "MULTIMASTER_QUANTUM=10000");
		EXPECT_THAT(result.err, MatchesRegex(std::string(CUT) + "CPU 0: PC 0+1000 <sleep>, stopped\n")) << system;
		EXPECT_EQ(result.status, 10) << system;
	}
	EXPECT_EQ(run_guest("dma68k -cutoff fail -seconds_to_run 1 -autosave").status, 10);
	EXPECT_NE(folder().read("states/dma68k/auto.sta"), "");

	const outcome ended = run_script("dma68k -cutoff fail", "wait_clocks(100) machine:exit()");
	EXPECT_EQ(ended.err, "");
	EXPECT_EQ(ended.status, 0);
}

TEST_F(Run, AutosaveResumesNeitherAFinishedGuestNorAnother)
{
	const auto refusal = [](const char *cause)
	{ return filled("Cannot load state states/dma68k/auto.sta: {}, so the machine starts afresh\n", cause); };
	assemble("quit 5");
	folder().output_of("mv guest.elf fails.elf");
	assemble(R"(say "a"; idle 1000; say "b"; quit 0)");
	const auto break_off = [this] { return run_script("dma68k -autosave", "wait_clocks(5000) machine:exit()").out; };

	EXPECT_EQ(break_off(), "a");
	const outcome other = run("dma68k -autosave -program fails.elf");
	EXPECT_EQ(other.err, refusal("it is of another program") + "Fatal error: guest exit 5\n");
	EXPECT_EQ(run_guest("dma68k -autosave").out, "b");

	EXPECT_EQ(run("dma68k -autosave -program fails.elf").status, 64 + 5);
	const outcome again = run_guest("dma68k -autosave");
	EXPECT_EQ(again.out + again.err, "ab" + refusal("its guest has already exited") + "guest exit 0\n");

	EXPECT_EQ(break_off(), "a");
	EXPECT_EQ(run("dma68k -autosave").out, "b");
}

TEST_F(Run, LostOutputGetsOneErrorAndAFailingStatus)
{
	const auto expect_loss = [](const outcome &result, const std::string &message, int status = 11)
	{
		EXPECT_THAT(result.err, MatchesRegex("(guest exit 0\n)?" + message + "[^\n]*\n(Fatal error: guest exit 3\n)?"));
		EXPECT_EQ(result.status, status) << message;
	};
	assemble(R"(1: say "for ever"; bra 1b)");
	expect_loss(run_guest("dma68k >/dev/full"), "Error: cannot write standard output: No space left on device");
	assemble(R"(say "a"; quit 3)");
	expect_loss(run_guest("dma68k >/dev/full"), "Error: cannot write standard output", 64 + 3);

	assemble(R"(say "a"; quit 0)");
	expect_loss(run_guest("dma68k -console0 /dev/full"), "Error: cannot write the console /dev/full");
	assemble("idle 100; quit 0");
	expect_loss(run_script("dma68k >/dev/full", "print(1)"), "Error: cannot write standard output");

	// A limit on the size of files stands in for a disk that fills up.
	const std::string limit = "trap '' XFSZ; ulimit -f 1;";
	expect_loss(run_guest("dma68k -autosave", limit), "Cannot save state");
	assemble(".rept 200; tst.w HOST_CONSOLE + 2; .endr; quit 0");
	expect_loss(run_guest("dma68k -record a </dev/zero", limit), "Error: cannot write the recording inp/a");
}

TEST_F(Run, NoFileIsWrittenThatTheRunReadsOrWritesInAnotherWay)
{
	assemble(R"(say "a"; quit 0)");
	const std::string program = folder().read("guest.elf");
	folder().output_of("ln guest.elf hard; ln -s new soft; mkdir inp; for name in kept inp/a; do echo 1 >$name; done");
	for (const auto &[options, users] :
		std::vector<std::pair<std::string, std::string>>{{"-vcd ./guest.elf", "-program and -vcd"},
			{"-stats hard", "-program and -stats"}, {"-record ../guest.elf", "-program and -record"},
			{"-console0 new -console1 soft", "-console0 and -console1"},
			{"-vcd new -stats inp/../new", "-vcd and -stats"},
			{"-data kept@1000 -console1 kept", "-data and -console1"}, {"-cpu1 kept -vcd kept", "-cpu1 and -vcd"},
			{"-record a -playback a", "-playback and -record"},
			{"-autosave -vcd states/mp68k/auto.sta", "-vcd and -autosave"},
			{"-acias on -aux0 null_modem -bitb kept -stats kept", "-bitbanger and -stats"},
			{"-vcd kept <kept", "-vcd and standard input"}, {"-console1 kept >>kept", "-console1 and standard output"}})
	{
		const outcome result = run_guest("mp68k -bus x2 " + options);
		EXPECT_THAT(result.err, MatchesRegex("Fatal error: " + users + " are the same file, [^\n]*\n"));
		EXPECT_EQ(result.status, 6) << options;
	}
	EXPECT_TRUE(folder().read("guest.elf") == program);
	EXPECT_EQ(folder().output_of("cat kept inp/a; test ! -e new"), "1\n1\n");
	EXPECT_EQ(
		run_guest("mp68k -bus x4 -cpu1 hard -console1 /dev/null -console2 /dev/null 2>&1").out, "aaguest exit 0\n");
}

TEST_F(Run, TooLittleMemoryGetsOneError)
{
	const outcome result = run("pmmu020", "ulimit -v 300000;");
	EXPECT_THAT(result.err, MatchesRegex("Fatal error: out of memory[^\n]*\n"));
	EXPECT_EQ(result.status, 3);
}

TEST_F(Run, ABenchmarkGivesItsSpeedHoweverItEnds)
{
	for (const char *const text : {"idle 100; quit 0", "stop #0x2700"})
	{
		assemble(text);
		const outcome result =
			folder().run(R"(env -u DISPLAY "$ROOT/build/multimaster" dma68k -program guest.elf -bench 3)");
		EXPECT_THAT(result.out, MatchesRegex("Average speed: [0-9]+\\.[0-9]{2}% \\([03] seconds\\)\n"));
		EXPECT_THAT(result.err, MatchesRegex("(guest exit 0\n)?"));
	}
}

TEST_F(Run, ADebuggerScriptRunsWithNoWindowAndShowsItsOutput)
{
	assemble("moveq #42, %d3; jmp there; .org 0x1000; there: move.w %d3, HOST_EXIT; stop #0x2700");
	folder().write("commands", "bpset there\ngo\nprintf \"d3 is %d\",d3\nd3 = 7\n");
	const outcome result = run_guest("dma68k -debug -debugger none -debugscript commands");
	EXPECT_THAT(result.err, HasSubstr("\nd3 is 42\n"));
	EXPECT_EQ(result.out, "");
	EXPECT_EQ(result.status, 64 + 7);

	const outcome missing = run_guest("dma68k -debug -debugger none -debugscript absent");
	EXPECT_THAT(missing.err, MatchesRegex("Fatal error: Cannot open command file 'absent'\n+"));
	EXPECT_EQ(missing.status, 3);
	EXPECT_THAT(run_guest("dma68k -debugscript commands").err, HasSubstr("-debugscript runs only with -debug"));
}

TEST_F(Run, ACutOffRunShowsWhoIsHeldByALine)
{
	assemble("bra .");
	const outcome result = run_script("mp68k -bus x2 -seconds_to_run 1", R"(
		emu.item(cpu(0).items["0/m_nextsuspend"]):write(0, 2)
		emu.item(cpu(1).items["0/m_nextsuspend"]):write(0, 1)
	)");
	EXPECT_THAT(result.err, MatchesRegex(std::string(CUT) + "CPU 0: [^,]*, held in reset\nCPU 1: [^,]*, halted\n"));
}

TEST_F(Mp86, ACutOffRunGivesLinearAddresses)
{
	assemble(on_each({"jmp IMAGE:spin", "jmp IMAGE:sleep"}) +
		"times 0x1000 - ($ - $$) nop; spin: jmp short spin; sleep: hlt");
	for (const std::string system : {"mp86", "mp86ref"})
	{
		EXPECT_EQ(run_guest(system + " -bus x2 -seconds_to_run 1", "MULTIMASTER_QUANTUM=10000").err,
			std::string(CUT) + "CPU 0: PC F1000, running\nCPU 1: PC F1002, stopped\n");
	}
}

TEST_F(Cortexeb, ACutOffRunShowsAnIdleCpuAndOneThatWaits)
{
	assemble(
		"MOV @HOST_NUMBER,R1; JNE STUCK; B @SLEEP; STUCK: B @HANG; AORG >1000; SLEEP: IDLE; HANG: MOV @NOWHERE,R1");
	EXPECT_EQ(run_guest("cortexeb -ebus2 cpu -seconds_to_run 1").err,
		std::string(CUT) + "CPU 0: PC 1000, stopped\nCPU 1: PC 1002, waiting for the bus :ebus\n");
}

TEST_F(Run, OnlyTheEarliestAccessToUnmappedMemoryIsReported)
{
	assemble(R"(
		on_cpu 1, early
		idle 20
		tst.w 0x50000
		jmp finish
		.org 0x1000
	early: nop
		move.b #1, 0x123457
		report 0x123454
	)");
	const std::string warning = "Warning: CPU 1 wrote to unmapped address 123457 at PC 001002 <early+2>; RAM would "
								"reach there with -ramsize 1166K\n";
	const outcome result = expect_any_schedule_agrees("mp68k -bus x2");
	EXPECT_EQ(result.err, warning + "guest exit 0\n");
	EXPECT_EQ(decode_reports(result.out), reports({{}, {0}}));
	EXPECT_EQ(run_guest("mp68kref -bus x2").err, result.err);
	EXPECT_EQ(run_guest("mp68k -bus x2 -ramsize 1166K").err, "guest exit 0\n");
	EXPECT_EQ(run_guest("mp68k -bus x2 -unmapped quiet").err, "guest exit 0\n");
}

TEST_F(Run, EveryMachineWithA68000WarnsOfANegativeOffsetFromNull)
{
	assemble("jmp stray; .org 0x1000; stray: tst.w -2; bus_error: quit 0");
	const auto warning = [](const char *address, const char *pc)
	{ return filled("Warning: CPU 0 read from unmapped address {} at PC {} <stray>\nguest exit 0\n", address, pc); };
	for (const std::string system : {"mp68k", "dma68k"})
		EXPECT_EQ(expect_any_schedule_agrees(system).err, warning("FFFFFE", "001000"));
	for (const std::string system : {"pmmu020", "pmmu020ref"})
		EXPECT_EQ(run_guest(system).err, warning("FFFFFFFE", "00001000"));
}

TEST_F(Run, NoWarningComesFromAScriptTheDebuggerARegisterOrAfterTheExit)
{
	assemble("on_cpu 1, 1f; clr.w TICK_ACKNOWLEDGE; idle 100; quit 0; 1: idle 120; tst.w 0x100000; stop #0x2700");
	EXPECT_EQ(expect_any_schedule_agrees("mp68k -bus x2").err, "guest exit 0\n");
	const outcome result = run_script("mp68k -bus x1 -debug -debugger none", R"(
		cpu(0).spaces.program:write_u16(0x100000, 1)
		machine.debugger:command('wpset ff0018,2,w,1,{w@100000 = w@100002; g}')
		machine.debugger:command('go')
	)");
	EXPECT_EQ(result.err, "guest exit 0\n");
}

TEST_F(Mp86, MemoryThatNoBusCarriesIsUnmapped)
{
	assemble("set ds, 0x5000; jmp stray; times 0x1000 - ($ - $$) nop; stray: mov bx, [2]; report bx; jmp quit");
	const outcome result = run_guest("mp86ref -bus x1");
	EXPECT_EQ(result.err, "Warning: CPU 0 read from unmapped address 50002 at PC F1000\nguest exit 0\n");
	EXPECT_EQ(decode_reports(result.out), reports({{0xffff}}));
	EXPECT_EQ(run_guest("mp86 -bus x1").err, "guest exit 0\n");
}

TEST_F(Cortexeb, AGapAmongThePortsIsUnmapped)
{
	assemble("B @STRAY; AORG >1000; STRAY: MOV @>F200,R6; XOP R6,0");
	const outcome result = expect_any_schedule_agrees("cortexeb");
	EXPECT_EQ(result.err, "Warning: CPU 0 read from unmapped address F200 at PC 1000\nguest exit 0\n");
	EXPECT_EQ(decode_reports(result.out), reports({{0xffff}}));
}

} // anonymous namespace
