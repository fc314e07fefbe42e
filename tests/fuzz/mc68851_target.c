// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The fuzz target's tables, translations and inspections, and the choice among all its actions

#include "mc68851_target.h"

#include "mc68851_bench.h"

#include "chips/mc68851_inspect.h"

enum
{
	SURVEY_BUDGET = 12
};

static void change_descriptor(struct bench *bench)
{
	const uint32_t index = take(bench, 1) % BENCH_LONGS;
	bench->memory[index] = take(bench, 4);
}

static void write_register(struct bench *bench)
{
	const enum mc68851_register number = take(bench, 1) % MC68851_REGISTERS;
	mc68851_write_register(&bench->chip, number, number <= MC68851_CRP ? take_double(bench) : take(bench, 2));
}

// Few random values of TC add up to 32. This one does, unless the last field is too narrow for what remains.
static void enable(struct bench *bench)
{
	const uint32_t choice = take(bench, 4);
	uint32_t tc = MC68851_TC_E | (choice & (MC68851_TC_SRE | MC68851_TC_FCL | 0x700000)) | 0x800000;
	uint32_t bits = 32 - (tc >> 20 & 15);
	for (unsigned shift = 16; shift; shift -= 4)
	{
		const uint32_t width = (choice >> shift & 15) < bits ? choice >> shift & 15 : bits;
		tc |= width << shift;
		bits -= width;
	}
	mc68851_write_register(&bench->chip, MC68851_TC, tc | (bits & 15));
	mc68851_write_register(&bench->chip, MC68851_DRP + (choice >> 26) % 3, take_double(bench));
}

// Enough to fill the ATC
static void translate_pages(struct bench *bench)
{
	struct cycle cycle = take_cycle(bench);
	for (unsigned count = take(bench, 1) % 80; count--; cycle.address += UINT32_C(1) << mc68851_page_bits(&bench->chip))
		run_cycle(bench, cycle);
}

// The chip is const to an inspection, so only the host's callbacks could show a change.
static void inspect(struct bench *bench, unsigned searches)
{
	allow_searches(bench, searches);
	bench->inspecting = true;
}

static void explain_and_translate(struct bench *bench)
{
	const struct cycle cycle = take_cycle(bench);
	struct mc68851_explanation explanation;
	uint32_t peeked = 0;
	inspect(bench, 3);
	mc68851_explain(&bench->chip, cycle.address, cycle.fc, cycle.access, &explanation);
	const bool readable = mc68851_peek(&bench->chip, cycle.address, cycle.fc, &peeked);
	promise(bench, explanation.path.count <= 1 + MOST_DESCRIPTORS, "a path is longer than any search");
	bench->inspecting = false;

	// An inspection makes no marks. One may be refused, or change a pointer that overlaps its descriptor.
	const struct mc68851_translation result = run_cycle(bench, cycle);
	if (cycle.access != MC68851_RMC && bench->writes_allowed < MOST_DESCRIPTORS)
		return;
	promise(bench,
		result.denied ? explanation.cycle.reason != MC68851_ALLOWED
					  : explanation.cycle.reason == MC68851_ALLOWED && explanation.cycle.physical == result.physical,
		"a cycle did not go as it was explained");
	if (cycle.access == MC68851_READ && !result.denied)
		promise(bench, readable && peeked == result.physical, "a read did not go where a peek did");
}

// TC is not checked while E is set. Its indexes can then reach into the page, where a survey does not look.
static bool adds_up(uint32_t tc)
{
	unsigned bits = 0;
	for (unsigned shift = 0; shift < 24; shift += 4)
		bits += tc >> shift & 15;
	return bits == 32 && (tc & 0x800000);
}

static void check_in_range(struct bench *bench, const struct mc68851_range *range, uint32_t address, unsigned fc)
{
	if (!adds_up((uint32_t)bench->chip.registers[MC68851_TC]))
		return;
	struct mc68851_explanation explanation;
	inspect(bench, 2);
	mc68851_explain(&bench->chip, address, fc, MC68851_READ, &explanation);
	promise(bench,
		range->read.reason != MC68851_ALLOWED ||
			(explanation.tables.reason == MC68851_ALLOWED &&
				explanation.tables.physical == range->read.physical + (address - range->first)),
		"an address is not mapped as its range is");
}

static void survey_tables(struct bench *bench)
{
	const struct cycle start = take_cycle(bench);
	struct mc68851_survey survey = {start.address, start.address | take(bench, 4), start.fc, SURVEY_BUDGET};
	struct mc68851_range range;
	for (uint64_t first = survey.next; !bench->broken; first = survey.next)
	{
		inspect(bench, survey.searches_left);
		if (!mc68851_next_range(&bench->chip, &survey, &range))
			break;
		promise(bench,
			first <= range.first && range.first <= range.last && range.last <= survey.last && survey.next > range.last,
			"a survey's ranges are not in order");
		check_in_range(bench, &range, range.first + (range.last - range.first) / 2, survey.fc);
		check_in_range(bench, &range, range.last, survey.fc);
	}
}

static void compare_entries(struct bench *bench)
{
	for (unsigned entry = take(bench, 1) % 8; entry < MC68851_ATC_ENTRIES; entry += 8)
	{
		inspect(bench, 1);
		if (bench->chip.valid >> entry & 1)
			mc68851_compare_entry(&bench->chip, entry);
	}
}

static void arbitrate(struct bench *bench)
{
	const struct cycle cycle = take_cycle(bench);
	uint32_t physical = 0;
	mc68851_arbiter_begin_cycle(&bench->arbiter, &bench->chip, cycle.address, cycle.fc, cycle.access, &physical);
	mc68851_arbiter_drive(&bench->arbiter, take(bench, 1) & 1 ? take(bench, 1) : MC68851_LBGI);
	allow_searches(bench, 2);
	for (unsigned clocks = take(bench, 1) % 32; clocks--;)
		mc68851_arbiter_clock(&bench->arbiter, &bench->chip);
}

static void reset(struct bench *bench)
{
	mc68851_reset(&bench->chip);
	mc68851_arbiter_reset(&bench->arbiter);
}

const char *broken_promise_of_mc68851(const uint8_t *input, size_t size)
{
	static void (*const actions[])(struct bench *) = {change_descriptor, write_register, enable, enable,
		translate_pages, explain_and_translate, explain_and_translate, survey_tables, compare_entries, arbitrate, reset,
		run_instruction, run_dialogue, access_interface, access_interface, access_interface, access_cpu_space,
		call_module, save_and_restore, restore_any_frame};

	struct bench bench;
	bench_init(&bench, input, size);
	while (bench.left && !bench.broken)
	{
		allow_searches(&bench, 0);
		actions[take(&bench, 1) % (sizeof actions / sizeof actions[0])](&bench);
		bench.inspecting = false;
		check_state(&bench);
	}
	return bench.broken;
}
