// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The integer helpers that GCC calls. Debian's own are 68020 code.

#ifndef FIRMWARE_KIT_LIBGCC_H
#define FIRMWARE_KIT_LIBGCC_H

#include <stdint.h>

uint32_t __mulsi3(uint32_t a, uint32_t b);
uint64_t __muldi3(uint64_t a, uint64_t b);

uint32_t __udivsi3(uint32_t a, uint32_t b);
uint32_t __umodsi3(uint32_t a, uint32_t b);
int32_t __divsi3(int32_t a, int32_t b);
int32_t __modsi3(int32_t a, int32_t b);
uint64_t __udivdi3(uint64_t a, uint64_t b);
uint64_t __umoddi3(uint64_t a, uint64_t b);
int64_t __divdi3(int64_t a, int64_t b);
int64_t __moddi3(int64_t a, int64_t b);

uint64_t __ashldi3(uint64_t a, int count);
uint64_t __lshrdi3(uint64_t a, int count);
int64_t __ashrdi3(int64_t a, int count);

// 0, 1 or 2, for less, equal or greater
int __cmpdi2(int64_t a, int64_t b);
int __ucmpdi2(uint64_t a, uint64_t b);
uint64_t __negdi2(uint64_t a);

int __clzsi2(uint32_t a);
int __clzdi2(uint64_t a);
int __ctzsi2(uint32_t a);
int __ctzdi2(uint64_t a);
int __clrsbsi2(int32_t a);
int __clrsbdi2(int64_t a);
int __ffssi2(uint32_t a);
int __ffsdi2(uint64_t a);
int ffs(int a);
int __popcountsi2(uint32_t a);
int __popcountdi2(uint64_t a);
int __paritysi2(uint32_t a);
int __paritydi2(uint64_t a);
uint32_t __bswapsi2(uint32_t a);
uint64_t __bswapdi2(uint64_t a);

// Shifts by 32 need no helper.
static inline uint32_t high_of(uint64_t a)
{
	return (uint32_t)(a >> 32);
}

static inline uint64_t joined(uint32_t high, uint32_t low)
{
	return (uint64_t)high << 32 | low;
}

#endif // FIRMWARE_KIT_LIBGCC_H
