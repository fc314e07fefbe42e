// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "exception.h"
#include "libgcc.h"

#define CALLER ((uint32_t)__builtin_return_address(0))

struct result32
{
	uint32_t quotient;
	uint32_t remainder;
};

struct result64
{
	uint64_t quotient;
	uint64_t remainder;
};

// Gives the remainder in the high half and the quotient, which must fit, in the low.
static uint32_t divu(uint32_t dividend, uint32_t divisor)
{
	__asm__ volatile("divu.w %1, %0" : "+d"(dividend) : "d"(divisor) : "cc");
	return dividend;
}

// Takes the exception that the instruction would.
static void trap(uint32_t caller)
{
	kit_dividing_caller = caller;
	divu(0, 0);
	kit_dividing_caller = 0;
}

static inline struct result32 divide32(uint32_t a, uint32_t b, uint32_t caller)
{
	if (!b)
	{
		trap(caller);
		return (struct result32){0, a};
	}
	if (b <= 0xffff)
	{
		const uint32_t high = divu(a >> 16, b);
		const uint32_t low = divu((high & 0xffff0000) | (a & 0xffff), b);
		return (struct result32){high << 16 | (low & 0xffff), low >> 16};
	}

	uint32_t bit = 1;
	for (; b < a && !(b >> 31); b <<= 1)
		bit <<= 1;
	uint32_t quotient = 0;
	for (; bit; bit >>= 1, b >>= 1)
	{
		if (a >= b)
		{
			a -= b;
			quotient |= bit;
		}
	}
	return (struct result32){quotient, a};
}

// Long division in base 65,536
static struct result64 divide_by_word(uint64_t a, uint32_t b)
{
	const struct result32 top = divide32(high_of(a), b, 0);
	const uint32_t high = divu(top.remainder << 16 | (uint32_t)a >> 16, b);
	const uint32_t low = divu((high & 0xffff0000) | (a & 0xffff), b);
	return (struct result64){joined(top.quotient, high << 16 | (low & 0xffff)), low >> 16};
}

static struct result64 divide64(uint64_t a, uint64_t b, uint32_t caller)
{
	if (!b)
	{
		trap(caller);
		return (struct result64){0, a};
	}
	if (b <= 0xffff)
		return divide_by_word(a, (uint32_t)b);

	unsigned bits = 1;
	for (; b < a && !(b >> 63); b <<= 1)
		bits++;
	uint64_t quotient = 0;
	for (; bits; bits--, b >>= 1)
	{
		quotient <<= 1;
		if (a >= b)
		{
			a -= b;
			quotient |= 1;
		}
	}
	return (struct result64){quotient, a};
}

static uint32_t magnitude32(int32_t a)
{
	return a < 0 ? -(uint32_t)a : (uint32_t)a;
}

static uint64_t magnitude64(int64_t a)
{
	return a < 0 ? -(uint64_t)a : (uint64_t)a;
}

uint32_t __udivsi3(uint32_t a, uint32_t b)
{
	return divide32(a, b, CALLER).quotient;
}

uint32_t __umodsi3(uint32_t a, uint32_t b)
{
	return divide32(a, b, CALLER).remainder;
}

int32_t __divsi3(int32_t a, int32_t b)
{
	const uint32_t quotient = divide32(magnitude32(a), magnitude32(b), CALLER).quotient;
	return (int32_t)((a < 0) != (b < 0) ? -quotient : quotient);
}

int32_t __modsi3(int32_t a, int32_t b)
{
	const uint32_t remainder = divide32(magnitude32(a), magnitude32(b), CALLER).remainder;
	return (int32_t)(a < 0 ? -remainder : remainder);
}

uint64_t __udivdi3(uint64_t a, uint64_t b)
{
	return divide64(a, b, CALLER).quotient;
}

uint64_t __umoddi3(uint64_t a, uint64_t b)
{
	return divide64(a, b, CALLER).remainder;
}

int64_t __divdi3(int64_t a, int64_t b)
{
	const uint64_t quotient = divide64(magnitude64(a), magnitude64(b), CALLER).quotient;
	return (int64_t)((a < 0) != (b < 0) ? -quotient : quotient);
}

int64_t __moddi3(int64_t a, int64_t b)
{
	const uint64_t remainder = divide64(magnitude64(a), magnitude64(b), CALLER).remainder;
	return (int64_t)(a < 0 ? -remainder : remainder);
}
