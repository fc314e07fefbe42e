// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A random master that follows Motorola's handshake: request, grant, acknowledge, drop the request, release.

#ifndef VECTORS_MASTER_H
#define VECTORS_MASTER_H

#include "dice.h"

enum master_stage
{
	MASTER_RESTS,
	MASTER_ASKS,
	MASTER_ACKNOWLEDGES,
	MASTER_USES_BUS
};

// Times are in the caller's ticks.
struct master
{
	unsigned settle; // long enough for the arbiter to remove an earlier grant
	unsigned longest_rest;
	unsigned longest_use;
	unsigned patience; // it withdraws a request on one tick in so many, or never if zero

	enum master_stage stage;
	unsigned wait;
};

// `may_take`: it has its grant, and the bus is free.
void master_tick(struct master *master, struct dice *dice, bool may_take);

// It lets go of everything.
void master_rest(struct master *master, struct dice *dice);

static inline bool master_requests(const struct master *master)
{
	return master->stage == MASTER_ASKS || master->stage == MASTER_ACKNOWLEDGES;
}

static inline bool master_has_bus(const struct master *master)
{
	return master->stage >= MASTER_ACKNOWLEDGES;
}

// Its two pins, as these bits
static inline uint32_t master_pins(const struct master *master, uint32_t request, uint32_t acknowledge)
{
	return (master_requests(master) ? request : 0) | (master_has_bus(master) ? acknowledge : 0);
}

#endif // VECTORS_MASTER_H
