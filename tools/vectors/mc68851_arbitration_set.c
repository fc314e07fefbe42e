// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Cases for the MC68851's arbitration of its two buses, on the fixed tree. A phase's length is in clocks.

#include "master.h"
#include "pmmu_tables.h"
#include "set.h"

#include "chips/mc68851_arbiter.h"

enum
{
	LBRI = MC68851_LBRI,
	LBGI = MC68851_LBGI,
	LBGACK = MC68851_LBGACK,
	PBR = MC68851_PBR,
	PBGACK = MC68851_PBGACK,
	LAS = MC68851_LAS,
	RMC = MC68851_RMC_PIN,

	// In a phase: a cycle begins first. With RMC it is a locked one.
	READ = 0x10000 | LAS,
	WRITE = 0x20000 | LAS,

	STROBE_CLOCKS = 3,
	CASE_CLOCKS = 200
};

static const struct named_bit INPUTS[] = {{"LBRI-", LBRI}, {"LBGI-", LBGI}, {"LBGACK-", LBGACK}, {"PBR-", PBR},
	{"PBGACK-", PBGACK}, {"LAS-", LAS}, {"RMC-", RMC}, {0}};
static const struct named_bit OUTPUTS[] = {{"LBRO-", MC68851_LBRO}, {"LBGO-", MC68851_LBGO},
	{"LBGACK-", MC68851_PULLS_LBGACK}, {"HALT-", MC68851_HALT}, {"PBG-", MC68851_PBG}, {"PAS-", MC68851_PAS}, {0}};
static const struct named_bit PHYSICAL_INPUTS[] = {{"PBR-", M68000_BR}, {"PBGACK-", M68000_BGACK}, {0}};
static const struct named_bit EDGES[] = {{"CLK falls", 1}, {0}};

static void enable(struct json *json)
{
	pmmu_move_to(json, MC68851_DRP, root_pointer(NO_LIMIT | DT_SHORT, FIXED_FC_ROOT));
	fixed_tree_enable(json);
}

static void enable_with_page_loaded(struct json *json)
{
	enable(json);
	pmmu_execute(json, PLOADR | USER_DATA, FRESH_PAGE);
}

static const struct scenario SCENARIOS[] = {
	{"the physical bus is lent by three wires", .phases = {{PBR, 4}, {PBR | PBGACK, 1}, {PBGACK, 4}, {0, 4}}},
	{"RMC withholds PBG", .phases = {{RMC | PBR, 6}, {PBR, 3}}},
	{"the logical grant is passed on while LBRI asks",
		.phases = {{LBRI, 2}, {LBRI | LBGI, 4}, {LBRI | LBGI | LBGACK, 1}, {LBGI | LBGACK, 1}, {LBGACK, 4}, {0, 3}}},
	{"a miss is relinquished, searched and retried", {{READ, 1}, {0, 1}, {LBGI, 5}, {0, 16}, {READ, 3}}, enable},
	{"a first write is retried, to set M", {{WRITE, 1}, {0, 1}, {LBGI, 5}, {0, 10}, {WRITE, 3}},
		enable_with_page_loaded},
	{"a locked miss is a bus error", {{RMC | READ, 2}, {0, 3}}, enable},
	{"LBRI outranks a search",
		{{READ, 1}, {LBRI, 1}, {LBRI | LBGI, 4}, {LBGI | LBGACK, 2}, {LBGACK, 2}, {LBGI | LBGACK, 3}, {LBGI, 5},
			{0, 16}},
		enable},
	{"a search waits for the physical bus",
		{{PBR, 3}, {PBGACK, 2}, {PBGACK | READ, 1}, {PBGACK | LBGI, 5}, {PBGACK, 3}, {0, 20}}, enable},
	{"a hit waits for the physical bus", {{PBR, 3}, {PBGACK, 2}, {PBGACK | READ, 2}, {READ, 3}, {READ, 3}},
		enable_with_page_loaded},
	{0}};

// What a logical master is doing. A cycle stays wanted through waits and retries.
struct job
{
	struct pmmu_cycle cycle;
	unsigned cycles_wanted;
	bool waits;
	unsigned clocks_left; // of a cycle that has begun; LAS is negated for the last
};

static struct bench
{
	struct mc68851_arbiter arbiter;

	struct m68000_arbiter cpu;
	struct master logical;
	struct master physical;
	struct job cpu_job;
	struct job logical_job;
	bool has_logical;
	bool has_physical;
	bool locked;
} bench;

static void power_on(void)
{
	bench = (struct bench){.locked = false};
	fixed_tree_power_on();
	mc68851_arbiter_reset(&bench.arbiter);
	m68000_arbiter_reset(&bench.cpu);
}

static void write_state(struct json *json)
{
	const struct mc68851_arbiter *const arbiter = &bench.arbiter;
	json_names(json, "in", INPUTS, arbiter->pins);
	json_names(json, "out", OUTPUTS, arbiter->pins);
	json_names(json, "logical_sampled", INPUTS, arbiter->sampled);
	json_names(json, "logical_valid", INPUTS, arbiter->valid);
	json_names(json, "physical_held", PHYSICAL_INPUTS, arbiter->physical.pins);
	json_names(json, "physical_sampled", PHYSICAL_INPUTS, arbiter->physical.sampled);
	json_names(json, "physical_valid", PHYSICAL_INPUTS, arbiter->physical.valid);
	json_names(json, "physical_acted_on", PHYSICAL_INPUTS, arbiter->physical.acted_on);
	json_number(json, "grant_rest", arbiter->physical.grant_rest);
	json_flag(json, "grant_is_new", arbiter->physical.grant_is_new);
	json_flag(json, "taken", arbiter->physical.taken);
	json_open(json, "search", '{');
	pmmu_write_cycle(
		json, (struct pmmu_cycle){arbiter->write ? MC68851_WRITE : MC68851_READ, arbiter->fc, arbiter->address});
	json_number(json, "clocks_left", arbiter->clocks_left);
	json_close(json, '}');
	pmmu_write_state(json);
}

static void clock_step(struct json *json, unsigned inputs)
{
	mc68851_arbiter_drive(&bench.arbiter, inputs);
	mc68851_arbiter_clock(&bench.arbiter, &pmmu);
	set_open_step(json);
	json_names(json, "in", INPUTS, inputs);
	json_names(json, "edges", EDGES, 1);
	pmmu_write_bus(json);
	json_names(json, "out", OUTPUTS, bench.arbiter.pins);
	json_close(json, '}');
}

static enum mc68851_cycle cycle_step(struct json *json, struct pmmu_cycle cycle)
{
	static const char *const results[] = {[MC68851_CYCLE_RUNS] = "runs",
		[MC68851_CYCLE_WAITS] = "waits",
		[MC68851_CYCLE_RETRY] = "retry",
		[MC68851_CYCLE_BUS_ERROR] = "BERR"};
	uint32_t physical = 0;
	const enum mc68851_cycle result =
		mc68851_arbiter_begin_cycle(&bench.arbiter, &pmmu, cycle.address, cycle.fc, cycle.access, &physical);

	set_open_step(json);
	pmmu_write_cycle(json, cycle);
	json_text(json, "result", results[result]);
	if (result == MC68851_CYCLE_RUNS)
		json_hex(json, "physical", physical, 8);
	json_names(json, "out", OUTPUTS, bench.arbiter.pins);
	json_close(json, '}');
	return result;
}

static void hold(struct json *json, struct phase phase)
{
	const enum mc68851_access access = (phase.inputs & WRITE) == WRITE ? MC68851_WRITE : MC68851_READ;
	if (phase.inputs & ~(uint32_t)MC68851_ARBITER_INPUTS)
		cycle_step(json, (struct pmmu_cycle){phase.inputs & RMC ? MC68851_RMC : access, USER_DATA, FRESH_PAGE});
	for (unsigned clock = 0; clock < phase.length; clock++)
		clock_step(json, phase.inputs);
}

static void choose_system(struct dice *dice, char summary[SUMMARY_SIZE])
{
	bench.has_logical = !dice_one_in(dice, 4);
	bench.has_physical = !dice_one_in(dice, 4);
	bench.logical = bench.physical = (struct master){.settle = 5, .longest_rest = 80, .longest_use = 8};
	master_rest(&bench.logical, dice);
	master_rest(&bench.physical, dice);
	snprintf(summary, SUMMARY_SIZE, "a CPU%s%s", bench.has_logical ? ", a logical master" : "",
		bench.has_physical ? ", a physical master" : "");
}

static bool is_busy(const struct job *job)
{
	return job->waits || job->clocks_left;
}

static void choose_cycle(struct job *job, struct dice *dice, unsigned fc)
{
	static const uint32_t pages[] = {
		FRESH_PAGE, FRESH_PAGE, MODIFIED_PAGE, MODIFIED_PAGE, MODIFIED_PAGE, PROTECTED_PAGE, INVALID_PAGE};
	job->cycle = (struct pmmu_cycle){.fc = fc, .address = DICE_PICK(dice, pages)};
	job->cycle.address += 4 * dice_below(dice, FIXED_PAGE_SIZE / 4);
	job->cycle.access = dice_one_in(dice, 3) ? MC68851_WRITE : MC68851_READ;
	if (fc != DMA_DATA && dice_one_in(dice, 5))
		job->cycle.access = MC68851_RMC;
	job->cycles_wanted = job->cycle.access == MC68851_RMC ? 2 : 1;
}

// Returns false if the master must give the bus up.
static bool work(struct json *json, struct dice *dice, struct job *job, unsigned fc, bool may_begin)
{
	if (job->clocks_left)
		job->clocks_left--;
	if (job->clocks_left)
		return true;
	if (!job->waits && (!may_begin || (bench.arbiter.pins & MC68851_HALT) || dice_one_in(dice, 3)))
		return true;
	if (!job->cycles_wanted)
		choose_cycle(job, dice, fc);

	const enum mc68851_cycle result = cycle_step(json, job->cycle);
	job->waits = result == MC68851_CYCLE_WAITS;
	job->clocks_left = job->waits ? 0 : STROBE_CLOCKS + 1;
	if (result == MC68851_CYCLE_RUNS)
		job->cycles_wanted--;
	if (result == MC68851_CYCLE_BUS_ERROR)
		job->cycles_wanted = 0;
	return result != MC68851_CYCLE_RETRY;
}

static bool strobes(const struct job *job)
{
	return job->waits || job->clocks_left > 1;
}

static void run_masters(struct json *json, struct dice *dice)
{
	struct job *const cpu = &bench.cpu_job;
	struct job *const dma = &bench.logical_job;
	const unsigned pins = bench.arbiter.pins;

	work(json, dice, cpu, USER_DATA, bench.locked || m68000_arbiter_has_bus(&bench.cpu));
	bench.locked = cpu->cycle.access == MC68851_RMC && (cpu->cycles_wanted || is_busy(cpu));

	// After a retry the logical master lets go at the end of its cycle, and asks again once HALT is negated.
	if (!work(json, dice, dma, DMA_DATA, bench.logical.stage == MASTER_USES_BUS && bench.logical.wait))
		bench.logical.wait = 0;
	const bool halted = (pins & MC68851_HALT) && bench.logical.stage == MASTER_RESTS;
	if (bench.has_logical && !halted && (!is_busy(dma) || bench.logical.wait))
	{
		const bool is_free = !(pins & MC68851_PULLS_LBGACK) && !is_busy(cpu) && !bench.locked;
		master_tick(&bench.logical, dice, (pins & MC68851_LBGO) && is_free);
	}

	const bool is_free = !(pins & MC68851_PAS) && !cpu->clocks_left && !dma->clocks_left;
	if (bench.has_physical)
		master_tick(&bench.physical, dice, (pins & MC68851_PBG) && is_free);
}

static void clock_cpu(void)
{
	const unsigned pins = bench.arbiter.pins;
	m68000_arbiter_set_rmc(&bench.cpu, bench.locked);
	m68000_arbiter_drive(&bench.cpu, bench.cpu.now,
		(pins & (LBRI | MC68851_LBRO) ? M68000_BR : 0U) | (pins & (LBGACK | MC68851_PULLS_LBGACK) ? M68000_BGACK : 0U));
	m68000_arbiter_advance(&bench.cpu, bench.cpu.now + 2);
}

static void run_system(struct json *json, struct dice *dice)
{
	if (!mc68851_is_enabled(&pmmu))
		enable(json);
	for (unsigned clock = 0; clock < CASE_CLOCKS; clock++)
	{
		run_masters(json, dice);
		clock_step(json,
			master_pins(&bench.logical, LBRI, LBGACK) | master_pins(&bench.physical, PBR, PBGACK) |
				(bench.cpu.pins & M68000_BG ? LBGI : 0U) | (bench.locked ? RMC : 0U) |
				(strobes(&bench.cpu_job) || strobes(&bench.logical_job) ? LAS : 0U));
		clock_cpu();
	}
}

const struct set MC68851_ARBITRATION_SET = {.name = "mc68851-arbitration",
	.left_out = "Rising edges, the other delays that the summary allows, PAS of translated cycles, the separate cycles "
				"of a search on the pins, relinquish without retry, and lending the physical bus during a search.",
	.inputs = INPUTS,
	.outputs = OUTPUTS,
	.scenarios = SCENARIOS,
	.power_on = power_on,
	.write_state = write_state,
	.hold = hold,
	.choose_system = choose_system,
	.run_system = run_system};
