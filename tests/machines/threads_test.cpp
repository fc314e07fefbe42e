// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Worker threads change nothing but the host's time. The same machine without them is the reference.

#include "emulator.h"
#include "random_guest.h"

#include <regex>

namespace {

using testing::ElementsAre;

constexpr char ALWAYS[] = "MULTIMASTER_THREADS=always ";
constexpr char NEVER[] = "MULTIMASTER_THREADS=never ";

class Threads : public emulator_test
{
protected:
	void expect_no_difference(const std::string &arguments) const
	{
		const outcome alone = run_guest(arguments, NEVER);
		EXPECT_THAT(alone.err, testing::EndsWith("guest exit 0\n"));
		for (const std::string quantum :
			{"", "MULTIMASTER_QUANTUM=23", "MULTIMASTER_QUANTUM=100 MULTIMASTER_ORDER=reverse"})
		{
			const outcome threaded = run_guest(arguments, ALWAYS + quantum);
			EXPECT_EQ(decode_reports(threaded.out), decode_reports(alone.out)) << quantum;
			EXPECT_TRUE(threaded.out == alone.out) << quantum;
			EXPECT_EQ(threaded.err, alone.err) << quantum;
		}
	}

	unsigned long clocks_in_head_starts(const std::string &arguments, const std::string &environment) const
	{
		const std::string said = run_guest(arguments + " -verbose", environment).out;
		std::smatch found;
		EXPECT_TRUE(std::regex_search(said, found, std::regex("Head starts covered ([0-9]+) clocks")));
		return std::stoul(found[1]);
	}
};

TEST_F(Threads, RandomGuestsRunTheSame)
{
	for (const auto &[seed, size] : {std::pair{11, "x1"}, {12, "x4"}, {13, "x16"}})
	{
		assemble(random_guest(seed));
		expect_no_difference(std::string("mp68k -bus ") + size);
	}
}

// The tick interrupts all of it, and each handler adds the clock to d7.
TEST_F(Threads, ExceptionsAndInstructionsThatLeaveTheCoreRunTheSame)
{
	assemble(R"(
		move.l #tick, 4 * 30; move.l #note, 4 * 5; move.l #note, 4 * 9; move.l #back, 4 * 32
		move.w HOST_NUMBER, %d0; ext.l %d0; add.l #701, %d0; move.l %d0, TICK_PERIOD
		lea 0x30000, %a1; move.l %a1, %usp
		move.w #199, %d6
	1:	move.w #0x2000, %sr
		tas 0x2000; smi %d0; add.b %d0, %d7; bclr %d6, 0x2000
		reset
		divu #0, %d0
		lea 2f(%pc), %a2; move.w %d7, 0x2001
	2:	lea 3f(%pc), %a2; move.l %d7, 0x3fffe
	3:	move.w #0x8000, %sr; movem.l %d0-%d7, -(%sp); move.b %d6, 29(%sp); movem.l (%sp)+, %d0-%d7
		trap #0
		add.w %d7, (%a0)
		stop #0x2000
		dbf %d6, 1b
		report %d7; report HOST_CLOCKS; jmp finish
	tick:	move.w %d7, TICK_ACKNOWLEDGE
	note:	add.l HOST_CLOCKS, %d7; rol.l #3, %d7; rte
	back:	move.w #0x2000, (%sp); rte
	bus_error: address_error:
		addq.l #8, %sp; move.l %a2, 2(%sp); bra note
	)");
	expect_no_difference("mp68k -bus x4");
}

// MOVE -(A1) spends two clocks and then reads, even if the slice has ended by then. The read comes before the timers.
TEST_F(Threads, AnAccessJustAfterASliceKeepsItsPlaceBeforeTheTimer)
{
	assemble(R"(
		move.w #1999, %d6
	1:	lea HOST_NUMBER + 2, %a1; move.w -(%a1), %d0; rol.l #1, %d7; add.w %d0, %d7
		dbf %d6, 1b
		report %d7
	)");
	const std::string counter = R"(
		local count = 0
		tap = cpu(0).spaces.program:install_read_tap(0xff0008, 0xff0009, "count", function () return count end)
		for turn = 1, 900 do wait_clocks(47) count = turn end
		tap:remove()
	)";
	const reports alone = decode_reports(run_script("mp68k -bus x1", counter, NEVER).out);
	EXPECT_THAT(alone, ElementsAre(ElementsAre(testing::Ne(0))));
	EXPECT_EQ(decode_reports(run_script("mp68k -bus x1", counter, ALWAYS).out), alone);
}

TEST_F(Threads, ATapOnOwnRamSeesEveryAccessFromThenOn)
{
	assemble("idle 500; move.w #299, %d6; 1: addq.w #1, 0x2000; dbf %d6, 1b");
	const outcome result = run_script("mp68k -bus x2", R"(
		local count = 0
		wait_clocks(2000)
		tap = cpu(1).spaces.program:install_write_tap(0x2000, 0x2001, "count", function () count = count + 1 end)
		wait_clocks(13000)
		io.stderr:write(count, "\n")
	)",
		ALWAYS);
	EXPECT_EQ(result.err, "300\nguest exit 0\n");
}

// A CPU that knows its own RAM also has a shortcut to its window.
TEST_F(Threads, ATapOnTheWindowStillChangesWhatIsRead)
{
	assemble("report (%a0); idle 500; report (%a0)");
	const outcome result = run_script("mp68k -bus x1", R"(
		wait_clocks(4000)
		tap = cpu(0).spaces.program:install_read_tap(0x800002, 0x800003, "change", function () return 77 end)
	)");
	EXPECT_THAT(decode_reports(result.out), ElementsAre(ElementsAre(0, 77)));
}

TEST_F(Threads, RomStaysRom)
{
	set_rig(ALWAYS);
	EXPECT_THAT(reports_of("mp68k -bus x1 -rom 3000-3003",
					"idle 200; not.l 0x3000; report 0x3000; jmp finish; .org 0x3000; .long 7"),
		ElementsAre(ElementsAre(7)));
}

TEST_F(Threads, AStateSavedWithThemResumes)
{
	assemble(random_guest(14));
	set_rig(ALWAYS);
	expect_state_resumes("mp68k -bus x8", 9000);
}

// Each CPU spends 100,000 clocks in its loop.
TEST_F(Threads, TakeTheLocalWorkUnlessTurnedOffOrDebugged)
{
	assemble("idle 9999");
	EXPECT_GE(clocks_in_head_starts("mp68k -bus x4", ALWAYS), 390000);
	EXPECT_EQ(clocks_in_head_starts("mp68k -bus x4", NEVER), 0);
	EXPECT_EQ(clocks_in_head_starts("mp68k -bus x4 -debug -debugger none", ALWAYS), 0);
}

} // anonymous namespace
