// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The E-bus and its cards. Expected values come from docs/running/cortexeb.md and the SN74LS2001's data sheet.

#include "cortexeb_fixture.h"

#include "support/dice.h"

namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Ge;
using testing::HasSubstr;
using testing::Le;

constexpr char LOCK[] = "SBO CRU_BUS/2+BUS_LOCK\n";
constexpr char UNLOCK[] = "SBZ CRU_BUS/2+BUS_LOCK\n";
constexpr char ON_CPU_1[] = "MOV @HOST_NUMBER,R0; JEQ $+6; B @OTHER\n";

// The clocks that each report has beyond the first
std::vector<uint32_t> waits_in(std::vector<uint32_t> clocks)
{
	const uint32_t on_board = clocks.at(0);
	clocks.erase(clocks.begin());
	for (uint32_t &each : clocks)
		each -= on_board;
	return clocks;
}

TEST_F(Cortexeb, ByteCyclesTakeTheirStatedClocks)
{
	const std::string text = timed("MOVB @>6000,R0") + timed("MOVB @SHARED,R0") + timed("MOVB @SHARED,R0") +
		"SBO TIMEOUT_ENABLE" + timed("MOVB @NOWHERE,R0") + timed("MOVB @NOWHERE,R0");
	EXPECT_THAT(waits_in(reports_under_any_schedule("cortexeb", text)[0]), ElementsAre(3, 1, 16, 16));
}

TEST_F(Cortexeb, CruCyclesCrossTheBusButTheCpusFlagsDoNot)
{
	const std::string text = "SBO TIMEOUT_ENABLE; LI R12,>180" + timed("TB 0") + "LI R12,>2200" + timed("TB 0") +
		timed("TB 0") + "LI R12,>200" + timed("TB 0") + "LI R12,>1EE0" + timed("TB 5") + "LI R12,>1FDA" + timed("TB 0");
	EXPECT_THAT(waits_in(reports_of("cortexeb -ebus2 dma", text)[0]), ElementsAre(2, 0, 15, 0, 0));
	EXPECT_THAT(reports_of("cortexeb -ebus2 dma",
					set(2, "LENGTH", 0x8d35) + show(2, "LENGTH") + "LI R12,>2282; STCR R1,4; SRL R1,8; XOP R1,0")[0],
		ElementsAre(0x8d35, 0xa));
}

TEST_F(Cortexeb, ScanningAnEmptyBusAsBasicDoesTimesOutOnEveryPage)
{
	EXPECT_THAT(reports_under_any_schedule("cortexeb -ebus1 ''", R"(
		SBO TIMEOUT_ENABLE; LIMI 1; LI R1,>10; SETO R2
		PAGE: MOV R1,@MAPPER+28; MOV @SPARE,R3; INV R3; SZC R3,R2; INC R1; CI R1,>100; JNE PAGE
		XOP @INTERRUPTS,0; XOP @INT1_STATUS,0; XOP R2,0
	)")[0],
		ElementsAre(240, 0x200, 0xffff));
}

TEST_F(Cortexeb, ToShowsAsAnInputUntilToenGoes)
{
	EXPECT_THAT(reports_of("cortexeb", R"(
		SBO TIMEOUT_ENABLE; CLR @NOWHERE; MOV @SHARED,R0; STCR R1,8; ANDI R1,>8000; XOP R1,0
		SBZ TIMEOUT_ENABLE; STCR R1,8; ANDI R1,>8000; XOP R1,0
	)")[0],
		ElementsAre(0, 0x8000));
}

TEST_F(Cortexeb, AWriteThatIsNeverGrantedTimesOutAndNeverHappens)
{
	const reports seen = reports_under_any_schedule("cortexeb -ebus2 cpu",
		ON_CPU_1 + idle(20) + "SBO TIMEOUT_ENABLE; SETO R0" + timed("MOVB R0,@>6000") + timed("MOVB R0,@SHARED") +
			"LIMI 1; NOP; XOP @INTERRUPTS,0; XOP @INT1_STATUS,0; SBZ TIMEOUT_ENABLE; XOP @SHARED,0; B "
			"@FINISH\nOTHER: " +
			LOCK + "CLR @SHARED+2" + idle(2000));
	EXPECT_THAT(seen[0], ElementsAre(testing::_, seen[0].at(0) + 129, 1, 0, 0));
}

TEST_F(Cortexeb, TheDecrementerCountsThroughWaits)
{
	const std::string text =
		"SBO TIMEOUT_ENABLE; LI R12,>1EE0; SBO 1; SETO @>FFFA; MOV @{},R0; MOV @>FFFA,R1; XOP R1,0";
	EXPECT_EQ(reports_of("cortexeb", filled(text, ">6000"))[0].at(0) -
			reports_of("cortexeb", filled(text, "NOWHERE"))[0].at(0),
		(18 + 16 + 1) / 4U);
}

TEST_F(Cortexeb, WithoutTheTimeOutAnAccessWaitsForEverAndTheEmulatorGoesOn)
{
	// The vector keeps the bus logic busy, although no CPU can move.
	assemble(set(3, "VECTOR", 0x70) + set(3, "CONTROL", 6) + "MOV @NOWHERE,R0; XOP R0,0");
	const outcome result = run_script("cortexeb -ebus2 cpu -ebus3 irq",
		"emu.wait(0.5) machine:soft_reset() emu.wait(0.5) io.write('alive') machine:exit()");
	EXPECT_THAT(result.out, testing::StartsWith("alive"));
	EXPECT_EQ(result.err, "");
}

TEST_F(Cortexeb, LockKeepsACounterThatARaceLoses)
{
	const std::string count =
		"LI R1,300\nTURN: {}INC @SHARED\n{}MOV @HOST_NUMBER,R0; INC R0; SLA R2,0; DEC R1; JNE TURN";
	const std::string total = idle(4000) + "XOP @SHARED,0";
	for (const std::string scheme : {"serial", "parallel", "rotating"})
	{
		const std::string system = "cortexeb -ebus2 cpu -ebus5 cpu -arbitration " + scheme;
		EXPECT_EQ(reports_of(system, filled(count, LOCK, UNLOCK) + total)[2].at(0), 900U) << scheme;
		EXPECT_LT(reports_of(system, filled(count, "", "") + total)[2].at(0), 900U) << scheme;
	}
}

TEST_F(Cortexeb, FixedPriorityFavoursTheFirstAndRotationNobody)
{
	std::string reads = "LI R1,SHARED; LI R2,50";
	reads += timed("READ: C *R1,*R1; C *R1,*R1; C *R1,*R1; DEC R2; JNE READ");
	const std::string system = "cortexeb -ebus2 cpu -ebus3 cpu -ebus4 cpu -arbitration ";
	const reports fixed = reports_of(system + "serial", reads);
	const reports rotating = reports_of(system + "rotating", reads);
	EXPECT_GT(fixed.at(3).at(0), 3 * fixed[0].at(0) / 2);
	EXPECT_NEAR(rotating.at(3).at(0), rotating[0].at(0), 20);
}

TEST_F(Cortexeb, AProgramAndAnEpromFileReachTheirCards)
{
	folder().write("extension.bin", "\x94\xc2");
	EXPECT_THAT(reports_of("cortexeb -ebus3 eprom -eprom extension.bin", R"(
		LI R0,>30; MOV R0,@MAPPER+28; CLR @SPARE; XOP @SPARE,0; XOP @SPARE+2,0; XOP @SHARED+2,0; B @FINISH
		HERE: EQU $; AORG >10002; DATA >5AA5; AORG HERE
	)")[0],
		ElementsAre(0x94c2, 0xffff, 0x5aa5));

	folder().write("extension.bin", std::string(0x10001, '\x94'));
	const outcome refused = run_guest("cortexeb -ebus3 eprom -eprom extension.bin");
	EXPECT_THAT(refused.err, HasSubstr("extension.bin: this raw image is too large"));
	EXPECT_THAT(refused.status, AllOf(Ge(1), Le(63)));
}

TEST_F(Cortexeb, CodeAndWorkspaceCanLieOnTheBus)
{
	EXPECT_THAT(reports_under_any_schedule("cortexeb", R"(
		BLWP @SHARED+>100; XOP @SHARED+2,0; XOP @SHARED+4,0; B @FINISH
		HERE: EQU $; AORG >10100; DATA SHARED,SHARED+>104; LI R1,>1234; MPY R1,R1; RTWP; AORG HERE
	)")[0],
		ElementsAre(0x1234 * 0x1234 >> 16, 0x1234 * 0x1234 & 0xffff));
}

TEST_F(Cortexeb, AStateSavedWhileAnOperandsAddressIsWorkedOutResumes)
{
	assemble("LWPI SHARED; LI R1,>6000; LI R2,200; TURN: INC *R1; A *R1+,R3; XOR *R1,R3; DEC R2; JNE TURN; XOP R3,0");
	for (unsigned clock = 5000; clock < 5120; clock += 15)
		expect_state_resumes("cortexeb", clock);
}

TEST_F(Cortexeb, TheDmaCardCopiesBetweenCardsAndSendsItsVector)
{
	const std::string text = "SBO VECTOR_ENABLE; LI R0,>1234; MOV R0,@SHARED+98; LI R0,>30; MOV R0,@MAPPER+28" +
		set(2, "SOURCE_HI", 1) + set(2, "DEST_HI", 3) + set(2, "LENGTH", 100) + set(2, "VECTOR", 0x0d) +
		set(2, "CONTROL", 6) + "LIMI 1; IDLE; XOP @INT1_STATUS,0; XOP @SPARE+98,0" + show(2, "CONTROL") +
		show(2, "DEST");
	EXPECT_THAT(
		reports_under_any_schedule("cortexeb -ebus2 dma -ebus3 ram", text)[0], ElementsAre(0x10d, 0x1234, 0x0a, 100));
}

TEST_F(Cortexeb, AVectorArrivesAtAMultipleOf256ClocksAndRepeatsUntilWithdrawn)
{
	const std::string take = "SBO VECTOR_ENABLE; LIMI 1; IDLE; LIMI 0; XOP @INT1_CLOCK,0\n";
	const std::vector<uint32_t> seen = reports_under_any_schedule("cortexeb -ebus4 irq",
		set(4, "VECTOR", 0x05) + set(4, "DELAY", 3000) + set(4, "CONTROL", 6) + take + take + "XOP @INT1_STATUS,0" +
			set(4, "CONTROL", 0) + "SBO VECTOR_ENABLE; LIMI 1" + idle(200) + "XOP @INTERRUPTS,0")[0];
	ASSERT_THAT(seen, ElementsAre(AllOf(Ge(3000U), Le(4000U)), testing::_, 0x105, 2));
	EXPECT_LT(seen[0] % 256, 32U); // the context switch
	EXPECT_EQ((seen[1] - seen[0]) % 256, 0U);
}

TEST_F(Cortexeb, OneCardInterruptsAnotherWithinItsStatedLatency)
{
	for (const unsigned turns : {100, 115, 130})
	{
		const reports seen = reports_under_any_schedule("cortexeb -ebus3 cpu",
			ON_CPU_1 + idle(turns) +
				"LI R12,CRU_BUS; LI R0,>3900; LDCR R0,8; MOV @HOST_CLOCKS,R1; MOV @HOST_CLOCKS+2,R1; SBO BUS_IRQI\n"
				"XOP R1,0; B @FINISH\n"
				"OTHER: SBO VECTOR_ENABLE; LIMI 1; IDLE; XOP @INT1_CLOCK,0; XOP @INT1_STATUS,0");
		ASSERT_THAT(seen.at(1), ElementsAre(testing::_, 0x139));

		// The instructions on either side take about 40.
		EXPECT_THAT(seen[1][0] - seen[0].at(0), AllOf(Ge(30U), Le(258 + 50U)));
	}
}

TEST_F(Cortexeb, TheDemonstrationRunsWithAndWithoutCards)
{
	const outcome full = run("cortexeb -ebus2 cpu -ebus3 irq");
	EXPECT_EQ(full.err, "guest exit 0\n");
	EXPECT_THAT(full.out,
		testing::ContainsRegex(
			">10-1F.*SURVIVED: 224.*UPDATES LOST.*LOCK: 2000 OF 2000.*IRQ CARD IN SLOT 3.*VECTOR >0A"));
	EXPECT_THAT(run("cortexeb").out, HasSubstr("NO OTHER CPU"));
	EXPECT_THAT(run("cortexeb -ebus1 ''").out, HasSubstr("SURVIVED: 240"));
}

class RandomCortexGuest : public Cortexeb, public testing::WithParamInterface<unsigned>
{
protected:
	RandomCortexGuest()
	{
		dice dice(GetParam());
		std::string text = "MOV @HOST_NUMBER,R5; SBO TIMEOUT_ENABLE; LIMI 1\n" + set(3, "SOURCE_HI", 1) +
			set(3, "DEST_HI", 1) + set(5, "VECTOR", 0x21);
		for (unsigned count = 0; count < 250; count++)
			text += statement(dice) + (count % 25 ? "\n" : "\nA @HOST_CLOCKS,R5; A @HOST_CLOCKS+2,R5; XOP R5,0\n");
		assemble(text + "XOP @INTERRUPTS,0; XOP @INT1_CLOCK,0");
	}

	static std::string system()
	{
		return std::string("cortexeb -ebus2 cpu -ebus3 dma -ebus4 cpu -ebus5 irq -arbitration ") +
			(GetParam() % 2 ? "serial" : "rotating");
	}

private:
	static std::string statement(dice &dice)
	{
		const unsigned place = 2 * dice.below(8);
		switch (dice.below(12))
		{
		case 0: return filled("{}A R5,@SHARED+{}\n{}", LOCK, place, UNLOCK);
		case 1: return "MOV R5,R0; ANDI R0,15; INC R0; SLA R5,0; A @INT1_STATUS,R5";
		case 2: return "XOR @NOWHERE,R5";
		case 3: return "SBO VECTOR_ENABLE";
		case 4:
			return set(3, "SOURCE", place) + set(3, "DEST", 8) + set(3, "LENGTH", place) +
				set(3, "CONTROL", 4 + place / 2 % 2);
		case 5: return set(5, "DELAY", 20 * place) + set(5, "CONTROL", dice.one_in(3) ? 0 : 6);
		case 6: return filled("{} CRU_BUS/2+BUS_IRQI", dice.one_in(3) ? "SBO" : "SBZ");
		case 7: return "LI R12,>2380; STCR R6,9; A R6,R5; CLR R12";
		case 8: return filled("AB R5,@SHARED+{}", place);
		default: return filled("A @SHARED+{},R5; INC @SHARED+{}", place, 2 * dice.below(8));
		}
	}
};

TEST_P(RandomCortexGuest, RunsTheSameUnderAnySchedule)
{
	EXPECT_EQ(decode_reports(expect_any_schedule_agrees(system()).out).size(), 3U);
}

TEST_P(RandomCortexGuest, RunsTheSameThroughResets)
{
	expect_resets_agree(system(), GetParam(), 6000);
}

TEST_P(RandomCortexGuest, ResumesFromAStateSavedInMidWait)
{
	for (const char *const condition : {"'m_posted') == 1", "'m_cru_bit') ~= 0", "'m_announced') == 1"})
	{
		expect_state_resumes(
			system(), 9000 * GetParam(), std::string("saved(machine.devices[':ebus2:cpu:board:cpu'], ") + condition);
	}
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomCortexGuest, testing::Range(1U, 4U));

} // anonymous namespace
