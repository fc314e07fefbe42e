// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	A cache of an arbiter model's decisions, which saves running the model again in a situation that it has met before

	The model is a logic, as defined in rendezvous.h. Say that four CPUs take turns on a busy bus. Every hand-over takes
	the chips through the same edges as one a little earlier. If times are stored as delays from the present, and the
	present only as a position in the repeating pattern of the clocks, the same few hundred states keep coming back.

	The memo numbers each state that it meets. For each step or request in that state it records a move: the next state,
	and the transfer that was made, if any. Next time it replays the move, and does not call the logic.

	It does call the logic for anything else, such as a BUS_CONTROL cycle, a late answer or a time-out, and for
	everything while rendezvous.watched is set. Results are the same either way, so the memo is not saved in a state.

	Replaying a move does not update the logic's own struct. Call bus_memo_write_back before reading, saving or changing
	that struct, and bus_memo_abandon after loading it.
*/

#ifndef MULTIMASTER_CHIPS_BUS_MEMO_H
#define MULTIMASTER_CHIPS_BUS_MEMO_H

#include "rendezvous.h"
#include "wave.h"

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	BUS_MEMO_MAX_MASTERS = 16,
	BUS_MEMO_MAX_PERIOD = 256,
	BUS_MEMO_STATE_BITS = 12,
	BUS_MEMO_STATES = 1 << BUS_MEMO_STATE_BITS,
	BUS_MEMO_DELAY_BITS = 12,
	BUS_MEMO_NO_DELAY = (1 << BUS_MEMO_DELAY_BITS) - 1 // TIME_NEVER, as a delay
};

// Every field of a logic that a move can change, packed as the logic likes. Ticks become delays from the present.
struct bus_memo_state
{
	uint64_t masters[BUS_MEMO_MAX_MASTERS];
	uint16_t lines[3];
	uint8_t last_owner;
	uint8_t phase; // set by the memo: the present tick, modulo the period
};

// The logic to be cached
struct bus_memo_subject
{
	struct rendezvous_logic logic;

	// `state` is zeroed beforehand. Returns false if the logic's present state does not fit in it.
	bool (*pack)(const void *context, uint64_t now, struct bus_memo_state *state);
	void (*unpack)(void *context, uint64_t now, const struct bus_memo_state *state);

	uint32_t period; // the ticks after which every clock repeats, or 0 to remember nothing
};

struct bus_memo_move
{
	uint8_t kind;
	uint8_t master; // whose transfer is made, if any
	uint16_t end;   // the delay to the end of that cycle
	uint16_t state;
	uint16_t next_step; // a delay
};

struct bus_memo_entry
{
	uint32_t key;
	struct bus_memo_move move;
};

struct bus_memo
{
	unsigned state;    // the present state's number, or 0 while the logic's own struct is up to date
	uint64_t now;      // the tick from which that state's delays count
	uint64_t replayed; // moves, since the tables were emptied
	unsigned rest;     // how many more calls go straight to the logic before the cache is tried again
	unsigned state_count;
	struct bus_memo_subject subject;

	struct bus_memo_move steps[BUS_MEMO_STATES];
	struct bus_memo_entry requests[2 * BUS_MEMO_STATES]; // by hash
	uint16_t numbers[2 * BUS_MEMO_STATES];               // of states, by hash
	struct bus_memo_state states[BUS_MEMO_STATES];

	// To record a new move, the logic is run on this dummy bus, where every transfer is answered at once.
	struct rendezvous trial_bus;
	struct bus_memo_move trial;
};

void bus_memo_init(struct bus_memo *memo, struct bus_memo_subject subject);
void bus_memo_write_back(struct bus_memo *memo);
void bus_memo_abandon(struct bus_memo *memo);

// Call these in place of the logic's own `request` and `step`.
uint64_t bus_memo_request(struct bus_memo *memo, struct rendezvous *bus, unsigned master, uint64_t now);
uint64_t bus_memo_step(struct bus_memo *memo, struct rendezvous *bus, uint64_t now);

// Works out bus_memo_subject.period: begin with 1, and call this for each clock. It gives 0 if there is no short one.
uint32_t bus_memo_period(uint32_t period, const struct wave *clock);

// For `pack` and `unpack`: whether a tick is near enough to be stored as a delay, and the conversions
static inline bool bus_memo_can_hold(uint64_t tick, uint64_t now)
{
	return tick == TIME_NEVER || tick - now < BUS_MEMO_NO_DELAY;
}

static inline uint64_t bus_memo_delay(uint64_t tick, uint64_t now)
{
	return tick == TIME_NEVER ? (uint64_t)BUS_MEMO_NO_DELAY : tick - now;
}

// The delay is in the low BUS_MEMO_DELAY_BITS of `bits`.
static inline uint64_t bus_memo_tick(uint64_t bits, uint64_t now)
{
	const uint64_t delay = bits & BUS_MEMO_NO_DELAY;
	return delay == BUS_MEMO_NO_DELAY ? TIME_NEVER : now + delay;
}

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_BUS_MEMO_H
