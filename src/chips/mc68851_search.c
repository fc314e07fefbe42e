// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The MC68851's search of the translation tables.

#include "mc68851_internal.h"

#include <stddef.h>

// A descriptor's status. A short one has only the low byte.
enum
{
	TYPE = 0x003,
	WRITE_PROTECT = 0x004,
	USED = 0x008,
	MODIFIED = 0x010,
	LOCK = 0x020,
	CACHE_INHIBIT = 0x040,
	GATE = 0x080,
	SUPERVISOR = 0x100,
	SHARED = 0x200,
	WAL_SHIFT = 10,
	RAL_SHIFT = 13
};

enum
{
	TYPE_INVALID,
	TYPE_PAGE,
	TYPE_SHORT_TABLE,
	TYPE_LONG_TABLE
};

enum
{
	CYCLE_CLOCKS = 3,
	INDEX_FIELDS = 4
};

struct descriptor
{
	uint32_t status;
	uint32_t address;
	bool is_long;
};

struct search
{
	const struct mc68851 *chip;
	const struct search_request *request;
	struct search_result *result;
	struct mc68851_path *path;

	struct descriptor current;
	unsigned fetched;
	unsigned field;     // the next of TIA to TID
	unsigned used_bits; // of the logical address, from the top
	bool denied;        // to reads as well
};

static unsigned next_width(const struct search *search)
{
	const uint32_t tc = (uint32_t)search->chip->registers[MC68851_TC];
	return search->field < INDEX_FIELDS ? tc >> (12 - 4 * search->field) & 15 : 0;
}

static uint32_t unused_bits(const struct search *search)
{
	return search->used_bits < 32 ? search->request->address & UINT32_MAX >> search->used_bits : 0;
}

static uint32_t next_index(const struct search *search)
{
	const uint32_t at_top = search->used_bits < 32 ? search->request->address << search->used_bits : 0;
	return (uint32_t)((uint64_t)at_top << next_width(search) >> 32);
}

static bool fail(struct search *search, unsigned cause)
{
	search->result->status |= (uint16_t)(MC68851_PSR_I | cause);
	return false;
}

static inline bool check_limit(struct search *search)
{
	const uint32_t limit = search->current.status >> 16 & 0x7fff;
	const bool is_lower = search->current.status >> 31;
	if (!search->current.is_long || (is_lower ? next_index(search) >= limit : next_index(search) <= limit))
		return true;
	return fail(search, MC68851_PSR_L);
}

static inline bool read_long(struct search *search, uint32_t address, uint32_t *value)
{
	search->result->clocks += CYCLE_CLOCKS;
	return search->chip->host.read(search->chip->host.context, address, value) || fail(search, MC68851_PSR_B);
}

// The type of the current descriptor gives the size of the next.
static inline bool read_descriptor(struct search *search, uint32_t address)
{
	struct descriptor *const next = &search->current;
	next->is_long = (next->status & TYPE) == TYPE_LONG_TABLE;
	search->fetched++;
	if (!read_long(search, address, &next->status))
		return false;
	next->address = next->status;
	if (next->is_long && !read_long(search, address + 4, &next->address))
		return false;

	search->result->last_descriptor = address;
	return (next->status & TYPE) != TYPE_INVALID || fail(search, 0);
}

static void record(const struct search *search, enum mc68851_stage stage, uint32_t index, uint32_t address)
{
	struct mc68851_path *const path = search->path;
	path->steps[path->count++] = (struct mc68851_step){
		.stage = stage,
		.index = index,
		.address = address,
		.status = search->current.status,
		.target = search->current.address,
		.is_long = search->current.is_long,
		.unanswered = search->result->status & MC68851_PSR_B,
		.used_bits = (uint8_t)search->used_bits,
		.next_width = (uint8_t)next_width(search),
	};
}

static inline bool fetch(struct search *search, enum mc68851_stage stage, uint32_t index, uint32_t address)
{
	const bool valid = read_descriptor(search, address);
	if (search->path)
		record(search, stage, index, address);
	return valid;
}

static bool fetch_from_table(struct search *search, uint32_t index)
{
	const uint32_t size = (search->current.status & TYPE) == TYPE_LONG_TABLE ? 8 : 4;
	return fetch(
		search, MC68851_STAGE_FC + search->field, index, (search->current.address & ~UINT32_C(0xf)) + index * size);
}

static bool exceeds(const struct search *search, unsigned shift)
{
	const struct mc68851 *const chip = search->chip;
	return level_of_address(chip, search->request->address) > significant(chip, search->current.status >> shift);
}

static inline void accrue(struct search *search)
{
	const uint32_t status = search->current.status;
	uint16_t *const psr = &search->result->status;

	if (status & WRITE_PROTECT)
		*psr |= MC68851_PSR_W;
	if (!search->current.is_long)
		return;
	if (status & SHARED)
		*psr |= MC68851_PSR_C;
	if (search->request->fc & MC68851_FC_SUPERVISOR)
		return;

	if (status & SUPERVISOR)
		*psr |= MC68851_PSR_S;
	if (exceeds(search, RAL_SHIFT))
		*psr |= MC68851_PSR_A;
	if (exceeds(search, WAL_SHIFT))
		*psr |= search->request->write ? MC68851_PSR_W | MC68851_PSR_A : MC68851_PSR_W;
	search->denied |= (status & SUPERVISOR) || exceeds(search, RAL_SHIFT);
}

static inline bool write_status(struct search *search, uint32_t bits, bool reread)
{
	const struct mc68851_host *const host = &search->chip->host;
	uint32_t fresh = search->current.status;
	if (reread && !read_long(search, search->result->last_descriptor, &fresh))
		return false;
	search->current.status |= bits;
	search->result->clocks += CYCLE_CLOCKS;
	return host->write_byte(host->context, search->result->last_descriptor + 3, (uint8_t)(fresh | bits)) ||
		fail(search, MC68851_PSR_B);
}

// With `reread`, another processor may be setting M, so the byte is read again within the locked cycle.
static inline bool mark(struct search *search, uint32_t bits, bool reread)
{
	const struct mc68851_host *const host = &search->chip->host;
	if (!search->request->update || (search->result->status & MC68851_PSR_S) || (search->current.status & bits) == bits)
		return true;

	const bool locks = reread && host->rmc;
	if (locks)
		host->rmc(host->context, true);
	const bool marked = write_status(search, bits, reread);
	if (locks)
		host->rmc(host->context, false);
	return marked;
}

static void take_page(struct search *search, bool early)
{
	accrue(search);
	if (early && !check_limit(search))
		return;

	const bool modifies = search->request->write && !search->denied && !(search->result->status & MC68851_PSR_W) &&
		!(search->current.status & MODIFIED);
	if (!mark(search, modifies ? USED | MODIFIED : USED, !modifies))
		return;

	const uint32_t status = search->current.status;
	const uint32_t page = ~offset_mask(search->chip);
	search->result->frame = (search->current.address & page) + (early ? unused_bits(search) & page : 0);
	search->result->status |= (status & MODIFIED ? MC68851_PSR_M : 0) | (status & GATE ? MC68851_PSR_G : 0);
	search->result->flags |= (status & MODIFIED ? MC68851_ATC_M : 0) | (status & GATE ? MC68851_ATC_G : 0) |
		(status & CACHE_INHIBIT ? MC68851_ATC_CI : 0) | (status & LOCK ? MC68851_ATC_L : 0);
}

// An indirect descriptor has address bits where the others have their status.
static void follow_indirect(struct search *search)
{
	if (search->fetched == search->request->levels ||
		!fetch(search, MC68851_STAGE_INDIRECT, 0, search->current.address & ~UINT32_C(3)))
		return;
	if ((search->current.status & TYPE) == TYPE_PAGE)
		take_page(search, false);
	else
		fail(search, 0);
}

static inline bool descend(struct search *search)
{
	if (!check_limit(search))
		return false;
	const uint32_t index = next_index(search);
	search->used_bits += next_width(search);
	search->field = next_width(search) ? search->field + 1 : INDEX_FIELDS;
	return fetch_from_table(search, index);
}

static void walk(struct search *search, bool by_function_code)
{
	bool going = by_function_code ? fetch_from_table(search, search->request->fc & 7) : descend(search);
	for (; going; going = search->fetched < search->request->levels && descend(search))
	{
		const bool fields_remain = next_width(search) != 0;
		if ((search->current.status & TYPE) == TYPE_PAGE)
		{
			take_page(search, fields_remain);
			return;
		}
		if (!fields_remain)
		{
			follow_indirect(search);
			return;
		}
		accrue(search);
		if (!mark(search, USED, false))
			return;
	}
}

// There is no descriptor to mark, so the page counts as modified.
static void take_root_as_page(struct search *search)
{
	if (!check_limit(search))
		return;
	const uint32_t page = ~offset_mask(search->chip);
	search->result->frame = (unused_bits(search) & page) + (search->current.address & page);
	search->result->status |= MC68851_PSR_M;
	search->result->flags |= MC68851_ATC_M;
}

static enum mc68851_register root_for(const struct mc68851 *chip, unsigned fc)
{
	if (fc & MC68851_FC_DMA)
		return MC68851_DRP;
	return (fc & MC68851_FC_SUPERVISOR) && (chip->registers[MC68851_TC] & MC68851_TC_SRE) ? MC68851_SRP : MC68851_CRP;
}

static void run_search(const struct mc68851 *chip, const struct search_request *request, struct search_result *result,
	struct mc68851_path *path)
{
	const uint32_t tc = (uint32_t)chip->registers[MC68851_TC];
	const enum mc68851_register root = root_for(chip, request->fc);
	*result =
		(struct search_result){.flags = root == MC68851_SRP ? MC68851_ATC_FROM_SRP : 0, .clocks = ARBITRATION_CLOCKS};
	struct search search = {
		.chip = chip,
		.request = request,
		.result = result,
		.path = path,
		.current = {(uint32_t)(chip->registers[root] >> 32), (uint32_t)chip->registers[root], true},
		.used_bits = tc >> 16 & 15,
	};
	if (search.current.status & SHARED)
		result->status = MC68851_PSR_C;
	if (path)
	{
		path->root = root;
		record(&search, MC68851_STAGE_ROOT, 0, 0);
	}

	switch (search.current.status & TYPE)
	{
	case TYPE_INVALID: fail(&search, 0); break;
	case TYPE_PAGE: take_root_as_page(&search); break;
	default: walk(&search, (tc & MC68851_TC_FCL) || root == MC68851_DRP); break;
	}

	const unsigned status = result->status;
	result->status |= (uint16_t)search.fetched;
	result->flags |= (search.denied || (status & MC68851_PSR_I) ? MC68851_ATC_B : 0) |
		(status & MC68851_PSR_W ? MC68851_ATC_W : 0) | (status & MC68851_PSR_C ? MC68851_ATC_SG : 0);
}

// Flattened, so that real cycles get a copy with no trace of the recording
__attribute__((flatten)) void mc68851_search(
	const struct mc68851 *chip, const struct search_request *request, struct search_result *result)
{
	run_search(chip, request, result, NULL);
}

void mc68851_record_search(const struct mc68851 *chip, const struct search_request *request,
	struct search_result *result, struct mc68851_path *path)
{
	path->count = 0;
	run_search(chip, request, result, path);
}
