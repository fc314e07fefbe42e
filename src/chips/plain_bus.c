// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "plain_bus.h"

#include "bits.h"

// The first tick from `now` on at which a master may begin on a free bus
static uint64_t chance(const struct plain_bus_config *config, unsigned master, uint64_t now)
{
	if (config->rule != PLAIN_BUS_TIME_SLOTS)
		return now;
	const uint64_t frame = (uint64_t)config->slots * config->cycle;
	return now + (frame + (uint64_t)master * config->cycle - now % frame) % frame;
}

static unsigned choose(const struct plain_bus *logic, uint64_t candidates, uint64_t now)
{
	unsigned best = lowest_in(candidates);
	if (logic->config.rule == PLAIN_BUS_PRIORITY)
		return best;
	if (logic->config.rule == PLAIN_BUS_ROUND_ROBIN)
	{
		const uint64_t later = candidates & (~UINT64_C(1) << logic->owner);
		return later ? lowest_in(later) : best;
	}

	for (uint64_t rest = candidates & (candidates - 1); rest; rest &= rest - 1)
	{
		const unsigned other = lowest_in(rest);
		if (logic->config.rule == PLAIN_BUS_FIRST_COME
				? logic->asked[other] < logic->asked[best]
				: chance(&logic->config, other, now) < chance(&logic->config, best, now))
			best = other;
	}
	return best;
}

static uint64_t answer(void *context, struct rendezvous *bus, unsigned master, uint64_t now)
{
	struct plain_bus *const logic = context;
	logic->unanswered = false;
	logic->busy_until = now + logic->config.cycle;
	rendezvous_finish(bus, master, logic->busy_until);
	return logic->busy_until;
}

static uint64_t grant_next(struct plain_bus *logic, struct rendezvous *bus, uint64_t now)
{
	if (logic->busy)
		return logic->busy_until;
	const uint64_t candidates = logic->locked ? logic->waiting & bit_of(logic->owner) : logic->waiting;
	if (!candidates)
		return TIME_NEVER;
	const unsigned master = choose(logic, candidates, now);
	const uint64_t start = chance(&logic->config, master, now);
	if (start > now)
		return start;

	logic->waiting &= ~bit_of(master);
	logic->owner = (uint8_t)master;
	logic->locked = bus->cycles[master].flags & BUS_LOCK;
	logic->busy = true;
	if (rendezvous_transfer(bus, master, now))
		return answer(logic, bus, master, now);
	logic->unanswered = true;
	logic->busy_until = logic->config.timeout ? now + logic->config.timeout : TIME_NEVER;
	return logic->busy_until;
}

static uint64_t step(void *context, struct rendezvous *bus, uint64_t now)
{
	struct plain_bus *const logic = context;
	logic->busy = false;
	if (logic->unanswered)
	{
		logic->unanswered = logic->locked = false;
		rendezvous_finish(bus, logic->owner, now);
	}
	return grant_next(logic, bus, now);
}

static uint64_t request(void *context, struct rendezvous *bus, unsigned master, uint64_t now)
{
	struct plain_bus *const logic = context;
	if (bus->cycles[master].flags & BUS_CONTROL)
	{
		logic->locked = logic->locked && master != logic->owner;
		rendezvous_finish(bus, master, now);
	}
	else
	{
		logic->waiting |= bit_of(master);
		logic->asked[master] = now;
	}
	return grant_next(logic, bus, now);
}

void plain_bus_reset(struct plain_bus *logic, const struct plain_bus_config *config)
{
	*logic = (struct plain_bus){.config = *config};
}

struct rendezvous_logic plain_bus_logic(struct plain_bus *logic)
{
	return (struct rendezvous_logic){.request = request, .step = step, .context = logic, .answer = answer};
}

static struct bus_holder holder(const void *context)
{
	const struct plain_bus *const logic = context;
	return (struct bus_holder){logic->busy || logic->locked ? logic->owner : BUS_NOBODY, logic->locked};
}

static uint32_t pins(const void *context, uint32_t *masters, unsigned count)
{
	const struct plain_bus *const logic = context;
	for (unsigned number = 0; number < count; number++)
		masters[number] = (logic->waiting >> number & 1) | (holder(logic).owner == number ? 2U : 0U);
	return (logic->busy ? 1U : 0U) | (logic->locked ? 2U : 0U);
}

const struct bus_view plain_bus_view = {"BUSY LOCK", "REQUEST GRANT", holder, pins};
