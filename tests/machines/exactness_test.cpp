// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// No guest can observe the scheduler, a save and load, or a script that looks on.

#include "emulator.h"
#include "random_guest.h"

namespace {

struct trial
{
	unsigned seed;
	unsigned cpus;
};

class RandomGuest : public emulator_test, public testing::WithParamInterface<trial>
{
protected:
	RandomGuest() { assemble(random_guest(GetParam().seed)); }

	static std::string system() { return "mp68k -bus x" + std::to_string(GetParam().cpus); }
};

TEST_P(RandomGuest, RunsTheSameUnderAnySchedule)
{
	EXPECT_EQ(decode_reports(expect_any_schedule_agrees(system()).out).size(), GetParam().cpus);
}

TEST_P(RandomGuest, ResumesFromAStateSavedInMidWait)
{
	expect_state_resumes(system(), 3000 + 997 * GetParam().seed, "saved(cpu(0), 'm_will_redo') == 1");
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomGuest,
	testing::Values(trial{1, 1}, trial{2, 2}, trial{3, 4}, trial{4, 8}, trial{5, 8}, trial{6, 16}, trial{7, 64}));

class RandomDmaGuest : public emulator_test, public testing::WithParamInterface<unsigned>
{
protected:
	RandomDmaGuest() { assemble(random_dma_guest(GetParam())); }
};

TEST_P(RandomDmaGuest, RunsTheSameUnderAnySchedule)
{
	EXPECT_EQ(expect_any_schedule_agrees("dma68k").status, 0);
}

TEST_P(RandomDmaGuest, ResumesFromAStateSavedWhileDmaHasTheBus)
{
	expect_state_resumes("dma68k", 997 * GetParam(), "saved(machine.devices[':cpu'], 'unit.pins') & 4 ~= 0");
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomDmaGuest, testing::Range(1U, 7U));

using Exactness = emulator_test;

TEST_F(Exactness, RandomGuestsRunTheSameThroughResets)
{
	assemble(random_guest(3));
	expect_resets_agree("mp68k -bus x4", 1, 3000);
	assemble(random_dma_guest(1));
	expect_resets_agree("dma68k", 2, 2000);
}

// An autovector waits for the E clock.
TEST_F(Exactness, AnInterruptAfterAResetInMidWaitComesAtTheSameClock)
{
	assemble(R"(
		move.w #0x2700, %sr; move.w HOST_NUMBER, DOORBELL_RING; stop #0x2000
	level_4:
		report HOST_CLOCKS
		moveq #99, %d0
	1:	move.l (%a0), 4(%a0)
		dbf %d0, 1b
	)");
	expect_resets_agree("mp68k -bus x4", 3, 900);
}

TEST_F(Exactness, ARaceShowsTheSchedulerOnlyOnStockCores)
{
	assemble(R"(
		move.w #999, %d7
	1:	add.w (%a0), %d6
		add.w HOST_NUMBER, %d6
		move.w %d6, (%a0)
		dbf %d7, 1b
		report %d6
	)");
	expect_any_schedule_agrees("mp68k");
	const std::string usual = run_guest("mp68kref").out;
	EXPECT_NE(run_guest("mp68kref", "MULTIMASTER_QUANTUM=1000").out, usual);
	EXPECT_NE(run_guest("mp68kref", "MULTIMASTER_ORDER=reverse").out, usual);
}

TEST_F(Exactness, AStateSavedInsideTasKeepsTheLock)
{
	assemble(R"(
		move.w #999, %d7
	1:	tas (%a0)
		bne.s 2f
		addq.w #1, %d6
		clr.b (%a0)
	2:	dbf %d7, 1b
		report %d6
		report HOST_CLOCKS
	)");
	expect_state_resumes("mp68k -bus x4", 5000, "saved(machine.devices[':global'], 'm_logic.locked') == 1");
}

TEST_F(Exactness, ReadsByAScriptChangeNothing)
{
	assemble(random_guest(8));
	const outcome watched = run_script("mp68k", R"(
		local space, seen = cpu(3).spaces.program, 0
		tap = space:install_read_tap(0x800000, 0x800001, "look", function () space:read_u16(0x800100) end)
		for turn = 1, 500 do
			wait_clocks(11)
			space:read_u32(0xff000c)
			space:read_u16(0x900000)
			seen = space:read_u32(0x800100)
		end
		io.stderr:write(string.format("%x\n", seen))
	)");
	EXPECT_EQ(watched.err, "d0504e75\nguest exit 0\n");
	EXPECT_TRUE(watched.out == run_guest("mp68k").out);
}

} // anonymous namespace
