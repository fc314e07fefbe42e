// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "libgcc.h"

// Of the low halves. In C, GCC might turn this into a call of __mulsi3.
static uint32_t mulu(uint32_t a, uint32_t b)
{
	__asm__("mulu.w %1, %0" : "+d"(a) : "d"(b) : "cc");
	return a;
}

uint32_t __mulsi3(uint32_t a, uint32_t b)
{
	return mulu(a, b) + ((mulu(a >> 16, b) + mulu(a, b >> 16)) << 16);
}

static uint64_t whole_product(uint32_t a, uint32_t b)
{
	const uint32_t low = mulu(a, b);
	const uint32_t first = mulu(a >> 16, b) + (low >> 16);
	const uint32_t second = mulu(a, b >> 16) + (first & 0xffff);
	return joined(mulu(a >> 16, b >> 16) + (first >> 16) + (second >> 16), second << 16 | (low & 0xffff));
}

uint64_t __muldi3(uint64_t a, uint64_t b)
{
	const uint32_t crossed = __mulsi3(high_of(a), (uint32_t)b) + __mulsi3((uint32_t)a, high_of(b));
	return whole_product((uint32_t)a, (uint32_t)b) + joined(crossed, 0);
}
