// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "bus_memo.h"

#define SCATTER UINT64_C(0x9e3779b97f4a7c15)

// bus_memo_move.kind
enum
{
	UNKNOWN,
	SILENT,
	TRANSFER, // which also finishes its cycle
	IRREGULAR,
	UNFINISHED // during a trial, between the transfer and the finish
};

enum
{
	STEP = BUS_MEMO_MAX_MASTERS, // in place of the master that makes a request
	DECIDING_FLAGS = BUS_WRITE | BUS_LOCK | BUS_IO,
	SLOTS = 2 * BUS_MEMO_STATES,

	// Packing costs more than a call of the logic, so a bus that cannot use the memo tries it only now and then.
	SHORT_REST = 32,
	LONG_REST = 256 * BUS_MEMO_STATES,
	WORTHWHILE_REPLAYS = 8 * BUS_MEMO_STATES
};

static unsigned slot_of(uint64_t key)
{
	return (unsigned)(key * SCATTER >> (63 - BUS_MEMO_STATE_BITS));
}

static void empty_tables(struct bus_memo *memo)
{
	memo->state_count = 1;
	memo->replayed = 0;
	for (unsigned slot = 0; slot < SLOTS; slot++)
		memo->requests[slot].key = memo->numbers[slot] = 0;
}

static uint64_t common_word(const struct bus_memo_state *state)
{
	return state->lines[0] | (uint64_t)state->lines[1] << 16 | (uint64_t)state->lines[2] << 32 |
		(uint64_t)state->last_owner << 48 | (uint64_t)state->phase << 56;
}

static bool are_equal(const struct bus_memo_state *one, const struct bus_memo_state *other)
{
	uint64_t difference = common_word(one) ^ common_word(other);
	for (unsigned master = 0; master < BUS_MEMO_MAX_MASTERS; master++)
		difference |= one->masters[master] ^ other->masters[master];
	return !difference;
}

// The number of the state that the logic is in, or 0 if it cannot have one
static unsigned identify(struct bus_memo *memo, uint64_t now)
{
	struct bus_memo_state state = {.phase = (uint8_t)(now % memo->subject.period)};
	if (memo->state_count == BUS_MEMO_STATES || !memo->subject.pack(memo->subject.logic.context, now, &state))
		return 0;

	uint64_t hash = common_word(&state);
	for (unsigned master = 0; master < BUS_MEMO_MAX_MASTERS; master++)
		hash = (hash ^ hash >> 32) * SCATTER + state.masters[master];
	unsigned slot = slot_of(hash);
	for (; memo->numbers[slot]; slot = (slot + 1) % SLOTS)
	{
		if (are_equal(&memo->states[memo->numbers[slot]], &state))
			return memo->numbers[slot];
	}
	memo->numbers[slot] = (uint16_t)memo->state_count;
	memo->states[memo->state_count] = state;
	memo->steps[memo->state_count].kind = UNKNOWN;
	return memo->state_count++;
}

static uint64_t call_logic(const struct bus_memo *memo, struct rendezvous *bus, unsigned master, uint64_t now)
{
	const struct rendezvous_logic *const logic = &memo->subject.logic;
	return master == STEP ? logic->step(logic->context, bus, now) : logic->request(logic->context, bus, master, now);
}

static void take_over(struct bus_memo *memo, const struct rendezvous *bus, uint64_t now)
{
	memo->rest = SHORT_REST;
	if (memo->state_count == BUS_MEMO_STATES)
	{
		memo->rest = memo->replayed < WORTHWHILE_REPLAYS ? LONG_REST : SHORT_REST;
		empty_tables(memo);
		return;
	}
	if (bus->watched || !memo->subject.period)
		return;
	for (unsigned master = 0; master < BUS_MEMO_MAX_MASTERS; master++)
	{
		if (rendezvous_is_unanswered(bus, master))
			return;
	}
	memo->now = now;
	memo->state = identify(memo, now);
}

static uint64_t leave_to_logic(struct bus_memo *memo, struct rendezvous *bus, unsigned master, uint64_t now)
{
	bus_memo_write_back(memo);
	const uint64_t next_step = call_logic(memo, bus, master, now);
	if (!memo->rest--)
		take_over(memo, bus, now);
	return next_step;
}

static bool note_transfer(void *context, struct bus_cycle *cycle)
{
	struct bus_memo *const memo = context;
	const bool is_regular = memo->trial.kind == SILENT && memo->trial_bus.transfer_tick == memo->trial_bus.now;
	memo->trial.kind = is_regular ? UNFINISHED : IRREGULAR;
	memo->trial.master = (uint8_t)(cycle - memo->trial_bus.cycles);
	return true;
}

static void note_finish(void *context, unsigned master)
{
	struct bus_memo *const memo = context;
	const uint64_t delay = memo->trial_bus.ticks[master] - memo->trial_bus.now;
	const bool is_regular = memo->trial.kind == UNFINISHED && memo->trial.master == master && delay <= UINT16_MAX;
	memo->trial.kind = is_regular ? TRANSFER : IRREGULAR;
	memo->trial.end = (uint16_t)delay;
}

// This leaves the logic's struct a move ahead, which does no harm, as the memo has the present state.
static struct bus_memo_move try_out(struct bus_memo *memo, unsigned master, uint8_t flags, uint64_t now)
{
	memo->subject.unpack(memo->subject.logic.context, memo->now, &memo->states[memo->state]);
	memo->trial = (struct bus_memo_move){.kind = SILENT};
	memo->trial_bus.now = now;
	memo->trial_bus.cycles[master].flags = flags;

	const uint64_t next_step = call_logic(memo, &memo->trial_bus, master, now);
	memo->trial.next_step = (uint16_t)bus_memo_delay(next_step, now);
	memo->trial.state = (uint16_t)identify(memo, now);
	if (!memo->trial.state || memo->trial.kind == UNFINISHED || !bus_memo_can_hold(next_step, now))
		memo->trial.kind = IRREGULAR;
	return memo->trial;
}

static bool say_answered(void *context, struct bus_cycle *cycle)
{
	(void)context, (void)cycle;
	return true;
}

static bool say_unanswered(void *context, struct bus_cycle *cycle)
{
	return !say_answered(context, cycle);
}

// The transfer has been made, so the logic must be given its outcome without making it again.
static uint64_t redo(struct bus_memo *memo, struct rendezvous *bus, unsigned master, uint64_t now, bool answered)
{
	const struct rendezvous_host host = bus->host;
	bus->host.transfer = answered ? say_answered : say_unanswered;
	const uint64_t next_step = leave_to_logic(memo, bus, master, now);
	bus->host = host;
	return next_step;
}

static inline uint64_t replay(
	struct bus_memo *memo, struct rendezvous *bus, unsigned master, uint64_t now, struct bus_memo_move move)
{
	if (move.kind == IRREGULAR)
		return leave_to_logic(memo, bus, master, now);
	if (move.kind == TRANSFER)
	{
		// A slave may have had the state written back, in order to change it.
		const bool answered = rendezvous_transfer(bus, move.master, now);
		if (!answered || !memo->state)
			return redo(memo, bus, master, now, answered);
	}
	memo->state = move.state;
	memo->now = now;
	memo->replayed++;
	if (move.kind == TRANSFER)
		rendezvous_finish(bus, move.master, now + move.end);
	return bus_memo_tick(move.next_step, now);
}

uint64_t bus_memo_step(struct bus_memo *memo, struct rendezvous *bus, uint64_t now)
{
	if (!memo->state || bus->watched)
		return leave_to_logic(memo, bus, STEP, now);

	// Silent steps leave the frontier where it is, so the rendezvous would ask for each of these in turn.
	const uint64_t limit = time_earlier(rendezvous_frontier(bus), bus->horizon);
	struct bus_memo_move *move = &memo->steps[memo->state];
	while (move->kind == SILENT && move->next_step != BUS_MEMO_NO_DELAY && now + move->next_step <= limit)
	{
		memo->state = move->state;
		memo->now = now;
		memo->replayed++;
		now += move->next_step;
		bus->now = bus->next_step = now;
		move = &memo->steps[move->state];
	}
	if (move->kind == UNKNOWN)
		*move = try_out(memo, STEP, 0, now);
	return replay(memo, bus, STEP, now, *move);
}

uint64_t bus_memo_request(struct bus_memo *memo, struct rendezvous *bus, unsigned master, uint64_t now)
{
	if (!memo->state || bus->watched || (bus->cycles[master].flags & BUS_CONTROL))
		return leave_to_logic(memo, bus, master, now);

	// A bus with no step to come has no delay running, so only the phase matters.
	const uint64_t delay = bus->next_step == TIME_NEVER ? (now - memo->now) % memo->subject.period : now - memo->now;
	const uint8_t flags = bus->cycles[master].flags & DECIDING_FLAGS;
	const uint32_t key = (uint32_t)delay << (8 + BUS_MEMO_STATE_BITS) | memo->state << 8 | master << 4 | flags;
	struct bus_memo_entry *const entry = &memo->requests[slot_of(key)];
	if (entry->key != key)
		*entry = (struct bus_memo_entry){key, try_out(memo, master, flags, now)};
	return replay(memo, bus, master, now, entry->move);
}

void bus_memo_init(struct bus_memo *memo, struct bus_memo_subject subject)
{
	memo->subject = subject;
	memo->state = memo->rest = 0;
	empty_tables(memo);
	rendezvous_init(&memo->trial_bus, (1U << BUS_MEMO_MAX_MASTERS) - 1, 0, subject.logic,
		(struct rendezvous_host){note_transfer, note_finish, memo});
}

void bus_memo_write_back(struct bus_memo *memo)
{
	if (memo->state)
		memo->subject.unpack(memo->subject.logic.context, memo->now, &memo->states[memo->state]);
	memo->state = 0;
}

void bus_memo_abandon(struct bus_memo *memo)
{
	memo->state = 0;
}

uint32_t bus_memo_period(uint32_t period, const struct wave *clock)
{
	if (!period || !clock->spacing)
		return 0;
	const uint32_t longer = wave_tick_rate(period, clock->spacing);
	return longer <= BUS_MEMO_MAX_PERIOD ? longer : 0;
}
