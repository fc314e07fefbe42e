// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// An MC68851 between a CPU, a master on the logical bus and one on the physical bus, wired as in mc68851_arbiter.h

#include "borrower.h"
#include "masters.h"
#include "relative_time.h"
#include "searches.h"

#include "chips/mc68851_arbiter.h"

enum
{
	// The waiters, and their duties to finish
	CPU = 1,
	LOGICAL = 2,
	PHYSICAL = 4,
	SEARCH = 8,

	// Further duties: the CPU's unit acts on one edge and the MC68851 on the other, so each must find RMC negated.
	UNLOCKED_AT_RISE = 16,
	UNLOCKED_AT_FALL = 32,
	DUTIES = 63,

	USER_DATA = 1
};

enum cycle
{
	NO_CYCLE,
	TRANSLATING, // LAS
	RUNNING      // LAS and PAS
};

enum lock
{
	UNLOCKED,
	LOCK_WANTED, // RMC, before the first cycle has the physical bus
	LOCK_HELD
};

struct setup
{
	bool no_physical_master;
	struct bad_pins bad_pins; // the MC68851 is master 0
};

struct state
{
	struct mc68851_arbiter arbiter;
	struct m68000_arbiter cpu;
	struct borrower logical;
	struct borrower physical;
	uint8_t cycle;
	uint8_t cycle_master;
	uint8_t lock;
	bool cpu_waits;
	bool must_relinquish; // the logical master
};

// The ATC is not part of the state: any cycle may hit or miss. Neither chip is changed by what we ask of it.
static struct mc68851 chip_that_hits;
static struct mc68851 chip_that_misses = {.registers = {[MC68851_TC] = MC68851_TC_E}};

static unsigned logical_owners(const struct state *state)
{
	return bits_if((state->cycle && state->cycle_master == CPU) || state->lock, CPU) |
		bits_if(borrower_owns(&state->logical), LOGICAL) | bits_if(state->arbiter.pins & MC68851_PULLS_LBGACK, SEARCH);
}

static unsigned physical_owners(const struct state *state)
{
	return bits_if(state->cycle == RUNNING, state->cycle_master) | bits_if(borrower_owns(&state->physical), PHYSICAL) |
		bits_if(state->arbiter.pins & MC68851_PAS, SEARCH);
}

static bool logical_may_take_bus(const struct state *state)
{
	return (state->arbiter.pins & (MC68851_LBGO | MC68851_PULLS_LBGACK)) == MC68851_LBGO && !state->cycle;
}

static bool physical_may_take_bus(const struct state *state)
{
	return (state->arbiter.pins & MC68851_PBG) && !physical_owners(state);
}

static void wire(const struct setup *setup, struct state *state)
{
	const unsigned logical = borrower_pins(&state->logical);
	const unsigned physical = borrower_pins(&state->physical);
	mc68851_arbiter_drive(&state->arbiter,
		through_pins(setup->bad_pins, 0,
			bits_if(logical & M68000_BR, MC68851_LBRI) | bits_if(logical & M68000_BGACK, MC68851_LBGACK) |
				bits_if(physical & M68000_BR, MC68851_PBR) | bits_if(physical & M68000_BGACK, MC68851_PBGACK) |
				bits_if(state->cpu.pins & M68000_BG, MC68851_LBGI) | bits_if(state->cycle, MC68851_LAS) |
				bits_if(state->lock, MC68851_RMC_PIN)));
	m68000_arbiter_drive(&state->cpu, state->cpu.now,
		logical | bits_if(state->arbiter.pins & MC68851_LBRO, M68000_BR) |
			bits_if(state->arbiter.pins & MC68851_PULLS_LBGACK, M68000_BGACK));
	m68000_arbiter_set_rmc(&state->cpu, state->lock);
}

static void rebase(struct state *state)
{
	rebase_m68000(&state->cpu);
	rebase_m68000(&state->arbiter.physical);
}

static void start(const void *setup, unsigned variant, void *memory)
{
	struct state *const state = memory;
	(void)variant;
	mc68851_arbiter_reset(&state->arbiter);
	m68000_arbiter_reset(&state->cpu);
	rebase(state);
	wire(setup, state);
}

static unsigned waiting(const void *setup, const void *memory)
{
	const struct state *const state = memory;
	const unsigned pins = state->arbiter.pins;
	(void)setup;
	return bits_if(state->cpu_waits, CPU) | bits_if(state->cycle == TRANSLATING, state->cycle_master) |
		bits_if(state->logical.phase == BORROWER_ASKING, LOGICAL) |
		bits_if(state->physical.phase == BORROWER_ASKING, PHYSICAL) |
		bits_if((pins & (MC68851_LBRO | MC68851_PULLS_LBGACK)) && !(pins & MC68851_PAS), SEARCH);
}

static void translate(struct state *state, bool misses, struct step *step)
{
	uint32_t physical = 0;
	const enum mc68851_cycle outcome =
		mc68851_arbiter_begin_cycle(&state->arbiter, misses ? &chip_that_misses : &chip_that_hits, 0, USER_DATA,
			state->lock ? MC68851_RMC : MC68851_READ, &physical);
	state->cycle = outcome == MC68851_CYCLE_RUNS ? RUNNING : TRANSLATING;
	if (outcome == MC68851_CYCLE_RUNS && state->lock)
		state->lock = LOCK_HELD;
	if (outcome != MC68851_CYCLE_RETRY)
		return;
	say(step, "The cycle", "misses");
	state->must_relinquish = state->cycle_master == LOGICAL;
	state->cycle = state->cycle_master = 0;
}

static void begin_cycle(struct state *state, unsigned master, struct step *step)
{
	state->cycle_master = (uint8_t)master;
	translate(state, !state->lock && choose(step, 2), step);
}

static bool move_cpu(struct state *state, struct step *step)
{
	if (state->cpu_waits || (state->cycle && state->cycle_master == CPU))
		return false;
	if (state->lock && choose(step, 2))
	{
		state->lock = UNLOCKED;
		return move(step, true, "The CPU", "negates RMC");
	}
	state->cpu_waits = true;
	return optional_move(step, true, "The CPU", "wants a cycle");
}

static bool move_logical(struct state *state, struct step *step)
{
	if (borrower_owns(&state->logical) && !state->cycle && !state->must_relinquish && choose(step, 2))
	{
		optional_move(step, true, "The logical master", "begins a cycle");
		begin_cycle(state, LOGICAL, step);
		return true;
	}
	const bool allowed[] = {!(state->must_relinquish && (state->arbiter.pins & MC68851_HALT)),
		logical_may_take_bus(state), true, !state->cycle};
	state->must_relinquish &= state->logical.phase != BORROWER_IDLE;
	return borrower_move(&state->logical, allowed[state->logical.phase], "The logical master", step);
}

static void clock_rises(struct state *state, struct step *step)
{
	step->duties = bits_if(state->lock != LOCK_HELD, UNLOCKED_AT_RISE);
	if (state->cycle == TRANSLATING)
		translate(state, false, step);
	if (!state->cpu_waits || !m68000_arbiter_has_bus(&state->cpu) || (state->arbiter.pins & MC68851_HALT))
		return;

	const bool locks = !state->lock && choose(step, 2);
	say(step, "The CPU", locks ? "asserts RMC and begins a cycle" : "begins a cycle");
	state->lock = locks ? LOCK_WANTED : state->lock;
	state->cpu_waits = false;
	if (logical_owners(state) & ~(unsigned)CPU)
		step->verdict = TWO_OWNERS;
	begin_cycle(state, CPU, step);
}

static void clock_falls(struct state *state, struct step *step)
{
	step->duties = bits_if(state->lock != LOCK_HELD, UNLOCKED_AT_FALL);
	if (state->arbiter.clocks_left == 1 && choose(step, 2))
	{
		state->arbiter.clocks_left++;
		optional_move(step, true, "The search", "goes on");
	}
	mc68851_arbiter_clock(&state->arbiter, &chip_that_hits);
}

static bool take_edge(struct state *state, struct step *step)
{
	if (borrower_is_due(&state->logical) || borrower_is_due(&state->physical))
		return false;
	borrower_count_edge(&state->logical);
	borrower_count_edge(&state->physical);
	m68000_arbiter_advance(&state->cpu, state->cpu.now + 1);
	say(step, "The clock", state->cpu.now % 2 ? "falls" : "rises");
	(state->cpu.now % 2 ? clock_falls : clock_rises)(state, step);
	rebase(state);
	return true;
}

static bool take_move(const struct setup *setup, struct state *state, struct step *step)
{
	const bool was_running = state->cycle == RUNNING;
	switch (choose(step, 5))
	{
	case 0: return take_edge(state, step);
	case 1: return move_cpu(state, step);
	case 2: return move_logical(state, step);
	case 3:
		return !setup->no_physical_master &&
			borrower_move(&state->physical, state->physical.phase != BORROWER_ASKING || physical_may_take_bus(state),
				"The physical master", step);
	default: state->cycle = state->cycle_master = 0; return move(step, was_running, "The cycle", "ends");
	}
}

static bool take_step(const void *setup, void *memory, struct step *step)
{
	struct state *const state = memory;
	if (!take_move(setup, state, step))
		return false;
	wire(setup, state);

	check_owners(step, logical_owners(state));
	check_owners(step, physical_owners(state));
	if (state->lock == LOCK_HELD && ((logical_owners(state) | physical_owners(state)) & ~(unsigned)CPU))
		step->verdict = LOCK_BROKEN;

	const bool logical_can_act = state->logical.phase == BORROWER_ASKING
		? logical_may_take_bus(state)
		: borrower_owns(&state->logical) && state->cycle != TRANSLATING;
	const bool physical_can_act = state->physical.phase == BORROWER_ASKING && physical_may_take_bus(state);
	step->duties |= (CPU | LOGICAL | PHYSICAL | SEARCH) &
		~(physical_owners(state) | bits_if(logical_can_act, LOGICAL) | bits_if(physical_can_act, PHYSICAL));
	return true;
}

static void show(const void *memory, FILE *out)
{
	static const char *const pins[] = {
		[1] = "LBGI", [5] = "LAS", "RMC", [8] = "LBRO", "LBGO", "LBGACK-out", "HALT", "PBG", "PAS"};
	const struct state *const state = memory;
	(void)fprintf(out, " [CPU%s%s]", logical_owners(state) & CPU ? " owns" : "", state->cpu_waits ? " waits" : "");
	borrower_show(&state->logical, "logical", out);
	borrower_show(&state->physical, "physical", out);
	SHOW_BITS(out, state->arbiter.pins | bits_if(state->cycle == RUNNING, MC68851_PAS), pins);
}

static const struct model model = {
	sizeof(struct state), DUTIES, {"CPU", "logical", "physical", "search"}, start, take_step, waiting, show};

#define SETUP(...) \
	&model, &(const struct setup) \
	{ \
		__VA_ARGS__ \
	}
#define DOES_NOT_SEE(pin) SETUP(.bad_pins = {1, (pin), 0})

// Priority is fixed: the physical master, then the logical one, then the chip's own search, then the CPU.
const struct search mc68851_searches[] = {
	{"68851 three masters", SETUP(.no_physical_master = false), {STARVATION, CPU | LOGICAL | SEARCH}, true, 0},
	{"68851 no physical master", SETUP(.no_physical_master = true), {STARVATION, CPU | SEARCH}, true, 0},

	{"68851 fault: it does not see PBGACK", DOES_NOT_SEE(MC68851_PBGACK), {TWO_OWNERS, 0}, true, 0},
	{"68851 fault: it does not see LBGACK", DOES_NOT_SEE(MC68851_LBGACK), {TWO_OWNERS, 0}, true, 0},
	{"68851 fault: it does not see RMC", DOES_NOT_SEE(MC68851_RMC_PIN), {LOCK_BROKEN, 0}, true, 0},
	{"68851 fault: it does not see PBR", DOES_NOT_SEE(MC68851_PBR), {DEADLOCK, PHYSICAL}, true, 0},
	{0},
};
