// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "m68000_model.h"

#include "borrower.h"
#include "relative_time.h"

enum
{
	CLOCK_RUNS = CPU << 1, // a duty; those below it are to finish, and to take a bus that is offered
	CYCLE_CLOCKS = 4,
	TAS_CLOCKS = 10,
	EDGES_TO_NEGATE_BG = 7,
	HALF_CLOCK_NS = 62
};

struct state
{
	struct m68000_arbiter unit;
	struct mc68452 arbiter;
	struct borrower masters[MASTERS];
	uint8_t granted;
	uint8_t last_owner;
	uint8_t quiet_edges; // for which nobody asks, after BR has gone with no BGACK
	bool cpu_waits;
	bool in_tas;
	bool tas_must_write; // only if it is split
};

static unsigned asking(const struct state *state)
{
	unsigned masters = 0;
	for (unsigned master = 0; master < MASTERS; master++)
		masters |= bits_if(state->masters[master].phase == BORROWER_ASKING, 1U << master);
	return masters;
}

static unsigned owners(const struct state *state)
{
	unsigned masters = bits_if(state->unit.now + 1 < state->unit.cycle_ends, CPU);
	for (unsigned master = 0; master < MASTERS; master++)
		masters |= bits_if(borrower_owns(&state->masters[master]), 1U << master);
	return masters;
}

static unsigned bus_lines(const struct m68000_setup *setup, const struct state *state)
{
	unsigned lines = 0;
	for (unsigned master = 0; master < MASTERS; master++)
		lines |= borrower_pins(&state->masters[master]);
	if (setup->wiring == TWO_WIRES)
		lines = bits_if(lines, M68000_BR);
	return lines | bits_if(m68000_arbiter_as(&state->unit, state->unit.now), M68000_AS);
}

static bool may_take_bus(const struct m68000_setup *setup, const struct state *state, unsigned master)
{
	const unsigned lines = bus_lines(setup, state) | bits_if(state->granted >> master & 1, M68000_BG);
	const unsigned seen = through_pins(setup->bad_pins, master, lines);
	return (seen & M68000_BG) && m68000_bus_is_free(seen);
}

// Returns BR.
static bool wire_mc68452(struct state *state, unsigned lines)
{
	unsigned inputs = bits_if(lines & M68000_BGACK, MC68452_BGACK) | bits_if(state->unit.pins & M68000_BG, MC68452_BG);
	state->granted = 0;
	for (unsigned master = 0; master < MASTERS; master++)
	{
		const unsigned user = MASTERS - 1 - master;
		inputs |= bits_if(borrower_pins(&state->masters[master]) & M68000_BR, MC68452_DBR(user));
		state->granted |= (uint8_t)bits_if(state->arbiter.pins & MC68452_DBG(user), 1U << master);
	}
	mc68452_drive(&state->arbiter, NOW, inputs);
	return state->arbiter.pins & MC68452_BR;
}

static void route_grant(const struct m68000_setup *setup, struct state *state)
{
	state->granted &= (uint8_t)(asking(state) | bits_if(setup->wiring == TWO_WIRES, owners(state)));
	if (!(state->unit.pins & M68000_BG))
		state->granted = 0;
	else if (!state->granted)
		state->granted = (uint8_t)(priority_unopposed(setup->scheme, asking(state), state->last_owner) & asking(state));
}

static void wire(const struct m68000_setup *setup, struct state *state)
{
	unsigned lines = bus_lines(setup, state);
	if (setup->wiring == THROUGH_MC68452)
		lines = (lines & M68000_BGACK) | bits_if(wire_mc68452(state, lines), M68000_BR);
	else
		route_grant(setup, state);
	m68000_arbiter_drive(&state->unit, state->unit.now, through_pins(setup->bad_pins, MASTERS, lines));
}

static void start(const void *setup, unsigned variant, void *memory)
{
	struct state *const state = memory;
	(void)variant;
	m68000_arbiter_reset(&state->unit);
	rebase_m68000(&state->unit);
	mc68452_reset(&state->arbiter);
	rebase_mc68452(&state->arbiter, 0);
	state->last_owner = MASTERS - 1;
	wire(setup, state);
}

static unsigned waiting(const void *setup, const void *memory)
{
	const struct state *const state = memory;
	(void)setup;
	return asking(state) | bits_if(state->cpu_waits, CPU);
}

static bool move_master(const struct m68000_setup *setup, struct state *state, unsigned master, struct step *step)
{
	struct borrower *const borrower = &state->masters[master];
	const char *const name = master_name(master);
	const unsigned phase = borrower->phase;

	const bool withdraws = phase == BORROWER_ASKING && !setup->nobody_withdraws && choose(step, 2);
	if (withdraws)
	{
		borrower->phase = BORROWER_IDLE;
		step->rare = true;
		optional_move(step, true, name, "withdraws");
	}
	else if (phase == BORROWER_ASKING)
	{
		if (!borrower_move(borrower, may_take_bus(setup, state, master), name, step))
			return false;
		borrower->phase = setup->wiring == TWO_WIRES ? BORROWER_OWNING : BORROWER_ACKNOWLEDGING;
		if (setup->scheme == PRIORITY_ROTATING && !setup->rotation_sticks)
			state->last_owner = (uint8_t)master;
	}
	else if (!borrower_move(borrower, phase != BORROWER_IDLE || !state->quiet_edges, name, step))
	{
		return false;
	}

	if ((withdraws || setup->wiring == TWO_WIRES) && !(bus_lines(setup, state) & M68000_BR) &&
		!setup->br_may_return_at_once)
		state->quiet_edges = EDGES_TO_NEGATE_BG;
	return true;
}

static void clock_cpu(const struct m68000_setup *setup, struct state *state, struct step *step)
{
	struct m68000_arbiter *const unit = &state->unit;
	if (unit->now + 2 == unit->cycle_ends && choose(step, 2))
	{
		m68000_arbiter_prolong_cycle(unit, unit->cycle_ends + 2);
		optional_move(step, true, "The CPU", "has a wait state");
	}
	if (unit->now < unit->cycle_ends || !state->cpu_waits || !m68000_arbiter_has_bus(unit))
		return;

	state->in_tas = state->tas_must_write || choose(step, 2);
	m68000_arbiter_begin_cycle(unit, unit->now, state->in_tas && !setup->splits_tas ? TAS_CLOCKS : CYCLE_CLOCKS);
	say(step, "The CPU", state->in_tas ? "runs TAS" : "begins a cycle");
	state->tas_must_write = state->in_tas && setup->splits_tas && !state->tas_must_write;
	state->cpu_waits = state->tas_must_write;
}

static bool take_edge(const struct m68000_setup *setup, struct state *state, struct step *step)
{
	for (unsigned master = 0; master < MASTERS; master++)
	{
		if (borrower_is_due(&state->masters[master]) && !setup->br_may_linger)
			return false;
		borrower_count_edge(&state->masters[master]);
	}
	if (state->quiet_edges)
		state->quiet_edges--;
	if (setup->wiring == THROUGH_MC68452)
	{
		mc68452_advance(&state->arbiter, NOW + HALF_CLOCK_NS);
		rebase_mc68452(&state->arbiter, HALF_CLOCK_NS);
		wire(setup, state);
	}

	step->duties = CLOCK_RUNS;
	m68000_arbiter_advance(&state->unit, state->unit.now + 1);
	say(step, "The clock", state->unit.now % 2 ? "falls" : "rises");
	if (state->unit.now % 2 == 0)
		clock_cpu(setup, state, step);
	rebase_m68000(&state->unit);
	return true;
}

static bool take_step(const void *setup, void *memory, struct step *step)
{
	struct state *const state = memory;
	const unsigned mover = choose(step, MASTERS + 2);
	if (mover == MASTERS)
	{
		state->cpu_waits = !state->cpu_waits;
		return optional_move(step, state->cpu_waits, "The CPU", "wants a cycle");
	}
	if (!(mover < MASTERS ? move_master(setup, state, mover, step) : take_edge(setup, state, step)))
		return false;
	wire(setup, state);

	unsigned busy = owners(state);
	state->in_tas = state->in_tas && ((busy & CPU) || state->tas_must_write);
	check_owners(step, busy);
	if (state->in_tas && (busy & EVERYONE) && step->verdict == SOUND)
		step->verdict = LOCK_BROKEN;
	for (unsigned master = 0; master < MASTERS; master++)
		busy |= asking(state) & bits_if(may_take_bus(setup, state, master), 1U << master);
	step->duties |= (EVERYONE | CPU) & ~busy;
	return true;
}

static void show(const void *memory, FILE *out)
{
	static const char *const pins[] = {"BR", "BG", "BGACK", "AS"};
	const struct state *const state = memory;
	(void)fprintf(out, " [CPU%s%s]", owners(state) & CPU ? " owns" : "", state->cpu_waits ? " waits" : "");
	for (unsigned master = 0; master < MASTERS; master++)
		borrower_show(&state->masters[master], master_name(master), out);
	SHOW_BITS(out, state->unit.pins | bits_if(m68000_arbiter_as(&state->unit, state->unit.now), M68000_AS), pins);
}

const struct model m68000_model = {
	sizeof(struct state), CLOCK_RUNS | CPU | EVERYONE, {"A", "B", "C", "CPU"}, start, take_step, waiting, show};
