// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The bus commands, in the real debugger. Clocks come from each machine's page in docs.

#include "bus_debugger.h"
#include "cortexeb_fixture.h"
#include "mp86_fixture.h"
#include "pmmu020_fixture.h"
#include "typist.h"

namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

using BusCommands = debugged<emulator_test>;

// CPU 1 runs these statements from 700, and the others stay off the bus for a while.
std::string on_cpu_1(const std::string &statements)
{
	return "on_cpu 1, 1f; idle 500; jmp finish; .org 0x700; 1: " + statements + "; bus_error: ";
}

TEST_F(BusCommands, TheWalkThroughIsTrue)
{
	const auto [typed, shown] = walk_through("docs/debugging/debugging.md", "## Finding a race");
	ASSERT_THAT(shown, HasSubstr("Lost update"));
	folder().output_of(R"(cp "$ROOT/build/firmware/mp68k/demo.elf" guest.elf)");
	run_script(std::string("mp68k -bus x4") + DEBUGGER, "local lines = [[" + typed + "quit]]" + TYPIST);
	EXPECT_THAT(folder().read("debug.log"), HasSubstr(shown));
}

TEST_F(BusCommands, EachHasHelp)
{
	assemble("");
	const std::string help = debug("mp68k -bus x1", "command('helpcustom') command('buslog 1,2')").err;
	for (const std::string name : {"bus", "busstats", "buslog", "busstop", "busrace", "bustrace"})
		EXPECT_THAT(help, ContainsRegex("(^|\n)" + name + " \\[[^\n]*\n  [A-Z]"));
	EXPECT_THAT(help, HasSubstr("Error: the usage is: buslog [COUNT]"));
}

TEST_F(BusCommands, BadArgumentsGetOneErrorEach)
{
	assemble("");
	EXPECT_EQ(debug("mp68k -bus x2", R"(
		for _, line in ipairs { "bus nowhere", "busstop grant,2", "busstop soon", "busstop wait", "busstop clear,1",
			"busstop access,1000000", "busstop access,800000,2,x", "buslog 1+", "bustrace a.vcd,9,9", "busstats save" }
		do command(line) end)")
				  .err,
		"Error: there is no bus 'nowhere', only: :global\n"
		"Error: :global has no master 2\n"
		"Error: 'soon' is none of: grant, lock, timeout, wait, access, clear\n"
		"Error: argument 2 is missing\n"
		"Error: there is no stop 1\n"
		"Error: that range is empty, or lies beyond the bus's addresses\n"
		"Error: 'x' is none of: r, w, rw\n"
		"Error: '1+' is no number: stack underflow\n"
		"Error: that trace would be empty\n"
		"Error: save needs the name of a file\n"
		"guest exit 0\n");
}

TEST_F(BusCommands, AStarvingCpuIsFoundWhileItStillWaits)
{
	assemble("on_cpu 0, 1f; idle 20; bra 2f; .org 0x700; 2: tst.w 0x10(%a0); jmp finish\n"
			 "1: move.w #BUS_HOLD, BUS_MODE; move.w #0x1234, (%a0); 3: bra 3b");
	EXPECT_THAT(stop_after("mp68k -bus x4", "busstop wait,5000,2", "'bus', 'buslog', 'busstats'"),
		AllOf(ContainsRegex("master 2 .* has waited since clock [0-9]+\n"), HasSubstr("in board2:cpu at 700\n"),
			HasSubstr("locked by master 0"), HasSubstr("Lines: BR=1 BGACK=1 BCLR=1\n"),
			ContainsRegex("\n 3 [^\n]* waits since [0-9]+ +DBR=1 DBG=0\n"),
			ContainsRegex(" 0  000710[^\n]* write     1234  800000"),
			ContainsRegex("\n 2 [^ ]+ +0 +0 +0 +0.0% +0.0% +[5-9][0-9]{3} +[5-9][0-9]{3}\n")));
}

TEST_F(BusCommands, EachStopIsInItsOwnCpuAfterTheInstruction)
{
	assemble(on_cpu_1("nop; tst.w 2(%a0); move.b #7, 5(%a0); tas 8(%a0); tst.w 0x900000; nop"));
	for (const std::string environment : {"", "MULTIMASTER_QUANTUM=1", "MULTIMASTER_ORDER=reverse"})
	{
		const auto stop = [&](const std::string &event)
		{ return debug("mp68k -bus x4", "command('busstop " + event + "') at_stop()", environment).err; };
		EXPECT_THAT(stop("grant,1"), HasSubstr("was granted the bus\nin board1:cpu at 706\n"));
		EXPECT_THAT(stop("lock"), HasSubstr("locked the bus\nin board1:cpu at 710\n"));
		EXPECT_THAT(
			stop("access,800000,6,w,1"), ContainsRegex("wrote 07 to 800005, at PC 000706.*in board1:cpu at 70C\n"));
		EXPECT_THAT(stop("timeout"), ContainsRegex("timed out reading 900000, at PC 000710.*in board1:cpu at 718\n"));
	}
	for (const std::string miss : {"access,800004,1", "access,800005,1,r", "access,800000,10,rw,0", "wait,30,1"})
		EXPECT_THAT(stop_after("mp68k -bus x2", "busstop " + miss), Not(HasSubstr("Stopped"))) << miss;
	EXPECT_THAT(stop_after("mp68k -bus x2", "busstop lock; busstop clear,1"), Not(HasSubstr("Stopped")));
}

TEST_F(BusCommands, StatisticsCountWhatALoneCpuDid)
{
	// Each of 100 reads waits one clock and takes four. The TAS is one grant of ten clocks, with two transfers.
	assemble("move.w #99, %d0; 1: tst.w (%a0); dbf %d0, 1b; tas (%a0); move.w #0, HOST_EXIT; stop #0x2700");
	ASSERT_EQ(run_guest("mp68k -bus x1 -stats totals.csv").status, 0);
	EXPECT_THAT(folder().read("totals.csv"),
		ContainsRegex(
			"^master,name,grants,transfers,timeouts,owned,busy,waited,worst_wait,utilisation,clocks,waits_from_0,"
			"waits_from_1,.*\n0,\"bus:x1:board0:cpu\",101,102,0,410,408,101,1,0.199219,2048,1,101,0,"));

	ASSERT_EQ(run_guest("mp68k -bus x1 -stats totals.json").status, 0);
	EXPECT_EQ(folder().output_of(R"(python3 -c 'import json; m = json.load(open("totals.json"))["masters"][0]
print(m["grants"], m["owned"], m["waits"][:3], m["name"], m["utilisation"])')"),
		"101 410 [1, 101, 0] bus:x1:board0:cpu 0.199219\n");
}

TEST_F(BusCommands, AWatchpointFiresOnceForEachAccess)
{
	assemble("move.w #19, %d0; 1: addq.w #1, (%a0); tas 2(%a0); dbf %d0, 1b");
	for (const std::string environment : {"", "MULTIMASTER_QUANTUM=1"})
	{
		EXPECT_THAT(debug("mp68k -bus x4", R"(
			debugger.visible_cpu = cpu(1)
			command("wpset 800000,4,r,1,{temp0++; go}") command("wpset 800000,4,w,1,{temp1++; go}")
			at_exit('printf "%d reads, %d writes",temp0,temp1'))",
						environment)
						.err,
			HasSubstr("40 reads, 40 writes"));
	}
}

TEST_F(BusCommands, AWatchpointStopsInItsOwnCpu)
{
	assemble("move.w #19, %d0; 1: move.l (%a0), 4(%a0); dbf %d0, 1b");
	EXPECT_THAT(debug("mp68k", "debugger.visible_cpu = cpu(3) command('wpset 800000,2,r') at_stop()").err,
		HasSubstr("in board3:cpu"));
}

TEST_F(BusCommands, TheCpusOwnBusShowsItsDmaMasters)
{
	assemble(R"(
		move.w #0xbeef, 0x2000
		move.l #0x2000, DMA_REGISTERS + 0x20
		move.l #0x3000, DMA_REGISTERS + 0x24
		move.w #1, DMA_REGISTERS + 0x28
		move.w #DMA_RUN + DMA_BURST, DMA_REGISTERS + 0x2c
	)");
	EXPECT_THAT(stop_after("dma68k", "busstop access,3000,2,w", "'buslog 4', 'busstats'"),
		AllOf(HasSubstr("master 3 (dma2) wrote BEEF to 003000"), ContainsRegex(" 3  - +read +BEEF  002000"),
			ContainsRegex(" 3 dma2 +1 +2 +0 ")));
}

using MultibusCommands = debugged<Mp86>;

TEST_F(MultibusCommands, ShowALockAndWhoWaitsBehindIt)
{
	assemble(on_each({"idle 10; mov ax, [1]", "mov cx, 9000; lock rep stosw"}));
	EXPECT_THAT(stop_after("mp86 -bus x2", "busstop wait,1000", "'bus', 'buslog 1'"),
		AllOf(HasSubstr("in board0:cpu"), HasSubstr("locked by master 1"), HasSubstr("Lines: BUSY=1 CBRQ=1"),
			HasSubstr("BREQ=1 BPRO=0 PULLS_BUSY=0 PULLS_CBRQ=1 AEN=0"),
			ContainsRegex("write +[0-9A-F]+  08[0-9A-F]+, locked")));
}

TEST_F(MultibusCommands, AWatchpointFiresOnceForEachAccess)
{
	assemble("mov cx, 20; again: add word [1], 1; movsw; loop again");
	EXPECT_THAT(debug("mp86", R"(
		debugger.visible_cpu = cpu(2)
		command("wpset 80001,1,w,wpsize==8,{temp0++; go}") at_exit('printf "%d writes",temp0'))")
					.err,
		HasSubstr("20 writes"));
}

using EbusCommands = debugged<Cortexeb>;

TEST_F(EbusCommands, StopOnTheDemonstrationsTimeOutAndLock)
{
	const auto stop = [this](const std::string &event)
	{
		return run_demonstration("cortexeb -ebus2 cpu -debug -debugger none",
			read_file("tests/machines/bus_debugger.lua") + "command('busstop " + event + "') at_stop('bus')")
			.err;
	};
	EXPECT_THAT(stop("timeout"), AllOf(HasSubstr("master 0 (board:cpu) timed out reading 2"), HasSubstr("TOEN=1")));
	EXPECT_THAT(stop("lock,2"), AllOf(HasSubstr("locked by master 2"), HasSubstr("LOCK=1")));
}

using PmmuBusCommands = debugged<Pmmu020>;

TEST_F(PmmuBusCommands, EachBusShowsItsOwnAddresses)
{
	assemble_paged("MAP(3, 0); move.w #0x4321, PAGE(3) + 2; tas PAGE(3)");
	EXPECT_THAT(stop_after("pmmu020", "busstop access,40003002,2,w", "'bus physical', 'buslog 3'"),
		AllOf(HasSubstr("wrote 4321 to 40003002"), HasSubstr("Lines: PBR=0"), ContainsRegex("write +4321  002FC002")));
	EXPECT_THAT(stop_after("pmmu020", "busstop lock", "'buslog 2'"), HasSubstr("40003000, locked"));
}

TEST_F(PmmuBusCommands, TheOtherMastersGetTheirGrants)
{
	assemble_paged(R"(
		move.l #0xff000001, ROOT + 4 * (0xff00a000 >> 22)
		move.l #0x2000, 0xff00a010
		move.l #0x3000, 0xff00a014
		move.w #5, 0xff00a018
		move.w #3, 0xff00a01c
		idle 100
	)");
	EXPECT_THAT(debug("pmmu020", "at_exit('bus physical', 'busstats')").err, ContainsRegex(" 1 other +1 +10 +0 "));
}

} // anonymous namespace
