// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What the parts of the MC68851 share. Not for use outside them.

#ifndef MULTIMASTER_CHIPS_MC68851_INTERNAL_H
#define MULTIMASTER_CHIPS_MC68851_INTERNAL_H

#include "mc68851.h"
#include "mc68851_inspect.h"

enum
{
	NO_ENTRY = -1,
	ARBITRATION_CLOCKS = 7, // of a search, beside its bus cycles
	WHOLE_SEARCH = 7,       // more levels than any tree has
	LEVEL_SHIFT = 5         // of the level in CAL and VAL
};

struct search_request
{
	uint32_t address;
	unsigned fc;
	bool write;
	bool update; // set U and M
	unsigned levels;
};

struct search_result
{
	uint32_t frame;
	uint32_t last_descriptor;
	uint16_t status; // as PTEST leaves it in PSR
	uint16_t flags;  // of the ATC entry
	uint16_t clocks;
};

// Both go by address, as copying a struct that was filled field by field stalls the host.
void mc68851_search(const struct mc68851 *chip, const struct search_request *request, struct search_result *result);

// The same, and it notes each descriptor.
void mc68851_record_search(const struct mc68851 *chip, const struct search_request *request,
	struct search_result *result, struct mc68851_path *path);

int mc68851_atc_find(const struct mc68851 *chip, uint32_t address, unsigned fc);
void mc68851_atc_remove(struct mc68851 *chip, unsigned entry);
void mc68851_atc_flush(struct mc68851 *chip);

// Searches, replaces any entry for that page, and returns the new one.
unsigned mc68851_atc_load(struct mc68851 *chip, uint32_t address, unsigned fc, bool write, uint16_t *clocks);

bool mc68851_needs_search(const struct mc68851 *chip, uint32_t address, unsigned fc, enum mc68851_access access);

// A root pointer is loaded without a check of its type, and with its effects on the caches.
void mc68851_load_root(struct mc68851 *chip, enum mc68851_register number, uint64_t value);
void mc68851_flush_root(struct mc68851 *chip, uint64_t value);

static inline uint32_t offset_mask(const struct mc68851 *chip)
{
	return (UINT32_C(1) << mc68851_page_bits(chip)) - 1;
}

static inline unsigned entry_fc(const struct mc68851 *chip, unsigned entry)
{
	return chip->tags[entry] & 0xf;
}

static inline unsigned task_alias(const struct mc68851 *chip)
{
	return chip->registers[MC68851_PCSR] & 7;
}

// A three-bit access level, less the bits that AC.ALC leaves out
static inline unsigned significant(const struct mc68851 *chip, uint64_t level)
{
	return (unsigned)(level & 7 & ~(7U >> (chip->registers[MC68851_AC] >> 4 & 3)));
}

static inline unsigned level_of_address(const struct mc68851 *chip, uint32_t address)
{
	return significant(chip, address >> 29);
}

static inline unsigned level_in(const struct mc68851 *chip, enum mc68851_register number)
{
	return significant(chip, chip->registers[number] >> LEVEL_SHIFT);
}

static inline bool is_untranslated(const struct mc68851 *chip, unsigned fc)
{
	return !mc68851_is_enabled(chip) || fc == MC68851_FC_CPU_SPACE;
}

static inline bool is_above_current_level(const struct mc68851 *chip, uint32_t address, unsigned fc)
{
	return !(fc & (MC68851_FC_SUPERVISOR | MC68851_FC_DMA)) &&
		level_of_address(chip, address) < level_in(chip, MC68851_CAL);
}

static inline void forget_all(const struct mc68851 *chip)
{
	if (chip->host.forget_all)
		chip->host.forget_all(chip->host.context);
}

#endif // MULTIMASTER_CHIPS_MC68851_INTERNAL_H
