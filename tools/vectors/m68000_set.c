// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Cases for the 68000's bus arbitration. A phase's length is in clocks.

#include "master.h"
#include "set.h"

#include "chips/m68000_arbiter.h"

enum
{
	BR = M68000_BR,
	BGACK = M68000_BGACK,

	// In a phase: the CPU wants cycles of this many clocks, one after another.
	CLOCKS_SHIFT = 8,
	READS = 4 << CLOCKS_SHIFT,
	TAS = 10 << CLOCKS_SHIFT,

	MASTERS = 2,
	CASE_HALF_CLOCKS = 121
};

static const struct named_bit INPUTS[] = {{"BR-", BR}, {"BGACK-", BGACK}, {0}};
static const struct named_bit OUTPUTS[] = {{"BG-", M68000_BG}, {"AS-", M68000_AS}, {0}};
static const struct named_bit EDGES[] = {{"CLK rises", 1}, {"CLK falls", 2}, {0}};

static const struct scenario SCENARIOS[] = {
	{"an idle CPU lends its bus by three wires", .phases = {{BR, 3}, {BR | BGACK, 1}, {BGACK, 4}, {0, 3}}},
	{"a busy CPU ends its cycle, and resumes after BGACK",
		.phases = {{READS, 2}, {READS | BR, 4}, {READS | BR | BGACK, 1}, {READS | BGACK, 4}, {READS, 7}}},
	{"BG waits for AS in a cycle that has just begun", .phases = {{READS | BR, 6}}},
	{"BG comes during TAS, which keeps AS", .phases = {{TAS, 2}, {TAS | BR, 11}}},
	{"BG returns for a second master",
		.phases = {{BR, 3}, {READS | BR | BGACK, 7}, {READS | BR, 1}, {READS | BR | BGACK, 1}, {READS | BGACK, 4},
			{READS, 4}}},
	{"the CPU carries on if BR goes with no BGACK", .phases = {{BR, 3}, {READS, 7}}},
	{"by two wires, BG lasts as long as BR", .phases = {{BR, 2}, {READS | BR, 10}, {READS, 7}}}, {0}};

static struct bench
{
	struct m68000_arbiter unit;
	struct master masters[MASTERS]; // in a daisy chain
	bool two_wire;                  // with only the first
	unsigned wanted_clocks;
} bench;

static void power_on(void)
{
	bench = (struct bench){.two_wire = false};
	m68000_arbiter_reset(&bench.unit);
}

static unsigned pins(void)
{
	return bench.unit.pins | (m68000_arbiter_as(&bench.unit, bench.unit.now) ? M68000_AS : 0U);
}

static void write_state(struct json *json)
{
	const struct m68000_arbiter *const unit = &bench.unit;
	json_number(json, "time", unit->now);
	json_names(json, "in", INPUTS, pins());
	json_names(json, "out", OUTPUTS, pins());
	json_names(json, "sampled", INPUTS, unit->sampled);
	json_names(json, "valid", INPUTS, unit->valid);
	json_names(json, "acted_on", INPUTS, unit->acted_on);
	json_number(json, "grant_rest", unit->grant_rest);
	json_flag(json, "grant_is_new", unit->grant_is_new);
	json_flag(json, "taken", unit->taken);
	json_time(json, "cycle_began", unit->cycle_began);
	json_time(json, "cycle_ends", unit->cycle_ends);
}

// Returns whether a cycle began.
static bool step(struct json *json, unsigned inputs, unsigned wanted_clocks)
{
	struct m68000_arbiter *const unit = &bench.unit;
	m68000_arbiter_drive(unit, unit->now, inputs);
	m68000_arbiter_advance(unit, unit->now + 1);

	set_open_step(json);
	json_names(json, "in", INPUTS, inputs);
	json_names(json, "edges", EDGES, 1U << unit->now % 2);
	bool begins = false;
	if (wanted_clocks && unit->now % 2 == 0 && unit->now >= unit->cycle_ends)
	{
		begins = m68000_arbiter_begin_cycle(unit, unit->now, wanted_clocks);
		json_number(json, "wants_cycle", wanted_clocks);
		json_flag(json, "begins", begins);
	}
	json_names(json, "out", OUTPUTS, pins());
	json_close(json, '}');
	return begins;
}

static void hold(struct json *json, struct phase phase)
{
	for (unsigned edge = 0; edge < 2 * phase.length; edge++)
		step(json, phase.inputs & M68000_ARBITER_INPUTS, phase.inputs >> CLOCKS_SHIFT);
}

static void choose_system(struct dice *dice, char summary[SUMMARY_SIZE])
{
	bench.two_wire = dice_one_in(dice, 4);
	const unsigned patience = dice_maybe(dice, 4, 10);
	for (unsigned i = 0; i < MASTERS; i++)
	{
		bench.masters[i] = (struct master){.settle = 6, .longest_rest = 100, .longest_use = 12, .patience = patience};
		master_rest(&bench.masters[i], dice);
	}
	snprintf(summary, SUMMARY_SIZE, "%s%s", bench.two_wire ? "one master on two wires" : "two masters on three wires",
		patience ? ", withdrawals" : "");
}

static unsigned next_inputs(struct dice *dice)
{
	bool offered = (pins() & M68000_BG) && m68000_bus_is_free(pins());
	unsigned inputs = 0;
	for (unsigned i = 0; i < (bench.two_wire ? 1 : MASTERS); i++)
	{
		struct master *const master = &bench.masters[i];
		master_tick(master, dice, offered);
		offered = offered && !master_requests(master);
		inputs |= master_pins(master, BR, bench.two_wire ? BR : BGACK);
	}
	return inputs;
}

static void run_system(struct json *json, struct dice *dice)
{
	static const unsigned cycle_clocks[] = {0, 0, 0, 4, 4, 4, 4, 5, 6, 10};
	for (unsigned edge = 0; edge < CASE_HALF_CLOCKS; edge++)
	{
		if (!bench.wanted_clocks && bench.unit.now % 2 && bench.unit.now + 1 >= bench.unit.cycle_ends)
			bench.wanted_clocks = DICE_PICK(dice, cycle_clocks);
		if (step(json, next_inputs(dice), bench.wanted_clocks))
			bench.wanted_clocks = 0;
	}
}

const struct set M68000_SET = {.name = "m68000-arbitration",
	.left_out = "Instructions, every pin but these four, three-state control, and arbitration during reset or a retry.",
	.inputs = INPUTS,
	.outputs = OUTPUTS,
	.scenarios = SCENARIOS,
	.power_on = power_on,
	.write_state = write_state,
	.hold = hold,
	.choose_system = choose_system,
	.run_system = run_system};
