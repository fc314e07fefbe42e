// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Shifts, comparisons and counts of bits.

#include "libgcc.h"

uint64_t __ashldi3(uint64_t a, int count)
{
	const uint32_t low = (uint32_t)a;
	if (count >= 32)
		return joined(low << (count - 32), 0);
	return count ? joined(high_of(a) << count | low >> (32 - count), low << count) : a;
}

uint64_t __lshrdi3(uint64_t a, int count)
{
	const uint32_t high = high_of(a);
	if (count >= 32)
		return high >> (count - 32);
	return count ? joined(high >> count, high << (32 - count) | (uint32_t)a >> count) : a;
}

int64_t __ashrdi3(int64_t a, int count)
{
	return (int64_t)(a < 0 ? ~__lshrdi3(~(uint64_t)a, count) : __lshrdi3((uint64_t)a, count));
}

int __cmpdi2(int64_t a, int64_t b)
{
	return (a >= b) + (a > b);
}

int __ucmpdi2(uint64_t a, uint64_t b)
{
	return (a >= b) + (a > b);
}

uint64_t __negdi2(uint64_t a)
{
	return -a;
}

int __clzsi2(uint32_t a)
{
	int zeros = 32;
	for (int step = 16; step; step >>= 1)
	{
		if (a >> step)
		{
			a >>= step;
			zeros -= step;
		}
	}
	return zeros - (int)a;
}

int __clzdi2(uint64_t a)
{
	return high_of(a) ? __clzsi2(high_of(a)) : 32 + __clzsi2((uint32_t)a);
}

int __ctzsi2(uint32_t a)
{
	return 32 - __clzsi2(~a & (a - 1));
}

int __ctzdi2(uint64_t a)
{
	return (uint32_t)a ? __ctzsi2((uint32_t)a) : 32 + __ctzsi2(high_of(a));
}

int __clrsbsi2(int32_t a)
{
	return __clzsi2((uint32_t)(a < 0 ? ~a : a)) - 1;
}

int __clrsbdi2(int64_t a)
{
	return __clzdi2((uint64_t)(a < 0 ? ~a : a)) - 1;
}

int __ffssi2(uint32_t a)
{
	return a ? __ctzsi2(a) + 1 : 0;
}

int __ffsdi2(uint64_t a)
{
	return a ? __ctzdi2(a) + 1 : 0;
}

// What GCC calls for __builtin_ffs
__attribute__((weak)) int ffs(int a)
{
	return __ffssi2((uint32_t)a);
}

int __popcountsi2(uint32_t a)
{
	a -= a >> 1 & 0x55555555;
	a = (a & 0x33333333) + (a >> 2 & 0x33333333);
	a = (a + (a >> 4)) & 0x0f0f0f0f;
	a += a >> 16;
	return (int)((a + (a >> 8)) & 0x3f);
}

int __popcountdi2(uint64_t a)
{
	return __popcountsi2(high_of(a)) + __popcountsi2((uint32_t)a);
}

int __paritysi2(uint32_t a)
{
	return __popcountsi2(a) & 1;
}

int __paritydi2(uint64_t a)
{
	return __paritysi2(high_of(a) ^ (uint32_t)a);
}

uint32_t __bswapsi2(uint32_t a)
{
	__asm__("ror.w #8, %0\n\tswap %0\n\tror.w #8, %0" : "+d"(a) : : "cc");
	return a;
}

uint64_t __bswapdi2(uint64_t a)
{
	return joined(__bswapsi2((uint32_t)a), __bswapsi2(high_of(a)));
}
