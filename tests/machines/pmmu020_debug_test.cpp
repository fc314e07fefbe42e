// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The 68851 in the real debugger. Expected addresses follow from the tables in firmware/tests/paging.inc.

#include "pmmu020_fixture.h"
#include "typist.h"

namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

size_t count_of(const std::string &text, const std::string &part)
{
	size_t count = 0;
	for (size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1))
		count++;
	return count;
}

class PmmuDebugger : public Pmmu020
{
protected:
	// Returns the debugger's console.
	std::string session(const std::string &lines, const std::string &system = "pmmu020") const
	{
		const outcome result =
			run_script(system + DEBUGGER + " -seconds_to_run 1", "local lines = [[" + lines + "]]" + TYPIST);
		EXPECT_EQ(result.status, 0) << result.err;
		return folder().read("debug.log");
	}

	// For `dump` and `dasm`. The user's page 0 has NOPs and half an instruction, and the supervisor's is elsewhere.
	void assemble_two_views() const
	{
		assemble_paged(R"(
			MAP(0, 0)
			move.l #0x4e714e40, FRAME(0) + 0xff8
			move.l #0x4e71203c, FRAME(0) + 0xffc
			move.l #0x53555052, 0x300ff8
			move.l #1, 0x102000
			move.l #0x300001, 0x102000 + 4 * (WINDOW >> 22)
			move.l #0xffc00001, 0x102000 + 4 * 1023
			move.l #0x102000, root_pointer + 4
			pmove root_pointer, %srp
			pmove #0x82c0aa00, %tc
			move.l #back, 0x80
			move.w #0, %sr
			jmp PAGE(0) + 0xff8
		back: nop
		)");
	}
};

TEST_F(PmmuDebugger, TheWalkThroughIsTrue)
{
	const auto [typed, shown] = walk_through("docs/debugging/debugging-pmmu.md", "## A page fault, step by step");
	ASSERT_THAT(shown, HasSubstr("Fault on"));
	folder().output_of(R"(cp "$ROOT/build/firmware/pmmu020/demo.elf" guest.elf)");
	EXPECT_THAT(session(typed), HasSubstr(shown));
}

TEST_F(PmmuDebugger, StopsInTheHandlerOnEachKindOfFault)
{
	assemble_paged(R"(
		MAP(1, 4)
		MAP(2, 0)
		MAP(4, 0)
		move.l #0x8000001, ENTRY(3)
		move.w #0x4ed6, FRAME(4) + 0xffe
		move.l #report_exception, 8
		TRY(writer: clr.b PAGE(1) + 5)
		TRY(locker: tas PAGE(2))
		TRY(reader: tst.l PAGE(3))
		TRY(jmp PAGE(4) + 0xffe) // looks ahead into page 5, which is no fault
		TRY(jmp PAGE(6))
		TRY(tst.l PAGE(7))

		move.l #0xff000001, ROOT + 4 * (0xff00a000 >> 22)
		move.l #0x1234, 0xff00a000
		move.w #1, 0xff00a008
		move.w #1, 0xff00a00c
		idle 20
	)");
	std::string lines = "pmmustop fault,0,40006fff\n";
	for (unsigned stop = 0; stop < 5; stop++)
		lines += "g\nprint (pc eq report_exception)\n";
	const std::string log = session(lines);
	for (const char *const expected :
		{R"(a write at 40001005, FC 5 \(supervisor data\): write protected.  by :cpu at PC [0-9A-F]{8} <writer>.1)",
			R"(a read-modify-write at 40002000, FC 5 \(supervisor data\): locked cycle[^<]*<locker>.1)",
			R"(a read at 40003000, FC 5 \(supervisor data\): bus error at physical 08000000[^<]*<reader>.1)",
			R"(a read at 40006000, FC 6 \(supervisor program\): invalid descriptor.  by :cpu at PC 40006000.1)",
			R"(a read at 00001234, FC 9 \(DMA\): invalid descriptor.  by another master.cpu at PC [^:]*: waiting for its own bus)"})
	{
		EXPECT_THAT(log, ContainsRegex(expected));
	}
	EXPECT_EQ(count_of(log, "Fault on"), 5U);
}

TEST_F(PmmuDebugger, ViewsFollowTheCpusMode)
{
	assemble_two_views();
	const std::string log = session(R"(
		g 40000ff8
		print d@40000ff8
		map 40001000
		dasm user,40000ff8,c
		dump bytes,40001000,4
		pmmumap ,40000000,4fffffff
		g back
		print d@40000ff8
		map 40001000
		pmmuwalk 40001000
	)");
	EXPECT_THAT(log, HasSubstr("4E714E40\n   Read: 40001000 logical is unmapped"));
	EXPECT_THAT(
		log, HasSubstr("(user data)\nLogical            Physical\n40000000-40000FFF  002FF000-002FFFFF  rw\nSt"));
	EXPECT_THAT(log, HasSubstr("53555052\n   Read: 40001000 logical program == 00301000 physical"));
	EXPECT_THAT(log, HasSubstr("  SRP      7FFF0002 00102000"));
	EXPECT_THAT(folder().read("bytes"), HasSubstr("40001000:  ********"));
	EXPECT_THAT(folder().read("user"),
		ContainsRegex(R"(4E71 nop.*4E40 trap.*203C dc.w +\$203c; the rest is unmapped.40001000: .... \(unmapped\))"));
}

TEST_F(PmmuDebugger, DumpAndDasmShowTheRightBytes)
{
	assemble_two_views();
	session("g 40000ff8\ndump bytes,40000ff8,c\ndasm listing,40001000,2");
	EXPECT_THAT(folder().read("bytes"), ContainsRegex(R"(40000FF8:  4E714E40 4E71203C \*{8} +NqN@Nq <)"));
	EXPECT_EQ(folder().read("listing"), "40001000: **** (unmapped)\n");
}

TEST_F(PmmuDebugger, CommandsAndRegistersAreTheVisibleCpus)
{
	assemble_paged(R"(
		move.l 0x300000, %d0
		add.l %d0, root_pointer + 4
	load: pmove root_pointer, %crp
	done: stop #0x2700
	)");
	const std::string log = session(R"(
		focus cpu1
		g load
		pmmustop crp
		g
		pmmu
		printf "%X %X %X %X",crp&ff,crp_aptr,ac,bad0
		exit
	)",
		"rig_twins");
	EXPECT_THAT(log, ContainsRegex("CRP changed by :cpu1 at PC [0-9A-F]+ <load>, to its old task alias 0"));
	EXPECT_THAT(log, HasSubstr("CRP  7FFF0002 00100001"));
	EXPECT_THAT(log, HasSubstr("1 100000 AC BAD0\n"));
}

TEST_F(PmmuDebugger, LuaNeedsNoDebuggerAndListsOfHostileTablesEnd)
{
	// 256-byte pages and three levels. The tables repeat, to give 16 million pages: invalid for half, then all alike.
	assemble_paged(R"(
		.macro fill table, value
		lea \table, %a1
		move.w #255, %d0
	1:	move.l #\value, (%a1)+
		dbf %d0, 1b
		.endm
		pmove #0, %tc
		fill 0x110000, 0x110402
		fill 0x110200, 0x110802
		fill 0x110400, 0x110c02
		fill 0x110800, 0x111002
		fill 0x111000, 0x200001
		move.l #1, 0x110000
		move.l #0x110000, root_pointer + 4
		pmove root_pointer, %crp
		pmove #0x80808880, %tc
	here: bra.s here
		add = 0x1234
	)");
	const outcome result = run_script("pmmu020", R"(
		machine:command("pmmustop crp")
		wait_clocks(20000)
		for _, line in ipairs{"pmmumap", "pmmumap 1,80000000", "pmmuwalk here+1", "pmmuwalk add", "pmmuwalk .add",
			"pmmuwalk 0,10", "pmmuwalk 0,1,x", "pmmuwalk 100000000", "pmmuwalk nowhere", "pmmumap 1,2,1",
			"pmmustop crp,1", "pmmuatc 1", "pmmurpt help"} do
			print(select(2, pcall(machine.command, machine, line)))
		end
		machine:exit()
	)");
	EXPECT_EQ(count_of(result.err, "CRP changed"), 2U);
	EXPECT_EQ(count_of(result.out, "00200000-002000FF"), 200U);
	for (const char *const expected : {"00000000-00FFFFFF  00000000-00FFFFFF  rw\nTo go on: pmmumap 0x5,0x2",
			 "To go on: pmmumap 0x1,0x8000C800,0xFFFFFFFF", "<here+1>, FC 5", "read at 00000ADD",
			 "read at 00001234 <add>", "a function code is 0 to F", "'x' is none of: r, w, rmw", "more than 32 bits",
			 "'nowhere' is no number", "ends before it begins", "only a fault takes a range", "the usage is: pmmuatc",
			 "Shows the root pointer"})
	{
		EXPECT_THAT(result.out, HasSubstr(expected));
	}
}

TEST_F(PmmuDebugger, AWatchpointFiresOnceThoughTheInstructionRestarts)
{
	assemble_paged(R"(
		MAP(0, 0)
		MAP(2, 0)
		MAP(4, 0)
		move.l PAGE(0), PAGE(9)
		movem.l %d0-%d3, PAGE(3) - 8
		move.l %sp, PAGE(5) - 4
		move.l %sp, FRAME(5)
		movem.l PAGE(5) - 60, %d0-%a7 // more reads than a fault's frame holds
	)");
	const std::string log = session(R"(
		wpset 2ff000:cpu:program,4,r,1,{printf "source"; g}
		wpset 40009000,4,w,1,{printf "destination"; g}
		wpset 40002000,1000,w,1,{printf "stored"; g}
		wpset 40004000,1000,r,1,{printf "loaded"; g}
		pmmustop fault
	)");
	EXPECT_EQ(count_of(log, "Fault on"), 3U);
	EXPECT_EQ(count_of(log, "source"), 1U);
	EXPECT_EQ(count_of(log, "destination"), 1U);
	EXPECT_EQ(count_of(log, "stored"), 2U);
	EXPECT_EQ(count_of(log, "loaded"), 15U);
}

TEST_F(PmmuDebugger, AJumpLeavesTheInstructionThatRteHadResumed)
{
	// The second arrival at 3000 is from RTE, with the read already made.
	assemble_paged(R"(
		move.l #0x22904e75, 0x3000 // move.l (a0), (a1); rts
		move.l #7, 0x3100
		move.l #9, 0x3104
		move.l #0x20124e75, 0x3200 // move.l (a2), d0; rts
		lea 0x3100, %a0
		lea PAGE(0), %a1
		lea 0x3104, %a2
		jsr 0x3000
		report %d0
	)");
	const outcome result = run_script(std::string("pmmu020") + DEBUGGER,
		"machine.debugger:command('bpset 3000,++temp0==2,{do pc=3200; g}') machine.debugger:command('g')");
	EXPECT_EQ(decode_reports(result.out).at(0).back(), 9U);
}

TEST_F(PmmuDebugger, LookingChangesNoResult)
{
	// Reports what looking might disturb: bus errors, the ATC, PSR, U and M bits, and clocks.
	assemble_paged(R"(
		MAP(0, 0)
		MAP(1, 0)
		move.l #0x8000001, ENTRY(2)
		move.l #0x8000002, ROOT + 4
		move.l PAGE(0), PAGE(3)
		move.l #report_exception, 8
		TRY(tst.l PAGE(2))
		idle 100
		pmove %psr, %d1
		report %d1
		ptestr #5, PAGE(1), #0
		pmove %psr, %d1
		report %d1
		.irp n, 0, 1, 3; report ENTRY(\n); .endr
		report HOST_CLOCKS
	)");
	const outcome plain = run_guest("pmmu020");
	ASSERT_THAT(decode_reports(plain.out).at(0), testing::Contains(exception(0xb, 2)));

	const std::string look = R"(
		local space = machine.devices[":cpu"].spaces["program"]
		local function look()
			for page = 0, 4 do space:readv_u32(0x40000000 + 0x1000 * page) end
			space:readv_u32(0x400000)
			for _, line in ipairs{"pmmuwalk 40001000,5,w", "pmmuatc", "pmmurpt", "pmmumap 5,40000000,40004000"} do
				machine:command(line)
			end
		end
	)";
	const outcome with_lua = run_script("pmmu020", look + "for turn = 1, 500 do look() wait_clocks(7) end");

	// The first watchpoint's condition meets bus errors in a good cycle, and the second's meets none in a bad one.
	const outcome debugged = run_script(std::string("pmmu020") + DEBUGGER, look + R"(
		machine.debugger:command("wpset 200000:cpu:program,100000,rw,d@400000+d@40002000+1,{pmmuatc}")
		machine.debugger:command("wpset 8000000:cpu:program,4,r,d@40001000+1")
		machine.debugger:command("pmmustop fault")
		machine.debugger:command("trace listing")
		emu.register_periodic(look)
	)");
	EXPECT_EQ(count_of(folder().read("debug.log"), "Stopped at watchpoint"), 3U);
	for (const outcome &other : {with_lua, debugged})
	{
		EXPECT_EQ(decode_reports(other.out), decode_reports(plain.out));
		EXPECT_EQ(other.err, plain.err);
	}
}

} // anonymous namespace
