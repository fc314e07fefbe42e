// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Three 8289s, wired as in i8289_bus.c. A has the highest fixed priority.

#include "masters.h"
#include "searches.h"

#include "chips/i8289.h"
#include "chips/priority.h"

enum
{
	// The clocks, as edges and as duties. Below BCLK is each master's CLK.
	BCLK = 1 << MASTERS,
	CLOCKS = BCLK | EVERYONE,

	// The other duties: each master is without the bus, or its CLK finds it between cycles and unlocked.
	FINISHES_SHIFT = MASTERS + 1,

	MEMORY_CYCLE = I8289_READ_MEMORY | I8289_SYSB,
	IO_CYCLE = I8289_WRITE_IO | I8289_SYSB,
	RESIDENT_CYCLE = I8289_FETCH
};

enum variants
{
	ONE_STRAPPING,
	EACH_MODE,     // 4: IOB and RESB, different on each master, with halts and cycles for the other buses
	EACH_SURRENDER // 512: ANYRQST, CRQLCK and a tied CBRQ, in every combination
};

struct setup
{
	enum priority_scheme scheme;
	enum variants variants;
	uint16_t straps[MASTERS];

	struct bad_pins bad_pins;
	bool rotation_sticks;
};

struct state
{
	struct i8289 chips[MASTERS];
	uint16_t straps[MASTERS];
	uint8_t statuses[MASTERS]; // with SYSB
	uint8_t locks;
	uint8_t last_owner;
};

static unsigned showing(const struct state *state, unsigned pin)
{
	unsigned masters = 0;
	for (unsigned master = 0; master < MASTERS; master++)
		masters |= bits_if(state->chips[master].pins & pin, 1U << master);
	return masters;
}

// By the sheet's table 2, not by the core
static unsigned in_bus_cycle(const struct state *state)
{
	unsigned masters = 0;
	for (unsigned master = 0; master < MASTERS; master++)
	{
		const unsigned status = state->statuses[master];
		const unsigned straps = state->straps[master];
		masters |= bits_if(status == MEMORY_CYCLE || (status == IO_CYCLE && !(straps & I8289_IOB)) ||
				(status == RESIDENT_CYCLE && !(straps & I8289_RESB)),
			1U << master);
	}
	return masters;
}

static void wire(const struct setup *setup, struct state *state)
{
	const unsigned breq = showing(state, I8289_BREQ);
	const uint64_t unopposed = priority_unopposed(setup->scheme, breq, state->last_owner);
	const uint64_t bprn = setup->scheme == PRIORITY_SERIAL ? unopposed : unopposed & breq;

	unsigned lines = bits_if(showing(state, I8289_PULLS_BUSY), I8289_BUSY);
	for (unsigned master = 0; master < MASTERS; master++)
		if ((state->chips[master].pins & I8289_PULLS_CBRQ) && !(state->straps[master] & I8289_CBRQ))
			lines |= I8289_CBRQ;

	for (unsigned master = 0; master < MASTERS; master++)
	{
		const unsigned inputs = lines | state->straps[master] | state->statuses[master] |
			bits_if(state->locks >> master & 1, I8289_LOCK) | bits_if(bprn >> master & 1, I8289_BPRN);
		i8289_drive(&state->chips[master], through_pins(setup->bad_pins, master, inputs));
	}
}

static void start(const void *context, unsigned variant, void *memory)
{
	const struct setup *const setup = context;
	struct state *const state = memory;
	for (unsigned master = 0; master < MASTERS; master++)
	{
		const unsigned mode = setup->variants == EACH_MODE ? variant + master : 0;
		const unsigned surrender = setup->variants == EACH_SURRENDER ? variant >> 3 * master : 0;
		state->straps[master] = (uint16_t)(setup->straps[master] | bits_if(mode & 1, I8289_IOB) |
			bits_if(mode & 2, I8289_RESB) | bits_if(surrender & 1, I8289_ANYRQST) |
			bits_if(surrender & 2, I8289_CRQLCK) | bits_if(surrender & 4, I8289_CBRQ));
		state->statuses[master] = I8289_PASSIVE;
		i8289_reset(&state->chips[master]);
	}
	state->last_owner = MASTERS - 1;
	wire(setup, state);
}

static unsigned waiting(const void *context, const void *memory)
{
	(void)context;
	return in_bus_cycle(memory) & ~showing(memory, I8289_AEN);
}

static bool move_master(const struct setup *setup, struct state *state, unsigned master, struct step *step)
{
	static const struct
	{
		uint8_t status;
		const char *words;
	} beginnings[] = {{MEMORY_CYCLE, "begins a cycle"}, {IO_CYCLE, "begins an I/O cycle"},
		{RESIDENT_CYCLE, "begins a cycle with SYSB low"}, {I8289_HALT, "halts"}};

	const char *const name = master_name(master);
	if (choose(step, 2))
	{
		state->locks ^= (uint8_t)(1U << master);
		return state->locks >> master & 1 ? optional_move(step, true, name, "locks")
										  : move(step, true, name, "unlocks");
	}
	if (state->statuses[master] == I8289_PASSIVE)
	{
		const unsigned kind = choose(step, setup->variants == EACH_MODE ? 4 : 1);
		state->statuses[master] = beginnings[kind].status;
		return optional_move(step, true, name, beginnings[kind].words);
	}
	const bool waits = waiting(setup, state) >> master & 1;
	state->statuses[master] = I8289_PASSIVE;
	return move(step, !waits, name, "goes passive");
}

static void clock_chips(const struct setup *setup, struct state *state, unsigned clocks, struct step *step)
{
	const unsigned holders = showing(state, I8289_AEN) & (in_bus_cycle(state) | state->locks);
	step->duties = clocks | (clocks & EVERYONE & ~holders) << FINISHES_SHIFT;
	if (clocks & BCLK)
		say(step, "BCLK", "falls");

	for (unsigned master = 0; master < MASTERS; master++)
	{
		if (clocks >> master & 1)
			say(step, master_name(master), "has an edge of CLK");

		// No state awaits both edges of CLK, so giving both stands for whichever of them matters.
		i8289_clock(&state->chips[master],
			bits_if(clocks >> master & 1, I8289_CLK_FALLS) | bits_if(clocks & BCLK, I8289_BCLK_FALLS));
		if ((state->chips[master].pins & I8289_PULLS_BUSY) && setup->scheme == PRIORITY_ROTATING &&
			!setup->rotation_sticks)
			state->last_owner = (uint8_t)master;
	}
	if (holders & ~showing(state, I8289_AEN))
		step->verdict = LOCK_BROKEN;
	check_owners(step, showing(state, I8289_AEN | I8289_PULLS_BUSY));
}

static bool take_step(const void *context, void *memory, struct step *step)
{
	const struct setup *const setup = context;
	struct state *const state = memory;
	const unsigned mover = choose(step, MASTERS + 1);
	if (mover == MASTERS)
		clock_chips(setup, state, 1 + choose(step, CLOCKS), step);
	else if (!move_master(setup, state, mover, step))
		return false;
	wire(setup, state);

	// The chain of priority.h must be the sheet's, from each BPRO to the next BPRN.
	if (setup->scheme == PRIORITY_SERIAL && !setup->bad_pins.masters &&
		showing(state, I8289_BPRN) != ((showing(state, I8289_BPRO) << 1 | A) & EVERYONE))
		step->verdict = MISWIRED;
	return true;
}

static void show(const void *memory, FILE *out)
{
	static const char *const pins[] = {[4] = "LOCK", [10] = "BPRN", [13] = "BREQ", [15] = "BUSY", "CBRQ", "AEN"};
	const struct state *const state = memory;
	for (unsigned master = 0; master < MASTERS; master++)
	{
		(void)fprintf(out, " [%s%s", master_name(master), in_bus_cycle(state) >> master & 1 ? " cycle" : "");
		SHOW_BITS(out, state->chips[master].pins, pins);
		(void)fputs("]", out);
	}
}

static const struct model model = {
	sizeof(struct state), CLOCKS | EVERYONE << FINISHES_SHIFT, {"A", "B", "C"}, start, take_step, waiting, show};

#define SETUP(...) \
	&model, &(const struct setup) \
	{ \
		__VA_ARGS__ \
	}
#define ALL(straps) {straps, straps, straps}

const struct search i8289_searches[] = {
	{"8289 rotating", SETUP(.scheme = PRIORITY_ROTATING), {SOUND, 0}, true, 0},
	{"8289 rotating, each mode", SETUP(.scheme = PRIORITY_ROTATING, .variants = EACH_MODE), {SOUND, 0}, false, 3},
	{"8289 rotating, each way to surrender", SETUP(.scheme = PRIORITY_ROTATING, .variants = EACH_SURRENDER), {SOUND, 0},
		false, 511},

	// A can keep the bus from cycle to cycle. If it must yield after each, it and B can still take turns.
	{"8289 serial", SETUP(.scheme = PRIORITY_SERIAL), {STARVATION, B | C}, true, 0},
	{"8289 serial, each mode", SETUP(.scheme = PRIORITY_SERIAL, .variants = EACH_MODE), {STARVATION, B | C}, false, 3},
	{"8289 parallel, each mode", SETUP(.scheme = PRIORITY_PARALLEL, .variants = EACH_MODE), {STARVATION, B | C}, false,
		3},
	{"8289 parallel, ANYRQST", SETUP(.scheme = PRIORITY_PARALLEL, .straps = ALL(I8289_ANYRQST)), {STARVATION, C}, true,
		0},
	{"8289 parallel, ANYRQST and CBRQ tied",
		SETUP(.scheme = PRIORITY_PARALLEL, .straps = ALL(I8289_ANYRQST | I8289_CBRQ)), {STARVATION, C}, false, 0},

	// An idle owner that does not hear CBRQ keeps the bus from those below it.
	{"8289 hazard: CRQLCK on B", SETUP(.scheme = PRIORITY_PARALLEL, .straps = {0, I8289_CRQLCK}), {DEADLOCK, C}, false,
		0},
	{"8289 hazard: CBRQ tied on B alone", SETUP(.scheme = PRIORITY_PARALLEL, .straps = {0, I8289_CBRQ}), {DEADLOCK, B},
		false, 0},

	{"8289 fault: B does not see BUSY", SETUP(.bad_pins = {B, I8289_BUSY, 0}), {TWO_OWNERS, 0}, true, 0},
	{"8289 fault: C always has BPRN", SETUP(.bad_pins = {C, 0, I8289_BPRN}), {TWO_OWNERS, 0}, true, 0},
	{"8289 fault: C does not see LOCK", SETUP(.bad_pins = {C, I8289_LOCK, 0}), {LOCK_BROKEN, 0}, true, 0},
	{"8289 fault: A does not see CBRQ", SETUP(.bad_pins = {A, I8289_CBRQ, 0}), {DEADLOCK, B | C}, true, 0},
	{"8289 fault: the rotation sticks", SETUP(.scheme = PRIORITY_ROTATING, .rotation_sticks = true),
		{STARVATION, B | C}, true, 0},
	{0},
};
