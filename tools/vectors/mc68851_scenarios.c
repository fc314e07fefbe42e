// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mc68851_scenarios.h"

#include "pmmu_tables.h"

enum
{
	WHOLE_SEARCH = 7 << PTEST_LEVEL_SHIFT | PTEST_TO_A1,
	EXACT_FC = 15 << PFLUSH_MASK_SHIFT
};

static void user_reads(struct json *json, uint32_t address)
{
	pmmu_access(json, MC68851_READ, USER_DATA, address);
}

static void user_writes(struct json *json, uint32_t address)
{
	pmmu_access(json, MC68851_WRITE, USER_DATA, address);
}

static void use_and_test(struct json *json, uint32_t address)
{
	user_reads(json, address);
	user_writes(json, address);
	pmmu_execute(json, PTESTW | WHOLE_SEARCH | USER_DATA, address);
	pmmu_execute(json, PTESTR | USER_DATA, address);
}

static void untranslated(struct json *json)
{
	user_reads(json, 0x12345678);
	pmmu_execute(json, PLOADR | USER_DATA, FRESH_PAGE);
	fixed_tree_enable(json);
	pmmu_access(json, MC68851_READ, MC68851_FC_CPU_SPACE, INVALID_PAGE);
	pmmu_reset(json);
	user_reads(json, INVALID_PAGE);
}

static void bad_configuration(struct json *json)
{
	pmmu_move_to(json, MC68851_CRP, root_pointer(NO_LIMIT, FIXED_ROOT));
	pmmu_move_to(json, MC68851_TC, FIXED_TC + 1);
	pmmu_move_from(json, MC68851_TC);
}

static void miss_then_hit(struct json *json)
{
	fixed_tree_enable(json);
	user_reads(json, FRESH_PAGE + 0x123);
	user_reads(json, FRESH_PAGE + 0x456);
	user_writes(json, FRESH_PAGE + 0x456);
}

static void kinds_of_page(struct json *json)
{
	fixed_tree_enable(json);
	use_and_test(json, UNCACHED_GATE_PAGE);
	use_and_test(json, INDIRECT_PAGE);
	use_and_test(json, CONTIGUOUS_PAGES + 0x12345);
}

static void protection(struct json *json)
{
	fixed_tree_enable(json);
	use_and_test(json, PROTECTED_PAGE);
	use_and_test(json, INVALID_PAGE);
	use_and_test(json, SUPERVISOR_PAGE);
	pmmu_access(json, MC68851_READ, SUPERVISOR_DATA, SUPERVISOR_PAGE);
}

static void bus_errors(struct json *json)
{
	fixed_tree_enable(json);
	use_and_test(json, PAGE_IN_MISSING_TABLE);
	use_and_test(json, PAGE_IN_ROM_TABLE);
}

static void limit(struct json *json)
{
	fixed_tree_enable(json);
	pmmu_move_to(json, MC68851_CRP, root_pointer(1 << LIMIT_SHIFT | DT_SHORT, FIXED_ROOT));
	user_reads(json, SHARED_PAGE);
	use_and_test(json, CONTIGUOUS_PAGES);
}

static void locked_cycles(struct json *json)
{
	fixed_tree_enable(json);
	pmmu_access(json, MC68851_RMC, USER_DATA, FRESH_PAGE);
	pmmu_execute(json, PLOADR | USER_DATA, FRESH_PAGE);
	pmmu_access(json, MC68851_RMC, USER_DATA, FRESH_PAGE);
	pmmu_execute(json, PLOADW | USER_DATA, FRESH_PAGE);
	pmmu_access(json, MC68851_RMC, USER_DATA, FRESH_PAGE);
}

static void access_levels(struct json *json)
{
	fixed_tree_enable(json);
	pmmu_move_to(json, MC68851_AC, MC68851_AC_MC | 0x30);
	pmmu_move_to(json, MC68851_CAL, 0x40);
	pmmu_move_to(json, MC68851_VAL, 0x40);
	user_reads(json, FRESH_PAGE);
	use_and_test(json, UNREADABLE_PAGE);
	use_and_test(json, UNWRITABLE_PAGE);
	pmmu_execute(json, PVALID, UNWRITABLE_PAGE);
	pmmu_execute(json, PVALID, FRESH_PAGE);
}

static void other_roots(struct json *json)
{
	pmmu_move_to(json, MC68851_CRP, root_pointer(NO_LIMIT | DT_SHORT, FIXED_FC_ROOT));
	pmmu_move_to(json, MC68851_DRP, root_pointer(NO_LIMIT | DT_SHORT, FIXED_FC_ROOT));
	pmmu_move_to(json, MC68851_SRP, root_pointer(NO_LIMIT | DT_PAGE, 0x4000000));
	pmmu_move_to(json, MC68851_TC, FIXED_TC | MC68851_TC_SRE | MC68851_TC_FCL);
	user_reads(json, MODIFIED_PAGE);
	pmmu_access(json, MC68851_READ, USER_PROGRAM, MODIFIED_PAGE);
	pmmu_access(json, MC68851_READ, SUPERVISOR_DATA, MODIFIED_PAGE);
	pmmu_access(json, MC68851_READ, DMA_DATA, MODIFIED_PAGE);
}

static void stale_entry(struct json *json)
{
	fixed_tree_enable(json);
	user_reads(json, FRESH_PAGE);
	pmmu_store(json, FIXED_SHORT_PAGES, 0xc00000 | DT_PAGE);
	user_reads(json, FRESH_PAGE);
	pmmu_execute(json, PFLUSH | PFLUSH_BY_ADDRESS | EXACT_FC | USER_DATA, FRESH_PAGE);
	user_reads(json, FRESH_PAGE);
}

static void shared_entry(struct json *json)
{
	static const unsigned flushes[] = {PFLUSH | EXACT_FC | USER_DATA, PFLUSHS | EXACT_FC | USER_DATA, PFLUSHA};
	fixed_tree_enable(json);
	use_and_test(json, SHARED_PAGE);
	for (unsigned i = 0; i < COUNT_OF(flushes); i++)
	{
		pmmu_execute(json, flushes[i], 0);
		user_reads(json, SHARED_PAGE);
	}
}

static uint64_t root_of_task(unsigned task)
{
	return root_pointer(NO_LIMIT | DT_PAGE, task << 24);
}

static void run_task(struct json *json, unsigned task)
{
	pmmu_move_to(json, MC68851_CRP, root_of_task(task));
	pmmu_move_from(json, MC68851_PCSR);
	user_reads(json, FRESH_PAGE);
}

static void tasks(struct json *json)
{
	pmmu_move_to(json, MC68851_TC, FIXED_TC);
	for (unsigned task = 0; task <= MC68851_TASK_ALIASES; task++)
		run_task(json, task);
	run_task(json, 1);
	run_task(json, 0);
	pmmu_execute(json, PFLUSHR, root_of_task(1));
	run_task(json, 1);
}

static void overfill(struct json *json, uint32_t pages)
{
	fixed_tree_enable(json);
	for (uint32_t page = 0; page < MC68851_ATC_ENTRIES + 2; page++)
		user_reads(json, pages + page * FIXED_PAGE_SIZE);
	user_reads(json, pages);
	pmmu_move_from(json, MC68851_PCSR);
}

static void replacement(struct json *json)
{
	overfill(json, CONTIGUOUS_PAGES);
}

static void locked_entries(struct json *json)
{
	overfill(json, LOCKED_PAGES);
}

const struct scenario MC68851_TRANSLATION_SCENARIOS[] = {
	{"nothing is translated before TC, in CPU space or after reset", .play = untranslated},
	{"an invalid root and an inconsistent TC are refused", .play = bad_configuration},
	{"a miss sets U, a hit needs no search, and the first write sets M", .play = miss_then_hit},
	{"cache inhibit, an indirect descriptor and early termination", .play = kinds_of_page},
	{"write-protected, invalid and supervisor pages", .play = protection},
	{"bus errors in reading and in marking a descriptor", .play = bus_errors},
	{"an index above the root's limit", .play = limit},
	{"a locked cycle needs a modified entry", .play = locked_cycles},
	{"CAL, RAL, WAL and PVALID", .play = access_levels},
	{"function code lookup, SRP and DRP", .play = other_roots},
	{"an entry outlives its descriptor until PFLUSH", .play = stale_entry},
	{"a shared entry survives PFLUSH, but not PFLUSHS or PFLUSHA", .play = shared_entry},
	{"eight tasks keep their entries, until a ninth or PFLUSHR", .play = tasks},
	{"a full ATC replaces entries", .play = replacement},
	{"63 entries can be locked", .play = locked_entries},
	{0},
};
