// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What any bus offers a driver: lending, floating, changes of clock, banks, and checks of its configuration.

#include "any_fixture.h"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// CPU 1 runs the loop with which System 24's Gain Ground measures the wait: 26 clocks a turn, if the read takes 4.
std::string system_24(const std::string &lender)
{
	return R"(
		on_cpu 1, second
		)" +
		lender + R"(
	level_4:
		addq.l #6, %sp
		jmp finish
	second:
		idle 30
		moveq #1, %d0
		move.w #999, %d1
		TIME(1: cmp.w 0x800000, %d0; dbeq %d1, 1b)
		move.b #1, OWN_LINES
		move.b #1, 0x800010
	)";
}

// Real boards take 8 clocks, and 4 while the first CPU is stopped. The 1,000 turns end with 4 clocks more.
TEST_F(RigAny, ALentBusGivesSystem24sFigures)
{
	const std::string running = ".rept 9000; nop; .endr; jmp finish";
	EXPECT_NEAR(exactly("RIG_LENT=2", system_24(running)).at(1).at(0), 1000 * (22 + 8) + 4, 2);

	const std::string stopped = R"(
		move.b #0x30, OWN_PIT + 3; move.b #0, OWN_PIT; move.b #0x20, OWN_PIT; stop #0x2000)";
	EXPECT_EQ(exactly("RIG_LENT=2", system_24(stopped)).at(1).at(0), 1000 * (22 + 4) + 4);
	EXPECT_EQ(exactly("RIG_LENT=1", system_24(stopped)).at(1).at(0), 1000 * (22 + 8) + 4);
}

// Alone, each MOVEM takes 12 clocks and 8 for each register, and DBF 10, or 14 at the end.
TEST_F(RigAny, ALenderWaitsWhateverItsMapHolds)
{
	const auto clocks_to_read = [this](const std::string &address)
	{
		const std::string guest = R"(
			on_cpu 1, borrower
			move.b #1, 0x4000c
			lea ADDRESS, %a1
			move.w #99, %d1
			TIME(1: movem.l (%a1), %d2-%d4; dbf %d1, 1b)
			move.b #1, 0x800010
			jmp finish
		borrower:
			tst.b 0x800010
			beq.s borrower
		)";
		return exactly("RIG_LENT=1", "ADDRESS = " + address + guest).at(0).at(0);
	};
	const auto plain = clocks_to_read("0x10000");
	EXPECT_GT(plain, 100 * (12 + 3 * 8 + 10) + 4 + 100);
	EXPECT_EQ(clocks_to_read("0x50000"), plain);
	EXPECT_EQ(clocks_to_read("0x60000"), plain);
}

constexpr char LOCKED_COUNT[] = R"(
	move.w #199, %d7
1:	tas (%a0)
	bne.s 1b
	addq.w #1, 2(%a0)
	move.b #0, (%a0)
	dbf %d7, 1b
	report HOST_CLOCKS
2:	cmp.w #400, 2(%a0)
	bne.s 2b
)";

TEST_F(RigAny, TasIsIndivisibleForTheLenderAndForTheBorrower)
{
	exactly("RIG_LENT=1", LOCKED_COUNT);
	expect_state_resumes("rig_any", 5001);
	assemble(RACE);
	expect_resets_agree("rig_any", 1, 300);
	exactly("RIG_LENT=1 RIG_CLOCKS=odd", LOCKED_COUNT);
	exactly("RIG_ARBITER=0 RIG_CLOCKS=odd", LOCKED_COUNT);
}

TEST_F(RigAny, BanksViewsMirrorsAndSharesWorkBehindAWindow)
{
	const std::string guest = R"(
		on_cpu 1, finish
		.irp n, 0, 1
		move.b #\n, BANK; move.b #\n, VIEW
		move.l #10 + \n, 0x8e1000; move.l #20 + \n, 0x8e2000
		.endr
		move.b #0, BANK; move.b #0, VIEW
		move.l #30, 0x8e3704
		report 0x8e1000; report 0x8e2000; report 0x8e4000; report 0x8e3204
		move.b #1, BANK
		report 0x8e1000
	)";
	for (const char *const settings : {"RIG_ARBITER=452", "RIG_ARBITER=452 RIG_WIDTH=8"})
		EXPECT_THAT(exactly(settings, guest).at(0), ElementsAre(10, 20, 21, 30, 11));
}

TEST_F(RigAny, ACycleThatNobodyAnswersIsLoggedAndMayFloat)
{
	const std::string guest = R"(
		on_cpu 0, finish
		jmp here
		.org 0x1000
	here: move.l 0x880010, %d1
		report %d1
		jmp finish
	bus_error: report #2
	)";
	for (const std::string arbiter : {"0", "452", "8289", "2001"})
	{
		for (const bool floats : {false, true})
		{
			EXPECT_THAT(exactly("RIG_ARBITER=" + arbiter + (floats ? " RIG_FLOAT=1" : ""), guest).at(1),
				ElementsAre(floats ? 0xffffffff : 2));
			run_guest("rig_any -log");
			EXPECT_THAT(folder().read("error.log"),
				HasSubstr("[:bus] no answer to master 1, ':cpu1' (PC=1000): read from 80010 & FFFF\n"));
		}
	}
}

// With wait states, a read is nearly all clocks of the bus. So they take half as long at twice the rate.
TEST_F(RigAny, TheBussClockMayChangeWhileItRuns)
{
	for (const std::string arbiter : {"0", "452", "8289"})
	{
		const reports times = exactly("RIG_ARBITER=" + arbiter,
			R"(
			on_cpu 1, finish
			idle 600
			.irp rate, 2, 4
			move.b #\rate, BUS_CLOCK + )" +
				std::string(arbiter == "0" || arbiter == "8289" ? "1" : "0") + R"(
			tst.w 0x870000; TIME(tst.w 0x870000; tst.w 0x870000)
			.endr
		)");
		EXPECT_NEAR(times.at(0).at(0), 2 * times.at(0).at(1), 40) << arbiter;
		EXPECT_GE(times.at(0).at(0), 2 * 5 * 8U) << arbiter;
	}
}

// The host's count stays at 8 MHz. The loop takes 1,046 of the CPU's own clocks, and TIME 36 more than it reports.
TEST_F(RigAny, ACpuMayChangeItsOwnClock)
{
	const reports times = exactly("RIG_ARBITER=0", R"(
		on_cpu 1, finish
		TIME(idle 100)
		move.b #8, OWN_CLOCK
		TIME(idle 100)
	)");
	EXPECT_THAT(times.at(0), ElementsAre(1046, 2 * (1046 + 36) - 36));
}

TEST_F(RigAny, ChangesOfClockInARaceAreTheSameUnderEveryScheduleAndInAState)
{
	for (const std::string arbiter : {"0", "452", "8289", "2001"})
	{
		exactly("RIG_RETIME=1 RIG_ARBITER=" + arbiter, RACE);
		expect_state_resumes("rig_any", 15001);
	}
}

TEST_F(RigAny, DualPortedRamIsOneMemoryForItsShareAndEveryWindow)
{
	const outcome result = run("rig_mistakes", "SDL_VIDEODRIVER=dummy");
	EXPECT_EQ(result.err, "");
	EXPECT_THAT(result.out, testing::StartsWith("1234 1234\n"));
}

TEST_F(RigAny, ValidateNamesEachMistakeAndWhatToWriteAndNoneCrashes)
{
	const std::pair<std::string, std::string> mistakes[] = {{"tag", "'second'.*names 'rom'.*give it a bus's tag"},
		{"duplicate", "'second'.*':first' is also master 0.*another number"},
		{"number", "'second'.*64 is above the limit of 63"}, {"backward", "'second'.*is backward: write add_window"},
		{"odd", R"('second'.*write add_window\(0x2000, 0x27ff\))"}, {"window", "'second'.*has no window.*add_window"},
		{"bus", "'second'.*leads to no shared bus: add set_bus"}, {"map", "'empty'.*has no map.*set_map"},
		{"share", "'ram'.*also in the map of ':stock'.*add_window"}, {"clock", "'ram'.*needs a clock"},
		{"size", "'ram'.*set_size"}};
	for (const auto &[mistake, message] : mistakes)
	{
		const std::string setting = "RIG_MISTAKE=" + mistake;
		const outcome checked = folder().run(setting + R"( "$ROOT/build/multimaster-rigs" -validate rig_mistakes)");
		EXPECT_NE(checked.status, 0) << mistake;
		EXPECT_THAT(checked.err, testing::ContainsRegex(message));

		const outcome ran = run("rig_mistakes", setting);
		EXPECT_LT(ran.status, 128) << mistake;
		EXPECT_THAT(ran.err, testing::ContainsRegex(message));
	}
}

} // anonymous namespace
