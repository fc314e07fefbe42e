// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Random cases for the MC68851's translation: a few pages in random trees, and a system that uses and manages them.

#include "mc68851_scenarios.h"
#include "pmmu_tables.h"

enum
{
	TASKS = 2,
	FEW_PAGES = 8,
	MANY_PAGES = 96, // more than the ATC holds
	STEPS_A_PAGE = 4
};

struct page
{
	unsigned fc;
	uint32_t address;
};

static struct bench
{
	uint32_t tc;
	uint64_t crps[TASKS];
	uint64_t srp;
	uint64_t drp;
	bool has_levels;
	struct page pages[MANY_PAGES];
	unsigned page_count;
} bench;

static void add_to_trees(struct dice *dice, struct page page)
{
	if (page.fc & MC68851_FC_DMA)
	{
		random_tree_add(dice, bench.tc, bench.drp, page.fc, page.address);
	}
	else if ((page.fc & MC68851_FC_SUPERVISOR) && (bench.tc & MC68851_TC_SRE))
	{
		random_tree_add(dice, bench.tc, bench.srp, page.fc, page.address);
	}
	else
	{
		for (unsigned task = 0; task < TASKS; task++)
			random_tree_add(dice, bench.tc, bench.crps[task], page.fc, page.address);
	}
}

static void choose_pages(struct dice *dice)
{
	static const unsigned fcs[] = {USER_DATA, USER_DATA, USER_DATA, USER_PROGRAM, SUPERVISOR_DATA, 6, DMA_DATA, 13};
	uint32_t address = dice_roll(dice);
	for (unsigned i = 0; i < bench.page_count; i++)
	{
		// Neighbours share their upper tables.
		const unsigned kept_bits = dice_below(dice, 20);
		address ^= dice_roll(dice) >> kept_bits;
		bench.pages[i] = (struct page){DICE_PICK(dice, fcs), address};
		add_to_trees(dice, bench.pages[i]);
	}
}

static void choose_system(struct dice *dice, char summary[SUMMARY_SIZE])
{
	pmmu_clear_memory();
	bench.tc = random_tc(dice);
	for (unsigned task = 0; task < TASKS; task++)
		bench.crps[task] = random_root(dice);
	bench.srp = random_root(dice);
	bench.drp = random_root(dice);
	bench.has_levels = dice_one_in(dice, 3);
	bench.page_count = dice_one_in(dice, 10) ? MANY_PAGES : FEW_PAGES;
	choose_pages(dice);

	// So that there is always a word to change, even if every root is a page
	pmmu_set_word(0, 0);
	snprintf(summary, SUMMARY_SIZE, "%u pages under TC %08x%s", bench.page_count, (unsigned)bench.tc,
		bench.has_levels ? ", access levels" : "");
}

static void enable(struct json *json, struct dice *dice)
{
	pmmu_move_to(json, MC68851_CRP, bench.crps[0]);
	pmmu_move_to(json, MC68851_SRP, bench.srp);
	pmmu_move_to(json, MC68851_DRP, bench.drp);
	if (bench.has_levels)
	{
		pmmu_move_to(json, MC68851_AC, MC68851_AC_MC | (1 + dice_below(dice, 3)) << 4);
		pmmu_move_to(json, MC68851_CAL, dice_below(dice, 4) << 5);
		pmmu_move_to(json, MC68851_VAL, dice_below(dice, 8) << 5);
	}
	pmmu_move_to(json, MC68851_TC, bench.tc);
}

static void test_page(struct json *json, struct dice *dice, struct page page)
{
	const unsigned level = dice_one_in(dice, 2) ? 7 : dice_below(dice, 4);
	unsigned command = (dice_one_in(dice, 2) ? PTESTR : PTESTW) | level << PTEST_LEVEL_SHIFT | page.fc;
	command |= level ? dice_maybe(dice, 2, PTEST_TO_A1) : 0;
	pmmu_execute(json, command, page.address);
}

static void flush_page(struct json *json, struct dice *dice, struct page page)
{
	unsigned command = (dice_one_in(dice, 2) ? PFLUSH : PFLUSHS) | page.fc;
	command |= dice_below(dice, 16) << PFLUSH_MASK_SHIFT;
	pmmu_execute(json, command | dice_maybe(dice, 2, PFLUSH_BY_ADDRESS), page.address);
}

static void change_descriptor(struct json *json, struct dice *dice)
{
	static const uint32_t changes[] = {WRITE_PROTECT, USED, MODIFIED, DT_PAGE};
	const uint32_t address = pmmu_any_word(dice_roll(dice));
	pmmu_store(json, address, pmmu_word(address) ^ DICE_PICK(dice, changes));
}

static void manage(struct json *json, struct dice *dice, struct page page)
{
	switch (dice_below(dice, 16))
	{
	case 0: pmmu_execute(json, PFLUSHA, 0); break;
	case 1: pmmu_execute(json, PFLUSHR, DICE_PICK(dice, bench.crps)); break;
	case 2: pmmu_execute(json, PVALID, page.address); break;
	case 3: pmmu_move_from(json, (enum mc68851_register)dice_below(dice, MC68851_BAD0)); break;
	case 4: pmmu_move_to(json, MC68851_SRP, bench.srp); break;
	case 5: pmmu_move_to(json, MC68851_DRP, bench.drp); break;
	case 6:
	case 7: pmmu_move_to(json, MC68851_CRP, DICE_PICK(dice, bench.crps)); break;
	case 8:
	case 9: change_descriptor(json, dice); break;
	case 10: pmmu_execute(json, PLOADR | page.fc, page.address); break;
	case 11: pmmu_execute(json, PLOADW | page.fc, page.address); break;
	default: flush_page(json, dice, page); break;
	}
}

static void run_system(struct json *json, struct dice *dice)
{
	static const enum mc68851_access accesses[] = {
		MC68851_READ, MC68851_READ, MC68851_READ, MC68851_WRITE, MC68851_WRITE, MC68851_RMC};
	if (!mc68851_is_enabled(&pmmu))
		enable(json, dice);

	// With many pages it seldom flushes, so that the ATC fills.
	for (unsigned step = 0; step < STEPS_A_PAGE * bench.page_count; step++)
	{
		struct page page = bench.pages[dice_below(dice, bench.page_count)];
		page.address ^= dice_below(dice, 1U << mc68851_page_bits(&pmmu));
		if (dice_one_in(dice, bench.page_count / 2))
			manage(json, dice, page);
		else if (dice_one_in(dice, 5))
			test_page(json, dice, page);
		else
			pmmu_access(json, DICE_PICK(dice, accesses), page.fc, page.address);
	}
}

const struct set MC68851_TRANSLATION_SET = {.name = "mc68851-translation",
	.left_out =
		"The timing of pins, the coprocessor interface, addressing modes, conditions, state frames, module calls "
		"and breakpoints. Clocks are estimates, and the layouts of registers and descriptors are second-hand.",
	.scenarios = MC68851_TRANSLATION_SCENARIOS,
	.power_on = fixed_tree_power_on,
	.write_state = pmmu_write_state,
	.choose_system = choose_system,
	.run_system = run_system};
