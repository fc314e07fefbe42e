// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Seeded random numbers, by SplitMix64. Roll once in an expression: C leaves the order of operands to the compiler.

#ifndef VECTORS_DICE_H
#define VECTORS_DICE_H

#include <stdbool.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define DICE_PICK(dice, array) ((array)[dice_below(dice, COUNT_OF(array))])

struct dice
{
	uint64_t state;
};

static inline uint32_t dice_roll(struct dice *dice)
{
	uint64_t mixed = dice->state += UINT64_C(0x9e3779b97f4a7c15);
	mixed = (mixed ^ mixed >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
	mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94d049bb133111eb);
	return (uint32_t)((mixed ^ mixed >> 31) >> 32);
}

static inline unsigned dice_below(struct dice *dice, unsigned limit)
{
	return (unsigned)((uint64_t)dice_roll(dice) * limit >> 32);
}

static inline bool dice_one_in(struct dice *dice, unsigned odds)
{
	return dice_below(dice, odds) == 0;
}

// These bits one time in so many, and otherwise none
static inline uint32_t dice_maybe(struct dice *dice, unsigned odds, uint32_t bits)
{
	return dice_one_in(dice, odds) ? bits : 0;
}

#endif // VECTORS_DICE_H
