// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Remembers what a bus logic did in each state, so that a hand-over that has been seen before is looked up

	Arbiters have few states. With every time counted from the present, and the present known only as a phase of the
	clocks, a busy bus goes through the same few hundred again and again. The memo numbers each state that it meets, and
	keeps a "move" for each step or request: the next state, and the transfer that was made, if any.

	Anything else, such as a control cycle, a late answer or a time-out, goes to the logic itself. So do all calls while
	the bus is watched. Results are the same either way, so the memo is no part of a saved state.

	While the memo stands in for a logic, the logic's struct is out of date. Call bus_memo_write_back before reading,
	saving or changing it, and bus_memo_abandon after loading it.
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

// All of a logic that changes in a move, with each tick as a delay from the present
struct bus_memo_state
{
	uint64_t masters[BUS_MEMO_MAX_MASTERS];
	uint16_t lines[3];
	uint8_t last_owner;
	uint8_t phase; // the memo's own: the present, within the period
};

struct bus_memo_subject
{
	struct rendezvous_logic logic;

	// Fills in a state that is all zeros. Returns false if that cannot describe the logic.
	bool (*pack)(const void *context, uint64_t now, struct bus_memo_state *state);
	void (*unpack)(void *context, uint64_t now, const struct bus_memo_state *state);

	uint32_t period; // the ticks after which every clock repeats, or 0 to remember nothing
};

struct bus_memo_move
{
	uint8_t kind;
	uint8_t master; // whose transfer is made,
	uint16_t end;   // and the delay to the end of its cycle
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
	unsigned state;    // the present one, or 0 while the logic's own struct has it
	uint64_t now;      // from which that state's delays count
	uint64_t replayed; // moves, since the tables were emptied
	unsigned rest;     // calls to leave to the logic before trying again
	unsigned state_count;
	struct bus_memo_subject subject;

	struct bus_memo_move steps[BUS_MEMO_STATES];
	struct bus_memo_entry requests[2 * BUS_MEMO_STATES]; // by hash
	uint16_t numbers[2 * BUS_MEMO_STATES];               // of states, by hash
	struct bus_memo_state states[BUS_MEMO_STATES];

	// A new move is tried out on this, which answers every transfer.
	struct rendezvous trial_bus;
	struct bus_memo_move trial;
};

void bus_memo_init(struct bus_memo *memo, struct bus_memo_subject subject);
void bus_memo_write_back(struct bus_memo *memo);
void bus_memo_abandon(struct bus_memo *memo);

// As the functions of a struct rendezvous_logic
uint64_t bus_memo_request(struct bus_memo *memo, struct rendezvous *bus, unsigned master, uint64_t now);
uint64_t bus_memo_step(struct bus_memo *memo, struct rendezvous *bus, uint64_t now);

// The period of a subject that has one more clock. Begin with 1.
uint32_t bus_memo_period(uint32_t period, const struct wave *clock);

static inline bool bus_memo_can_hold(uint64_t tick, uint64_t now)
{
	return tick == TIME_NEVER || tick - now < BUS_MEMO_NO_DELAY;
}

static inline uint64_t bus_memo_delay(uint64_t tick, uint64_t now)
{
	return tick == TIME_NEVER ? (uint64_t)BUS_MEMO_NO_DELAY : tick - now;
}

// Takes the delay from the low bits.
static inline uint64_t bus_memo_tick(uint64_t bits, uint64_t now)
{
	const uint64_t delay = bits & BUS_MEMO_NO_DELAY;
	return delay == BUS_MEMO_NO_DELAY ? TIME_NEVER : now + delay;
}

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_BUS_MEMO_H
