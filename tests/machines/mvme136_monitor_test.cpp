// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The monitor of mvme136, its consoles, and whole programs.

#include "mvme136_fixture.h"

#include "support/filled.h"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr char EVERY_OUTPUT_CALL[] = R"(
	move.l %sp, %a5
	move.b #'a', -(%sp)
	call 0x20
	pea 2f
	pea 1f
	call 0x21
	pea 1f
	pea 1f
	call 0x21
	pea 3f
	pea 2f
	call 0x22
	call 0x26
	sub.l %sp, %a5
	report %a5
	call 0x26
	trap #0
1:	.ascii "bc"
2:	.ascii "de"
3:
)";

TEST_F(Mvme136, OutputCallsRemoveTheirArgumentsFromAnyStack)
{
	for (const std::string mode : {"0x2700", "0x3700", "0x0700"})
	{
		const std::string prelude =
			"vector 32, finish; lea 0x80000, %a1; move.l %a1, %usp; movec %a1, %msp; move.w #" + mode + ", %sr";
		EXPECT_EQ(console_of("-bus x1", prelude + EVERY_OUTPUT_CALL), "abcde\r\n\r\n\r\n00000000\r\n") << mode;
	}
}

TEST_F(Mvme136, CallsKeepEveryRegister)
{
	const std::string console = console_of("-bus x1", R"(
	movem.l 1f, %d0-%d7/%a0-%a6
	pea 1f
	pea 1f
	call 0x21
	call 0x01
	movem.l %d0-%d7/%a0-%a6, -(%sp)
	moveq #14, %d0
2:	move.l (%sp)+, %d1
	report %d1
	dbf %d0, 2b
	jmp finish
1:	.long 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
)");
	EXPECT_THAT(reports_in(console)[0], ElementsAre(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
}

TEST_F(Mvme136, TheConsoleRunsAt19200Baud)
{
	// After the first two, a character is taken every ten bits.
	const std::string console = console_of("-bus x1", R"(
	moveq #1, %d7
1:	moveq #23, %d6
2:	move.b #'0', -(%sp)
	call 0x20
	dbf %d6, 2b
	report_time
	dbf %d7, 1b
	call 0x26
)");
	const std::vector<uint32_t> times = reports_in(console)[0];
	EXPECT_NEAR(times.at(2) - times.at(1), 24 * 10 * 2e6 / 19200, 4);
}

constexpr char READER[] = R"(
1:	call 0x01
	beq.s 1b
	subq.l #2, %sp
	call 0x00
	move.b (%sp)+, %d0
	report_byte %d0
	report_time
	cmp.b #'.', %d0
	bne.s 1b
	wait_until 20000
	call 0x01
	seq %d0
	report_byte %d0
)";

TEST_F(Mvme136, InputComesAtTheSameTimesHoweverSlowThePipe)
{
	folder().write("input", "hi.");
	const std::string console = console_of("-bus x1 <input", READER);
	EXPECT_THAT(reports_in(console)[0], ElementsAre('h', testing::_, 'i', testing::_, '.', testing::_, 0xff));
	EXPECT_EQ(run_guest("mvme136 -bus x1 < <(printf h; sleep 0.4; printf i.)").out, console);
}

TEST_F(Mvme136, InputCanInterruptWithTheDuartsOwnVector)
{
	folder().write("input", "ok");
	const reports seen = reports_from("-bus x1 <input", R"(
	vector 100, 2f
	move.b #100, DUART + 12
	move.b #0x20, DUART + 5
	bclr #2, MASK
1:	stop #0x2000
	bra.s 1b
2:	move.w %sr, %d1
	lsr.w #8, %d1
	report_byte %d1
	move.b DUART + 11, %d0
	report_byte %d0
	cmp.b #'k', %d0
	beq finish
	rte
)");
	EXPECT_THAT(seen[0], ElementsAre(0x22, 'o', 0x22, 'k'));
}

TEST_F(Mvme136, TheBreakKeyIsAReceivedBreak)
{
	folder().write("input", "\x02");
	EXPECT_THAT(reports_from("-bus x1 -break ^B <input", R"(
1:	move.b DUART + 9, %d1
	btst #0, %d1
	beq.s 1b
	and.b #0x81, %d1
	report_byte %d1
	move.b DUART + 11, %d0
	report_byte %d0
)")[0],
		ElementsAre(0x81, 0));
}

TEST_F(Mvme136, AScriptsBreakComesWithinASecondButItsOtherKeysWaitForTheGuest)
{
	folder().write("input", "a\x02z");
	assemble(R"(
	.macro take
1:	btst #0, DUART + 9
	beq.s 1b
	report_byte DUART + 11
	.endm

	// The counter's first turn is cut short, and 31 whole ones take 1.016 s.
	.macro look_once_after_a_second
	moveq #31, %d7
1:	tst.b CIO + 0x12
	bpl.s 1b
2:	tst.b CIO + 0x12
	bmi.s 2b
	dbf %d7, 1b
	move.b DUART + 9, %d1
	and.b #0x81, %d1
	report_byte %d1
	.endm

	take
	look_once_after_a_second
	take
	look_once_after_a_second
	take
)");
	const outcome result = run_guest("mvme136 -bus x1 -seconds_to_run 3 -break ^B <input");
	EXPECT_THAT(reports_in(result.out)[0], ElementsAre('a', 0x81, 0, 0, 'z'));
}

TEST_F(Mvme136, TheConsoleFollowsTheFraming)
{
	// Seven bits, even parity and two stop bits, at 9,600 baud
	EXPECT_EQ(console_of("-bus x1", R"(
	move.b #0x10, DUART + 10
	move.b #0x02, DUART + 8
	move.b #0x0f, DUART + 8
	move.b #0xbb, DUART + 9
	move.b #0x80 + 'a', -(%sp)
	call 0x20
	move.b #'c', -(%sp)
	call 0x20
)"),
		"ac");
}

TEST_F(Mvme136, LinesAreTaggedAndTheRunWaitsForEveryBoard)
{
	const std::string guest = R"(
	on_board 2, 1f
	wait_until 3000
	on_board 0, 1f
	wait_until 9000
	on_board 3, 1f
	wait_until 30000
1:	report_byte MPCSR + ID
)";
	EXPECT_EQ(console_of("-bus x4", guest), "[2] 00000003\n[0] 00000001\n[3] 00000004\n[1] 00000002\n");
	EXPECT_EQ(run_guest("mvme136 -console0 own").out, "[1] 00000002\n");
	EXPECT_EQ(folder().read("own"), "00000001\r\n");
}

TEST_F(Mvme136, AProgramMayEndWithRtsAndItsTransmitterOff)
{
	assemble("move.b #0x30, DUART + 10; rts");
	EXPECT_EQ(run_guest("mvme136 -bus x1").err, "guest exit 0\n");
}

TEST_F(Mvme136, AnExceptionPrintsTheRegistersAndEndsTheRunAtOnce)
{
	assemble(R"(
	on_board 1, 0x3200
	bra.s .
	.org 0x200
	movem.l 1f, %d0-%d7/%a0-%a6
	move.l %a6, %usp
	lea 0x80000, %sp
	move.w #0x2700, %sr
	jmp 0x3300
1:	.long 0xd0, 0xd1, 0xd2, 0xd3, 0xd4, 0xd5, 0xd6, 0xd7, 0xa0, 0xa1, 0xa2, 0xa3, 0xa4, 0xa5, 0x89abcdef
	.org 0x300
	illegal
)");
	const outcome result = expect_any_schedule_agrees("mvme136");
	EXPECT_EQ(result.status, 64 + 4);
	EXPECT_THAT(result.err, HasSubstr("guest exit 4"));
	EXPECT_THAT(result.out,
		HasSubstr("[1] Exception 4 (format and offset 0010)\n"
				  "[1] PC=00003300 SR=2700 VBR=00000000 USP=89ABCDEF FRAME=0007FFF8\n"
				  "[1] D0=000000D0 D1=000000D1 D2=000000D2 D3=000000D3\n"
				  "[1] D4=000000D4 D5=000000D5 D6=000000D6 D7=000000D7\n"
				  "[1] A0=000000A0 A1=000000A1 A2=000000A2 A3=000000A3\n"
				  "[1] A4=000000A4 A5=000000A5 A6=89ABCDEF\n"));
}

TEST_F(Mvme136, TheReportNamesTheVectorAndAnyFaultAddress)
{
	const auto expect_report = [this](const std::string &guest, unsigned vector, const std::string &text)
	{
		assemble(guest);
		const outcome result = run_guest("mvme136 -bus x1");
		EXPECT_THAT(result.err, HasSubstr("guest exit " + std::to_string(vector) + "\n")) << guest;
		EXPECT_THAT(result.out, HasSubstr("Exception " + std::to_string(vector) + " ")) << guest;
		EXPECT_THAT(result.out, HasSubstr(text)) << guest;
	};
	expect_report("tst.l 0x20100000", 2, "ADDRESS=20100000");
	expect_report("clr.w 0x00100000", 2, "ADDRESS=00100000");
	expect_report("tst.b MPCSR_OF(1) + ID", 2, "ADDRESS=FFFF0041");
	expect_report("tst.b 0xfffc0000", 2, "ADDRESS=FFFC0000");
	expect_report("tst.l DRAM_OF(0)", 2, "ADDRESS=10000000");
	expect_report("moveq #7, %d1; call 0x99", 47, "D1=00000007");
	expect_report("move.l 4 * 32, 4 * 75; move.w #0x3000, %sr; move.b #0x80, MPCSR + SIGNAL", 75, "offset 112C");
}

TEST_F(Mvme136, TheDemonstrationCountsEveryAddition)
{
	for (const unsigned boards : {1, 2, 4, 8})
	{
		const outcome result = run("mvme136 -bus x" + std::to_string(boards));
		const unsigned total = boards * 20 * 48;
		EXPECT_EQ(result.err, "guest exit 0\n");
		EXPECT_THAT(result.out, HasSubstr("48 frames taken, 48 descriptors marked used and modified"));
		EXPECT_THAT(result.out, HasSubstr(filled("{} additions of {} ", total, total)));
	}
	EXPECT_EQ(
		run("mvme136 -bus x4", "MULTIMASTER_QUANTUM=50 MULTIMASTER_ORDER=reverse").out, run("mvme136 -bus x4").out);
}

TEST_F(Mvme136, RunsAProgramLinkedWithNewlibFromElfAndSRecords)
{
	folder().write("input", "360 7\n");
	folder().output_of(R"(cp "$ROOT/build/newlib/factors.elf" guest.elf; )"
					   "m68k-linux-gnu-objcopy -O srec guest.elf guest.srec");
	const std::string expected = "Two numbers?\r\n360 = 5 3 3 2 2 2\r\n360 / 7 = 51.4286\r\nGoodbye\r\n";

	for (const std::string file : {"guest.elf", "guest.srec"})
	{
		for (const char *const environment : {"", "MULTIMASTER_QUANTUM=7"})
		{
			const outcome result = run("mvme136 -bus x1 <input -program " + file, environment);
			EXPECT_EQ(result.out, expected);
			EXPECT_EQ(result.err, "guest exit 0\n");
		}
	}
}

} // anonymous namespace
