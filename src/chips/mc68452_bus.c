// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mc68452_bus.h"

#include "bits.h"

// Nanoseconds from a clock edge to the DBR that it causes. A request thus misses a round that the same edge starts.
enum
{
	REQUEST_DELAY = 10
};

static bool is_owned(const struct mc68452_bus *logic)
{
	return logic->phase >= MC68452_BUS_TRANSFERRING;
}

//  The arbiter's pins. If a clock is longer than the slowest round, the chips are at rest on every edge, and what they
//  would show there follows from the requests alone. That is the shortcut.

static void drive_request(struct mc68452_bus *logic, uint64_t now, uint64_t requests)
{
	logic->requests = requests;
	if (logic->step_pins)
		mc68452_tree_drive(&logic->arbiter, now * logic->period + REQUEST_DELAY, requests, is_owned(logic));
}

static void drive_bgack(struct mc68452_bus *logic, uint64_t now, bool asserted)
{
	if (logic->step_pins)
		mc68452_tree_drive(&logic->arbiter, now * logic->period, logic->requests, asserted);
}

static uint64_t sample_grants(struct mc68452_bus *logic, uint64_t now)
{
	if (!logic->step_pins)
		return bit_of(highest_in(logic->round));
	mc68452_tree_advance(&logic->arbiter, now * logic->period);
	return mc68452_tree_grants(&logic->arbiter);
}

static bool is_outranked(const struct mc68452_bus *logic)
{
	return logic->requests >> logic->owner > 1;
}

// A DBR comes after the edge that causes it.
static bool sample_bclr(struct mc68452_bus *logic, uint64_t now)
{
	if (!logic->step_pins)
		return is_outranked(logic) && logic->round_began != now;
	mc68452_tree_advance(&logic->arbiter, now * logic->period);
	return mc68452_tree_bclr(&logic->arbiter);
}

//  The masters' interfaces

static void begin_round(struct mc68452_bus *logic, uint64_t now, uint64_t round_began)
{
	logic->phase = MC68452_BUS_ARBITRATING;
	logic->round = logic->requests;
	logic->round_began = round_began;
	logic->next_step = now + 1;
}

static uint64_t answer(void *context, struct rendezvous *bus, unsigned master, uint64_t now)
{
	struct mc68452_bus *const logic = context;
	logic->timed_out = false;
	logic->next_step = now + MC68452_BUS_CYCLE_CLOCKS;
	rendezvous_finish(bus, master, logic->next_step);
	return logic->next_step;
}

static void begin_cycle(struct mc68452_bus *logic, struct rendezvous *bus, uint64_t now)
{
	logic->phase = MC68452_BUS_TRANSFERRING;
	logic->locked = bus->cycles[logic->owner].flags & BUS_LOCK;
	logic->timed_out = true;
	logic->next_step = now + logic->timeout;
	if (rendezvous_transfer(bus, logic->owner, now))
		answer(logic, bus, logic->owner, now);
}

static void take_bus_if_granted(struct mc68452_bus *logic, struct rendezvous *bus, uint64_t now)
{
	const uint64_t grants = sample_grants(logic, now);
	if (!grants)
	{
		logic->next_step = now + 1;
		return;
	}
	logic->owner = (uint8_t)highest_in(grants);
	drive_bgack(logic, now, true);
	begin_cycle(logic, bus, now);
	drive_request(logic, now, logic->requests & ~grants);
}

static bool owner_keeps_bus(struct mc68452_bus *logic, uint64_t now)
{
	const uint8_t mode = logic->modes[logic->owner];
	if (logic->timed_out)
		return false;
	if (logic->locked)
		return true;
	return (mode & MC68452_BUS_HOLD) && !((mode & MC68452_BUS_YIELD) && sample_bclr(logic, now));
}

// An owner that yields looks at BCLR on every edge; this skips the edges on which it cannot be asserted.
static void watch_for_bclr(struct mc68452_bus *logic, uint64_t now)
{
	if (!logic->locked && (logic->modes[logic->owner] & MC68452_BUS_YIELD) && is_outranked(logic))
		logic->next_step = now + 1;
}

// Every request has been served. Like any others, the DBRs that were kept back come too late for this edge to see.
static void end_deferral(struct mc68452_bus *logic, uint64_t now)
{
	logic->served = 0;
	if (!logic->deferred)
		return;
	drive_request(logic, now, logic->deferred);
	logic->deferred = 0;
	logic->round_began = now;
}

static void keep_or_release(struct mc68452_bus *logic, struct rendezvous *bus, uint64_t now)
{
	if (rendezvous_is_unanswered(bus, logic->owner))
		rendezvous_finish(bus, logic->owner, now);

	logic->next_step = TIME_NEVER;
	if (owner_keeps_bus(logic, now))
	{
		logic->phase = MC68452_BUS_KEPT;
		if (!logic->requests && !logic->locked)
			end_deferral(logic, now);
		watch_for_bclr(logic, now);
		return;
	}
	drive_bgack(logic, now, false);
	logic->phase = MC68452_BUS_IDLE;
	if (!logic->requests)
	{
		end_deferral(logic, now);
		if (logic->requests)
			begin_round(logic, now, now);
		return;
	}
	if (logic->fair)
		logic->served |= bit_of(logic->owner);
	begin_round(logic, now, TIME_NEVER);

	// The latches have closed, so the shortcut knows the winner without waiting for any master to pass this clock.
	if (!logic->step_pins && !bus->watched)
		take_bus_if_granted(logic, bus, now + 1);
}

static void control(struct mc68452_bus *logic, struct rendezvous *bus, unsigned master, uint64_t now)
{
	struct bus_cycle *const cycle = &bus->cycles[master];
	const bool owner = is_owned(logic) && logic->owner == master;

	if (cycle->flags & BUS_WRITE)
	{
		logic->modes[master] = (uint8_t)(cycle->data & (MC68452_BUS_HOLD | MC68452_BUS_YIELD));
		if (owner)
		{
			logic->locked = false;
			logic->next_step = now + 1;
		}
	}
	else
	{
		cycle->data = logic->modes[master];
		if (owner)
			cycle->data |= MC68452_BUS_OWNER | (sample_bclr(logic, now) ? MC68452_BUS_BCLR : 0U);
	}
	rendezvous_finish(bus, master, now + 1);
}

static uint64_t request(void *context, struct rendezvous *bus, unsigned master, uint64_t now)
{
	struct mc68452_bus *const logic = context;

	if (bus->cycles[master].flags & BUS_CONTROL)
	{
		control(logic, bus, master, now);
	}
	else if (logic->phase == MC68452_BUS_KEPT && logic->owner == master)
	{
		begin_cycle(logic, bus, now);
	}
	else if (logic->served & bit_of(master))
	{
		logic->deferred |= bit_of(master);
	}
	else
	{
		drive_request(logic, now, logic->requests | bit_of(master));
		if (logic->phase == MC68452_BUS_IDLE || (logic->phase == MC68452_BUS_ARBITRATING && logic->round_began == now))
			begin_round(logic, now, now);
		else if (logic->phase == MC68452_BUS_KEPT)
			watch_for_bclr(logic, now);
	}
	return logic->next_step;
}

__attribute__((flatten)) static uint64_t step(void *context, struct rendezvous *bus, uint64_t now)
{
	struct mc68452_bus *const logic = context;

	if (logic->phase == MC68452_BUS_ARBITRATING)
		take_bus_if_granted(logic, bus, now);
	else
		keep_or_release(logic, bus, now);
	return logic->next_step;
}

void mc68452_bus_reset(struct mc68452_bus *logic, const struct mc68452_bus_config *config)
{
	const uint32_t period = UINT32_C(1000000000) / config->hz;
	*logic = (struct mc68452_bus){
		.next_step = TIME_NEVER,
		.step_pins = config->step_pins || period < REQUEST_DELAY + MC68452_TREE_MAX_DELAY,
		.period = period,
		.timeout = config->timeout,
		.fair = config->fair,
	};
	mc68452_tree_reset(&logic->arbiter, config->masters);
}

struct rendezvous_logic mc68452_bus_logic(struct mc68452_bus *logic)
{
	return (struct rendezvous_logic){.request = request, .step = step, .context = logic, .answer = answer};
}
