// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "sn74ls2001_bus.h"

#include "bits.h"
#include "bus_memo.h"

#include <stddef.h>

enum
{
	MODE_PINS = SN74LS2001_IRQI | SN74LS2001_LOCK | SN74LS2001_TOEN,
	CYCLE_PINS = SN74LS2001_BRQ | SN74LS2001_TRACK | SN74LS2001_CYEND,
	BUS_PINS = SN74LS2001_GRANTIN | SN74LS2001_BRQIN | SN74LS2001_BUSYN,
	EVERY_EDGE = SN74LS2001_LCLK_RISES | SN74LS2001_LCLK_FALLS | SN74LS2001_BCLK_RISES
};

static void drive(struct sn74ls2001_bus_master *master, unsigned group, unsigned asserted)
{
	sn74ls2001_drive(&master->chip, (master->chip.pins & ~group) | asserted);
}

static void await(struct sn74ls2001_bus_master *master, unsigned edge, uint64_t tick)
{
	if (tick <= master->due)
		master->due_edges = (uint8_t)(tick < master->due ? edge : master->due_edges | edge);
	master->due = time_earlier(master->due, tick);
}

static void schedule(const struct sn74ls2001_bus *logic, struct sn74ls2001_bus_master *master, uint64_t now)
{
	unsigned edges = logic->step_pins ? EVERY_EDGE : sn74ls2001_awaited_edges(&master->chip);
	if (master->phase >= SN74LS2001_BUS_READY)
		edges |= master->phase == SN74LS2001_BUS_READY ? SN74LS2001_LCLK_FALLS : SN74LS2001_LCLK_RISES;

	master->due = TIME_NEVER;
	if (edges & SN74LS2001_LCLK_RISES)
		await(master, SN74LS2001_LCLK_RISES, wave_rise_after(&master->lclk, now));
	if (edges & SN74LS2001_LCLK_FALLS)
		await(master, SN74LS2001_LCLK_FALLS, wave_fall_after(&master->lclk, now));
	if (!edges)
		return;

	// An LCLK edge can give work to a BCLK edge that comes with it.
	const uint64_t idle_until = edges & SN74LS2001_BCLK_RISES ? now : master->due - 1;
	await(master, SN74LS2001_BCLK_RISES, wave_rise_after(&logic->bclk, idle_until));
}

static uint64_t next_step(const struct sn74ls2001_bus *logic)
{
	uint64_t earliest = TIME_NEVER;
	for (unsigned rest = logic->present; rest; rest &= rest - 1)
		earliest = time_earlier(earliest, logic->masters[lowest_in(rest)].due);
	return earliest;
}

// Returns the masters whose pins changed. GRANTOUT and PBRQ always agree, so the chain and the encoder do too.
static unsigned drive_bus_lines(struct sn74ls2001_bus *logic)
{
	const uint64_t unopposed = priority_unopposed(logic->scheme, logic->requests, logic->last_owner);
	const unsigned common = (logic->requests ? SN74LS2001_BRQIN : 0U) | (logic->owners ? SN74LS2001_BUSYN : 0U);
	unsigned changed = 0;
	for (unsigned rest = logic->present; rest; rest &= rest - 1)
	{
		const unsigned number = lowest_in(rest);
		const unsigned lines = common | (unopposed & bit_of(number) ? SN74LS2001_GRANTIN : 0U);
		if ((logic->masters[number].chip.pins & BUS_PINS) == lines)
			continue;
		drive(&logic->masters[number], BUS_PINS, lines);
		changed |= 1U << number;
	}
	return changed;
}

// Nothing can now delay READY, so the master need not wait for the others to get there.
static void acknowledge(struct sn74ls2001_bus_master *master, struct rendezvous *bus, unsigned number, uint64_t now)
{
	drive(master, SN74LS2001_TRACK, SN74LS2001_TRACK);
	rendezvous_finish(bus, number, wave_rise_after(&master->lclk, wave_rise_after(&master->lclk, now)));
}

static void transfer_if_enabled(struct sn74ls2001_bus *logic, struct rendezvous *bus, unsigned number, uint64_t now)
{
	struct sn74ls2001_bus_master *const master = &logic->masters[number];
	if (master->phase != SN74LS2001_BUS_ASKING || !(master->chip.pins & SN74LS2001_BEN))
		return;
	master->phase = SN74LS2001_BUS_TRANSFERRING;
	if (rendezvous_transfer(bus, number, now))
		acknowledge(master, bus, number, now);
}

static void see_ready(struct sn74ls2001_bus_master *master, struct rendezvous *bus, unsigned number, uint64_t now)
{
	if (master->phase == SN74LS2001_BUS_ASKING)
	{
		bus->cycles[number].flags |= BUS_TIMED_OUT | BUS_NOT_GRANTED;
		bus->cycles[number].data = bus->cycles[number].lanes;
	}
	master->phase = SN74LS2001_BUS_READY;
	if (!(master->chip.pins & SN74LS2001_TRACK))
		rendezvous_finish(bus, number, wave_rise_after(&master->lclk, now));
}

static void send_vector(struct sn74ls2001_bus *logic, uint8_t vector, uint64_t now)
{
	struct sn74ls2001_bus_master *const receiver = &logic->masters[vector >> 4];
	if (!(receiver->mode & SN74LS2001_BUS_RECEIVE) || receiver->vector_tick != TIME_NEVER)
		return;
	receiver->vector = vector;
	receiver->vector_tick = now;
}

static void clock_master(struct sn74ls2001_bus *logic, struct rendezvous *bus, unsigned number, uint64_t now)
{
	struct sn74ls2001_bus_master *const master = &logic->masters[number];
	if (master->phase == SN74LS2001_BUS_READY && (master->due_edges & SN74LS2001_LCLK_FALLS))
	{
		master->phase = SN74LS2001_BUS_ENDING;
		drive(master, SN74LS2001_CYEND, SN74LS2001_CYEND);
	}

	const unsigned before = master->chip.pins;
	sn74ls2001_clock(&master->chip, master->due_edges);
	const unsigned changed = before ^ master->chip.pins;
	const unsigned raised = changed & master->chip.pins;
	logic->requests ^= (uint16_t)(changed & SN74LS2001_PBRQ ? bit_of(number) : 0);
	logic->owners ^= (uint16_t)(changed & SN74LS2001_BEN ? bit_of(number) : 0);

	// INTE has no edge between two vectors on successive clocks.
	const bool sends = (master->due_edges & SN74LS2001_BCLK_RISES) && (master->chip.pins & SN74LS2001_INTE);
	if (sends || (raised & SN74LS2001_BEN))
		logic->last_owner = (uint8_t)number;
	if (sends)
		send_vector(logic, (uint8_t)master->mode, now);

	if (master->phase == SN74LS2001_BUS_ENDING && (master->due_edges & SN74LS2001_LCLK_RISES))
	{
		master->phase = SN74LS2001_BUS_IDLE;
		drive(master, CYCLE_PINS, 0);
	}
	else if (raised & SN74LS2001_READY)
	{
		see_ready(master, bus, number, now);
	}
	transfer_if_enabled(logic, bus, number, now);
}

static uint64_t step(void *context, struct rendezvous *bus, uint64_t now)
{
	struct sn74ls2001_bus *const logic = context;
	const uint16_t requests = logic->requests;
	const uint16_t owners = logic->owners;
	const uint8_t last_owner = logic->last_owner;

	// Every chip sees the lines as they were before the edge.
	unsigned touched = 0;
	for (unsigned rest = logic->present; rest; rest &= rest - 1)
	{
		if (logic->masters[lowest_in(rest)].due != now)
			continue;
		clock_master(logic, bus, lowest_in(rest), now);
		touched |= 1U << lowest_in(rest);
	}
	if (logic->requests != requests || logic->owners != owners || logic->last_owner != last_owner)
		touched |= drive_bus_lines(logic);
	for (; touched; touched &= touched - 1)
		schedule(logic, &logic->masters[lowest_in(touched)], now);
	return next_step(logic);
}

static void set_mode(struct sn74ls2001_bus_master *master, uint16_t mode)
{
	master->mode = mode;
	drive(master, MODE_PINS,
		(mode & SN74LS2001_BUS_IRQI ? SN74LS2001_IRQI : 0U) | (mode & SN74LS2001_BUS_LOCK ? SN74LS2001_LOCK : 0U) |
			(mode & SN74LS2001_BUS_TOEN ? SN74LS2001_TOEN : 0U));
	if (!(mode & SN74LS2001_BUS_RECEIVE))
		master->vector_tick = TIME_NEVER;
}

static uint64_t request(void *context, struct rendezvous *bus, unsigned number, uint64_t now)
{
	struct sn74ls2001_bus *const logic = context;
	struct sn74ls2001_bus_master *const master = &logic->masters[number];

	if (bus->cycles[number].flags & BUS_CONTROL)
	{
		if (bus->cycles[number].flags & BUS_WRITE)
			set_mode(master, (uint16_t)(bus->cycles[number].data | logic->straps));
		bus->cycles[number].data = master->mode;
		rendezvous_finish(bus, number, now);
	}
	else
	{
		master->phase = SN74LS2001_BUS_ASKING;
		const bool locks =
			(master->mode & SN74LS2001_BUS_LOCK) || (logic->follows_lock && (bus->cycles[number].flags & BUS_LOCK));
		drive(master, CYCLE_PINS | SN74LS2001_LOCK, SN74LS2001_BRQ | (locks ? SN74LS2001_LOCK : 0U));
		transfer_if_enabled(logic, bus, number, now);
	}
	schedule(logic, master, now);
	return next_step(logic);
}

static uint64_t answer(void *context, struct rendezvous *bus, unsigned number, uint64_t now)
{
	struct sn74ls2001_bus *const logic = context;
	acknowledge(&logic->masters[number], bus, number, now);
	schedule(logic, &logic->masters[number], now);
	return next_step(logic);
}

// Without IRQI no vector is sent, so the latches stay as they are.
static bool pack(const void *context, uint64_t now, struct bus_memo_state *state)
{
	const struct sn74ls2001_bus *const logic = context;
	for (unsigned rest = logic->present; rest; rest &= rest - 1)
	{
		const struct sn74ls2001_bus_master *const master = &logic->masters[lowest_in(rest)];
		if (!bus_memo_can_hold(master->due, now) || (master->chip.pins & SN74LS2001_IRQI))
			return false;
		state->masters[lowest_in(rest)] = bus_memo_delay(master->due, now) | (uint64_t)master->due_edges << 12 |
			(uint64_t)master->chip.resuming << 15 | (uint64_t)master->chip.pins << 16 |
			(uint64_t)master->chip.ungranted << 32 | (uint64_t)master->chip.unanswered << 40 |
			(uint64_t)master->phase << 48 | (uint64_t)((master->mode & SN74LS2001_BUS_LOCK) != 0) << 56;
	}
	state->lines[0] = logic->requests;
	state->lines[1] = logic->owners;
	state->last_owner = logic->last_owner;
	return true;
}

static void unpack(void *context, uint64_t now, const struct bus_memo_state *state)
{
	struct sn74ls2001_bus *const logic = context;
	for (unsigned rest = logic->present; rest; rest &= rest - 1)
	{
		struct sn74ls2001_bus_master *const master = &logic->masters[lowest_in(rest)];
		const uint64_t word = state->masters[lowest_in(rest)];
		master->due = bus_memo_tick(word, now);
		master->due_edges = word >> 12 & 7;
		master->chip.resuming = word >> 15 & 1;
		master->chip.pins = (uint16_t)(word >> 16);
		master->chip.ungranted = (uint8_t)(word >> 32);
		master->chip.unanswered = (uint8_t)(word >> 40);
		master->phase = (uint8_t)(word >> 48);
	}
	logic->requests = state->lines[0];
	logic->owners = state->lines[1];
	logic->last_owner = state->last_owner;
}

static uint64_t request_by_memo(void *context, struct rendezvous *bus, unsigned number, uint64_t now)
{
	struct bus_memo *const memo = ((struct sn74ls2001_bus *)context)->memo;
	return memo ? bus_memo_request(memo, bus, number, now) : request(context, bus, number, now);
}

static uint64_t step_by_memo(void *context, struct rendezvous *bus, uint64_t now)
{
	struct bus_memo *const memo = ((struct sn74ls2001_bus *)context)->memo;
	return memo ? bus_memo_step(memo, bus, now) : step(context, bus, now);
}

void sn74ls2001_bus_remember(struct sn74ls2001_bus *logic, struct bus_memo *memo)
{
	uint32_t period = logic->step_pins ? 0 : bus_memo_period(1, &logic->bclk);
	for (unsigned rest = logic->present; rest; rest &= rest - 1)
		period = bus_memo_period(period, &logic->masters[lowest_in(rest)].lclk);
	bus_memo_init(memo, (struct bus_memo_subject){{request, step, logic, answer}, pack, unpack, period});
	logic->memo = period ? memo : NULL;
}

void sn74ls2001_bus_reset(struct sn74ls2001_bus *logic, const struct sn74ls2001_bus_config *config)
{
	*logic = (struct sn74ls2001_bus){
		.last_owner = SN74LS2001_BUS_MAX_MASTERS - 1,
		.bclk = wave_of(config->bclk_hz, config->tick_hz),
		.scheme = config->scheme,
		.step_pins = config->step_pins,
		.follows_lock = config->follows_lock,
		.straps = config->straps,
	};
	for (unsigned number = 0; number < SN74LS2001_BUS_MAX_MASTERS; number++)
	{
		struct sn74ls2001_bus_master *const master = &logic->masters[number];
		sn74ls2001_reset(&master->chip);
		master->due = master->vector_tick = TIME_NEVER;
		if (!config->lclk_hz[number])
			continue;
		master->lclk = wave_of(config->lclk_hz[number], config->tick_hz);
		set_mode(master, config->straps);
		logic->present |= (uint16_t)bit_of(number);
	}
	drive_bus_lines(logic);
}

struct rendezvous_logic sn74ls2001_bus_logic(struct sn74ls2001_bus *logic)
{
	return (struct rendezvous_logic){request_by_memo, step_by_memo, logic, answer};
}
