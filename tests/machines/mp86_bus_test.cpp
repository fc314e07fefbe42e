// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Timing, priority, straps and time-outs on mp86. Expected values come from docs/running/mp86.md and
// docs/chips/i8289.md, and an instruction's own clocks from Intel's manual.

#include "mp86_fixture.h"

namespace {

using testing::ElementsAre;
using testing::Gt;

constexpr char READ[] = "\nmov ax, [bx]\n";

enum
{
	READ_CLOCKS = 13,
	IN_CLOCKS = 8,
	OUT_CLOCKS = 9, // as it just misses the end of a fetch

	// Beyond a cycle's four
	FROM_NOBODY = 1,
	FROM_IDLE_OWNER = 2,
	TIME_OUT = 64
};

TEST_F(Mp86, AFreeBusCostsAClockAndIsThenKept)
{
	assemble(timed("") + timed(READ) + timed(READ) + timed("mov [bx], ax") + timed("mov ax, [bx + 1]"));
	EXPECT_THAT(
		decode_reports(run_guest("mp86 -bus x1").out), ElementsAre(ElementsAre(0, 13 + FROM_NOBODY, 13, 14, 21)));
}

TEST_F(Mp86, AnIdleOwnerYieldsToEitherPriority)
{
	assemble(on_each({timed(READ) + "idle 400" + timed(READ), "idle 200" + timed(READ) + "idle 400"}));
	for (const std::string options :
		{"", "-arbitration serial", "-arbitration rotating", "-surrender anyrqst", "-strapping both"})
	{
		EXPECT_THAT(decode_reports(run_guest("mp86 -bus x2 " + options).out),
			ElementsAre(ElementsAre(READ_CLOCKS + FROM_NOBODY, READ_CLOCKS + FROM_IDLE_OWNER),
				ElementsAre(READ_CLOCKS + FROM_IDLE_OWNER)))
			<< options;
	}
}

TEST_F(Mp86, AnOwnerThatAlwaysSurrendersPaysForEveryCycle)
{
	EXPECT_THAT(reports_of("mp86 -bus x1 -surrender always", timed(READ) + timed(READ)),
		ElementsAre(ElementsAre(READ_CLOCKS + FROM_NOBODY, READ_CLOCKS + FROM_NOBODY)));
}

TEST_F(Mp86, OnlyAnyrqstLetsALowerPriorityInBetweenCycles)
{
	// CPU 1 asks on the same clock as CPU 0, which has two cycles with no gap.
	assemble("inc bx; mov si, 5" + on_each({"mov ax, [bx]", "mov al, [si]"}));
	EXPECT_EQ(accesses("mp86 -bus x2"), "r1 r2 r5");
	EXPECT_EQ(accesses("mp86 -bus x2 -surrender anyrqst"), "r1 r5 r2");
	EXPECT_EQ(accesses("mp86 -bus x2 -surrender always"), "r1 r5 r2");
	EXPECT_EQ(accesses("mp86 -bus x2 -arbitration rotating"), "r1 r5 r2");
}

TEST_F(Mp86, CrqlckYieldsOnlyToAHigherPriorityOrOnAHalt)
{
	// CPU 1 asks again long before CPU 0 halts, 18,000 clocks later.
	const reports seen = reports_of("mp86 -bus x2 -surrender crqlck",
		on_each({"idle 50" + timed(READ) + "idle 1000; hlt", "mov ax, [bx]; idle 100" + timed(READ) + "jmp quit"}));
	EXPECT_THAT(seen, ElementsAre(ElementsAre(READ_CLOCKS + FROM_IDLE_OWNER), ElementsAre(Gt(16000))));
}

TEST_F(Mp86, AHaltFreesTheBus)
{
	const reports seen =
		reports_of("mp86 -bus x2", on_each({"idle 50" + timed(READ) + "jmp quit", "mov ax, [bx]; idle 10; hlt"}));
	EXPECT_THAT(seen, ElementsAre(ElementsAre(READ_CLOCKS + FROM_NOBODY)));
}

TEST_F(Mp86, FixedPriorityServesTheLowestNumberFirst)
{
	assemble("read_port HOST_NUMBER; mov bx, ax; mov al, [bx]");
	EXPECT_EQ(accesses("mp86 -bus x16"), "r0 r1 r2 r3 r4 r5 r6 r7 r8 r9 ra rb rc rd re rf");
	EXPECT_EQ(accesses("mp86 -bus x3 -arbitration serial"), "r0 r1 r2");
}

TEST_F(Mp86, RotationPutsTheLastOwnerLast)
{
	assemble(on_each({"idle 9; mov al, [0]", "mov al, [1]", "idle 9; mov al, [2]", "idle 9; mov al, [3]"}));
	EXPECT_EQ(accesses("mp86 -arbitration parallel"), "r1 r0 r2 r3");
	EXPECT_EQ(accesses("mp86 -arbitration rotating"), "r1 r2 r3 r0");
}

TEST_F(Mp86, AChainOfMoreThanThreeGetsOneWarning)
{
	assemble("");
	EXPECT_EQ(run_guest("mp86 -bus x3 -arbitration serial").err, "guest exit 0\n");
	const outcome result = run_guest("mp86 -bus x4 -arbitration serial");
	EXPECT_THAT(result.err, testing::MatchesRegex("[^\n]*chain[^\n]*\nguest exit 0\n"));
	EXPECT_EQ(result.out, "");
}

TEST_F(Mp86, WithoutResbEvenResidentWorkWaitsForTheBus)
{
	// CPU 0 keeps the bus for 13,000 clocks, which begin within CPU 1's loop.
	assemble(on_each({"idle 50; mov cx, 1000; db 0xf0; rep lodsw", timed("idle 200")}));
	const auto loop_clocks = [this](const std::string &strapping)
	{ return decode_reports(run_guest("mp86 -bus x2 -strapping " + strapping).out).at(1).at(0); };
	EXPECT_NEAR(loop_clocks("resident"), 200 * 18, 10);
	EXPECT_EQ(loop_clocks("both"), loop_clocks("resident"));
	EXPECT_GT(loop_clocks("single"), 13000U + 199 * 18);
	EXPECT_GT(loop_clocks("iob"), 13000U + 199 * 18);
}

TEST_F(Mp86, IobKeepsIoOnTheBoard)
{
	assemble("read_port 0x100; report_port TIME_OUTS");
	const std::pair<std::string, unsigned> time_outs[] = {{"resident", 1}, {"single", 1}, {"iob", 0}, {"both", 0}};
	for (const auto &[strapping, count] : time_outs)
	{
		EXPECT_THAT(
			decode_reports(run_guest("mp86 -bus x1 -strapping " + strapping).out), ElementsAre(ElementsAre(count)))
			<< strapping;
	}
}

TEST_F(Mp86, OnASingleBusTheHostPortWaitsToo)
{
	// Both fetch their code through the arbiter, and must win the bus for each cycle.
	assemble(timed("times 20 in ax, dx"));
	const auto clocks = [this](const std::string &strapping)
	{ return decode_reports(run_guest("mp86 -bus x1 -surrender always -strapping " + strapping).out).at(0).at(0); };
	EXPECT_GE(clocks("single"), clocks("iob") + 20 * FROM_NOBODY);
}

TEST_F(Mp86, UnansweredMemoryTimesOutAndReadsAsOnes)
{
	for (const unsigned segment : {0x4000, 0x7fff, 0xc000, 0xefff})
	{
		const reports seen = reports_of("mp86 -bus x1",
			filled("set ds, {}", segment) + timed(READ) + timed("mov [bx], ax") + timed("mov ax, [bx + 1]") +
				"report [14]; report_port TIME_OUTS");
		EXPECT_THAT(seen,
			ElementsAre(ElementsAre(READ_CLOCKS + FROM_NOBODY + TIME_OUT, 14 + TIME_OUT, 21 + 2 * TIME_OUT, 0xffff, 5)))
			<< segment;
	}
}

TEST_F(Mp86, UnansweredIoTimesOutAndReadsAsOnes)
{
	const reports seen = reports_of("mp86 -bus x2",
		on_each({timed("read_port 0x100") + timed("mov dx, 0xfefe; out dx, ax") + "report_port 0xfefe; in al, 0xff",
			"idle 400"}) +
			"report_port TIME_OUTS");
	EXPECT_THAT(seen,
		ElementsAre(
			ElementsAre(4 + IN_CLOCKS + FROM_NOBODY + TIME_OUT, 4 + OUT_CLOCKS + TIME_OUT, 0xffff, 3), ElementsAre(0)));
}

TEST_F(Mp86, AWordCanStraddleTwoKindsOfMemory)
{
	const reports seen = reports_of("mp86 -bus x1", R"(
		set ds, 0x3fff; mov word [15], 0x1234; report [15]
		set ds, 0x7fff; mov word [15], 0x5678; report [15]
		set ds, 0xefff; mov word [15], 0x9abc; report [15]
		report_port TIME_OUTS
	)");
	EXPECT_THAT(seen, ElementsAre(ElementsAre(0xff34, 0x56ff, 0x9aff, 6)));
}

TEST_F(Mp86, ATimeOutHoldsTheBusButWaitingNeverTimesOut)
{
	const reports seen = reports_of("mp86 -bus x2",
		on_each({"set ds, UNANSWERED" + timed(READ), "set ds, SHARED_RAM" + timed(READ)}) + "report_port TIME_OUTS");
	EXPECT_THAT(seen,
		ElementsAre(
			ElementsAre(READ_CLOCKS + FROM_NOBODY + TIME_OUT, 1), ElementsAre(Gt(READ_CLOCKS + 4 + TIME_OUT), 0)));
}

} // anonymous namespace
