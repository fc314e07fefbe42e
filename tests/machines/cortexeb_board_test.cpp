// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The Cortex's own board. Expected values come from docs/running/cortexeb.md, and from TI's manuals for its chips.

#include "cortexeb_fixture.h"

namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Ge;
using testing::HasSubstr;
using testing::Le;

TEST_F(Cortexeb, TheEpromHidesRamThatStillTakesWrites)
{
	EXPECT_THAT(reports_of("cortexeb", R"(
		LI R0,>1234; MOV R0,@>5FFE; XOP @>5FFE,0
		BL @>6000; XOP R1,0; B @FINISH
		AORG >5FFE; DATA >ABCD
		SBO EPROM_OFF; MOV @>5FFE,R1; SBZ EPROM_OFF; RT
	)")[0],
		ElementsAre(0xabcd, 0x1234));
}

TEST_F(Cortexeb, EverythingIsDecodedAfterTheMapper)
{
	EXPECT_THAT(reports_of("cortexeb", R"(
		LI R0,>4444; MOV R0,@SPARE
		LI R0,>770F; MOV R0,@MAPPER+28; MOVB @MAPPER+29,R1; SRL R1,8; XOP R1,0
		XOP @SPARE+>16A,0
		CLR @MAPPER+28; XOP @SPARE,0
		CKOF; XOP @SPARE,0
		CKON; SBO TIMEOUT_ENABLE; RSET; XOP @SPARE,0
	)")[0],
		ElementsAre(0x0f, 1, 0xf000, 0x4444, 0x4444));
}

TEST_F(Cortexeb, InputsAreMirroredAndNothingElseOnTheBoardReadsLow)
{
	EXPECT_THAT(reports_of("cortexeb", R"(
		STCR R1,0; XOP R1,0
		LI R12,>20; STCR R1,0; XOP R1,0
		LI R12,>1C0; STCR R1,0; XOP R1,0
		XOP @>F140,0
	)")[0],
		ElementsAre(0x00fb, 0x00fb, 0xffff, 0xffff));
}

TEST_F(Cortexeb, AWordWriteToTheHostActsOnItsOddByte)
{
	assemble("LI R0,>0102; MOVB R0,@HOST_EXIT; XOP R0,0; SWPB R0; MOVB R0,@HOST_EXIT+1");
	const outcome result = run_guest("cortexeb");
	EXPECT_THAT(result.err, HasSubstr("guest exit 258"));
	EXPECT_EQ(result.status, 127);
	EXPECT_THAT(decode_reports(result.out).at(0), ElementsAre(0x0102));
}

TEST_F(Cortexeb, TheVdpHasItsMemoryAndShowsItsInterruptOnlyAsAnInput)
{
	EXPECT_THAT(reports_under_any_schedule("cortexeb", R"(
		LI R1,VDP_CONTROL+>1E; LI R2,BYTES
		MOVB *R2+,*R1; MOVB *R2+,*R1; MOVB *R2+,@VDP_DATA
		MOVB *R2+,*R1; MOVB *R2+,*R1; CLR R3; MOVB @VDP_DATA,R3; XOP R3,0
		MOVB *R2+,*R1; MOVB *R2+,*R1; LIMI 4
		TB NO_VDP_INT; JEQ $-2
		XOP @INTERRUPTS,0; B @FINISH
		BYTES: BYTE >34,>52,>A5,>34,>12,>A0,>81,0
	)")[0],
		ElementsAre(0xa500, 0));
}

TEST_F(Cortexeb, PastedTextArrivesByInterruptFour)
{
	assemble("SBO KEY_ENABLE; LIMI 4; IDLE; JMP $-2");
	EXPECT_EQ(run_script("cortexeb", R"(
		emu.wait(0.1)
		machine.natkeyboard:post("Hi, 42!\n")
		while machine.natkeyboard.is_posting do emu.wait(0.1) end
		emu.wait(0.1)
		machine:exit()
	)")
				  .out,
		"Hi, 42!\r");
}

TEST_F(Cortexeb, EscapeCanBePastedAndGraphSetsBitSeven)
{
	assemble("SBO KEY_ENABLE; LIMI 4; IDLE; JMP $-2");
	EXPECT_EQ(run_script("cortexeb", R"(
		local function type(text)
			machine.natkeyboard:post_coded(text)
			repeat emu.wait(0.1) until not machine.natkeyboard.is_posting
		end
		emu.wait(0.1)
		type("a\x1b{ESC}{END}")
		machine.ioport.ports[":keyboard:GENKBD_MOD"].fields.Graph:set_value(1)
		type("a{END}")
		emu.wait(0.1)
		machine:exit()
	)")
				  .out,
		"a\x1b\x1b\x05\xe1\x85");
}

// BOOT resets the TMS9909 and polls input bit 4 for its interrupt, with a time-out that starts it all again.
TEST_F(Cortexeb, NoFloppyControllerEverAnswers)
{
	EXPECT_THAT(reports_of("cortexeb", R"(
		SBO TIMEOUT_ENABLE; LI R0,>2000; MOVB R0,@>F140; CLR R1
		POLL: TB 4; JNE DONE_; DEC R1; JNE POLL
		DONE_: XOP R1,0; TB 7; STST R1; ANDI R1,>2000; XOP R1,0
	)")[0],
		ElementsAre(0, 0x2000));
}

// Resets the TMS9902, sets its control register and both rates, and asserts RTS.
std::string open_serial(unsigned control, unsigned rate)
{
	return filled(
		"LI R12,CRU_SERIAL; SBO 31; LI R0,{}*256; LDCR R0,8; SBZ 13; LI R0,{}; LDCR R0,12; SBO 16\n", control, rate);
}

TEST_F(Cortexeb, TheSerialPortTalksToAnRs232DeviceAt300Baud)
{
	// 7E2, and 500,000 / (8 * 208) baud
	folder().write("line", "ab");
	assemble(open_serial(0x62, 0x400 + 208) + R"(
		LI R2,2
		ECHO: TB 21; JNE ECHO; STCR R0,8; SBZ 18; MOVB R0,@HOST_CONSOLE; DEC R2; JNE ECHO
		LI R1,TEXT
		SAY: TB 22; JNE SAY; LDCR *R1+,8; MOVB *R1,R0; JNE SAY
		TB 22; JNE $-2; TB 23; JNE $-2; B @FINISH
		TEXT: TEXT 'The quick brown fox'; BYTE 0; EVEN
	)");
	EXPECT_EQ(run_guest("cortexeb -rs232 null_modem -bitbanger line").out, "ab");
	EXPECT_EQ(folder().read("line"), "abThe quick brown fox");
}

TEST_F(Cortexeb, ACharacterLastsAsLongAsItsFrame)
{
	const std::string send_ten =
		timed("LI R2,10; TB 22; JNE $-2; LDCR R2,8; DEC R2; JNE $-8; TB 22; JNE $-2; TB 23; JNE $-2");
	const std::vector<uint32_t> clocks = reports_under_any_schedule(
		"cortexeb -rs232 loopback", open_serial(0x80, 52) + send_ten + open_serial(0x63, 52) + send_ten)[0];

	// 5N1 and 8E2, at 312 clocks a bit
	EXPECT_THAT(clocks, ElementsAre(AllOf(Ge(70 * 312U), Le(71 * 312U)), AllOf(Ge(120 * 312U), Le(121 * 312U))));
}

TEST_F(Cortexeb, TheOriginalEpromsAreSoughtInTheCortexSet)
{
	EXPECT_THAT(run("cortexeb -bios basic -rompath .").err, HasSubstr("cortex.ic47 NOT FOUND"));

	// Not the real ones, so MAME warns of their checksums.
	folder().write(
		"rom.a99", " DATA >F000,>4000\n AORG >4000\n LI R0,7\n MOV R0,@>F164\n JMP $\n AORG >5FFE\n DATA 0\n");
	folder().output_of(R"("$ROOT/build/as9900" -o rom.bin rom.a99 && mkdir cortex && split -b 8192 rom.bin &&
		mv xaa cortex/cortex.ic47 && mv xab cortex/cortex.ic46 && mv xac cortex/cortex.ic45)");
	EXPECT_THAT(run("cortexeb -bios basic -rompath .").err, HasSubstr("guest exit 7"));
	folder().output_of("mkdir zipped && cd cortex && python3 -m zipfile -c ../zipped/cortex.zip *");
	EXPECT_THAT(run("cortexeb -bios basic -rompath zipped").err, HasSubstr("guest exit 7"));
	EXPECT_THAT(run("cortexeb -program rom.bin").err, HasSubstr("guest exit 7"));
}

TEST_F(Cortexeb, TheCoreComputesAndCountsAsOnTheMachineWithNoBus)
{
	const std::string text =
		"LI R1,>6000" + timed("MPY R1,R1; SBO TIMEOUT_ENABLE; MOV R2,*R12; RSET; LI R12,>1EE0; SBO 5");
	EXPECT_EQ(reports_of("cortexeb", text), reports_of("cortexref", text));
}

} // anonymous namespace
