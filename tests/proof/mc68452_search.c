// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Three users of a global bus, on one MC68452 or a cascade, wired by mc68452_tree.c. A has the highest priority.

#include "masters.h"
#include "relative_time.h"
#include "searches.h"

#include "chips/bits.h"
#include "chips/mc68452_tree.h"

enum
{
	TIME_PASSES = 1 << MASTERS, // a duty; those below it are to be without the bus, and to ask when it is one's turn
	REQUEST_HOLD = 2            // nanoseconds, from the sheet
};

enum phase
{
	IDLE,
	AWAITING_TURN,
	ASKING,
	GRANTED,
	ACKNOWLEDGING,
	OWNING,
	LOCKED // between two cycles
};

struct setup
{
	unsigned grid; // nanoseconds between the instants at which users act
	uint8_t users[MASTERS];
	unsigned take_turns; // the masters that, once served, do not ask until BR has been negated
	bool trusts_old_grant;

	struct bad_pins bad_pins; // DBR0 and BGACK, as the masters drive them
	bool latch_stays_open;
	bool locks_drop_bgack;
};

struct state
{
	uint8_t phases[MASTERS];
	uint8_t served;
	uint8_t hold_left;
	uint8_t grants;
	struct mc68452 chips[]; // the groups and, in a cascade, the root
};

static unsigned in_phases(const struct state *state, unsigned first, unsigned last)
{
	unsigned masters = 0;
	for (unsigned master = 0; master < MASTERS; master++)
		masters |= bits_if(state->phases[master] >= first && state->phases[master] <= last, 1U << master);
	return masters;
}

static void drive(const struct setup *setup, struct state *state, struct mc68452_tree *tree, struct step *step)
{
	const unsigned asking = in_phases(state, ASKING, ACKNOWLEDGING);
	const unsigned holding = in_phases(state, ACKNOWLEDGING, setup->locks_drop_bgack ? OWNING : LOCKED);
	uint64_t requests = 0;
	bool bgack = false;
	for (unsigned master = 0; master < MASTERS; master++)
	{
		const unsigned pins = through_pins(setup->bad_pins, master,
			bits_if(asking >> master & 1, MC68452_DBR(0)) | bits_if(holding >> master & 1, MC68452_BGACK));
		requests |= pins & MC68452_DBR(0) ? bit_of(setup->users[master]) : 0;
		bgack |= pins & MC68452_BGACK;
	}
	if (setup->latch_stays_open)
		tree->chips[0].latch_open_at = NOW;
	if (mc68452_tree_drive(tree, NOW, requests, bgack) && !setup->bad_pins.masters)
		step->verdict = MISWIRED;
}

static unsigned chip_count(const struct mc68452_tree *tree)
{
	return tree->groups > 1 ? tree->groups + 1U : 1;
}

static struct mc68452 *chip_of(struct mc68452_tree *tree, unsigned number)
{
	return &tree->chips[number < tree->groups ? number : MC68452_TREE_ROOT];
}

static void load(const struct setup *setup, const struct state *state, struct mc68452_tree *tree)
{
	mc68452_tree_reset(tree, setup->users[0] + 1U);
	for (unsigned number = 0; number < chip_count(tree); number++)
		*chip_of(tree, number) = state->chips[number];
	for (unsigned group = 0; group < tree->groups; group++)
		tree->requests |= (uint64_t)(tree->chips[group].pins & MC68452_ALL_DBR) << group * MC68452_USERS;
	tree->bgack = tree->chips[0].pins & MC68452_BGACK;
}

static void store(struct state *state, struct mc68452_tree *tree, unsigned elapsed)
{
	for (unsigned number = 0; number < chip_count(tree); number++)
	{
		state->chips[number] = *chip_of(tree, number);
		rebase_mc68452(&state->chips[number], elapsed);
	}
}

static void start(const void *context, unsigned variant, void *state)
{
	const struct setup *const setup = context;
	struct mc68452_tree tree;
	(void)variant;
	mc68452_tree_reset(&tree, setup->users[0] + 1U);
	store(state, &tree, 0);
}

static unsigned waiting(const void *setup, const void *state)
{
	(void)setup;
	return in_phases(state, AWAITING_TURN, ASKING);
}

static bool move_master(const struct setup *setup, struct state *state, unsigned master, struct step *step)
{
	const char *const name = master_name(master);
	uint8_t *const phase = &state->phases[master];
	switch (*phase)
	{
	case IDLE:
		*phase = state->served >> master & 1 ? AWAITING_TURN : ASKING;
		return optional_move(step, !(state->grants >> master & 1) || setup->trusts_old_grant, name, "wants the bus");
	case AWAITING_TURN: *phase = ASKING; return move(step, !(state->served >> master & 1), name, "asks");
	case GRANTED:
		*phase = ACKNOWLEDGING;
		state->hold_left = REQUEST_HOLD;
		return move(step, true, name, "asserts BGACK");
	case ACKNOWLEDGING: *phase = OWNING; return move(step, !state->hold_left, name, "negates DBR");
	case OWNING:
		*phase = choose(step, 2) ? LOCKED : IDLE;
		return *phase == IDLE ? move(step, true, name, "negates BGACK")
							  : optional_move(step, true, name, "ends a cycle, and keeps the bus");
	case LOCKED: *phase = OWNING; return move(step, true, name, "begins its next cycle");
	default: return false;
	}
}

static void see_outputs(const struct setup *setup, struct state *state, const struct mc68452_tree *tree)
{
	const uint64_t grants = mc68452_tree_grants(tree);
	state->grants = 0;
	if (!(tree->chips[0].pins & MC68452_BR))
		state->served = 0;
	for (unsigned master = 0; master < MASTERS; master++)
	{
		if (!(grants & bit_of(setup->users[master])))
			continue;
		state->grants |= (uint8_t)(1U << master);
		if (state->phases[master] != ASKING)
			continue;
		state->phases[master] = GRANTED;
		state->served |= (uint8_t)(setup->take_turns & 1U << master);
	}
}

static bool take_step(const void *context, void *memory, struct step *step)
{
	const struct setup *const setup = context;
	struct state *const state = memory;
	const unsigned mover = choose(step, MASTERS + 1);
	if (mover < MASTERS && !move_master(setup, state, mover, step))
		return false;

	struct mc68452_tree tree;
	load(setup, state, &tree);
	const unsigned elapsed = mover == MASTERS ? setup->grid : 0;
	if (elapsed)
	{
		say(step, "Time", "passes");
		mc68452_tree_advance(&tree, NOW + elapsed);
		state->hold_left = (uint8_t)(state->hold_left > elapsed ? state->hold_left - elapsed : 0);
	}
	else
	{
		drive(setup, state, &tree, step);
	}
	see_outputs(setup, state, &tree);
	store(state, &tree, elapsed);

	const unsigned owners = in_phases(state, GRANTED, LOCKED);
	const unsigned may_ask = in_phases(state, AWAITING_TURN, AWAITING_TURN) & ~(unsigned)state->served;
	step->duties = bits_if(elapsed, TIME_PASSES) | (EVERYONE & ~owners & ~may_ask);
	check_owners(step, owners | state->grants);
	if (step->verdict == TWO_OWNERS && in_phases(state, LOCKED, LOCKED))
		step->verdict = LOCK_BROKEN;
	return true;
}

static void show(const void *memory, FILE *out)
{
	static const char *const phases[] = {"", " awaits its turn", " DBR", " DBR", " DBR BGACK", " BGACK", " locked"};
	static const char *const pins[] = {[16] = "BR", "BG", "BGACK", "BCLR"};
	const struct state *const state = memory;
	for (unsigned master = 0; master < MASTERS; master++)
		(void)fprintf(out, " [%s%s%s]", master_name(master), phases[state->phases[master]],
			state->grants >> master & 1 ? " DBG" : "");
	SHOW_BITS(out, state->chips[0].pins, pins);
}

#define MODEL(chips) \
	{sizeof(struct state) + (chips) * sizeof(struct mc68452), TIME_PASSES | EVERYONE, {"A", "B", "C"}, start, \
		take_step, waiting, show}

static const struct model one_chip = MODEL(1);
static const struct model two_groups = MODEL(3);
static const struct model three_groups = MODEL(4);

#define ONE_CHIP(ns, ...) \
	&one_chip, &(const struct setup) \
	{ \
		.grid = (ns), .users = {7, 3, 0}, __VA_ARGS__ \
	}
#define CASCADE(model, ns, ...) \
	&(model), &(const struct setup) \
	{ \
		.grid = (ns), .users = { __VA_ARGS__ } \
	}

// A user that asks again as it negates BGACK is in time for the next round, so A alone can starve the others.
const struct search mc68452_searches[] = {
	{"68452 fixed, 1 ns", ONE_CHIP(1, .take_turns = 0), {STARVATION, B | C}, false, 0},
	{"68452 fixed, 8 ns", ONE_CHIP(8, .take_turns = 0), {STARVATION, B | C}, true, 0},
	{"68452 taking turns, 1 ns", ONE_CHIP(1, .take_turns = EVERYONE), {SOUND, 0}, false, 0},
	{"68452 taking turns, 8 ns", ONE_CHIP(8, .take_turns = EVERYONE), {SOUND, 0}, true, 0},
	{"68452 cascade, users 9 8 0, 2 ns", CASCADE(two_groups, 2, 9, 8, 0), {STARVATION, B | C}, false, 0},
	{"68452 cascade, users 8 1 0, 2 ns", CASCADE(two_groups, 2, 8, 1, 0), {STARVATION, B | C}, false, 0},
	{"68452 cascade, users 16 8 0, 2 ns", CASCADE(three_groups, 2, 16, 8, 0), {STARVATION, B | C}, false, 0},

	{"68452 hazard: a user asks again before its DBG has gone", ONE_CHIP(8, .trusts_old_grant = true), {TWO_OWNERS, 0},
		false, 0},

	{"68452 fault: the latch stays open", ONE_CHIP(8, .latch_stays_open = true), {TWO_OWNERS, 0}, true, 0},
	{"68452 fault: B's BGACK is cut", ONE_CHIP(8, .bad_pins = {B, MC68452_BGACK, 0}), {TWO_OWNERS, 0}, true, 0},
	{"68452 fault: BGACK goes between locked cycles", ONE_CHIP(8, .locks_drop_bgack = true), {LOCK_BROKEN, 0}, true, 0},
	{"68452 fault: C's DBR is cut", ONE_CHIP(8, .bad_pins = {C, MC68452_DBR(0), 0}), {DEADLOCK, C}, true, 0},
	{"68452 fault: A does not take turns", ONE_CHIP(8, .take_turns = B | C), {STARVATION, B | C}, true, 0},
	{0},
};
