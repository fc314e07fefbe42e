// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mc68851_inspect.h"

#include "mc68851_internal.h"

enum
{
	ATTRIBUTES = MC68851_ATC_W | MC68851_ATC_G | MC68851_ATC_CI | MC68851_ATC_L | MC68851_ATC_SG,
	BELOW_ACCESS_LEVEL = 0x1fffffff
};

static enum mc68851_reason reason_for(const struct search_result *found, const struct mc68851_path *path, bool write)
{
	if (found->status & MC68851_PSR_B)
		return MC68851_TABLE_BUS_ERROR;
	if (found->status & MC68851_PSR_L)
		return MC68851_BEYOND_LIMIT;
	if (found->status & MC68851_PSR_I)
		return path->steps[path->count - 1].status & 3 ? MC68851_BAD_INDIRECT : MC68851_INVALID;
	if (found->status & MC68851_PSR_S)
		return MC68851_SUPERVISOR_ONLY;
	if (found->status & MC68851_PSR_A)
		return found->flags & MC68851_ATC_B ? MC68851_READ_LEVEL : MC68851_WRITE_LEVEL;
	return write && (found->status & MC68851_PSR_W) ? MC68851_WRITE_PROTECTED : MC68851_ALLOWED;
}

static struct mc68851_verdict consult_tables(
	const struct mc68851 *chip, uint32_t address, unsigned fc, bool write, struct mc68851_path *path, uint16_t *flags)
{
	struct search_result found;
	mc68851_record_search(chip,
		&(struct search_request){.address = address, .fc = fc, .write = write, .levels = WHOLE_SEARCH}, &found, path);
	*flags = found.flags;
	const enum mc68851_reason reason = reason_for(&found, path, write);
	return (struct mc68851_verdict){reason, reason ? 0 : found.frame | (address & offset_mask(chip))};
}

static bool drop_write(void *context, uint32_t address, uint8_t value)
{
	(void)context, (void)address, (void)value;
	return true;
}

// The real translation, on a copy of the chip that can only read
static struct mc68851_translation rehearse(
	const struct mc68851 *chip, uint32_t address, unsigned fc, enum mc68851_access access)
{
	struct mc68851 copy = *chip;
	copy.host = (struct mc68851_host){.read = chip->host.read, .write_byte = drop_write, .context = chip->host.context};
	return mc68851_translate(&copy, address, fc, access);
}

void mc68851_explain(const struct mc68851 *chip, uint32_t address, unsigned fc, enum mc68851_access access,
	struct mc68851_explanation *explanation)
{
	const struct mc68851_verdict unchanged = {MC68851_ALLOWED, address};
	*explanation = (struct mc68851_explanation){.tables = unchanged, .cycle = unchanged, .entry = NO_ENTRY};
	if (is_untranslated(chip, fc))
		return;

	uint16_t flags;
	explanation->tables = consult_tables(chip, address, fc, access != MC68851_READ, &explanation->path, &flags);
	explanation->entry = mc68851_atc_find(chip, address, fc);

	const struct mc68851_translation cycle = rehearse(chip, address, fc, access);
	explanation->cycle.physical = cycle.denied ? 0 : cycle.physical;
	if (!cycle.denied)
		return;
	if (is_above_current_level(chip, address, fc))
		explanation->cycle.reason = MC68851_CURRENT_ACCESS_LEVEL;
	else if (explanation->tables.reason)
		explanation->cycle.reason = explanation->tables.reason;
	else if (access == MC68851_RMC && mc68851_needs_search(chip, address, fc, MC68851_WRITE))
		explanation->cycle.reason = MC68851_LOCKED_MISS;
	else
		explanation->cycle.reason = MC68851_STALE_ENTRY;
}

struct mc68851_comparison mc68851_compare_entry(const struct mc68851 *chip, unsigned entry)
{
	// A shared entry serves the running task, whichever one loaded it.
	const unsigned held = chip->flags[entry];
	struct mc68851 copy = *chip;
	if (chip->aliases[entry] != task_alias(chip) && !(held & MC68851_ATC_SG))
		copy.registers[MC68851_CRP] = chip->roots[chip->aliases[entry]];

	struct mc68851_path path;
	struct mc68851_comparison now;
	now.tables =
		consult_tables(&copy, chip->tags[entry] & ~UINT32_C(0xf), entry_fc(chip, entry), false, &path, &now.flags);

	// An entry that lacks M does no harm, as the first write searches again.
	if ((held | now.flags) & MC68851_ATC_B)
		now.stale = (held ^ now.flags) & MC68851_ATC_B;
	else
		now.stale = now.tables.physical != chip->frames[entry] || ((held ^ now.flags) & ATTRIBUTES) ||
			(held & ~(unsigned)now.flags & MC68851_ATC_M);
	return now;
}

static uint32_t bits_below(unsigned used_bits)
{
	return used_bits < 32 ? UINT32_MAX >> used_bits : 0;
}

// A limit cuts what a descriptor covers in two. Returns the end of the part that holds the address.
static uint32_t end_within_limit(const struct mc68851_step *step, uint32_t address)
{
	const uint32_t block = bits_below(step->used_bits);
	const uint64_t per_index = (uint64_t)bits_below(step->used_bits + step->next_width) + 1;
	const uint64_t cut = ((step->status >> 16 & 0x7fff) + !(step->status >> 31)) * per_index;
	if (!step->is_long || cut <= (address & block) || cut > block)
		return address | block;
	return (address & ~block) + (uint32_t)cut - 1;
}

// The last address for which the search takes the same path, with the same outcome
static uint32_t end_of_path(const struct mc68851 *chip, const struct mc68851_path *path, uint32_t address)
{
	const struct mc68851_step *const step = &path->steps[path->count - 1];
	uint32_t end = address;
	if (step->unanswered || !(step->status & 3))
		end = address | bits_below(step->used_bits);
	else if (step->next_width && step->used_bits + step->next_width <= 32)
		end = end_within_limit(step, address);

	const uint32_t end_of_level = address | BELOW_ACCESS_LEVEL;
	return (end < end_of_level ? end : end_of_level) | offset_mask(chip);
}

static struct mc68851_range piece_at(const struct mc68851 *chip, uint32_t address, unsigned fc)
{
	struct mc68851_range piece = {address, UINT32_MAX, {MC68851_ALLOWED, address}, 0};
	if (is_untranslated(chip, fc))
		return piece;

	struct mc68851_path path;
	piece.read = consult_tables(chip, address, fc, false, &path, &piece.flags);
	piece.last = end_of_path(chip, &path, address);
	if (!piece.read.reason && is_above_current_level(chip, address, fc))
		piece.read = (struct mc68851_verdict){MC68851_CURRENT_ACCESS_LEVEL, 0};
	piece.flags &= piece.read.reason ? 0 : ATTRIBUTES;
	return piece;
}

static bool continues(const struct mc68851_range *range, const struct mc68851_range *piece)
{
	const uint64_t next_physical = (uint64_t)range->read.physical + (piece->first - range->first);
	return piece->read.reason == range->read.reason && piece->flags == range->flags &&
		(piece->read.reason || piece->read.physical == next_physical);
}

bool mc68851_next_range(const struct mc68851 *chip, struct mc68851_survey *survey, struct mc68851_range *range)
{
	bool begun = false;
	while (survey->next <= survey->last && survey->searches_left)
	{
		survey->searches_left--;
		const struct mc68851_range piece = piece_at(chip, (uint32_t)survey->next, survey->fc);
		if (begun && !continues(range, &piece))
			break;
		if (!begun)
			*range = piece;
		begun = piece.read.reason != MC68851_INVALID && piece.read.reason != MC68851_BEYOND_LIMIT;
		range->last = piece.last < survey->last ? piece.last : survey->last;
		survey->next = (uint64_t)range->last + 1;
	}
	return begun;
}
