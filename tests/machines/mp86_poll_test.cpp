// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// An 8086's port repeats the reads of a polling loop for it. With a quantum of one clock it never can, so a run under
// that schedule is the reference.

#include "mp86_fixture.h"

namespace {

// Each loop waits for the word at 0 to differ from si. Only the first two are periodic.
const char *const LOOPS[] = {
	"cmp [0], si",
	"mov ax, [cs:count]; nop; sub ax, ax; cmp si, [0]",
	"inc di; cmp [0], si",
	"inc word [cs:count]; cmp [0], si",
	"cmc; mov ax, [0]; jc %%skip; aad; %%skip: cmp [0], si",
	"mov ax, [0]; xchg di, bp; cmp ax, si",
	"read_port HOST_CLOCKS; and ax, 0x100; cmp ax, bp; je %%same; inc di; mov bp, ax; %%same: cmp [0], si",
};

class Polling : public Mp86, public testing::WithParamInterface<const char *>
{
protected:
	// CPU 0 changes the word at uneven times, and rings the others' doorbells in between.
	Polling()
	{
		std::string waits;
		for (const char *const loop : LOOPS)
		{
			waits += filled(R"(
				%unmacro turn 0; %macro turn 0; %%again: {}; je %%again; %endmacro
				mov di, 1; xor bp, bp; turn; mov si, [0]
				read_port HOST_CLOCKS; add [cs:sum], ax; add [cs:sum], di; add [cs:sum], bp
			)",
				loop);
		}
		assemble(filled(R"(
			%include "peripherals.asm"
			read_port HOST_NUMBER; test ax, ax; jnz reader; jmp writer; reader:
			set_vector FIRST_VECTOR + IR_DOORBELL, rung
			start_pic 1 << IR_DOORBELL; write_port DOORBELL_ARM, 1; sti
			{}
			cli; report [cs:sum]; report [cs:count]; jmp finish
			align 2
		sum:	dw 0
		count:	dw 0
		rung:	push ax; push dx; read_port HOST_CLOCKS; add [cs:sum], ax
			write_port DOORBELL_CLEAR, 0; end_interrupt; pop dx; pop ax; iret
		writer:	mov si, {}
		next:	idle 150; mov ax, si; and ax, 1; inc ax; mov dx, DOORBELL_RING; out dx, ax
			mov cx, si; add cx, cx; add cx, 171; loop $
			inc word [0]; dec si; jnz next
			report_clocks
		)",
			waits, std::size(LOOPS)));
	}

	static std::string system() { return std::string("mp86 ") + GetParam(); }
};

TEST_P(Polling, TakesTheSameClocksAndMakesTheSameCycles)
{
	const outcome result = expect_any_schedule_agrees(system());
	EXPECT_EQ(result.err, "guest exit 0\n");
	EXPECT_GE(decode_reports(result.out).size(), 2U);

	run_guest(system() + " -vcd skipped.vcd");
	run_guest(system() + " -vcd run.vcd", "MULTIMASTER_QUANTUM=1");
	EXPECT_TRUE(folder().output_of("head -c 200000 skipped.vcd") == folder().output_of("head -c 200000 run.vcd"));
}

TEST_P(Polling, ResumesFromAStateSavedInTheLoop)
{
	expect_state_resumes(system(), 7000);
}

INSTANTIATE_TEST_SUITE_P(Buses, Polling,
	testing::Values("-bus x2", "-bus x4 -arbitration rotating", "-bus x3 -surrender always -strapping both"));

} // anonymous namespace
