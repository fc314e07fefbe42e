// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The 8289's MAME devices, on tests/rigs/pins.cpp and multibus.cpp. Expected values come from docs/chips/i8289.md.

#include "mp86_fixture.h"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class I8289Device : public emulator_test
{
protected:
	std::string play(const std::string &script) const
	{
		folder().write("script", "20 A.BPRN 1 " + script + " 5000 end 0");
		return run("rig_i8289 <script", "SDL_VIDEODRIVER=dummy").out;
	}
};

// CLK first rises after the requests at 375 and 875. Both clocks fall at 1500.
TEST_F(I8289Device, TheBusPassesDownAChainWhenItsOwnerIdles)
{
	EXPECT_EQ(play("130 A.S 5  630 B.S 6  1130 A.S 7"),
		"410 A.BREQ 1\n410 CBRQ 1\n510 A.AEN 1\n510 BUSY 1\n510 CBRQ 0\n910 B.BREQ 1\n910 CBRQ 1\n"
		"1510 A.AEN 0\n1610 A.BREQ 0\n1610 BUSY 0\n1710 B.AEN 1\n1710 BUSY 1\n1710 CBRQ 0\n");
}

TEST_F(I8289Device, CbrqStaysLowUntilItsLastDriverLetsGo)
{
	const std::string seen = play("130 A.S 5  130 B.S 5  1130 A.S 3");
	EXPECT_THAT(seen, testing::ContainsRegex("410 CBRQ 1.*510 A.AEN 1.*1410 CBRQ 0"));
	EXPECT_THAT(seen, Not(HasSubstr("\n510 CBRQ 0")));
}

TEST_F(I8289Device, EveryOtherInputReachesTheChip)
{
	const std::string handover = " 130 A.S 5  630 B.S 6  1130 A.S 7";
	EXPECT_THAT(play("30 A.LOCK 1" + handover), Not(HasSubstr("A.AEN 0")));
	EXPECT_THAT(play("30 A.CRQLCK 1" + handover), Not(HasSubstr("A.AEN 0")));
	EXPECT_THAT(play("30 A.ANYRQST 1" + handover), HasSubstr("1260 A.AEN 0"));
	EXPECT_THAT(play("30 A.RESB 1  130 A.S 5  1130 A.SYSB 1"), testing::StartsWith("1410 A.BREQ 1"));
	EXPECT_EQ(play("30 A.IOB 1  130 A.S 1"), "");
	EXPECT_THAT(play("130 A.S 5  1030 A.INIT 1"), HasSubstr("1040 A.AEN 0"));
}

TEST_F(I8289Device, Serves68000sAsOnTheSun2)
{
	const reports seen = reports_under_any_schedule("rig_sun", R"(
		move.w #299, %d7
	1:	tas (%a0)
		bne 1b
		addq.l #1, 4(%a0)
		clr.b (%a0)
		addq.l #1, 8(%a0)
		dbf %d7, 1b
		idle 20000
		report 4(%a0)
		TIME(tst.w (%a0))
	)");
	ASSERT_EQ(seen.size(), 3U);
	for (const auto &cpu : seen)
		EXPECT_EQ(cpu.at(0), 900U);

	// The owner pays nothing, and a cycle that nobody answers is a bus error.
	EXPECT_THAT(reports_of("rig_sun", R"(
		on_cpu 0, 1f
		idle 500
		jmp finish
	1:	tst.w (%a0)
		TIME(tst.w (%a0))
		tst.w 0x900000
		jmp finish
	bus_error:
		report #0xbe
	)"),
		ElementsAre(ElementsAre(8, 0xbe)));
}

// On tests/rigs/cards.cpp
using MamesMultibus = Mp86;

TEST_F(MamesMultibus, ItsCardsAnswerEachGrantedCycleOnce)
{
	const reports seen = reports_under_any_schedule("rig_cards", R"(
		mov bp, 50; mov dx, 0x200
	again:
		lock inc word [1]; out dx, al
		dec bp; jnz again
		idle 3000; report [1]
		mov dx, 0x200; in al, dx; mov ah, 0; report ax
		set ds, 0x7000; report [0]; report_port 0xff20
	)");
	EXPECT_EQ(seen, reports(3, {150, 150, 0x8289, 0}));
}

TEST_F(MamesMultibus, ACardThatWithholdsXackMakesTheMasterWait)
{
	// The first read gets the bus. The card sees an owner's cycle a clock late, and then waits for 20. The MOV takes 2.
	const std::string reads = "mov dx, 0x200; in al, dx" + timed("mov dx, 0x200; in al, dx") +
		timed("mov dx, 0x202; in al, dx; mov bl, al") + "report bx";
	const reports seen = reports_under_any_schedule("rig_cards", on_each({reads, "idle 900", "idle 900"}));
	EXPECT_THAT(seen.at(0), testing::ElementsAre(testing::_, seen[0].at(0) + 1 + 20 + 2, 1));
}

TEST_F(MamesMultibus, ACycleThatNoCardMapsTimesOut)
{
	const reports seen = reports_of("rig_cards", R"(
		set es, 0xc000; report [es:0]; mov [es:0], ax
		report_port 0x300; mov dx, 0x300; out dx, ax
		report_port 0xff20
	)");
	EXPECT_EQ(seen, reports(3, {0xffff, 0xffff, 4}));
}

using TwoBuses = Mp86;

TEST_F(TwoBuses, EachHasItsOwnOwnerAndLock)
{
	const reports seen = reports_under_any_schedule("rig_twin", R"(
		set es, 0x9000; mov bp, 200
	again:
		lock inc word [0]; lock inc word [es:1]
		mov si, 0x10; mov di, si; movsw
		dec bp; jnz again
		idle 9000; report [0]; report [es:1]
	)");
	EXPECT_EQ(seen, reports(3, {600, 600}));
}

TEST_F(TwoBuses, ABusyBusDoesNotSlowTheOther)
{
	const std::string hog = "mov cx, 500; lock rep lodsw";
	const std::string probe = "idle 20; set ds, 0x9000; mov ax, [0]" + timed("mov cx, 50; rep lodsw");
	const reports quiet = reports_of("rig_twin", on_each({"", "", probe}));
	EXPECT_EQ(reports_under_any_schedule("rig_twin", on_each({hog, hog, probe})), quiet);
	EXPECT_EQ(quiet.at(2).size(), 1U);
}

TEST_F(TwoBuses, AStateSavedWhileWaitingOnEitherResumes)
{
	assemble("set es, 0x9000; mov cx, 2000; rep movsw; report_clocks");
	for (const unsigned clock : {3001, 9017, 20003})
		expect_state_resumes("rig_twin", clock, R"(saved(machine.devices[":board1_cpu"], "m_waiting") ~= 0)");
}

TEST_F(TwoBuses, CpusThatLockEachOtherOutDoNotHangTheEmulator)
{
	assemble(on_each({"set es, 0x9000; mov cx, 99; lock rep movsw", "set ds, 0x9000; mov cx, 99; lock rep movsw",
		"idle 3000; report 1; jmp quit"}));
	EXPECT_THAT(decode_reports(expect_any_schedule_agrees("rig_twin").out).at(2), ElementsAre(1));
}

// 4 is a fetch, 5 a read, 6 a write, 1 and 2 the same for I/O, 3 a halt and 0 an acknowledge. Brackets are LOCK.
TEST_F(TwoBuses, TheCpuShowsItsStatusAndLock)
{
	assemble(on_each({R"(
		set_vector 8, woken; mov ax, 200; out 2, ax; align 2; out 0, ax
		lock xchg [bx], ax; sti; hlt
	woken:
		xor ax, ax; out 0, ax
	)",
		"", ""}));
	std::string shown = expect_any_schedule_agrees("rig_twin").err;
	EXPECT_THAT(shown, HasSubstr("4"));
	std::erase(shown, '4');
	EXPECT_EQ(shown, "[56]300556662guest exit 0\n");
}

TEST_F(TwoBuses, InterruptsBreakARepeatOnTheBusAndLoseNoRound)
{
	for (const std::string port : {"2", "4"})
	{
		const reports seen = reports_under_any_schedule("rig_twin",
			on_each({R"(
			use_shared_stack; set_vector 8, handler; set_vector 2, handler; sti
			mov ax, 300; out )" +
					port + R"(, ax
			mov cx, 1000; rep stosw; report di; report bx; jmp joined
		handler:
			inc bx; report cx; iret
		)",
				"mov cx, 2000; rep lodsw", "set ds, 0x9000; mov cx, 2000; rep lodsw"}));
		EXPECT_THAT(seen.at(0), ElementsAre(testing::AllOf(testing::Gt(800), testing::Lt(1000)), 2000, 1));
	}
}

} // anonymous namespace
