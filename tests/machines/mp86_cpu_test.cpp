// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// An 8086 that waits for the Multibus makes each access once, and computes what MAME's own core does where that is
// right.

#include "mp86_fixture.h"
#include "mp86_random_guest.h"

namespace {

using testing::ElementsAre;

class Mp86Cpu : public Mp86
{
protected:
	// The stock core sets the standard for what the guest reports, and for its accesses. Ours must meet it when it
	// waits for each cycle, and also when its slices end within one.
	void expect_as_stock(const std::string &text) const
	{
		assemble(text);
		const reports stock = decode_reports(run_guest("mp86ref -bus x1").out);
		EXPECT_THAT(stock, ElementsAre(testing::Not(testing::IsEmpty())));
		EXPECT_EQ(decode_reports(run_guest("mp86 -bus x1").out), stock);
		EXPECT_EQ(decode_reports(run_guest("mp86 -bus x1", "MULTIMASTER_QUANTUM=1").out), stock);
		EXPECT_EQ(accesses("mp86 -bus x1 -surrender always", "MULTIMASTER_QUANTUM=3"), accesses("mp86ref -bus x1"));
	}

	// CPU 1 runs the text while CPU 0 keeps taking the bus from it for 68 clocks.
	static std::string harassed(const std::string &text)
	{
		return on_each({"set ds, UNANSWERED; again: mov ax, [bx]; jmp again", text + "\njmp IMAGE:quit"});
	}
};

constexpr char STRINGS[] = R"(
	mov ax, 0x4142; mov cx, 5; rep stosw; stosb
	mov di, 0x21; mov cx, 4; rep movsw; movsb
	mov si, 0x21; mov di, si; mov cx, 20; repe cmpsb; report cx // The stock core would read es:di first.
	mov di, 0x21; mov al, 0; mov cx, 20; repne scasb; report cx
	std; mov cx, 3; rep lodsw; cld; report ax
	xor cx, cx; rep movsw; report si; report di
)";

constexpr char STACK[] = R"(
	set ss, SHARED_RAM; mov sp, 0x101
	mov ax, 0x1234; push ax; pop word [bx]; push word [bx]; pushf; popf; pop dx
	mov word [4], far_one; mov [6], cs
	call near_one; call far [4]; call IMAGE:far_one
	jmp done
near_one: inc dx; ret
far_one: inc dx; retf
done:
	mov bp, sp; set ss, 0; report dx; report bp
)";

constexpr char INTERRUPTS[] = R"(
	set_vector 0, handler; set_vector 1, handler; set_vector 3, handler; set_vector 4, handler
	set_vector 0x21, handler
	set ss, SHARED_RAM; mov sp, 0x100
	int 0x21; int3; mov al, 0x7f; inc al; into
	div word [bx]; aam 0
	pushf; pop ax; or ah, 1; push ax; popf
	nop; mov ax, [bx]; lock inc word [es:2]; push ss; pop ss; nop
	pushf; pop ax; and ah, ~1; push ax; popf; nop; nop
	jmp done
handler: // counts, and sums the return addresses
	inc si; mov bp, sp; add di, [bp]; iret
done:
	set ss, 0; report si; report di
)";

class Mp86Text : public Mp86Cpu, public testing::WithParamInterface<const char *>
{
};

TEST_P(Mp86Text, RunsAsOnTheStockCore)
{
	expect_as_stock(GetParam());
}

TEST_P(Mp86Text, MakesTheSameAccessesWhenItMustWait)
{
	assemble(GetParam());
	const std::string stock = accesses("mp86ref -bus x1");
	EXPECT_EQ(accesses_of("mp86 -bus x2", harassed(GetParam())), stock);
}

INSTANTIATE_TEST_SUITE_P(StringsStackAndInterrupts, Mp86Text, testing::Values(+STRINGS, +STACK, +INTERRUPTS));

TEST_F(Mp86Cpu, AResidentAccessIsNotRepeatedAfterAWait)
{
	// Each reads resident RAM, or writes it, before a cycle that has to wait.
	assemble(harassed(R"(
		set ds, RESIDENT_RAM; mov cx, 3; rep movsw
		set ds, 0x3fff; inc word [15]
	)"));
	const outcome result = run_script("mp86 -bus x2", R"(
		local space = cpu(1).spaces.program
		taps = {
			space:install_read_tap(0x10000, 0x3ffff, "reads", function () io.stderr:write("r") end),
			space:install_write_tap(0x10000, 0x3ffff, "writes", function () io.stderr:write("w") end)
		}
	)");
	EXPECT_EQ(result.err, "rrrrwguest exit 0\n");
}

TEST_F(Mp86Cpu, WhatWasReadBeforeAWaitIsKept)
{
	// CMPS reads ds:si first. Both operands are equal, in each size and lane.
	const reports seen = reports_of("mp86 -bus x2", harassed(R"(
		set ds, RESIDENT_RAM
		mov word [0], 0x1234; mov word [2], 0x5678; mov word [es:0], 0x1234; mov word [es:2], 0x5678
		%macro compare 2; mov si, %2; mov di, si; %1; lahf; and ax, 0x4000; report ax; %endmacro
		compare cmpsb, 0; compare cmpsb, 1; compare cmpsw, 0; compare cmpsw, 1
	)"));
	EXPECT_THAT(seen.at(1), ElementsAre(0x4000, 0x4000, 0x4000, 0x4000));
}

TEST_F(Mp86Cpu, ARepeatTakesIntelsClocksAndItsWaits)
{
	// The MOV takes 4, a prefix 2 and the start 9. A round takes 13 for LODSW, or 17 for MOVSW.
	assemble(timed("mov cx, 100; rep lodsw") + timed("mov cx, 100; rep movsw") + timed("mov cx, 100; rep ss lodsw") +
		"set ds, UNANSWERED" + timed("mov cx, 100; rep lodsw"));
	EXPECT_THAT(decode_reports(expect_any_schedule_agrees("mp86 -bus x1").out),
		ElementsAre(ElementsAre(15 + 1300 + 1, 15 + 1700, 17 + 1300, 15 + 100 * (13 + 64))));
}

TEST_F(Mp86Cpu, TheMostNegativeDividendGivesADivideError)
{
	const reports seen = reports_of("mp86 -bus x2", R"(
		set_vector 0, handler
		mov word [bx], -1; mov cx, -1; mov dx, 0x8000; xor ax, ax
		idiv cx; idiv word [bx]
		report si
		jmp finish
	handler:
		inc si; iret
	)");
	EXPECT_THAT(seen, ElementsAre(ElementsAre(2), ElementsAre(2)));
}

class Mp86Stream : public Mp86Cpu, public testing::WithParamInterface<unsigned>
{
};

TEST_P(Mp86Stream, RunsAsOnTheStockCore)
{
	expect_as_stock(
		random_8086_guest(GetParam(), {.steps = 500, .shared_code = GetParam() % 2 == 0, .as_stock = true}));
}

TEST_P(Mp86Stream, ComputesTheSameHoweverOftenItIsReplayed)
{
	assemble(random_8086_guest(GetParam(), {.steps = 300, .shared_code = GetParam() % 2 == 0}));
	const outcome unhindered = run_guest("mp86 -bus x1");
	EXPECT_EQ(unhindered.err, "guest exit 0\n");
	EXPECT_EQ(run_guest("mp86 -bus x1 -strapping single", "MULTIMASTER_QUANTUM=1").out, unhindered.out);
}

// A tap takes away the plain pages, and with them the clocks that were looked up.
TEST_P(Mp86Stream, TakesTheSameClocksWithoutPlainPages)
{
	assemble(random_8086_guest(GetParam(), {.steps = 300, .timing = true}));
	const outcome tapped = run_script(
		"mp86 -bus x1", R"(tap = cpu(0).spaces.program:install_read_tap(0xf0000, 0xfffff, "code", function () end))");
	EXPECT_EQ(tapped.err, "guest exit 0\n");
	EXPECT_EQ(tapped.out, run_guest("mp86 -bus x1").out);
}

INSTANTIATE_TEST_SUITE_P(Seeds, Mp86Stream, testing::Range(1U, 5U));

} // anonymous namespace
