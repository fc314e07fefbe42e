// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "random_guest.h"

#include "support/dice.h"

#include <span>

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
	"move.w #?, DOORBELL_RING",
	"move.w #0x2000, %sr",
	"move.w #0x2700, %sr",
	"move.w #0x2700, %sr; move.w HOST_NUMBER, DOORBELL_RING; stop #0x2000",
	"move.w #BUS_HOLD, BUS_MODE; move.l @, @; move.w BUS_MODE, %d0; move.w #0, BUS_MODE",
	"move.w #BUS_HOLD + BUS_YIELD, BUS_MODE; movem.l @, %d0-%d2; idle ?; move.w #0, BUS_MODE",
	"lea 1f(%pc), %a2; tas 0x900000; 1:",
	"lea 1f(%pc), %a2; move.l %d7, 0x8ffffe; 1:",
};

// Both add the clock to the hash. A bus error goes on at a2.
constexpr char HANDLERS[] = R"(
level_4:
	add.l HOST_CLOCKS, %d7
	move.w %d7, DOORBELL_CLEAR
	rte
bus_error:
	add.l HOST_CLOCKS, %d7
	addq.l #8, %sp
	move.l %a2, 2(%sp)
	rte
)";

// Here @ is a word of local RAM, and a1 points at the registers of a channel.
const char *const DMA_STEPS[] = {
	"move.l @, %d0",
	"add.w %d7, @",
	"tas @; smi %d0",
	"mulu @, %d0",
	"idle ?",
	"move.l HOST_CLOCKS, %d0",
	"move.w #0x2000, %sr",
	"move.w #0x2700, %sr",
	"lea DMA_REGISTERS + 16 * (? & 3), %a1",
	"move.l 8(%a1), %d0",
	"move.w #?, 10(%a1)",
	"move.w #0, 12(%a1)",
	"pea @; move.l (%sp)+, (%a1); pea @; move.l (%sp)+, 4(%a1); move.w #?, 8(%a1); move.w #2 * ? + 1, 12(%a1)",
	"pea @; move.l (%sp)+, (%a1); pea @; move.l (%sp)+, 4(%a1); move.w #9 * ?, 8(%a1); move.w #2 * ? + 0x31, 12(%a1)",
	"move.w #0x2700, %sr; move.w #DMA_RUN + DMA_INTERRUPT + 0x30, 12(%a1); stop #0x2000",
	"report %d7",
};

constexpr char DMA_HANDLER[] = R"(
level_4:
	add.l HOST_CLOCKS, %d7
	.irp channel, 0, 1, 2, 3
	move.w %d7, DMA_REGISTERS + 16 * \channel + 14
	.endr
	rte
)";

std::string random_step(dice &dice, std::span<const char *const> steps)
{
	std::string text;
	for (const char *next = steps[dice.below(steps.size())]; *next; next++)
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
			text += random_step(dice, STEPS);
		text += "dbf %d6, " + label + "b\nreport %d7\nreport HOST_CLOCKS\njmp finish\n";
	}
	return text + HANDLERS;
}

std::string random_dma_guest(unsigned seed)
{
	dice dice(seed);
	std::string text = R"(
		lea 0x20000, %a0
		.irp channel, 3, 2, 1, 0
		lea DMA_REGISTERS + 16 * \channel, %a1
		move.l %a0, 4(%a1)
		.endr
		moveq #9, %d6
	100:
	)";
	for (unsigned step = 0; step < 120; step++)
		text += random_step(dice, DMA_STEPS);
	return text + "dbf %d6, 100b\nreport %d7\nreport HOST_CLOCKS\nmove.w #0, HOST_EXIT\nstop #0x2700\n" + DMA_HANDLER;
}
