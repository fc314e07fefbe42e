// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The MC68851's address translation cache, and the translation of a bus cycle through it.

#include "bits.h"
#include "mc68851_internal.h"

enum
{
	MOST_LOCKED = MC68851_ATC_ENTRIES - 1
};

static uint32_t tag_of(const struct mc68851 *chip, uint32_t address, unsigned fc)
{
	return (address & ~offset_mask(chip)) | fc;
}

// An entry outlives a reset, after which pages may be larger than when it was made.
static uint32_t address_in(const struct mc68851 *chip, uint32_t frame, uint32_t address)
{
	return (frame & ~offset_mask(chip)) | (address & offset_mask(chip));
}

static void forget(const struct mc68851 *chip, unsigned entry)
{
	if (chip->host.forget)
		chip->host.forget(chip->host.context, chip->tags[entry] & ~UINT32_C(0xf), entry_fc(chip, entry));
}

static unsigned locked_count(const struct mc68851 *chip)
{
	unsigned count = 0;
	for (uint64_t rest = chip->locked; rest; rest &= rest - 1)
		count++;
	return count;
}

static void set_locked(struct mc68851 *chip, uint64_t locked)
{
	if (locked == chip->locked)
		return;
	chip->locked = locked;
	chip->registers[MC68851_PCSR] &= ~(uint64_t)MC68851_PCSR_LW;
	if (locked_count(chip) == MOST_LOCKED)
		chip->registers[MC68851_PCSR] |= MC68851_PCSR_LW;
}

static bool serves_this_task(const struct mc68851 *chip, unsigned entry)
{
	return (chip->valid & bit_of(entry)) &&
		(chip->aliases[entry] == task_alias(chip) || (chip->flags[entry] & MC68851_ATC_SG));
}

int mc68851_atc_find(const struct mc68851 *chip, uint32_t address, unsigned fc)
{
	const uint32_t tag = tag_of(chip, address, fc);

	// A compiler runs this several tags at a time. With one match, which is usual, the sum names it.
	unsigned sum = 0;
#pragma GCC unroll 16
	for (unsigned entry = 0; entry < MC68851_ATC_ENTRIES; entry++)
		sum += chip->tags[entry] == tag ? MC68851_ATC_ENTRIES + entry : 0;
	if (sum < 2 * MC68851_ATC_ENTRIES)
		return sum && serves_this_task(chip, sum % MC68851_ATC_ENTRIES) ? (int)(sum % MC68851_ATC_ENTRIES) : NO_ENTRY;

	for (uint64_t rest = chip->valid; rest; rest &= rest - 1)
	{
		if (chip->tags[lowest_in(rest)] == tag && serves_this_task(chip, lowest_in(rest)))
			return (int)lowest_in(rest);
	}
	return NO_ENTRY;
}

void mc68851_atc_remove(struct mc68851 *chip, unsigned entry)
{
	if (!(chip->valid & bit_of(entry)))
		return;
	forget(chip, entry);
	chip->valid &= ~bit_of(entry);
	chip->history &= ~bit_of(entry);
	set_locked(chip, chip->locked & ~bit_of(entry));
}

void mc68851_atc_flush(struct mc68851 *chip)
{
	for (uint64_t rest = chip->valid; rest; rest &= rest - 1)
		forget(chip, lowest_in(rest));
	chip->valid = chip->history = 0;
	set_locked(chip, 0);
}

static unsigned choose_victim(struct mc68851 *chip)
{
	if (~chip->valid)
		return lowest_in(~chip->valid);

	if (!~(chip->history | chip->locked))
	{
		// The next use of each entry must reach us, to set its history bit again.
		for (uint64_t rest = chip->history; rest; rest &= rest - 1)
			forget(chip, lowest_in(rest));
		chip->history = 0;
	}
	return lowest_in(~(chip->history | chip->locked));
}

static unsigned search_and_insert(struct mc68851 *chip, uint32_t address, unsigned fc, bool write, uint16_t *clocks)
{
	struct search_result found;
	mc68851_search(chip,
		&(struct search_request){.address = address, .fc = fc, .write = write, .update = true, .levels = WHOLE_SEARCH},
		&found);
	*clocks += found.clocks;

	const unsigned entry = choose_victim(chip);
	mc68851_atc_remove(chip, entry);
	chip->tags[entry] = tag_of(chip, address, fc);
	chip->frames[entry] = found.frame;
	chip->flags[entry] = found.flags;
	chip->aliases[entry] = (uint8_t)task_alias(chip);
	chip->valid |= bit_of(entry);
	chip->history |= bit_of(entry);
	if ((found.flags & MC68851_ATC_L) && locked_count(chip) < MOST_LOCKED)
		set_locked(chip, chip->locked | bit_of(entry));
	return entry;
}

unsigned mc68851_atc_load(struct mc68851 *chip, uint32_t address, unsigned fc, bool write, uint16_t *clocks)
{
	for (int old; (old = mc68851_atc_find(chip, address, fc)) != NO_ENTRY;)
		mc68851_atc_remove(chip, (unsigned)old);
	return search_and_insert(chip, address, fc, write, clocks);
}

// The first write to a page must mark its descriptor.
static bool is_usable(const struct mc68851 *chip, int entry, bool writes)
{
	return entry != NO_ENTRY && (!writes || (chip->flags[entry] & (MC68851_ATC_B | MC68851_ATC_W | MC68851_ATC_M)));
}

bool mc68851_needs_search(const struct mc68851 *chip, uint32_t address, unsigned fc, enum mc68851_access access)
{
	return !is_untranslated(chip, fc) && !is_above_current_level(chip, address, fc) && access != MC68851_RMC &&
		!is_usable(chip, mc68851_atc_find(chip, address, fc), access == MC68851_WRITE);
}

struct mc68851_translation mc68851_translate(
	struct mc68851 *chip, uint32_t address, unsigned fc, enum mc68851_access access)
{
	if (is_untranslated(chip, fc))
		return (struct mc68851_translation){.physical = address, .writable = true, .cli = fc == MC68851_FC_CPU_SPACE};

	const struct mc68851_translation refused = {.clocks = MC68851_TRANSLATION_CLOCKS, .denied = true};
	if (is_above_current_level(chip, address, fc))
		return refused;

	const int found = mc68851_atc_find(chip, address, fc);
	const bool writes = access != MC68851_READ;
	const bool usable = is_usable(chip, found, writes);

	// The CPU will not give up the bus in a locked cycle, so there can be no search.
	if (!usable && access == MC68851_RMC)
		return refused;

	uint16_t clocks = MC68851_TRANSLATION_CLOCKS;
	unsigned entry = (unsigned)found;
	if (found == NO_ENTRY)
		entry = search_and_insert(chip, address, fc, writes, &clocks);
	else if (!usable)
		entry = mc68851_atc_load(chip, address, fc, writes, &clocks);

	const unsigned flags = chip->flags[entry];
	chip->history |= bit_of(entry);
	return (struct mc68851_translation){
		.physical = address_in(chip, chip->frames[entry], address),
		.clocks = (uint8_t)clocks,
		.denied = flags & (writes ? MC68851_ATC_B | MC68851_ATC_W : MC68851_ATC_B),
		.writable = (flags & (MC68851_ATC_B | MC68851_ATC_W | MC68851_ATC_M)) == MC68851_ATC_M,
		.cli = flags & MC68851_ATC_CI,
	};
}

bool mc68851_peek(const struct mc68851 *chip, uint32_t address, unsigned fc, uint32_t *physical)
{
	*physical = address;
	if (is_untranslated(chip, fc))
		return true;

	const int entry = mc68851_atc_find(chip, address, fc);
	struct search_result found;
	if (entry == NO_ENTRY)
		mc68851_search(chip, &(struct search_request){.address = address, .fc = fc, .levels = WHOLE_SEARCH}, &found);
	else
		found = (struct search_result){.frame = chip->frames[entry], .flags = chip->flags[entry]};
	*physical = address_in(chip, found.frame, address);
	return !(found.flags & MC68851_ATC_B);
}
