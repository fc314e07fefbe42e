// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "sn74ls2001_model.h"

enum
{
	// The clocks, as edges and as duties. Below BCLK is each master's LCLK.
	BCLK = 1 << MASTERS,
	CLOCKS = BCLK | EVERYONE,

	// The other duties: a clock finds each master without the bus, or else between cycles and unlocked.
	AT_LCLK_FALL_SHIFT = MASTERS + 1,
	AT_BCLK_SHIFT = 2 * MASTERS + 1,
	DUTIES = CLOCKS | EVERYONE << AT_LCLK_FALL_SHIFT | EVERYONE << AT_BCLK_SHIFT
};

enum phase
{
	IDLE,
	ASKING,
	TRANSFERRING,
	STRANDED, // nobody will answer
	ANSWERED,
	READY,
	ENDING
};

struct state
{
	struct sn74ls2001 chips[MASTERS];
	uint8_t phases[MASTERS];
	uint8_t locks;
	uint8_t interrupts;
	uint8_t tracks;
	uint8_t high_lclks;
	uint8_t last_owner;
};

static unsigned showing(const struct state *state, unsigned pins)
{
	unsigned masters = 0;
	for (unsigned master = 0; master < MASTERS; master++)
		masters |= bits_if(state->chips[master].pins & pins, 1U << master);
	return masters;
}

static void wire(const struct sn74ls2001_setup *setup, struct state *state)
{
	const uint64_t unopposed = priority_unopposed(setup->scheme, showing(state, SN74LS2001_PBRQ), state->last_owner);
	const unsigned lines = bits_if(showing(state, SN74LS2001_GRANTOUT) != EVERYONE, SN74LS2001_BRQIN) |
		bits_if(showing(state, SN74LS2001_BEN), SN74LS2001_BUSYN);
	for (unsigned master = 0; master < MASTERS; master++)
	{
		const unsigned bit = 1U << master;
		const unsigned inputs = lines | bits_if(unopposed & bit, SN74LS2001_GRANTIN) |
			bits_if(state->phases[master] != IDLE, SN74LS2001_BRQ) |
			bits_if(state->phases[master] == ENDING, SN74LS2001_CYEND) |
			bits_if(state->tracks & bit, SN74LS2001_TRACK) | bits_if(state->locks & bit, SN74LS2001_LOCK) |
			bits_if(state->interrupts & bit, SN74LS2001_IRQI) | bits_if(setup->timeouts & bit, SN74LS2001_TOEN);
		sn74ls2001_drive(&state->chips[master], through_pins(setup->bad_pins, master, inputs));
	}
}

static void start(const void *setup, unsigned variant, void *memory)
{
	struct state *const state = memory;
	(void)variant;
	for (unsigned master = 0; master < MASTERS; master++)
		sn74ls2001_reset(&state->chips[master]);
	state->last_owner = MASTERS - 1;
	wire(setup, state);
}

static unsigned waiting(const void *context, const void *memory)
{
	const struct sn74ls2001_setup *const setup = context;
	const struct state *const state = memory;
	unsigned cycles = 0;
	unsigned vectors = 0;
	for (unsigned master = 0; master < MASTERS; master++)
	{
		cycles |= bits_if(state->phases[master] == ASKING, 1U << master);
		vectors |= bits_if(!state->chips[master].vector_wait, 1U << master);
	}
	const unsigned senders = showing(state, SN74LS2001_INTE);
	return (setup->vector_is_no_turn ? cycles : cycles & ~senders) |
		VECTOR_OF(vectors & state->interrupts & ~(unsigned)state->locks & ~senders);
}

static bool move_master(const struct sn74ls2001_setup *setup, struct state *state, unsigned master, struct step *step)
{
	const char *const name = master_name(master);
	const uint8_t bit = (uint8_t)(1U << master);
	const unsigned phase = state->phases[master];
	const bool withdraws = !setup->vectors_are_often_withdrawn && (state->chips[master].pins & SN74LS2001_PBRQ) &&
		(state->interrupts & ~state->locks & bit);
	switch (choose(step, phase == TRANSFERRING ? 4 : 3))
	{
	case 0:
		state->locks ^= bit;
		step->rare = withdraws;
		return state->locks & bit ? optional_move(step, setup->locks & bit, name, "locks")
								  : move(step, true, name, "unlocks");
	case 1:
		state->interrupts ^= bit;
		step->rare = withdraws;
		return optional_move(
			step, setup->vectors & bit, name, state->interrupts & bit ? "asserts IRQI" : "negates IRQI");
	case 2:
		state->phases[master] = phase == IDLE ? ASKING : ANSWERED;
		state->tracks |= (uint8_t)bits_if(phase != IDLE, bit);
		return phase == IDLE ? optional_move(step, true, name, "begins a cycle")
							 : move(step, phase == TRANSFERRING, name, "gets TRACK");
	default:
		state->phases[master] = STRANDED;
		return optional_move(step, setup->timeouts & bit, name, "has addressed nobody");
	}
}

// The core asks only whether a counter is at its end, or for vectors one short of it. So we keep no other value, and
// let any edge be the one that takes it there.
static void guess_counters(struct sn74ls2001 *chip, unsigned phase, unsigned edges, struct step *step)
{
	const bool times = chip->pins & SN74LS2001_TOEN;
	if (times && (edges & SN74LS2001_BCLK_RISES) && phase == ASKING && !chip->ungranted && choose(step, 2))
	{
		chip->ungranted = SN74LS2001_GRANT_TIMEOUT - 1;
		step->optional = true;
	}
	if (times && (edges & SN74LS2001_LCLK_RISES) && (phase == TRANSFERRING || phase == STRANDED) && choose(step, 2))
		chip->unanswered = SN74LS2001_ANSWER_TIMEOUT - 1;
	if ((edges & SN74LS2001_BCLK_RISES) && chip->vector_wait > 1 && choose(step, 2))
		chip->vector_wait = 2;
}

static void forget_counters(struct sn74ls2001 *chip)
{
	if (chip->ungranted < SN74LS2001_GRANT_TIMEOUT)
		chip->ungranted = 0;
	if (chip->unanswered < SN74LS2001_ANSWER_TIMEOUT)
		chip->unanswered = 0;
	if (chip->vector_wait > 1)
		chip->vector_wait = SN74LS2001_VECTOR_PERIOD;
}

static unsigned next_phase(unsigned phase, unsigned edges, unsigned pins)
{
	if (phase == ENDING)
		return edges & SN74LS2001_LCLK_RISES ? IDLE : ENDING;
	if (phase != IDLE && (pins & SN74LS2001_READY))
		return READY;
	return phase == ASKING && (pins & SN74LS2001_BEN) ? TRANSFERRING : phase;
}

static void clock_master(
	const struct sn74ls2001_setup *setup, struct state *state, unsigned master, unsigned edges, struct step *step)
{
	struct sn74ls2001 *const chip = &state->chips[master];
	uint8_t *const phase = &state->phases[master];
	const unsigned bit = 1U << master;
	if (*phase == READY && (edges & SN74LS2001_LCLK_FALLS))
	{
		*phase = ENDING;
		sn74ls2001_drive(chip, through_pins(setup->bad_pins, master, chip->pins | SN74LS2001_CYEND));
	}

	const bool owned = chip->pins & SN74LS2001_BEN;
	const bool holds = owned && ((state->locks & bit) || (*phase != IDLE && *phase != ENDING));
	step->duties |= bits_if(!holds && (edges & SN74LS2001_LCLK_FALLS), bit << AT_LCLK_FALL_SHIFT) |
		bits_if((!holds || setup->gaps_may_miss_bclk) && (edges & SN74LS2001_BCLK_RISES), bit << AT_BCLK_SHIFT);

	if (!setup->exact_counters)
		guess_counters(chip, *phase, edges, step);
	sn74ls2001_clock(chip, edges);
	if (!setup->exact_counters)
		forget_counters(chip);
	chip->pins &= (uint16_t)~SN74LS2001_TO; // nothing depends on it

	const bool owns = chip->pins & SN74LS2001_BEN;
	const bool sends = (edges & SN74LS2001_BCLK_RISES) && (chip->pins & SN74LS2001_INTE);
	if (holds && !owns)
		step->verdict = LOCK_BROKEN;
	if ((sends || (owns && !owned)) && setup->scheme == PRIORITY_ROTATING && !setup->rotation_sticks)
		state->last_owner = (uint8_t)master;
	*phase = (uint8_t)next_phase(*phase, edges, chip->pins);
	state->tracks &= (uint8_t)~bits_if(*phase == IDLE, bit);
}

static void clock_chips(const struct sn74ls2001_setup *setup, struct state *state, unsigned clocks, struct step *step)
{
	step->duties = clocks;
	state->high_lclks ^= clocks & EVERYONE;
	if (clocks & BCLK)
		say(step, "BCLK", "rises");
	for (unsigned master = 0; master < MASTERS; master++)
	{
		const bool high = state->high_lclks >> master & 1;
		const unsigned local = bits_if(clocks >> master & 1, high ? SN74LS2001_LCLK_RISES : SN74LS2001_LCLK_FALLS);
		if (local)
			say(step, master_name(master), high ? "has a rise of LCLK" : "has a fall of LCLK");
		if (local || (clocks & BCLK))
			clock_master(setup, state, master, local | bits_if(clocks & BCLK, SN74LS2001_BCLK_RISES), step);
	}
	check_owners(step, showing(state, SN74LS2001_BEN | SN74LS2001_INTE));

	// So a chain of GRANTOUTs is the same as an encoder of PBRQs.
	if ((showing(state, SN74LS2001_GRANTOUT) ^ showing(state, SN74LS2001_PBRQ)) != EVERYONE)
		step->verdict = MISWIRED;
}

static bool take_step(const void *setup, void *memory, struct step *step)
{
	struct state *const state = memory;
	const unsigned mover = choose(step, MASTERS + 1);
	if (mover == MASTERS)
		clock_chips(setup, state, 1 + choose(step, CLOCKS), step);
	else if (!move_master(setup, state, mover, step))
		return false;
	else if (state->phases[mover] == ASKING && (state->chips[mover].pins & SN74LS2001_BEN))
		state->phases[mover] = TRANSFERRING;
	wire(setup, state);
	return true;
}

static void show(const void *memory, FILE *out)
{
	static const char *const pins[] = {
		[1] = "BRQ", "CYEND", "LOCK", "IRQI", [6] = "TRACK", "GRANTIN", [11] = "PBRQ", "BEN", "INTE", "READY"};
	const struct state *const state = memory;
	for (unsigned master = 0; master < MASTERS; master++)
	{
		(void)fprintf(out, " [%s", master_name(master));
		SHOW_BITS(out, state->chips[master].pins, pins);
		(void)fputs(state->chips[master].ungranted == SN74LS2001_GRANT_TIMEOUT ? " timed out]" : "]", out);
	}
}

const struct model sn74ls2001_model = {
	sizeof(struct state), DUTIES, {"A", "B", "C", "vector-A", "vector-B", "vector-C"}, start, take_step, waiting, show};
