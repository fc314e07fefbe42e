// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// No guest on mp86 can observe the scheduler or a save and load, or bring the emulator down.

#include "mp86_fixture.h"
#include "mp86_random_guest.h"

#include "chips/i8289.h"
#include "chips/rendezvous.h"
#include "support/dice.h"

namespace {

// Conditions for a script
std::string is_waiting(unsigned cpu)
{
	return filled("emu.item(machine.devices[':multibus'].items['0/m_rendezvous.states']):read({}) == {}", cpu,
		+RENDEZVOUS_QUEUED);
}

std::string is_locking(unsigned cpu)
{
	return filled("emu.item(machine.devices[':multibus'].items['{0}/chip.pins']):read(0) & {1} == {1}", cpu,
		I8289_LOCK | I8289_AEN);
}

struct trial
{
	unsigned seed;
	const char *options;
};

class Mp86Race : public Mp86, public testing::WithParamInterface<trial>
{
protected:
	Mp86Race()
	{
		const unsigned seed = GetParam().seed;
		assemble(random_8086_guest(seed, {.steps = 60, .shared_code = seed % 2 == 0, .timing = true}));
	}

	static std::string system() { return std::string("mp86 ") + GetParam().options; }
};

TEST_P(Mp86Race, RunsTheSameUnderAnySchedule)
{
	EXPECT_EQ(expect_any_schedule_agrees(system()).err, "guest exit 0\n");
}

TEST_P(Mp86Race, ResumesFromAStateSavedInMidWait)
{
	expect_state_resumes(system(), 30000 + 997 * GetParam().seed, is_waiting(1));
}

INSTANTIATE_TEST_SUITE_P(Seeds, Mp86Race,
	testing::Values(trial{1, ""}, trial{2, "-bus x3 -arbitration serial -surrender anyrqst"},
		trial{3, "-bus x8 -arbitration rotating -strapping both"}, trial{4, "-bus x2 -strapping iob -surrender always"},
		trial{5, "-bus x2 -strapping single -surrender crqlck"}));

TEST_F(Mp86, ARandomGuestRunsTheSameThroughResets)
{
	assemble(random_8086_guest(2, {.steps = 60, .shared_code = true, .timing = true}));
	expect_resets_agree("mp86 -bus x3 -arbitration rotating", 1, 10000);
}

TEST_F(Mp86, ARaceShowsTheSchedulerOnStockCores)
{
	assemble(
		"read_port HOST_NUMBER; mov cx, 500; again: add si, [bx]; add si, ax; mov [bx], si; loop again; report si");
	EXPECT_NE(run_guest("mp86ref", "MULTIMASTER_QUANTUM=1000").out, run_guest("mp86ref").out);
}

// The stock core ends its slice on HLT, skips clocks in a jump to itself, and restarts REP in each slice.
TEST_F(Mp86, HaltsLoopsAndTracedRepeatsDoNotShowTheQuantum)
{
	const std::string traced = R"(
		set_vector 1, handler
		pushf; pop ax; or ah, 1; push ax; popf
		mov cx, 50; rep lodsw; mov cx, 50; rep ss lodsw
		report di; report_clocks; jmp quit
	handler:
		inc di; iret
	)";
	reports_under_any_schedule(
		"mp86 -bus x3 -surrender crqlck", on_each({"mov ax, [bx]; idle 77; hlt", traced, "mov ax, [bx]; jmp $"}));
}

TEST_F(Mp86, AStateSavedInsideALockKeepsIt)
{
	assemble(R"(
		mov cx, 200
	again:
		lock inc word [1]; add si, [1]
		loop again
		report si; report_clocks
	)");
	expect_state_resumes("mp86 -arbitration rotating", 5000, is_locking(1) + " and " + is_waiting(0));
}

TEST_F(Mp86, AStateSavedInsideARepeatGoesOn)
{
	const std::string ending = "report si; report di; report [0x400]; report_clocks";
	assemble("inc word [bx]; inc di; mov cx, 600; rep movsw;" + ending);
	expect_state_resumes("mp86 -bus x2", 5003);

	// Here CPU 1 waits all through CPU 0's resident work.
	assemble("inc word [bx]; mov cx, 600; db 0xf0; rep ss lodsw; inc word [0x400];" + ending);
	expect_state_resumes("mp86 -bus x2", 5003);
}

// The stock core does not save that a trap is due.
TEST_F(Mp86, AStateSavedWhileTracingKeepsTheTrap)
{
	assemble(R"(
		set_vector 1, handler
		pushf; pop ax; or ah, 1; push ax; popf
		mov cx, 100
	again:
		inc word [bx]; loop again
		report di; report_clocks; jmp quit
	handler:
		inc di; iret
	)");
	expect_state_resumes("mp86 -bus x2", 5000, is_waiting(1));
}

class Mp86Nonsense : public Mp86
{
protected:
	// Emulated time must go on, until the script ends the run.
	void expect_survival(const std::string &arguments, unsigned clocks) const
	{
		const outcome result = run_script(arguments,
			filled("wait_clocks({}) io.stderr:write('survived') machine:exit()", clocks), "timeout -s KILL 20");
		EXPECT_THAT(result.err, testing::EndsWith("survived"));
		EXPECT_EQ(result.status, 0);
	}
};

TEST_F(Mp86Nonsense, RandomBytesRunAsCode)
{
	// The trap flag gets a CPU out of loops: every so often, it starts again somewhere else.
	const std::string text = R"(
		share_code noise, noise_end
		set es, 0; xor di, di; mov cx, 256
	vectors:
		mov ax, handler; stosw; mov ax, cs; stosw; loop vectors
		read_port HOST_NUMBER; mov [cs:place], ah; mov [cs:place + 1], al
	handler:
		dec byte [cs:turns]; test byte [cs:turns], 15; jz elsewhere; iret
	elsewhere:
		use_shared_stack; set ds, SHARED_RAM
		add word [cs:place], 37; mov bp, [cs:place]; and bp, 0xfff; add bp, noise
		mov ax, 0x100; push ax
		mov ax, SHARED_CODE; test bp, 1; jz chosen; mov ax, cs
	chosen:
		push ax; push bp; iret
	place: dw 0
	turns: db 1
	noise: incbin "noise"
	noise_end:
	)";
	for (unsigned seed = 1; seed <= 3; seed++)
	{
		dice random(seed);
		std::string noise(0x1000, 0);
		std::ranges::generate(noise, [&random] { return char(random.below(256)); });
		std::ranges::replace(noise, '\xf4', '\xf0'); // HLT would be for good.
		folder().write("noise", noise);
		assemble(text);
		expect_survival(seed == 3 ? "mp86 -strapping single" : "mp86 -bus x8 -arbitration rotating", 600000);
	}
}

// Among these are instructions for which the stock core charges nothing, and prefixes that never come to an end.
TEST_F(Mp86Nonsense, ASegmentOfOneInstructionLetsTimePass)
{
	const char *const words[] = {"0x2e2e", "0xf0f0", "0xf3f3", "0x26f3", "0xfefe", "0x00d4", "0x00cd", "0xffff"};
	std::vector<std::string> texts;
	for (const std::string word : words)
	{
		texts.push_back(filled(R"(
			set ss, 0x2000; set ds, 0; mov word [0], 0; mov word [2], RESIDENT_RAM
			set es, RESIDENT_RAM; mov ax, {}; mov cx, 0x8000; rep stosw
			jmp RESIDENT_RAM:0
		)",
			word));
	}
	assemble(on_each(texts));
	expect_survival("mp86 -bus x8", 800000);
}

TEST_F(Mp86Nonsense, EndlessPrefixesOnTheMultibusLetTimePass)
{
	const auto filling = [](const std::string &segment, const std::string &word)
	{ return filled("set es, {0}; mov ax, {1}; mov cx, 0x8000; rep stosw; jmp {0}:0", segment, word); };
	assemble(on_each({filling("0x8000", "0x2e2e"), filling("0x9000", "0xf3f3"), filling("0xa000", "0x2ef0")}));
	expect_survival("mp86 -bus x3 -arbitration rotating", 1400000);
}

} // anonymous namespace
