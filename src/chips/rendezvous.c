// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "rendezvous.h"

#include "bits.h"

// The key in `order` of a master that the bus need not wait for
#define UNRANKED UINT64_MAX

// Gives a master a new key in `order`, and updates the nodes above it. Master 3 at tick 100 has the key 100 << 6 | 3,
// so one comparison orders masters by tick and then by number.
static void rank(struct rendezvous *bus, unsigned master, uint64_t key)
{
	for (uint64_t node = bus->first_leaf + master; node > 1; node /= 2)
	{
		bus->order[node] = key;
		key = time_earlier(key, bus->order[node ^ 1]);
	}
	bus->order[1] = key;
}

static void set_state(struct rendezvous *bus, unsigned master, enum rendezvous_state state, uint64_t tick)
{
	bus->states[master] = (uint8_t)state;
	bus->ticks[master] = tick;
	rank(bus, master, tick << RENDEZVOUS_NUMBER_BITS | master);
}

// Whether a request or an answer is known to come at the master's tick
static bool has_event(const struct rendezvous *bus, unsigned master)
{
	return bus->states[master] == RENDEZVOUS_POSTED || bus->states[master] == RENDEZVOUS_ANSWERED;
}

// Whether its tick is only a lower bound: something may come then or later, so the bus must wait there
static bool is_bound(const struct rendezvous *bus, unsigned master)
{
	return bus->states[master] == RENDEZVOUS_RUNNING || bus->states[master] == RENDEZVOUS_HELD;
}

void rendezvous_init(struct rendezvous *bus, uint64_t masters, uint64_t agents, struct rendezvous_logic logic,
	struct rendezvous_host host)
{
	*bus = (struct rendezvous){.first_leaf = 1, .agents = agents, .horizon = TIME_NEVER, .logic = logic, .host = host};
	while (masters && bus->first_leaf <= highest_in(masters))
		bus->first_leaf *= 2;
	for (unsigned master = 0; master < bus->first_leaf; master++)
		bus->states[master] = masters & bit_of(master) ? RENDEZVOUS_RUNNING : RENDEZVOUS_ABSENT;
	rendezvous_reset(bus, 0);
}

void rendezvous_reset(struct rendezvous *bus, uint64_t now)
{
	bus->transfer_tick = bus->now = now;
	bus->next_step = TIME_NEVER;
	for (unsigned master = 0; master < bus->first_leaf; master++)
	{
		if (bus->states[master] != RENDEZVOUS_ABSENT)
			bus->states[master] = bus->agents & bit_of(master) ? RENDEZVOUS_DORMANT : RENDEZVOUS_RUNNING;
		bus->ticks[master] = now;
		bus->cycles[master] = (struct bus_cycle){0};
	}
	rendezvous_restore(bus);
}

void rendezvous_restore(struct rendezvous *bus)
{
	for (unsigned node = 0; node < 2 * bus->first_leaf; node++)
		bus->order[node] = UNRANKED;
	for (unsigned master = 0; master < bus->first_leaf; master++)
	{
		if (has_event(bus, master) || is_bound(bus, master))
			set_state(bus, master, bus->states[master], bus->ticks[master]);
	}
}

void rendezvous_reach(struct rendezvous *bus, unsigned master, uint64_t tick)
{
	if (tick > bus->ticks[master])
		set_state(bus, master, RENDEZVOUS_RUNNING, tick);
}

void rendezvous_post(struct rendezvous *bus, unsigned master, uint64_t tick)
{
	set_state(bus, master, RENDEZVOUS_POSTED, time_later(tick, time_later(bus->ticks[master], bus->now)));
}

void rendezvous_excuse(struct rendezvous *bus, unsigned master, uint64_t tick)
{
	const uint64_t key = time_later(tick, bus->ticks[master]) << RENDEZVOUS_NUMBER_BITS | master;
	if (key != bus->order[bus->first_leaf + master] && is_bound(bus, master))
		rank(bus, master, key);
}

void rendezvous_retire(struct rendezvous *bus, unsigned master)
{
	bus->states[master] = RENDEZVOUS_DORMANT;
	bus->ticks[master] = 0;
	rank(bus, master, UNRANKED);
}

bool rendezvous_settle(struct rendezvous *bus)
{
	for (;;)
	{
		const uint64_t frontier = rendezvous_frontier(bus);
		const unsigned master = rendezvous_earliest_master(bus);
		const uint64_t now = time_earlier(frontier, bus->next_step);

		// A step comes first in its tick, so it need not wait for a master that has got exactly that far.
		if (now == TIME_NEVER || (now != bus->next_step && !has_event(bus, master)))
			return true;
		if (now > bus->horizon)
			return false;

		bus->now = now;
		if (now == bus->next_step)
		{
			bus->next_step = bus->logic.step(bus->logic.context, bus, now);
			continue;
		}

		const bool requests = bus->states[master] == RENDEZVOUS_POSTED;
		bus->states[master] = RENDEZVOUS_QUEUED;
		rank(bus, master, UNRANKED);
		if (!requests)
			bus->cycles[master].flags &= (uint8_t)~BUS_TIMED_OUT;
		bus->next_step = (requests ? bus->logic.request : bus->logic.answer)(bus->logic.context, bus, master, now);
	}
}

bool rendezvous_transfer(struct rendezvous *bus, unsigned master, uint64_t tick)
{
	bus->transfer_tick = tick;
	struct bus_cycle *const cycle = &bus->cycles[master];
	if ((cycle->flags & BUS_EMPTY) || bus->host.transfer(bus->host.context, cycle))
		return true;

	// A late answer clears the flag again. The host may already have changed the state, by a hold or an answer.
	cycle->flags |= BUS_TIMED_OUT;
	if (bus->states[master] == RENDEZVOUS_QUEUED)
		bus->states[master] = RENDEZVOUS_UNANSWERED;
	return false;
}

void rendezvous_hold(struct rendezvous *bus, unsigned master, uint64_t tick)
{
	if (tick != TIME_NEVER)
	{
		set_state(bus, master, RENDEZVOUS_HELD, tick);
		return;
	}
	bus->states[master] = RENDEZVOUS_UNANSWERED;
	rank(bus, master, UNRANKED);
}

void rendezvous_answer(struct rendezvous *bus, unsigned master, uint64_t tick)
{
	set_state(bus, master, RENDEZVOUS_ANSWERED, time_later(tick, time_later(bus->transfer_tick, bus->now)));
}

void rendezvous_finish(struct rendezvous *bus, unsigned master, uint64_t tick)
{
	set_state(bus, master, RENDEZVOUS_RUNNING, tick);
	bus->host.wake(bus->host.context, master);
}
