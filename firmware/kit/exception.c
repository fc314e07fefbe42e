// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// It prints by itself, because the exception may have come from within printf, or from a program's own print.

#include "exception.h"

#include "interrupts.h"
#include "kit_state.h"

// Where things are in the frame of a bus or address error, in words
enum
{
	M68000_ADDRESS = 1,
	M68000_PC = 5,
	M68000_READ = 0x10, // in word 0
	M68020_STATUS = 5,
	M68020_ADDRESS = 8,
	M68020_DATA_FAULT = 0x100,
	M68020_READ = 0x40
};

volatile uint32_t kit_dividing_caller;

static void say(const char *text)
{
	while (*text)
		print_char(*text++);
}

static void say_below_1000(uint16_t number)
{
	if (number >= 100)
		print_char((char)('0' + number / 100));
	if (number >= 10)
		print_char((char)('0' + number / 10 % 10));
	print_char((char)('0' + number % 10));
}

static void say_address(uint32_t address)
{
	for (int shift = 28; shift >= 0; shift -= 4)
		print_char("0123456789ABCDEF"[address >> shift & 15]);
}

static uint32_t long_at(const uint16_t *words)
{
	return (uint32_t)words[0] << 16 | words[1];
}

// A 68000 ignores the scale in LEA (0,A0,D0.W*2),A0.
static bool is_68020(void)
{
	uint32_t sum;
	__asm__("suba.l %%a0, %%a0\n\tmoveq #1, %%d0\n\t.word 0x41f0, 0x0200\n\tmove.l %%a0, %0"
		: "=d"(sum)
		:
		: "a0", "d0", "cc");
	return sum == 2;
}

static void say_name(unsigned vector)
{
	static const char *const names[] = {"bus error", "address error", "illegal instruction", "division by zero",
		"CHK out of bounds", "TRAPV overflow", "privilege violation", "trace", "line A instruction",
		"line F instruction"};
	if (vector - VECTOR_BUS_ERROR < sizeof names / sizeof names[0])
	{
		say(names[vector - VECTOR_BUS_ERROR]);
	}
	else if (vector >= VECTOR_LEVEL(1) && vector <= VECTOR_LEVEL(7))
	{
		say("interrupt at level ");
		say_below_1000((uint16_t)(vector - VECTOR_LEVEL(0)));
	}
	else if (vector >= VECTOR_TRAP(0) && vector <= VECTOR_TRAP(15))
	{
		say("TRAP #");
		say_below_1000((uint16_t)(vector - VECTOR_TRAP(0)));
	}
	else
	{
		say("exception ");
		say_below_1000((uint16_t)vector);
	}
}

static void say_access(bool read, uint32_t address)
{
	say(read ? " reading " : " writing ");
	say_address(address);
}

void kit_report_exception(unsigned vector, const uint16_t *frame)
{
	// Never given back: when all CPUs fail together, one of them speaks.
	lock_among_many(&kit_state.exception_lock);
	say("\nCPU ");
	say_below_1000(cpu_number());
	say(": ");
	say_name(vector);

	uint32_t pc = long_at(frame + 1);
	if (vector <= VECTOR_ADDRESS_ERROR && !is_68020())
	{
		say_access(frame[0] & M68000_READ, long_at(frame + M68000_ADDRESS));
		pc = long_at(frame + M68000_PC);
	}
	else if (vector == VECTOR_BUS_ERROR && (frame[M68020_STATUS] & M68020_DATA_FAULT))
	{
		say_access(frame[M68020_STATUS] & M68020_READ, long_at(frame + M68020_ADDRESS));
	}
	else if (vector == VECTOR_DIVISION_BY_ZERO && kit_dividing_caller)
	{
		pc = kit_dividing_caller;
	}
	say(", PC ");
	say_address(pc);
	say("\n");

	for (;;)
		WORD_PORT(HOST_EXIT) = UNEXPECTED_EXCEPTION;
}
