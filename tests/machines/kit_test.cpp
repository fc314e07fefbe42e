// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The kit's start-up, exceptions and locks, and the make commands. Expected values come from docs/running/guests.md.

#include "kit_fixture.h"

#include <regex>

namespace {

using testing::ContainsRegex;
using testing::EndsWith;
using testing::HasSubstr;
using testing::MatchesRegex;
using testing::Not;

std::string program(const std::string &declarations, const std::string &body)
{
	return "#include \"kit.h\"\n#include <assert.h>\n#include <stdio.h>\n" + declarations + "\nint main(void) {" +
		body + "}\n";
}

TEST_F(Kit, MakeTakesAnyPathAsTextAndOnlyWarns)
{
	const std::string name = R"(-it's "my" $(shell touch oops) `touch oops` #1;.c)";
	folder().write(name, program("", "int unused; puts(\"hello\"); return 7;"));
	folder().write("name", name);
	const outcome result = folder().run(make(R"-(guest SRC="$(cat name)" ARGS='-bus x1 -stats "my stats.csv"')-"));
	EXPECT_EQ(result.out, "hello\n");
	EXPECT_THAT(result.err, ContainsRegex("warning: unused variable.*guest exit 7\n"));
	EXPECT_NE(result.status, 0);
	EXPECT_THAT(folder().read("my stats.csv"), HasSubstr("grants"));
	EXPECT_EQ(folder().run(R"(test -e oops || test -e "$ROOT/oops")").status, 1);
}

TEST_F(Kit, MakeTakesSeveralFilesAndFlags)
{
	folder().write("a b.c", "int twice(int); int main(void) { return twice(N) != 42; }");
	folder().write("twice.S", ".globl twice\ntwice: move.l 4(%sp), %d0\nadd.l %d0, %d0\nrts\n");
	const outcome result = folder().run(make(R"(guest SRC="'a b.c' twice.S" GCC_FLAGS=-DN=21 SYSTEM=dma68k)"));
	EXPECT_EQ(result.err, "guest exit 0\n");
	EXPECT_EQ(result.status, 0);
}

TEST_F(Kit, MistakesAreNamed)
{
	EXPECT_THAT(folder().run(make("guest")).err, HasSubstr("name your C file"));
	EXPECT_THAT(folder().run(make("guest SRC=gone.c")).err, HasSubstr("SRC: there is no file gone.c"));
	EXPECT_THAT(folder().run(make("guest SRC=\"it's.c\"")).err, HasSubstr("SRC has an unmatched quote"));
	for (const auto &[declarations, message] : {std::pair{"volatile double x[1];", "uses floating point"},
			 {"volatile float x[1];", "uses floating point"}, {"volatile char x[256 << 10];", "raise -ramsize"},
			 {"GLOBAL volatile char x[1 << 20];", "do not fit in global RAM"}})
	{
		const outcome result = run_c(program(declarations, "return x[0] * x[0] > 1;"));
		EXPECT_THAT(result.err, HasSubstr(message));
		EXPECT_THAT(result.err, Not(ContainsRegex("guest exit|undefined")));
	}
}

TEST_F(Kit, OnlyCpu0OrAFailureEndsTheRun)
{
	const std::string wait = "while (!cpu_number() && clocks() < 50000) continue;";
	EXPECT_THAT(run_c(program("", wait + "return cpu_number() ? 0 : 5;"), "-bus x4").err, EndsWith("guest exit 5\n"));
	EXPECT_THAT(
		run_c(program("", wait + "return cpu_number() == 2 ? 9 : 0;"), "-bus x4").err, EndsWith("guest exit 9\n"));
}

TEST_F(Kit, TheStackIsAtTheTopOfRam)
{
	const std::string text = program("", "printf(\"%x\", (unsigned)&(volatile int){0} >> 8);");
	EXPECT_EQ(run_c(text).out, "3ff");
	EXPECT_EQ(run_c(text, "-bus x1 -ramsize 2M").out, "1fff");
}

TEST_F(Kit, AnExceptionSaysWhatAndWhere)
{
	struct fault
	{
		const char *system, *cause, *report;
	};
	for (const fault &fault : {fault{"mp68k", "__asm__(\"illegal\")", "illegal instruction"},
			 {"mp68k", "LONG_PORT(0x900000)", "bus error reading 00900000"},
			 {"mp68k", "WORD_PORT(zero + 0x1001) = 1", "address error writing 00001001"},
			 {"mp68k", "zero = 5 % zero", "division by zero"}, {"dma68k", "zero = 5ULL / zero", "division by zero"},
			 {"dma68k", "__asm__(\"trap #13\")", "TRAP #13"},
			 {"mp68k", "LONG_PORT(TICK_PERIOD) = 100; wait_for_interrupt()", "interrupt at level 6"},
			 {"pmmu020", "WORD_PORT(0x8000000) = 1", "bus error writing 08000000"}})
	{
		const outcome result =
			run_c(program(std::string("volatile int zero; __attribute__((noipa)) void culprit(void) {") + fault.cause +
						  "; zero = 0; zero = 0; }",
					  "culprit();"),
				"", std::string("GUEST_SYSTEM=") + fault.system);
		EXPECT_THAT(result.err, EndsWith("guest exit 63\n"));
		ASSERT_THAT(result.out, MatchesRegex(std::string("\nCPU [0-7]: ") + fault.report + ", PC [0-9A-F]{8}\n"));
		const std::string pc = result.out.substr(result.out.size() - 9, 8);
		EXPECT_THAT(folder().output_of("m68k-linux-gnu-addr2line -fie program.elf " + pc), HasSubstr("culprit"));
	}
}

TEST_F(Kit, AFailedAssertionSaysWhere)
{
	const outcome result = run_c(program("", "assert(cpu_number() != 1); barrier();"), "-bus x2");
	EXPECT_EQ(result.out, "\nCPU 1: mine.c:5: assertion failed: cpu_number() != 1\n");
	EXPECT_THAT(result.err, EndsWith("guest exit 62\n"));
}

TEST_F(Kit, HandlersTicksAndDoorbells)
{
	const outcome result = run_c(program(R"(
		static GLOBAL volatile int token = 100;
		static volatile int traps, ticks, rung;
		static INTERRUPT_HANDLER void trap(void) { traps++; }
		static void tick(void) { ticks++; }
		static void bell(void) { rung = 1; })",
									 R"(
		set_handler(VECTOR_TRAP(3), trap);
		__asm__ volatile("trap #3");
		start_tick(1000, tick);
		interrupts_on();
		for (const uint32_t began = clocks(); clocks() - began < 10500;)
			continue;
		stop_tick();
		interrupts_off();

		on_doorbell(bell);
		if (cpu_number() == 0)
			ring_doorbell(1);
		while (!rung)
			wait_for_interrupt();
		printf("%u: %d %d %d\n", cpu_number(), traps, ticks, token++);
		ring_doorbell((cpu_number() + 1) % 4);)"),
		"-bus x4");
	EXPECT_EQ(result.out, "1: 1 10 100\n2: 1 10 101\n3: 1 10 102\n0: 1 10 103\n");
}

TEST_F(Kit, LinesOfDifferentCpusAreNotMixed)
{
	const outcome result = run_c(program("", R"(printf("I am CPU %u\n", cpu_number()); barrier();)"), "");
	EXPECT_THAT(result.out, MatchesRegex("(I am CPU [0-7]\n){8}"));
}

TEST_F(Kit, DifferentProgramsShareOnlyWhatIsShared)
{
	folder().write("shared.c", "#include \"kit.h\"\nGLOBAL volatile int unused = 3, common = 40;");
	const std::string declarations = "extern volatile int common; static GLOBAL volatile int own = ";
	folder().write("other.c", program(declarations + "2;", "common += own; own = 9; barrier();"));
	const outcome result = run_c(program(declarations + "1;", R"(barrier(); printf("%d %d", common, own);)"), "-bus x2",
		"GUEST_SHARED=shared.c GUEST_SRC1=other.c");
	EXPECT_EQ(result.out, "42 1");
}

// Debian's header, as it stands
TEST_F(Kit, TheLockOfLibatomicOpsHoldsOnEightCpus)
{
	const outcome result = run_c(program(R"(
		#include <atomic_ops.h>
		static GLOBAL volatile AO_TS_t lock = AO_TS_INITIALIZER;
		static GLOBAL volatile unsigned locked, bare, contended;)",
									 R"(
		barrier();
		for (int turn = 0; turn < 100; turn++)
			bare++;
		for (int turn = 0; turn < 100; turn++)
		{
			for (; AO_test_and_set_acquire(&lock) == AO_TS_SET; back_off())
				contended = 1;
			locked++;
			AO_CLEAR(&lock);
		}
		barrier();
		if (cpu_number() == 0)
			printf("%u %d %u", locked, bare < 800, contended);)"),
		"-bus x8", "GUEST_GCC_FLAGS='-idirafter /usr/include'");
	EXPECT_EQ(result.out, "800 1 1");
	EXPECT_EQ(result.err, "guest exit 0\n");
	EXPECT_EQ(run_guest("mp68k", "MULTIMASTER_QUANTUM=7 MULTIMASTER_ORDER=reverse").out, result.out);
}

TEST_F(Kit, TheRelayAnswersAtItsPrompt)
{
	folder().write("typed", "factor 600851475143\r\nfactor 4294967297\rtime\nsleep 30\nfactor 99\b7\nwhat\nquit\n");
	const outcome result = folder().run("cat typed | (" + make("relay ARGS=-nothrottle") + ")");
	EXPECT_EQ(result.err, "guest exit 0\n");
	EXPECT_THAT(result.out, HasSubstr("> factor 600851475143\nCPU 2: 600851475143: 71 839 1471 6857\n> factor"));
	EXPECT_THAT(result.out, HasSubstr("CPU 3: 4294967297: 641 6700417\n"));
	EXPECT_THAT(result.out, HasSubstr("CPU 2: 97: 97\n> what\nCommands:"));
	EXPECT_THAT(result.out, EndsWith("> quit\n"));

	// Printing and typing take some milliseconds too.
	std::smatch times;
	ASSERT_TRUE(std::regex_search(result.out, times, std::regex(R"(it is (\d+) ms.*\n.*\n.*it is (\d+) ms)")));
	EXPECT_THAT(std::stoi(times[2]) - std::stoi(times[1]), testing::AllOf(testing::Ge(30), testing::Lt(90)));

	const std::string again = "mp68k -bus x4 -cpu0 cpu0.elf -cpu1 cpu1.elf <typed";
	EXPECT_EQ(run_guest(again, "MULTIMASTER_QUANTUM=333 MULTIMASTER_ORDER=reverse").out, result.out);
}

} // anonymous namespace
