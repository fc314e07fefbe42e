// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "random_guest.h"

#include "support/dice.h"

#include <iterator>

namespace {

// @ stands for a word of global RAM, and ? for a small number. Each step leaves something in d0 for the hash in d7.
const char *const STEPS[] = {
	"move.b @, %d0",
	"move.w @, %d0",
	"move.l @, %d0",
	"move.b %d7, @",
	"move.l %d7, @",
	"add.w %d7, @",
	"move.l @, @",
	"movem.l @, %d0-%d3",
	"movem.w %d4-%d7, @",
	"tas @; smi %d0",
	"tas 0x2000",
	"mulu @, %d0",
	"idle ?",
	"move.l HOST_CLOCKS, %d0",
	"jsr 0x100(%a0)",
	"report %d7",
};

std::string random_step(dice &dice)
{
	std::string text;
	for (const char *next = STEPS[dice.below(std::size(STEPS))]; *next; next++)
	{
		if (*next == '@')
			text += std::to_string(2 * dice.below(8)) + "(%a0)";
		else if (*next == '?')
			text += std::to_string(dice.below(8));
		else
			text += *next;
	}
	return text + "\nrol.l #5, %d7\nadd.l %d0, %d7\n";
}

} // anonymous namespace

std::string random_guest(unsigned seed)
{
	constexpr unsigned ROUTINES = 4;
	dice dice(seed);
	std::string text = R"(
		move.l #0xd0504e75, 0x100(%a0) // add.w (%a0), %d0; rts
		moveq #9, %d6
		move.w HOST_NUMBER, %d7
		moveq #3, %d0
		and.w %d7, %d0
		lsl.w #2, %d0
		jmp 1f(%pc, %d0.w)
	1:	bra.w 100f; bra.w 101f; bra.w 102f; bra.w 103f
	)";
	for (unsigned routine = 0; routine < ROUTINES; routine++)
	{
		const std::string label = std::to_string(100 + routine);
		text += label + ":\n";
		for (unsigned step = 0; step < 60; step++)
			text += random_step(dice);
		text += "dbf %d6, " + label + "b\nreport %d7\nreport HOST_CLOCKS\njmp finish\n";
	}
	return text;
}
