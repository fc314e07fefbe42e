// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The devices in a driver other than our own: tests/rigs/mixed.cpp. Expected values come from docs/chips/m68000.md.

#include "emulator.h"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class OtherDriver : public emulator_test
{
protected:
	outcome play(const std::string &script, const std::string &guest) const
	{
		folder().write("script", script);
		assemble(guest);
		return expect_any_schedule_agrees("rig_mixed <script");
	}
};

TEST_F(OtherDriver, CpusWithDifferentClocksAreExact)
{
	EXPECT_EQ(decode_reports(play("", RACE).out).size(), 3U);
}

TEST_F(OtherDriver, ADeviceOnTheBusKnowsTheClockOfItsTransfer)
{
	const reports seen = decode_reports(play("", R"(
		move.w HOST_NUMBER, %d0
		bne finish
		moveq #0, %d1
		move.l HOST_CLOCKS, %d0
		move.w 0x980000, %d1
		sub.w %d0, %d1
		report %d1
	)")
			.out);
	EXPECT_THAT(seen.at(0), ElementsAre(12 + 8 + 1)); // the rest of the MOVE.L, two prefetches, and the grant
}

TEST_F(OtherDriver, AHaltedCpuHoldsNobodyUp)
{
	const reports seen = decode_reports(play("0 HALT 1  200000 HALT 0", RACE).out);
	EXPECT_LT(seen.at(0).at(1), 200000U);
	EXPECT_GT(seen.at(1).at(1), 200000U);
}

TEST_F(OtherDriver, HaltingOrResettingOneCpuInAnyCycleHangsNothing)
{
	std::string script;
	for (unsigned turn = 1; turn <= 60; turn++)
	{
		const std::string line = turn % 3 ? " RESET " : " HALT ";
		script += std::to_string(turn * 401) + line + "1 ";
		script += std::to_string(turn * 401 + 9 + turn % 7) + line + "0 ";
	}
	folder().write("script", script);
	assemble(RACE);
	EXPECT_EQ(run_guest("rig_mixed <script").err, "guest exit 0\n");
}

TEST_F(OtherDriver, TwoWireArbitrationStopsTheCpuUntilBrGoes)
{
	// BG comes two clocks after BR, or three if a cycle has just begun, and goes two after it.
	const outcome result = play("500 BR 1  1500 BR 0", "TIME(.rept 200; nop; .endr)");
	EXPECT_THAT(result.err, testing::MatchesRegex("50[23] BG 1\n1502 BG 0\nguest exit 0\n"));
	EXPECT_NEAR(decode_reports(result.out).at(0).at(0), 800 + 1000 - 1.5, 1.5);
}

TEST_F(OtherDriver, AStoppedCpuGrantsItsBus)
{
	const outcome result = play("1000 BR 1  1003 BGACK 1  1004 BR 0  1100 BGACK 0",
		"on_cpu 0, 1f; idle 500; move.w #0, HOST_EXIT; 1: stop #0x2700");
	EXPECT_EQ(result.err, "1002 BG 1\n1005 BG 0\nguest exit 0\n");
}

TEST_F(OtherDriver, AsSpansTasAndTheWaitForAnAutovector)
{
	std::string probes;
	for (unsigned clock = 1000; clock < 1080; clock++)
		probes += std::to_string(clock) + " AS 0 ";
	const std::string others_exit = "on_cpu 0, 1f; idle 500; move.w #0, HOST_EXIT; 1: ";

	// AS is seen on all but the first clock of a cycle. TAS takes 10, and an autovector from 9 to 18.
	EXPECT_THAT(play(probes, others_exit + "tas 0x2000; bra 1b").err, testing::ContainsRegex("_#{9}_"));
	EXPECT_THAT(play("1000 IRQ 1 " + probes, others_exit + "stop #0x2000; level_4: stop #0x2700").err,
		testing::ContainsRegex("_#{8,17}_"));
}

TEST_F(OtherDriver, ACpuCanHaveBothKindsOfBus)
{
	std::string script;
	for (unsigned turn = 1; turn <= 100; turn++)
		script += std::to_string(turn * 211) + " BR 1 " + std::to_string(turn * 211 + 40) + " BR 0 ";
	EXPECT_THAT(play(script, RACE).err, HasSubstr("guest exit 0"));
}

} // anonymous namespace
