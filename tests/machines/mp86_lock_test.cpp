// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// LOCK on mp86. Expected values come from docs/chips/i8289.md.

#include "mp86_fixture.h"

namespace {

using testing::ElementsAre;

class Mp86Lock : public Mp86
{
protected:
	// Under rotation, with three others reading flat out, CPU 3 loses the bus after every cycle that allows it.
	std::string contested(const std::string &text) const
	{
		const std::string rival = "set ds, 0xb000; mov cx, 2000; rep lodsw; hlt";
		return accesses_of(
			"mp86 -arbitration rotating", on_each({rival, rival, rival, "idle 5\n" + text + "\nidle 5; jmp quit"}));
	}

	// Each instruction that reads and writes memory, at `address`, must make `cycles`.
	void expect_every_update(
		const std::string &prefix, const std::string &size, unsigned address, const std::string &cycles) const
	{
		std::vector<std::string> forms = {"xchg {0}, {1}", "inc {0}", "dec {0}", "not {0}", "neg {0}"};
		for (const std::string name : {"add", "or", "adc", "sbb", "and", "sub", "xor"})
			forms.insert(forms.end(), {name + " {0}, {1}", name + " {0}, 1", name + " {0}, 0xa5"});
		for (const std::string name : {"rol", "ror", "rcl", "rcr", "shl", "shr", "sar"})
			forms.insert(forms.end(), {name + " {0}, 1", name + " {0}, cl"});

		std::string text = "mov cl, 3\n";
		std::string expected = "*";
		for (const std::string &form : forms)
		{
			text += prefix + filled(form, filled("{} [{}]", size, address), size == "word" ? "dx" : "dl") + "\n";
			expected += " " + cycles + " *";
		}
		EXPECT_EQ(contested(text), expected);
	}

	// The assembler would warn of LOCK before a shift, which only later CPUs refuse.
	static constexpr char LOCK[] = "db 0xf0;";
};

TEST_F(Mp86Lock, EveryLockedUpdateIsIndivisible)
{
	expect_every_update(LOCK, "byte", 1, "r1 w1");
	expect_every_update(LOCK, "word", 2, "R2 W2");
	expect_every_update(LOCK, "word", 3, "r3 r4 w3 w4");
}

TEST_F(Mp86Lock, EveryOtherUpdateCanBeSplit)
{
	expect_every_update("", "byte", 1, "r1 * w1");
	expect_every_update("", "word", 2, "R2 * W2");
	expect_every_update("", "word", 3, "r3 * r4 * w3 * w4");
}

TEST_F(Mp86Lock, ItCoversOneInstructionWithItsPrefixesAndRepeats)
{
	EXPECT_EQ(contested(R"(
		db 0xf0; inc word [es:2]
		inc word [4]
		db 0xf1; inc word [6] // the undocumented twin
		db 0xf0; nop
		inc word [8]
		mov cx, 2; mov di, 0x10; db 0xf0; rep movsw
		mov cx, 2; rep movsw
	)"),
		"* R2 W2 * R4 * W4 * R6 W6 * R8 * W8 * R0 W10 R2 W12 * R4 * W14 * R6 * W16 *");
}

TEST_F(Mp86Lock, ACounterIsRightOnlyWithIt)
{
	assemble(R"(
		mov cx, 300
	again:
		lock inc word [0xff] // a carry between its two cycles would show too
		inc word [2]
		loop again
		idle 3000
		report [0xff]
		report [2]
	)");
	for (const std::string options :
		{"-surrender anyrqst", "-surrender always", "-arbitration rotating -strapping single"})
	{
		const reports seen = decode_reports(run_guest("mp86 " + options).out);
		EXPECT_THAT(seen.at(3), ElementsAre(1200, testing::Lt(1200))) << options;
	}
}

TEST_F(Mp86Lock, XchgMakesASpinLock)
{
	const reports seen = reports_of("mp86 -bus x8 -arbitration rotating", R"(
		mov cx, 50
	take:
		mov al, 1; lock xchg al, [0]; test al, al; jnz take
		mov ax, [2]; inc ax; mov [2], ax
		mov byte [0], 0
		loop take
	others:
		idle 20; cmp word [2], 400; jne others
		report [2]
	)");
	EXPECT_EQ(seen, reports(8, {400}));
}

TEST_F(Mp86Lock, AnOwnerKeepsTheBusThroughLockedResidentWork)
{
	// CPU 0 asks about 1,000 clocks into CPU 1's 13,000.
	const auto read_clocks = [this](const std::string &before)
	{
		return reports_of(
			"mp86 -bus x2", on_each({"idle 50" + timed("mov ax, [bx]"), "mov cx, 1000;" + before + "rep ss lodsw"}))
			.at(0)
			.at(0);
	};
	EXPECT_NEAR(read_clocks(std::string("mov ax, [bx];") + LOCK), 13000 - 1000, 50);
	EXPECT_EQ(read_clocks("mov ax, [bx];"), 13U + 2);
	EXPECT_EQ(read_clocks(LOCK), 13U + 1) << "LOCK does not ask for the bus";
}

TEST_F(Mp86Lock, ItCostsAnOwnerOnlyItsPrefix)
{
	const reports seen = reports_of("mp86 -bus x1",
		"mov ax, [bx]" + timed("lock inc word [bx]") + timed("inc word [ss:bx]") + timed("lock inc word [ds:bx]") +
			timed("lock inc word [ss:bx]"));
	// INC takes 20, and its read just misses the end of the fetch that a prefix makes room for.
	EXPECT_THAT(seen, ElementsAre(ElementsAre(23, 23, 25, 25)));
}

TEST_F(Mp86Lock, ThePrefixMayComeAfterAnother)
{
	// REP LOCK STOSW, and then ES: LOCK XCHG
	EXPECT_THAT(reports_under_any_schedule("mp86 -bus x1", R"(
		mov ax, 7; mov cx, 3; db 0xf3, 0xf0, 0xab; report di
		set ds, 0; mov ax, 1; db 0x26, 0xf0, 0x87, 0x07; report ax
	)"),
		testing::ElementsAre(testing::ElementsAre(6, 7)));
}

} // anonymous namespace
