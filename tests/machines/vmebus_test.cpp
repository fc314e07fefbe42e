// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// VMEbus arbitration before MAME's own cards: tests/rigs/vme.cpp. Expected values come from docs/chips/vmebus.md. CPU 0
// is the 68020, and CPU 1 a 68000 with the bus's clock.

#include "bus_debugger.h"

namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;

using Vme = debugged<emulator_test>;

// The others stay off the bus for a while.
std::string only_on(unsigned cpu, const std::string &statements)
{
	return "on_cpu " + std::to_string(cpu) + ", 90f; idle 4000; jmp finish; 90: " + statements;
}

// Each adds 100 to a counter under a lock, which it takes through A24 and frees through A32.
constexpr char COUNTING[] = R"(
	moveq #99, %d7
	bra.s 2f
1:	idle 10
2:	tas (%a0)
	bne.s 1b
	addq.l #1, 6(%a0)
	clr.b 0xa00000
	dbf %d7, 2b
	report HOST_CLOCKS
3:	idle 100
	cmp.l #300, 0xa00006
	bne.s 3b
	idle 1000
	report 6(%a0)
)";

TEST_F(Vme, ALoneMasterLosesTwoClocksACycleUnlessItKeepsTheBus)
{
	const std::string guest = only_on(1, R"(
		lea 0x900000, %a1
		TIME(move.w (%a0), %d0)
		TIME(move.w %d0, (%a0))
		TIME(move.l (%a0), %d0)
		TIME(tas (%a0))
		TIME(move.w (%a1), %d0)
	)");
	EXPECT_THAT(reports_under_any_schedule("rig_vme", guest).at(1), ElementsAre(8 + 2, 8 + 2, 12 + 4, 14 + 2, 8 + 2));
	EXPECT_THAT(reports_under_any_schedule("rig_vme -arbitration rrs", guest).at(1), ElementsAre(8 + 2, 8, 12, 14, 8));
}

TEST_F(Vme, TheWindowAndTheFunctionCodeGiveTheAddressModifier)
{
	const reports seen = reports_under_any_schedule("rig_vme", R"(
		.macro probe address
		moveq #0, %d0
		move.w \address, %d0
		report %d0
		.endm
		probe 0x900000
		probe 0xb00100
		probe 0xc00000
		move.l #1f, 4 * 32
		lea 0x30000, %a1
		move.l %a1, %usp
		move.w #0x0700, %sr
		probe 0x900000
		probe 0xb00100
		probe 0xc00000
		trap #0
	1:
	)");
	EXPECT_EQ(seen.size(), 3U);
	EXPECT_THAT(seen, Each(ElementsAre(0x3d, 0x0d, 0x2d, 0x39, 0x09, 0x29)));
}

TEST_F(Vme, AFetchHasAProgramsModifierAndAScriptThatOfSupervisorData)
{
	// The card's modifier is the last word of a MOVE.W #n,D0 in its RAM. Its next register would do as an instruction,
	// but the one after that gives BERR.
	assemble(only_on(1, R"(
		move.l #1f, 8
		moveq #0, %d0
		move.w #0x303c, 0x8ffffe
		jmp 0x8ffffe
	1:	report %d0
	)"));
	const outcome result =
		run_script("rig_vme", R"(io.stderr:write(machine.devices[":cpu0"].spaces.program:read_u16(0xb00000), "\n"))");
	EXPECT_EQ(result.err, std::to_string(0x0d) + "\nguest exit 0\n");
	EXPECT_THAT(decode_reports(result.out).at(1), ElementsAre(0x3e));
}

TEST_F(Vme, ACardSeesTheTimeOfItsTransfer)
{
	const reports seen = reports_under_any_schedule("rig_vme", only_on(1, R"(
		moveq #0, %d1
		move.l HOST_CLOCKS, %d0
		move.w 0x900006, %d1
		sub.w %d0, %d1
		report %d1
	)"));
	EXPECT_THAT(seen.at(1), ElementsAre(12 + 8 + 2)); // the rest of the MOVE.L, two prefetches, and the grant
}

TEST_F(Vme, RamOnACardNeedsNoTimer)
{
	const std::string lua = R"(wait_clocks(1000) io.stderr:write(saved(machine.devices[":bus"], "m_slow.tick"), "\n"))";
	assemble("move.l #1, (%a0); tst.l 0xa00000; idle 1000");
	EXPECT_EQ(run_script("rig_vme", lua).err, "0\nguest exit 0\n");
	assemble("tst.w 0x900000; idle 1000");
	EXPECT_THAT(run_script("rig_vme", lua).err, ContainsRegex("^[1-9][0-9]*\nguest exit 0\n"));
}

TEST_F(Vme, ACardsBerrComesAtOnceAndTheTimersAfterItsClocks)
{
	const std::string faults = R"(
		.macro fault operation, address
		move.l #1f, 8
		move.l HOST_CLOCKS, %d1
		\operation \address
		move.w #1, HOST_EXIT
	1:	move.l HOST_CLOCKS, %d0
		sub.l %d1, %d0
		report %d0
		.endm
		fault tst.w, 0x900004
		fault tst.w, 0x980004
		fault st, 0xc00004
		fault st, 0xc08004
		fault tas, 0xb00004
		fault tas, 0xb80004
	)";
	for (const unsigned cpu : {0, 1})
	{
		const std::vector<uint32_t> clocks = reports_under_any_schedule("rig_vme", only_on(cpu, faults)).at(cpu);
		ASSERT_EQ(clocks.size(), 6U);
		for (size_t pair = 0; pair < 6; pair += 2)
			EXPECT_NEAR(clocks[pair + 1] - clocks[pair], 100, cpu ? 0 : 2) << cpu << ", " << pair;
	}
}

TEST_F(Vme, AnAcknowledgeGoesByLevelAndThenBySlot)
{
	const auto vectors_after = [this](const std::string &requests)
	{
		return reports_under_any_schedule("rig_vme",
			R"(
			on_cpu 0, 1f
			on_cpu 1, 3f
			)" + requests +
				R"(
			jmp finish
		1:	move.l #2f, 4 * 0x50
			move.l #2f, 4 * 0x60
			idle 300
			move.w #0x2000, %sr
			idle 300
			jmp finish
		2:	moveq #0, %d1
			move.w 6(%sp), %d1
			lsr.w #2, %d1
			report %d1
			rte
		3:	moveq #99, %d0
		4:	tas (%a0)
			dbf %d0, 4b
		)")
			.at(0);
	};
	EXPECT_THAT(vectors_after("move.w #0x360, 0xc00102; move.w #0x350, 0xc00002"), ElementsAre(0x50, 0x60));
	EXPECT_THAT(vectors_after("move.w #0x250, 0xc00002; move.w #0x360, 0xc00102"), ElementsAre(0x60, 0x50));
}

TEST_F(Vme, AnInterruptComesAtTheSameClockUnderAnySchedule)
{
	const reports seen = reports_under_any_schedule("rig_vme", R"(
		on_cpu 0, 1f
		on_cpu 2, finish
		idle 100
		move.l HOST_CLOCKS, %d0
		move.w #0x250, 0xc00002
		report %d0
		jmp finish
	1:	move.l #3f, 4 * 0x50
		move.w #0x2000, %sr
	2:	bra.s 2b
	3:	report HOST_CLOCKS
	)");
	const uint32_t delay = seen.at(0).at(0) - seen.at(1).at(0);
	EXPECT_GT(delay, 200U); // the lines' latency
	EXPECT_LT(delay, 200U + 120);
}

TEST_F(Vme, AnAcknowledgeThatNoCardTakesIsSpurious)
{
	const reports seen = reports_under_any_schedule("rig_vme", only_on(0, R"(
		move.l #1f, 4 * 24
		move.l #2f, 4 * 0x50
		move.w #0x350, 0xc00002
		move.w #1, 0xff0030
		stop #0x2300
	1:	move.w #0, 0xff0030
		report #24
		stop #0x2000
	2:	report #0x50
	)"));
	EXPECT_THAT(seen.at(0), ElementsAre(24, 0x50));
}

TEST_F(Vme, ALockedCounterIsExactUnderEveryArbiter)
{
	for (const std::string arbiter : {"pri", "rrs", "sgl"})
	{
		const reports seen = reports_under_any_schedule("rig_vme -arbitration " + arbiter, COUNTING);
		EXPECT_EQ(seen.size(), 3U);
		EXPECT_THAT(seen, Each(ElementsAre(testing::_, 300))) << arbiter;
	}
}

TEST_F(Vme, ABlockOutlastsATasAndEndsAtBclr)
{
	const reports seen = reports_under_any_schedule("rig_vme", R"(
		on_cpu 1, 1f
		idle 100
		tst.w (%a0)
		jmp finish
	1:	move.w #BUS_HOLD, BUS_MODE
		tas (%a0)
		moveq #0, %d1
		move.w BUS_MODE, %d1
	2:	move.w BUS_MODE, %d0
		btst #6, %d0
		bne.s 2b
		move.l HOST_CLOCKS, %d2
		move.w #0, BUS_MODE
		report %d1
		report %d2
	)");

	// The 68020 asks first, but is on a lower level. CPU 2 asks after 1,100 of its clocks, which are 1,760 of the
	// bus's.
	EXPECT_THAT(seen.at(1), ElementsAre(0x41, AllOf(testing::Gt(1760U), testing::Lt(2100U))));
}

TEST_F(Vme, AStateResumesInALockAndInATimeOut)
{
	const std::string bus = R"(saved(machine.devices[":bus"], "m_logic.)";
	assemble(COUNTING);
	expect_state_resumes("rig_vme -arbitration sgl", 1000, bus + "locked\") ~= 0 and " + bus + "served\") ~= 0");
	assemble(std::string("move.l #8f, 8; tst.w 0x980000; 8: ") + COUNTING);
	expect_state_resumes("rig_vme -arbitration rrs", 40, bus + "phase\") == 2");
}

TEST_F(Vme, ALevelThatSglNeverServesIsAnError)
{
	assemble("");
	EXPECT_THAT(run_guest("rig_vme -arbitration bad").err,
		HasSubstr(":bus: master 0 is on level 0, but SGL serves only level 3\n"));
}

TEST_F(Vme, TheCommandsShowItsLinesAndCycles)
{
	assemble("on_cpu 1, 1f; on_cpu 2, finish; idle 50; tst.w (%a0); jmp finish\n"
			 "1: move.w #BUS_HOLD, BUS_MODE; move.w #0x1234, 0xa00002; 2: bra 2b");
	EXPECT_THAT(stop_after("rig_vme -arbitration rrs", "busstop wait,5000,0", "'bus', 'buslog'"),
		AllOf(ContainsRegex("master 0 .* has waited since clock [0-9]+\n"), HasSubstr("locked by master 1"),
			ContainsRegex("BR0=1 BR1=0 BR2=1 BR3=0 BG0=0 BG1=0 BG2=0 BG3=0 BBSY=1[ \n]+BCLR=0 AS=0 BERR=0\n"),
			ContainsRegex("\n 0 [^\n]* waits since [0-9]+ +WANTS=1 PULLS_BR=1 BGIN=0 PULLS_BBSY=0\n"),
			ContainsRegex("write +1234  20800002")));
}

TEST_F(Vme, ATraceHasTheHandshakeAndChangesNothing)
{
	assemble(only_on(1, "move.l #1f, 8; tst.w 0x980000; 1: report HOST_CLOCKS"));
	EXPECT_EQ(run_guest("rig_vme -vcd bus.vcd").out, run_guest("rig_vme").out);

	// The first six changes of these, in clocks from the first
	EXPECT_EQ(folder().output_of(R"(awk '
		$1 == "$var" && $5 ~ /^(BR1|BG1|BERR)$/ { name[$4] = $5 }
		/^#/ { now = substr($0, 2) }
		now > 0 && /^[01]/ && substr($0, 2) in name && count++ < 6 {
			first = first ? first : now
			printf "%.0f %s=%s\n", (now - first) / 62.5, name[substr($0, 2)], substr($0, 1, 1)
		}' bus.vcd)"),
		"0 BR1=1\n1 BG1=1\n2 BR1=0\n2 BG1=0\n102 BERR=1\n106 BERR=0\n");
}

} // anonymous namespace
