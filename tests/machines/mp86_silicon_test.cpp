// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Where a real 8086 differs from MAME's core. Clocks and flags are those of the traces that docs/chips/i8086.md names.

#include "mp86_fixture.h"

namespace {

using testing::ElementsAre;

class Mp86Silicon : public Mp86
{
protected:
	// Runs an instruction from the Multibus, at an even address and with a full queue. Lists the cycles that begin in
	// its first `clocks`: C for code, R or W, and the clock. Vectors are resident, so their reads do not show.
	std::string cycles_of(const std::string &setup, const std::string &instruction, unsigned clocks) const
	{
		assemble(filled(R"(
			share_code first, last; use_shared_stack; set_vector 0, target
			push ds; set ds, 0; mov word [2], SHARED_CODE; pop ds
			{}
			jmp SHARED_CODE:first
			align 2
		first: aam 1; {}
			times 8 nop
			align 2
		target: times 8 nop; jmp IMAGE:quit
		last:
		)",
			setup, instruction));

		// The AAM begins five clocks after the first fetch. With AL at 0 it takes 77.
		const outcome result = run_script("mp86 -bus x1", filled("local clocks = {}", clocks) + R"(
			local space, origin = machine.devices[":multibus"].spaces.bus
			local function noter(letter)
				return function (address)
					local shown = letter == "R" and address >> 16 == 0xa and "C" or letter
					local now = math.floor(machine.time:as_double() * 5e6 + 0.25)
					origin = origin or (shown == "C" and now + 5 + 77 or nil)
					if origin and now >= origin and now < origin + clocks then
						io.stderr:write(shown, now - origin, " ")
					end
				end
			end
			taps = {
				space:install_read_tap(0x80000, 0xaffff, "reads", noter("R")),
				space:install_write_tap(0x80000, 0xaffff, "writes", noter("W"))
			}
		)");
		return result.err.substr(0, result.err.rfind(" guest exit 0"));
	}
};

struct trace
{
	const char *instruction;
	const char *cycles;
	unsigned clocks;
	const char *setup = "";
};

TEST_F(Mp86Silicon, EachCycleFallsOnTheChipsClock)
{
	const trace traces[] = {
		{"mov ax, [bx]", "C3 R7", 13},
		{"mov [bx], ax", "C3 W11", 14},
		{"add [bx], ax", "C3 R7 R11 W22 W26", 29, "inc bx"},
		{"mov ax, [bx + 0x1234]", "C3 R12 C16", 18},
		{"pop word [bx]", "C3 R10 W19", 22},
		{"db 0xd8, 0x07", "C3 R7", 13}, // ESC
		{"shl word [bx], cl", "C3 R7 W134", 137, "mov cl, 28"},
		{"jmp short target", "C10 C14", 15},
		{"call target", "C10 W14", 17},
		{"call SHARED_CODE:target", "C4 W13 C22 W26", 29},
		{"int 0", "C4 W28 W38 C47 W51", 54},
		{"div bx", "C3 W34 W44 C53 W57", 60},
		{"iret", "R6 R15 R23 C27 C31", 32, "pushf; mov ax, SHARED_CODE; push ax; mov ax, target; push ax"},
		{"repe cmpsw", "C4 R15 R23 R37 R45", 55, "mov cx, 2; xor si, si; xor di, di"},
	};
	for (const trace &each : traces)
	{
		EXPECT_EQ(cycles_of(each.setup + std::string("; mov al, 0"), each.instruction, each.clocks), each.cycles)
			<< each.instruction;
	}
}

TEST_F(Mp86Silicon, MultiplyingAndDividingTakeTheClocksOfTheirOperands)
{
	// The SAHFs leave the queue full, at an even address.
	const auto clocks_of = [](unsigned ax, unsigned bx, unsigned dx, const std::string &instruction)
	{ return timed(filled("mov ax, {}; mov bx, {}; mov dx, {}; times 5 sahf; {}", ax, bx, dx, instruction)); };
	const reports seen = reports_of("mp86 -bus x1",
		clocks_of(0, 0, 0, "") + clocks_of(0xf009, 0x7016, 0, "mul bx") + clocks_of(0x8d21, 0x834b, 0, "imul bl") +
			clocks_of(0xaeab, 0x6635, 0, "imul bl") + clocks_of(0xdfce, 0xbd47, 0, "div bx") +
			clocks_of(0xc713, 0xc922, 0x44ea, "div bx"));
	const unsigned setup = seen.at(0).at(0);
	EXPECT_THAT(seen[0], ElementsAre(setup, setup + 123, setup + 81, setup + 97, setup + 147, setup + 146));
}

TEST_F(Mp86Silicon, CodeInTheQueueIsNotChangedByAWrite)
{
	// Each XOR would turn an INC into a DEC. Only the second is beyond the queue's reach.
	EXPECT_THAT(reports_under_any_schedule("mp86 -bus x1", R"(
		share_code first, last; set ds, SHARED_CODE; xor si, si; xor di, di; jmp SHARED_CODE:first
		align 2
	first: xor byte [close], 8
	close: inc si; xor byte [distant], 8; times 6 nop
	distant: inc di; jmp IMAGE:last
	last: report si; report di
	)"),
		ElementsAre(ElementsAre(1, 0xffff)));
}

TEST_F(Mp86Silicon, ResidentCodeFetchesAheadOntoTheMultibus)
{
	// AAM, and then RETF in the last byte of low RAM. Two more words fit in the queue, and nothing answers there.
	EXPECT_THAT(reports_under_any_schedule("mp86 -bus x1", R"(
		set ds, 0x3fff; mov word [13], 0x0ad4; mov byte [15], 0xcb
		call 0x3fff:13; report_port TIME_OUTS
	)"),
		ElementsAre(ElementsAre(2)));
}

TEST_F(Mp86Silicon, AWordWrapsWithinItsSegment)
{
	for (const std::string segment : {"RESIDENT_RAM", "SHARED_RAM"})
	{
		const reports seen = reports_of("mp86 -bus x1", "set ds, " + segment + R"(
			mov es, ax
			mov word [0xffff], 0xbeef; report [0]
			inc byte [0]; report [0xffff]
			mov di, 0xffff; mov ax, 0x1234; stosw; report [0]
			push es; les ax, [0xfffd]; report es; pop es
			mov ax, ds; mov ss, ax; mov sp, 1; mov ax, 0x5678; push ax; pop bx
			set ss, 0; mov sp, 0x1000; report [0]; report bx
		)");
		EXPECT_THAT(seen, ElementsAre(ElementsAre(0xbe, 0xbfef, 0x12, 0x1234, 0x56, 0x5678))) << segment;
	}
}

TEST_F(Mp86Silicon, ARepeatIsTrappedAfterEachRoundAndResumesAtItsLastPrefix)
{
	// The handler counts the traps that return to dx. The second instruction loses its REP at the first.
	const reports seen = reports_of("mp86 -bus x1", R"(
		%macro traced 2+
		mov dx, %%text + %1; mov cx, 3; xor bx, bx; mov ax, 0x100; push ax; popf
		%%text: %2
		xor ax, ax; push ax; popf; report bx; report cx
		%endmacro
		set_vector 1, handler
		traced 0, rep stosb
		traced 1, db 0xf3, 0x26, 0xa4
		traced 1, db 0x26, 0xf3, 0xa4
		jmp finish
	handler:
		mov bp, sp; cmp dx, [bp]; jne other; inc bx
	other: iret
	)");
	EXPECT_THAT(seen, ElementsAre(ElementsAre(2, 0, 1, 2, 2, 0)));
}

TEST_F(Mp86Silicon, CyclesComeInTheChipsOrder)
{
	EXPECT_EQ(accesses_of("mp86 -bus x1", "mov di, 8; cmpsw; mov cl, 0; shl word [4], cl"), "R0 R8 R4 W4");
}

struct result
{
	const char *instruction;
	unsigned ax, bx, flags;
	unsigned ax_after, flags_after;
};

TEST_F(Mp86Silicon, ResultsAndUndefinedFlagsAreTheChips)
{
	const result results[] = {
		{"daa", 0x8b2e, 0, 0xf417, 0x8b94, 0xfc93},
		{"das", 0x05c1, 0, 0xf406, 0x0561, 0xfc03},
		{"aaa", 0xb050, 0, 0xf0d3, 0xb106, 0xf017},
		{"aas", 0x03de, 0, 0xfcd3, 0x0208, 0xf497},
		{"aam 0xc6", 0x6f98, 0, 0xfc07, 0x0098, 0xf482},
		{"aad 0x68", 0x2e73, 0, 0xfc56, 0x0023, 0xf403},
		{"mul bx", 0x39a1, 0xdcce, 0xf006, 0xbb8e, 0xf807},
		{"imul bl", 0xaeab, 0x6635, 0xfcc2, 0xee67, 0xfc87},
		{"mov dx, 0x44ea; div bx", 0xc713, 0xc922, 0xf012, 0x57b7, 0xf087},
		{"db 0xd1, 0xf0", 0x18c5, 0, 0xf8c7, 0xffff, 0xf086}, // undocumented: sets every bit

		// From Intel's manual: 82 is 80, IMUL overflows only if AH is more than a sign, and JL ignores ZF.
		{"db 0x82, 0xc0, 0xff", 0x0001, 0, 0xf002, 0x0000, 0xf057},
		{"imul bl; mov ax, 0; adc al, al", 0x00ff, 1, 0xf002, 0x0000, 0xf046},
		{"jl $ + 3; inc ax", 0, 0, 0xf0c2, 0, 0xf0c2},
	};
	std::string text;
	reports expected(1);
	for (const result &each : results)
	{
		text += filled("mov ax, {}; push ax; popf; mov ax, {}; mov bx, {}; {}; pushf; pop bx; report ax; report bx\n",
			each.flags, each.ax, each.bx, each.instruction);
		expected[0].insert(expected[0].end(), {each.ax_after, each.flags_after});
	}
	EXPECT_EQ(reports_of("mp86 -bus x1", text), expected);
}

TEST_F(Mp86Silicon, RepInvertsASignedQuotient)
{
	EXPECT_THAT(reports_of("mp86 -bus x1", "mov ax, 13; mov bl, 4; db 0xf3; idiv bl; report ax"),
		ElementsAre(ElementsAre(0x01fd)));
}

} // anonymous namespace
