// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "pmmu_tables.h"

enum
{
	LONG_PAGES = 0x13000,
	INDIRECT_TARGET = 0x14000,
	INDEX_FIELDS = 4,
	DT_BITS = 3
};

static void set_long_descriptor(uint32_t address, uint32_t status, uint32_t target)
{
	pmmu_set_word(address, status);
	pmmu_set_word(address + 4, target);
}

static void set_fixed_table(uint32_t logical, uint32_t descriptor)
{
	pmmu_set_word(FIXED_ROOT + 4 * (logical >> 22), descriptor);
}

static void set_fixed_short_page(uint32_t logical, uint32_t status)
{
	pmmu_set_word(FIXED_SHORT_PAGES + 4 * (logical >> 12), (0x800000 + logical) | status | DT_PAGE);
}

static void set_fixed_long_page(uint32_t logical, uint32_t status)
{
	set_long_descriptor(LONG_PAGES + 8 * (logical >> 12 & 0x3ff), status | DT_PAGE, 0x900000 + (logical & 0xff000));
}

void fixed_tree_power_on(void)
{
	pmmu_power_on();
	pmmu_set_word(FIXED_FC_ROOT + 4 * USER_DATA, FIXED_ROOT | DT_SHORT);

	set_fixed_table(FRESH_PAGE, FIXED_SHORT_PAGES | DT_SHORT);
	set_fixed_short_page(FRESH_PAGE, 0);
	set_fixed_short_page(MODIFIED_PAGE, USED | MODIFIED);
	set_fixed_short_page(PROTECTED_PAGE, WRITE_PROTECT);
	set_fixed_short_page(UNCACHED_GATE_PAGE, CACHE_INHIBIT | GATE);
	pmmu_set_word(FIXED_SHORT_PAGES + 4 * (INDIRECT_PAGE >> 12), INDIRECT_TARGET | DT_SHORT);
	pmmu_set_word(INDIRECT_TARGET, 0xa00000 | DT_PAGE);

	set_fixed_table(SUPERVISOR_PAGE, LONG_PAGES | DT_LONG);
	set_fixed_table(UNREADABLE_PAGE, LONG_PAGES | DT_LONG);
	set_fixed_long_page(SUPERVISOR_PAGE, ANY_LEVEL | SUPERVISOR_ONLY);
	set_fixed_long_page(SHARED_PAGE, ANY_LEVEL | SHARED);
	set_fixed_long_page(UNREADABLE_PAGE, 1 << RAL_SHIFT | 7 << WAL_SHIFT);
	set_fixed_long_page(UNWRITABLE_PAGE, 7 << RAL_SHIFT | 1 << WAL_SHIFT);

	set_fixed_table(CONTIGUOUS_PAGES, 0x2000000 | DT_PAGE);
	set_fixed_table(LOCKED_PAGES, 0x3000000 | LOCKED | DT_PAGE);
	set_fixed_table(PAGE_IN_MISSING_TABLE, PMMU_NO_MEMORY | DT_SHORT);
	set_fixed_table(PAGE_IN_ROM_TABLE, PMMU_ROM | DT_SHORT);
	pmmu_set_word(PMMU_ROM, 0xb00000 | DT_PAGE);
}

void fixed_tree_enable(struct json *json)
{
	pmmu_move_to(json, MC68851_CRP, root_pointer(NO_LIMIT | DT_SHORT, FIXED_ROOT));
	pmmu_move_to(json, MC68851_TC, FIXED_TC);
}

static unsigned field_shift(unsigned field)
{
	return 12 - 4 * field;
}

static unsigned field_width(uint32_t tc, unsigned field)
{
	return field < INDEX_FIELDS ? tc >> field_shift(field) & 15 : 0;
}

uint32_t random_tc(struct dice *dice)
{
	const unsigned page_bits = 8 + dice_below(dice, 8);
	const unsigned skipped = dice_one_in(dice, 2) ? dice_below(dice, 9) : 0;
	const unsigned index_bits = 32 - page_bits - skipped;
	const unsigned fields = index_bits <= 15 && dice_one_in(dice, 2) ? 1 : 2 + dice_below(dice, INDEX_FIELDS - 1);

	uint32_t tc = MC68851_TC_E | page_bits << 20 | skipped << 16;
	for (unsigned dealt = 0; dealt < index_bits;)
	{
		const unsigned field = dealt < fields ? dealt : dice_below(dice, fields);
		if (field_width(tc, field) == 15)
			continue;
		tc += 1U << field_shift(field);
		dealt++;
	}
	tc |= dice_maybe(dice, 3, MC68851_TC_SRE);
	return tc | dice_maybe(dice, 4, MC68851_TC_FCL);
}

// Tables are so far apart that they seldom overlap, and it is still a fair case if they do.
static uint32_t random_table(struct dice *dice)
{
	const uint32_t address = dice_roll(dice) & 0x0ffffff0;
	if (!dice_one_in(dice, 30))
		return address;
	return (address >> 1 & ~UINT32_C(0xf)) | (dice_one_in(dice, 2) ? PMMU_ROM : PMMU_NO_MEMORY);
}

static uint32_t random_limit(struct dice *dice)
{
	if (!dice_one_in(dice, 12))
		return NO_LIMIT;
	const uint32_t limit = dice_below(dice, 64) << LIMIT_SHIFT;
	return limit | dice_maybe(dice, 2, UINT32_C(1) << 31);
}

static uint32_t random_table_type(struct dice *dice)
{
	return dice_one_in(dice, 2) ? DT_SHORT : DT_LONG;
}

uint64_t random_root(struct dice *dice)
{
	uint32_t status = dice_one_in(dice, 16) ? DT_PAGE : random_table_type(dice);
	status |= random_limit(dice);
	status |= dice_maybe(dice, 16, SHARED);
	return root_pointer(status, dice_roll(dice) & 0x0ffffff0);
}

static uint32_t random_long_status(struct dice *dice)
{
	uint32_t status = random_limit(dice);
	status |= dice_one_in(dice, 4) ? dice_roll(dice) & ANY_LEVEL : ANY_LEVEL;
	status |= dice_maybe(dice, 16, SUPERVISOR_ONLY);
	return status | dice_maybe(dice, 12, SHARED);
}

static void invent(struct dice *dice, uint32_t address, bool is_long, bool is_page)
{
	uint32_t status = is_page ? DT_PAGE : random_table_type(dice);
	status &= ~dice_maybe(dice, 24, DT_BITS);
	status |= dice_maybe(dice, 12, WRITE_PROTECT);
	status |= dice_maybe(dice, 2, USED);
	for (uint32_t bit = MODIFIED; is_page && bit <= GATE; bit <<= 1)
		status |= dice_maybe(dice, bit == MODIFIED ? 2 : 6, bit);

	const uint32_t target = is_page ? dice_roll(dice) & ~UINT32_C(0xff) : random_table(dice);
	if (is_long)
		set_long_descriptor(address, status | random_long_status(dice), target);
	else
		pmmu_set_word(address, target | status);
}

static uint32_t descriptor_size(uint64_t parent)
{
	return (parent >> 32 & DT_BITS) == DT_LONG ? 8 : 4;
}

// Descriptors pass in the form of a root pointer. Below one that leads to no memory there is an invalid one.
static uint64_t child(struct dice *dice, uint64_t parent, uint32_t address, bool is_page)
{
	if ((parent >> 32 & DT_BITS) < DT_SHORT || address >= PMMU_NO_MEMORY)
		return 0;
	const bool is_long = descriptor_size(parent) == 8;
	if (!pmmu_has_word(address))
		invent(dice, address, is_long, is_page);
	return root_pointer(pmmu_word(address), pmmu_word(is_long ? address + 4 : address));
}

static uint64_t table_entry(struct dice *dice, uint64_t parent, uint32_t index, bool is_last_level)
{
	// The exception is early termination above the last level, and an indirect descriptor in it.
	const bool is_page = dice_one_in(dice, 10) != is_last_level;
	return child(dice, parent, ((uint32_t)parent & ~UINT32_C(0xf)) + index * descriptor_size(parent), is_page);
}

void random_tree_add(struct dice *dice, uint32_t tc, uint64_t root, unsigned fc, uint32_t address)
{
	uint64_t descriptor = root;
	if ((tc & MC68851_TC_FCL) || (fc & MC68851_FC_DMA))
		descriptor = table_entry(dice, descriptor, fc & 7, false);

	uint32_t rest = address << (tc >> 16 & 15);
	for (unsigned field = 0; field_width(tc, field); field++)
	{
		descriptor = table_entry(dice, descriptor, rest >> (32 - field_width(tc, field)), !field_width(tc, field + 1));
		rest <<= field_width(tc, field);
	}
	child(dice, descriptor, (uint32_t)descriptor & ~UINT32_C(3), true);
}
