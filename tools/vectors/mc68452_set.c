// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Cases for the MC68452. A phase's length is in nanoseconds.

#include "master.h"
#include "set.h"

#include "chips/mc68452.h"

#define DBR MC68452_DBR
#define DBG MC68452_DBG

enum
{
	BG = MC68452_BG,
	BGACK = MC68452_BGACK,
	LEI = MC68452_LEI,

	CASE_NANOSECONDS = 3000
};

static const struct named_bit INPUTS[] = {{"DBR0-", DBR(0)}, {"DBR1-", DBR(1)}, {"DBR2-", DBR(2)}, {"DBR3-", DBR(3)},
	{"DBR4-", DBR(4)}, {"DBR5-", DBR(5)}, {"DBR6-", DBR(6)}, {"DBR7-", DBR(7)}, {"BG-", BG}, {"BGACK-", BGACK},
	{"LEI-", LEI}, {0}};
static const struct named_bit OUTPUTS[] = {{"DBG0-", DBG(0)}, {"DBG1-", DBG(1)}, {"DBG2-", DBG(2)}, {"DBG3-", DBG(3)},
	{"DBG4-", DBG(4)}, {"DBG5-", DBG(5)}, {"DBG6-", DBG(6)}, {"DBG7-", DBG(7)}, {"BR-", MC68452_BR},
	{"BCLR-", MC68452_BCLR}, {0}};

static const struct scenario SCENARIOS[] = {
	{"one user takes the bus and releases it",
		.phases = {{DBR(3), 50}, {DBR(3) | BG, 50}, {DBR(3) | BG | BGACK, 10}, {BGACK, 100}, {0, 100}}},
	{"the highest of eight simultaneous requests wins", .phases = {{MC68452_ALL_DBR | BG, 100}}},
	{"a later request waits for the next round, though it is higher",
		.phases = {{DBR(1), 10}, {DBR(1) | DBR(6) | BG, 60}, {DBR(1) | DBR(6) | BG | BGACK, 10},
			{DBR(6) | BG | BGACK, 100}, {DBR(6) | BG, 100}}},
	{"only a request above the present user asserts BCLR",
		.phases = {{DBR(4) | BG, 50}, {DBR(4) | BG | BGACK, 10}, {DBR(2) | BG | BGACK, 100},
			{DBR(2) | DBR(5) | BG | BGACK, 100}, {DBR(2) | DBR(5) | BG, 100}}},
	{"LEI keeps a request out of the latch until BG",
		.phases = {{LEI, 10}, {LEI | DBR(2), 40}, {LEI | DBR(2) | DBR(4), 40}, {LEI | DBR(2) | DBR(4) | BG, 100}}},
	{"negating BG removes a grant", .phases = {{DBR(0) | BG, 50}, {DBR(0), 50}, {DBR(0) | BG, 50}}},
	{"a request shorter than the delay reaches no output", .phases = {{DBR(5) | BG, 10}, {BG, 100}}},
	{"a request released early passes its grant on", .phases = {{DBR(0) | DBR(7) | BG, 50}, {DBR(0) | BG, 100}}},
	{"a request released late is granted again",
		.phases = {{DBR(2) | BG, 50}, {DBR(2) | BG | BGACK, 100}, {DBR(2) | BG, 100}}},
	{0}};

static struct bench
{
	struct mc68452 chip;
	uint64_t time; // of the latest step
	uint64_t now;

	struct master users[MC68452_USERS];
	unsigned fitted; // a bit for each user
	bool has_cpu;    // which answers BR with BG; otherwise BG is tied
	bool br_drives_lei;
} bench;

static void power_on(void)
{
	bench = (struct bench){.now = 0};
	mc68452_reset(&bench.chip);
}

static void write_pins(struct json *json)
{
	json_number(json, "time", bench.time);
	json_names(json, "in", INPUTS, bench.chip.pins);
	json_names(json, "out", OUTPUTS, bench.chip.pins);
}

static void write_state(struct json *json)
{
	const struct mc68452 *const chip = &bench.chip;
	write_pins(json);
	json_names(json, "latch", INPUTS, chip->latch);
	json_names(json, "winner", INPUTS, chip->winner);
	json_names(json, "user", INPUTS, chip->user);
	json_names(json, "serving", INPUTS, chip->serving);
	json_time(json, "latch_open_at", chip->latch_open_at);
	json_time(json, "acknowledged_at", chip->acknowledged_at);
	json_time(json, "next_round_at", chip->next_round_at);
	json_time(json, "br_at", chip->br_at);
	json_time(json, "bclr_at", chip->bclr_at);
	json_time(json, "grant_ends_at", chip->grant_ends_at);
	json_time(json, "grant_begins_at", chip->grant_begins_at);
}

static void step(struct json *json, uint32_t inputs)
{
	bench.time = bench.now;
	const struct mc68452_faults faults = mc68452_drive(&bench.chip, bench.now, inputs);
	set_open_step(json);
	write_pins(json);
	if (faults.released_early)
		json_names(json, "released_early", INPUTS, faults.released_early);
	if (faults.released_late)
		json_names(json, "released_late", INPUTS, faults.released_late);
	json_close(json, '}');
}

// The last nanosecond of a run is a step even if nothing changes, to show that nothing did.
static void tick(struct json *json, uint32_t inputs, bool is_last)
{
	if (is_last || inputs != (bench.chip.pins & MC68452_INPUTS) || mc68452_next_event(&bench.chip) <= bench.now)
		step(json, inputs);
	bench.now++;
}

static void hold(struct json *json, struct phase phase)
{
	for (unsigned left = phase.length; left; left--)
		tick(json, phase.inputs, left == 1);
}

static void choose_system(struct dice *dice, char summary[SUMMARY_SIZE])
{
	bench.fitted = 1 + dice_below(dice, MC68452_ALL_DBR);
	bench.has_cpu = dice_one_in(dice, 2);
	bench.br_drives_lei = dice_one_in(dice, 2);
	const unsigned patience = dice_maybe(dice, 4, 1000);
	for (unsigned user = 0; user < MC68452_USERS; user++)
	{
		bench.users[user] =
			(struct master){.settle = 55, .longest_rest = 1500, .longest_use = 200, .patience = patience};
		master_rest(&bench.users[user], dice);
	}
	snprintf(summary, SUMMARY_SIZE, "%d of 8 users, BG %s%s%s", __builtin_popcount(bench.fitted),
		bench.has_cpu ? "from a CPU" : "tied", bench.br_drives_lei ? ", LEI from BR" : "",
		patience ? ", withdrawals" : "");
}

static uint32_t next_bg(struct dice *dice)
{
	const uint32_t pins = bench.chip.pins;
	if (!bench.has_cpu)
		return BG;
	if (!dice_one_in(dice, 40))
		return pins & BG;
	return (pins & (MC68452_BR | BGACK)) == MC68452_BR ? BG : 0;
}

static uint32_t next_user_pins(unsigned user, struct dice *dice)
{
	const uint32_t pins = bench.chip.pins;
	struct master *const master = &bench.users[user];
	if (master->stage == MASTER_USES_BUS && (pins & (MC68452_BCLR | DBG(user))) == MC68452_BCLR)
		master->wait /= 2;
	master_tick(master, dice, (pins & (DBG(user) | BGACK)) == DBG(user) && dice_one_in(dice, 8));
	return master_pins(master, DBR(user), BGACK);
}

static void run_system(struct json *json, struct dice *dice)
{
	for (unsigned left = CASE_NANOSECONDS; left; left--)
	{
		uint32_t inputs = next_bg(dice) | (bench.br_drives_lei && (bench.chip.pins & MC68452_BR) ? LEI : 0);
		for (unsigned user = 0; user < MC68452_USERS; user++)
			inputs |= bench.fitted & DBR(user) ? next_user_pins(user, dice) : 0;
		tick(json, inputs, left == 1);
	}
}

const struct set MC68452_SET = {.name = "mc68452",
	.left_out = "Delays shorter than the data sheet's maxima, metastability, slow edges, and cascades of chips.",
	.inputs = INPUTS,
	.outputs = OUTPUTS,
	.scenarios = SCENARIOS,
	.power_on = power_on,
	.write_state = write_state,
	.hold = hold,
	.choose_system = choose_system,
	.run_system = run_system};
