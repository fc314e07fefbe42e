// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The Cortex's cassette. The bytes on a tape are those that BASIC's source describes; the tones are in
// docs/running/cortexeb.md.

#include "cortexeb_fixture.h"

namespace {

using testing::HasSubstr;

const std::string LEADER = std::string(55, '\x16') + '\x02';

// Machine code named PROG, with three bytes for >6000
const std::string BLOCK("\x5a\x5aPROG\0\0\0\0\0\0\x60\0\x60\0\0\3\xb9\xf6"
						"\0\xff\x16\3\1\x15",
	26);

class CortexebTape : public Cortexeb
{
protected:
	// 8N2 at 300 baud. RTS starts the motor.
	static std::string with_motor(const std::string &text)
	{
		return "LI R12,>180; SBO 31; LI R0,>4300; LDCR R0,8; SBZ 13; LI R0,>400+208; LDCR R0,12; SBO 16\n" + text;
	}

	std::string heard(const std::string &file, size_t count) const
	{
		assemble(with_motor(
			filled("LI R2,{}; HEAR: TB 21; JNE HEAR; STCR @HOST_CONSOLE,8; SBZ 18; DEC R2; JNE HEAR", count)));
		const outcome result = run_guest("cortexeb -seconds_to_run 9 -cass " + file);
		EXPECT_THAT(result.err, HasSubstr("guest exit 0"));
		return result.out;
	}
};

TEST_F(CortexebTape, EachBlockOfACasFileGetsALeader)
{
	folder().write("two.cas", BLOCK + BLOCK);
	const std::string tape = LEADER + BLOCK + LEADER + BLOCK;
	EXPECT_EQ(heard("two.cas", tape.size()), tape);
}

TEST_F(CortexebTape, ACasFileMayHaveItsOwnLeaderOrBePadded)
{
	const std::string led = "\x16\x16\x16\x16\x16\x16\x16\x02" + BLOCK;
	folder().write("led.CAS", led);
	EXPECT_EQ(heard("led.CAS", led.size()), led);
	folder().write("padded.cas", BLOCK + std::string(102, '\x1a'));
	EXPECT_EQ(heard("padded.cas", LEADER.size() + BLOCK.size()), LEADER + BLOCK);
}

TEST_F(CortexebTape, AFileThatIsNoTapeIsRefusedAndKept)
{
	folder().write("text.cas", "10 PRINT");
	const outcome result = run("cortexeb -cass text.cas");
	EXPECT_THAT(result.err, HasSubstr("Cassette load"));
	EXPECT_EQ(result.status, 4);
	EXPECT_EQ(folder().read("text.cas"), "10 PRINT");
}

TEST_F(CortexebTape, WhatIsRecordedPlaysBackInAnotherRun)
{
	assemble(idle(30000) +
		with_motor(idle(30000) + R"(
		CLR R1; SAY: TB 22; JNE SAY; LDCR R1,8; AI R1,>1100; JNC SAY
		TB 22; JNE $-2; TB 23; JNE $-2; SBZ 16)" +
			idle(30000)));
	EXPECT_THAT(run_script("cortexeb -cass new.wav", R"(machine.cassettes[":cassette:tape"]:record())").err,
		HasSubstr("guest exit 0"));
	EXPECT_EQ(heard("new.wav", 16), std::string("\0\x11\x22\x33\x44\x55\x66\x77\x88\x99\xaa\xbb\xcc\xdd\xee\xff", 16));
}

TEST_F(CortexebTape, TheTapeMovesOnlyWhileRtsIsAsserted)
{
	folder().write("one.cas", BLOCK);
	assemble("LI R1,5; BEFORE: CLR R0; DEC R0; JNE $-2; DEC R1; JNE BEFORE\n" +
		with_motor("LI R7,50000; DEC R7; JNE $-2; SBZ 16; IDLE"));
	EXPECT_EQ(run_script("cortexeb -cass one.cas", R"(
		emu.wait(2)
		io.write(string.format("%.1f", machine.cassettes[":cassette:tape"].position))
		machine:exit()
	)")
				  .out,
		"0.1");
}

} // anonymous namespace
