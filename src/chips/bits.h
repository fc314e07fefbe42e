// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Sets of users, masters or entries, held one bit each.

#ifndef MULTIMASTER_CHIPS_BITS_H
#define MULTIMASTER_CHIPS_BITS_H

#include <stdint.h>

static inline uint64_t bit_of(unsigned number)
{
	return UINT64_C(1) << number;
}

// For both, the set must not be empty.
static inline unsigned lowest_in(uint64_t set)
{
	return (unsigned)__builtin_ctzll(set);
}

static inline unsigned highest_in(uint64_t set)
{
	return 63 - (unsigned)__builtin_clzll(set);
}

#endif // MULTIMASTER_CHIPS_BITS_H
