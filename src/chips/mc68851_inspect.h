// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A debugger's view of an MC68851. These run the chip's own search, and change neither the chip nor memory.

#ifndef MULTIMASTER_CHIPS_MC68851_INSPECT_H
#define MULTIMASTER_CHIPS_MC68851_INSPECT_H

#include "mc68851.h"

#ifdef __cplusplus
extern "C" {
#endif

// Why a cycle is denied
enum mc68851_reason
{
	MC68851_ALLOWED,
	MC68851_INVALID,
	MC68851_BEYOND_LIMIT,
	MC68851_TABLE_BUS_ERROR,
	MC68851_BAD_INDIRECT, // it leads to no page descriptor
	MC68851_SUPERVISOR_ONLY,
	MC68851_READ_LEVEL,
	MC68851_WRITE_LEVEL,
	MC68851_WRITE_PROTECTED,
	MC68851_CURRENT_ACCESS_LEVEL,

	// The tables would allow these two.
	MC68851_STALE_ENTRY,
	MC68851_LOCKED_MISS
};

// What led to a descriptor
enum mc68851_stage
{
	MC68851_STAGE_FC,
	MC68851_STAGE_A,
	MC68851_STAGE_B,
	MC68851_STAGE_C,
	MC68851_STAGE_D,
	MC68851_STAGE_INDIRECT,
	MC68851_STAGE_ROOT
};

struct mc68851_step
{
	enum mc68851_stage stage;
	uint32_t index;
	uint32_t address; // of the descriptor
	uint32_t status;  // its first long word,
	uint32_t target;  // and its last, which in a short one is the same
	bool is_long;
	bool unanswered;
	uint8_t used_bits;  // of the logical address so far, from the top
	uint8_t next_width; // of the next index. With none, a table's type means an indirect descriptor.
};

struct mc68851_path
{
	enum mc68851_register root;
	unsigned count;
	struct mc68851_step steps[MC68851_STAGE_ROOT + 1]; // the root pointer first
};

struct mc68851_verdict
{
	enum mc68851_reason reason;
	uint32_t physical; // if allowed
};

struct mc68851_explanation
{
	struct mc68851_path path;      // empty for a cycle that is not translated
	struct mc68851_verdict tables; // by the tables alone
	struct mc68851_verdict cycle;  // for a cycle made now, with the ATC and CAL
	int entry;                     // in the ATC, or -1
};

void mc68851_explain(const struct mc68851 *chip, uint32_t address, unsigned fc, enum mc68851_access access,
	struct mc68851_explanation *explanation);

// For a valid ATC entry: what its task's tables now give for a read of its page
struct mc68851_comparison
{
	bool stale;
	struct mc68851_verdict tables;
	uint16_t flags;
};

struct mc68851_comparison mc68851_compare_entry(const struct mc68851 *chip, unsigned entry);

// Logical addresses that the tables and CAL treat alike, and that are neighbours in memory if they can be read
struct mc68851_range
{
	uint32_t first;
	uint32_t last;
	struct mc68851_verdict read;
	uint16_t flags; // MC68851_ATC_W, G, CI, L and SG
};

// The caller sets every field. Tables can have 16 million pages, hence the budget.
struct mc68851_survey
{
	uint64_t next;
	uint32_t last;
	unsigned fc;
	uint32_t searches_left;
};

// Skips what is invalid or beyond a limit. False when `next` has passed `last`, or the budget is spent.
bool mc68851_next_range(const struct mc68851 *chip, struct mc68851_survey *survey, struct mc68851_range *range);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_MC68851_INSPECT_H
