// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The 6850s of mp68k. Expected values come from Motorola's data sheet and docs/running/serial.md.

#include "emulator.h"

namespace {

using testing::_;
using testing::AllOf;
using testing::Each;
using testing::ElementsAre;
using testing::Ge;
using testing::HasSubstr;
using testing::Le;

using Acia = emulator_test;

TEST_F(Acia, TakesThePlaceOfFourBytesOfRamOnlyWhenAskedFor)
{
	const std::string guest = R"(
		report 0x10040
		move.l #-1, 0x1003c; move.w #0x1503, 0x10040; move.l #-1, 0x10044
		report 0x1003e; report 0x10042
	)";
	EXPECT_THAT(reports_of("mp68k -bus x1", guest), ElementsAre(ElementsAre(0, 0xffff1503, 0xffff)));

	// Only the chip that has left reset is ready to send. The heap is filled, to show a register that nobody sets.
	for (const std::string system : {"mp68k", "mp68kref"})
	{
		EXPECT_THAT(decode_reports(run_guest(system + " -bus x1 -acias on", "MALLOC_PERTURB_=85").out),
			ElementsAre(ElementsAre(0, 0xffff0200, 0xffff)));
	}
}

TEST_F(Acia, EchoesPipedInputInEveryFraming)
{
	assemble(R"(
		lea 0x10040, %a1; moveq #0, %d1
	1:	move.b #3, (%a1); move.b %d1, %d0; lsl.b #2, %d0; move.b %d1, %d2; and.b #1, %d2; or.b %d2, %d0; move.b %d0, (%a1)
	2:	btst #0, (%a1); beq 2b
		moveq #0x70, %d0; and.b (%a1), %d0; beq 3f; move.w #1, HOST_EXIT
	3:	move.b 2(%a1), 2(%a1); idle 1200
		addq.b #1, %d1; cmp.b #8, %d1; bne 1b
	)");
	folder().write("input", "\xc1\xc2\xc3\xc4\xc5\xc6\xc7\xc8");
	const outcome result = run_guest("mp68k -bus x1 -acias on <input");
	EXPECT_EQ(result.out, "ABCD\xc5\xc6\xc7\xc8");
	EXPECT_EQ(result.err, "guest exit 0\n");
}

// A break is a character of zeros with a framing error.
TEST_F(Acia, TheBreakKeySendsABreak)
{
	folder().write("input", "\x02");
	const std::string guest = R"(
		lea 0x10040, %a1; move.b #0x15, (%a1); moveq #0, %d0
	1:	btst #0, (%a1); beq 1b; idle 100
		move.b (%a1), %d0; report %d0; move.b 2(%a1), %d0; report %d0
	)";
	EXPECT_THAT(reports_of("mp68k -bus x1 -acias on <input", guest)[0], ElementsAre(0x03, 2));
	EXPECT_THAT(reports_under_any_schedule("mp68k -bus x1 -acias on -break ^B <input", guest)[0], ElementsAre(0x13, 0));
	EXPECT_THAT(run_guest("mp68k -break B").err, HasSubstr("a key such as ^B"));
}

TEST_F(Acia, AbortIsAnAutovectoredLevel7FromAKeyOrTheButton)
{
	assemble(R"(
		on_cpu 0, 1f; move.l #3f, 0x7c; stop #0x2700
	1:	move.l #2f, 0x7c; move.b #0x15, 0x10040; bra .
	2:	move.w %sr, %d0; lsr.w #8, %d0; move.w %d0, HOST_EXIT
	3:	move.w #1, HOST_EXIT
	)");
	folder().write("input", "\x01");
	const std::string system = "mp68k -bus x2 -acias on -seconds_to_run 1";
	EXPECT_THAT(expect_any_schedule_agrees(system + " -abort 01 <input").err, HasSubstr("guest exit 39\n"));
	EXPECT_THAT(run_script(system, R"(emu.wait(0.01) machine.ioport.ports[":BUTTONS"].fields.Abort:set_value(1))").err,
		HasSubstr("guest exit 39\n"));
	EXPECT_THAT(run_guest(system + " <input").err, testing::Not(HasSubstr("guest exit")));
}

TEST_F(Acia, AKeyReachesAGuestThatNeverStopsPrinting)
{
	assemble(R"(
		on_cpu 0, 1f; stop #0x2700
	1:	lea 0x10040, %a1; move.b #0x15, (%a1)
	2:	btst #1, (%a1); beq 2b; move.b #'>', 2(%a1); btst #0, (%a1); beq 2b
		moveq #0, %d0; move.b 2(%a1), %d0; move.w %d0, HOST_EXIT
	)");
	folder().write("drive.py", read_file("tests/machines/terminal.py") + R"(
terminal = Terminal("-acias", "on")
terminal.expect(b"ends the run.")
terminal.type(b"\x03")
terminal.expect(b"guest exit 3")
print(terminal.run.wait())
)");
	EXPECT_EQ(folder().run("timeout 20 python3 drive.py").out, "67\n");
}

// Each character's interrupt sends the next. At 153,600 baud, a bit is 52 clocks, and a round 9 to 16 bits.
TEST_F(Acia, InterruptsAtLevels5And6AreExactOnABusyBus)
{
	const std::string system = "mp68k -bus x2 -acias on -serial0 loopback -aux1 loopback -serial1 ''";
	const reports seen = reports_under_any_schedule(system, R"(
		moveq #0, %d0; move.w HOST_NUMBER, %d0; lea 0x10040, %a1; add.l %d0, %a1
		lsl.l #2, %d0; move.l %d0, %a2; move.l #8f, 0x74(%a2)
		moveq #0, %d4; moveq #0, %d5; moveq #0, %d6
		move.b #0x94, (%a1); move.b #1, 2(%a1); move.l HOST_CLOCKS, %d3; move.w #0x2000, %sr
	1:	add.l (%a0), %d6; move.l %d6, (%a0); tas 4(%a0); divu #7, %d0; add.b (%a1), %d6; cmp.w #40, %d5; bcs 1b
		move.w #0x2700, %sr; sub.l %d3, %d4; report %d5; report %d4; report %d6; jmp finish
	8:	move.l HOST_CLOCKS, %d4; add.l %d4, %d6; move.b 2(%a1), %d5; addq.b #1, %d5; move.b %d5, 2(%a1); rte
	)");
	EXPECT_THAT(seen, Each(ElementsAre(40, AllOf(Ge(39 * 9 * 52), Le(39 * 16 * 52)), _)));
	expect_state_resumes(system, 10007);
}

TEST_F(Acia, TheSecondSharesLevel6WithTheTick)
{
	// Neither's acknowledgement may take away the other's request, so each half counts three interrupts.
	const std::string guest = R"(
		moveq #0, %d5; move.l #8f, 0x78; move.b #0x35, 0x10041; move.w #0x2500, %sr; nop; report %d5
		move.w #0x2700, %sr; move.l #50, 0xff0014; idle 9; clr.l 0xff0014
		moveq #0, %d5; move.l #9f, 0x78; move.b #0x35, 0x10041; move.w #0x2500, %sr; nop; report %d5; jmp finish
	8:	clr.w 0xff0018; addq.l #1, %d5; cmp.w #3, %d5; bne 7f; move.b #0x15, 0x10041; 7: rte
	9:	move.b #0x15, 0x10041; addq.l #1, %d5; cmp.w #3, %d5; bne 7f; clr.w 0xff0018; 7: rte
	)";
	EXPECT_THAT(reports_of("mp68k -bus x1 -acias on </dev/null", guest), ElementsAre(ElementsAre(3, 3)));
}

} // anonymous namespace
