// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Translation tables for the MC68851: one fixed tree with a page of every kind, and random ones.

#ifndef VECTORS_PMMU_TABLES_H
#define VECTORS_PMMU_TABLES_H

#include "dice.h"
#include "pmmu.h"

// A descriptor's status
enum
{
	DT_PAGE = 1,
	DT_SHORT = 2,
	DT_LONG = 3,
	WRITE_PROTECT = 0x004,
	USED = 0x008,
	MODIFIED = 0x010,
	LOCKED = 0x020,
	CACHE_INHIBIT = 0x040,
	GATE = 0x080,
	SUPERVISOR_ONLY = 0x100,
	SHARED = 0x200,
	WAL_SHIFT = 10,
	RAL_SHIFT = 13,
	ANY_LEVEL = 0xfc00,
	LIMIT_SHIFT = 16,
	NO_LIMIT = 0x7fff0000
};

// The fixed tree has 4 KB pages, and two levels of ten bits.
#define FIXED_TC UINT32_C(0x80c0aa00)

// Its physical addresses
enum
{
	FIXED_ROOT = 0x10000,
	FIXED_FC_ROOT = 0x11000, // leads user data to FIXED_ROOT
	FIXED_SHORT_PAGES = 0x12000,
	FIXED_PAGE_SIZE = 0x1000
};

// Its logical addresses
enum
{
	FRESH_PAGE = 0x00000000,
	MODIFIED_PAGE = 0x00001000,
	PROTECTED_PAGE = 0x00002000,
	INVALID_PAGE = 0x00003000,
	UNCACHED_GATE_PAGE = 0x00004000,
	INDIRECT_PAGE = 0x00005000,
	SUPERVISOR_PAGE = 0x00400000,
	SHARED_PAGE = 0x00401000,
	CONTIGUOUS_PAGES = 0x00800000,
	LOCKED_PAGES = 0x00c00000,
	PAGE_IN_MISSING_TABLE = 0x01000000,
	PAGE_IN_ROM_TABLE = 0x01400000,

	// At level 2, with descriptors that ask for level 1
	UNREADABLE_PAGE = 0x40002000,
	UNWRITABLE_PAGE = 0x40003000
};

static inline uint64_t root_pointer(uint32_t status, uint32_t table)
{
	return (uint64_t)status << 32 | table;
}

// Powers the chip on, with the fixed tree in its memory.
void fixed_tree_power_on(void);

// The steps that load CRP and TC for it
void fixed_tree_enable(struct json *json);

uint32_t random_tc(struct dice *dice);
uint64_t random_root(struct dice *dice);

// Invents whichever descriptors the search for this address would find missing.
void random_tree_add(struct dice *dice, uint32_t tc, uint64_t root, unsigned fc, uint32_t address);

#endif // VECTORS_PMMU_TABLES_H
