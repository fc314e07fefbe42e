// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "i8289_bus.h"

#include "bits.h"
#include "bus_memo.h"

#include <stddef.h>

enum
{
	CYCLE_PINS = I8289_STATUS | I8289_SYSB,
	BUS_PINS = I8289_BPRN | I8289_BUSY | I8289_CBRQ,
	CLOCKS_AFTER_AEN = 3
};

static void drive(struct i8289_bus_master *master, unsigned group, unsigned asserted)
{
	i8289_drive(&master->chip, (master->chip.pins & ~group) | asserted | master->straps);
}

// The tick of the count'th fall of its CLK from now
static uint64_t edge_from(const struct i8289_bus_master *master, uint64_t now, uint64_t count)
{
	return wave_tick_of(&master->clk, ((wave_edge_after(&master->clk, now) + 1) & ~UINT64_C(1)) + 2 * (count - 1));
}

static void schedule(const struct i8289_bus *logic, struct i8289_bus_master *master, uint64_t now)
{
	const unsigned edges = logic->step_pins ? I8289_CLK_FALLS | I8289_BCLK_FALLS : i8289_awaited_edges(&master->chip);
	const uint64_t high = edges & I8289_CLK_GOES_HIGH ? wave_fall_after(&master->clk, now) : TIME_NEVER;
	const uint64_t low = edges & I8289_CLK_GOES_LOW ? wave_rise_after(&master->clk, now) : master->passive_at;
	const uint64_t bclk = edges & I8289_BCLK_FALLS ? wave_rise_after(&logic->bclk, now) : TIME_NEVER;
	master->due = time_earlier(time_earlier(high, low), bclk);
	master->due_edges = (uint8_t)((high == master->due ? I8289_CLK_GOES_HIGH : 0) |
		(low == master->due ? I8289_CLK_GOES_LOW : 0) | (bclk == master->due ? I8289_BCLK_FALLS : 0));
}

static uint64_t next_step(const struct i8289_bus *logic)
{
	uint64_t earliest = TIME_NEVER;
	for (unsigned rest = logic->present; rest; rest &= rest - 1)
		earliest = time_earlier(earliest, logic->masters[lowest_in(rest)].due);
	return earliest;
}

// Returns the masters whose pins changed, of those that assert BREQ: no other looks at these pins.
// A chain passes BPRN on through those that do not ask; an encoder does not.
static unsigned drive_bus_lines(struct i8289_bus *logic)
{
	const uint64_t unopposed = priority_unopposed(logic->scheme, logic->breq, logic->last_owner);
	const uint64_t bprn = logic->scheme == PRIORITY_SERIAL ? unopposed : unopposed & logic->breq;
	const unsigned common = (logic->busy ? I8289_BUSY : 0U) | (logic->cbrq ? I8289_CBRQ : 0U);
	unsigned changed = 0;
	for (unsigned rest = logic->present; rest; rest &= rest - 1)
	{
		struct i8289_bus_master *const master = &logic->masters[lowest_in(rest)];
		const unsigned lines = common | (bprn & bit_of(lowest_in(rest)) ? I8289_BPRN : 0U);
		if ((master->chip.pins & BUS_PINS) == ((lines | master->straps) & BUS_PINS))
			continue;
		drive(master, BUS_PINS, lines);
		changed |= 1U << lowest_in(rest);
	}
	return changed & logic->breq;
}

static void end_cycle(struct i8289_bus_master *master, struct rendezvous *bus, unsigned number, uint64_t now)
{
	master->passive_at = edge_from(master, now, master->edges_left - 1U);
	rendezvous_finish(bus, number, edge_from(master, now, master->edges_left));
}

static void transfer(struct i8289_bus *logic, struct rendezvous *bus, unsigned number, uint64_t now, uint8_t edges)
{
	struct i8289_bus_master *const master = &logic->masters[number];
	master->asking = false;
	master->edges_left = edges;
	if (rendezvous_transfer(bus, number, now))
		end_cycle(master, bus, number, now);
	else
		master->passive_at = edge_from(master, now, edges + (uint64_t)logic->timeout - 1);
}

static uint16_t with_bit(uint16_t set, unsigned number, bool value)
{
	return (uint16_t)((set & ~bit_of(number)) | (value ? bit_of(number) : 0));
}

// Returns whether it changed what it puts on the bus.
static bool clock_master(struct i8289_bus *logic, struct rendezvous *bus, unsigned number, uint64_t now)
{
	struct i8289_bus_master *const master = &logic->masters[number];
	const unsigned before = master->chip.pins;
	i8289_clock(&master->chip, master->due_edges);
	const unsigned pins = master->chip.pins;

	if (now >= master->passive_at) // a change of clock may have moved that edge
	{
		master->passive_at = TIME_NEVER;
		drive(master, CYCLE_PINS, I8289_PASSIVE);
		if (rendezvous_is_unanswered(bus, number))
			rendezvous_finish(bus, number, edge_from(master, now, 1));
	}
	if (master->asking && (pins & I8289_AEN))
		transfer(
			logic, bus, number, now, edge_from(master, now - 1, 1) == now ? CLOCKS_AFTER_AEN : CLOCKS_AFTER_AEN + 1);
	if (!((before ^ pins) & (I8289_BREQ | I8289_PULLS_BUSY | I8289_PULLS_CBRQ)))
		return false;

	logic->breq = with_bit(logic->breq, number, pins & I8289_BREQ);
	logic->busy = with_bit(logic->busy, number, pins & I8289_PULLS_BUSY);
	logic->cbrq = with_bit(logic->cbrq, number, (pins & I8289_PULLS_CBRQ) && !(master->straps & I8289_CBRQ));
	if (pins & I8289_PULLS_BUSY)
		logic->last_owner = (uint8_t)number;
	return true;
}

static uint64_t step(void *context, struct rendezvous *bus, uint64_t now)
{
	struct i8289_bus *const logic = context;

	// Every chip sees the lines as they were before the edge.
	unsigned touched = 0;
	bool lines_changed = false;
	for (unsigned rest = logic->present; rest; rest &= rest - 1)
	{
		if (logic->masters[lowest_in(rest)].due != now)
			continue;
		lines_changed |= clock_master(logic, bus, lowest_in(rest), now);
		touched |= 1U << lowest_in(rest);
	}
	if (lines_changed)
		touched |= drive_bus_lines(logic);
	for (; touched; touched &= touched - 1)
		schedule(logic, &logic->masters[lowest_in(touched)], now);
	return next_step(logic);
}

static void control(struct i8289_bus_master *master, struct rendezvous *bus, unsigned number, uint64_t now)
{
	struct bus_cycle *const cycle = &bus->cycles[number];
	const uint64_t end = edge_from(master, now, 1);
	if (cycle->flags & BUS_WRITE)
	{
		drive(master, CYCLE_PINS | I8289_LOCK,
			(cycle->data & I8289_BUS_HALT ? I8289_HALT : I8289_PASSIVE) |
				(cycle->data & I8289_BUS_LOCK ? I8289_LOCK : 0U));
		master->passive_at = cycle->data & I8289_BUS_HALT ? end : TIME_NEVER;
	}
	cycle->data = master->chip.pins & I8289_AEN ? I8289_BUS_OWNER : 0;
	rendezvous_finish(bus, number, end);
}

// A cycle that the strapping would keep off the bus is shown as one for memory, lest it wait for ever.
static unsigned pins_for(const struct i8289_bus_master *master, unsigned flags)
{
	const unsigned read = (flags & BUS_IO) && !(master->straps & I8289_IOB) ? I8289_READ_IO : I8289_READ_MEMORY;
	return (flags & BUS_WRITE ? read + 1 : read) | I8289_SYSB | (flags & BUS_LOCK ? I8289_LOCK : 0U);
}

static uint64_t request(void *context, struct rendezvous *bus, unsigned number, uint64_t now)
{
	struct i8289_bus *const logic = context;
	struct i8289_bus_master *const master = &logic->masters[number];

	if (bus->cycles[number].flags & BUS_CONTROL)
	{
		control(master, bus, number, now);
	}
	else
	{
		drive(master, CYCLE_PINS | I8289_LOCK, pins_for(master, bus->cycles[number].flags));
		master->asking = true;
		if (master->chip.pins & I8289_AEN)
			transfer(logic, bus, number, now, I8289_BUS_CYCLE_CLOCKS);
	}
	schedule(logic, master, now);
	return next_step(logic);
}

static uint64_t answer(void *context, struct rendezvous *bus, unsigned number, uint64_t now)
{
	struct i8289_bus *const logic = context;
	end_cycle(&logic->masters[number], bus, number, now);
	schedule(logic, &logic->masters[number], now);
	return next_step(logic);
}

static bool pack(const void *context, uint64_t now, struct bus_memo_state *state)
{
	const struct i8289_bus *const logic = context;
	for (unsigned rest = logic->present; rest; rest &= rest - 1)
	{
		const struct i8289_bus_master *const master = &logic->masters[lowest_in(rest)];
		if (!bus_memo_can_hold(master->due, now) || !bus_memo_can_hold(master->passive_at, now))
			return false;
		state->masters[lowest_in(rest)] = bus_memo_delay(master->due, now) |
			bus_memo_delay(master->passive_at, now) << 12 | (uint64_t)master->due_edges << 24 |
			(uint64_t)master->asking << 28 | (uint64_t)master->chip.needs_bus << 29 |
			(uint64_t)master->chip.outranked << 30 | (uint64_t)master->chip.asked << 31 |
			(uint64_t)master->edges_left << 32 | (uint64_t)master->chip.pins << 40;
	}
	state->lines[0] = logic->breq;
	state->lines[1] = logic->busy;
	state->lines[2] = logic->cbrq;
	state->last_owner = logic->last_owner;
	return true;
}

static void unpack(void *context, uint64_t now, const struct bus_memo_state *state)
{
	struct i8289_bus *const logic = context;
	for (unsigned rest = logic->present; rest; rest &= rest - 1)
	{
		struct i8289_bus_master *const master = &logic->masters[lowest_in(rest)];
		const uint64_t word = state->masters[lowest_in(rest)];
		master->due = bus_memo_tick(word, now);
		master->passive_at = bus_memo_tick(word >> 12, now);
		master->due_edges = word >> 24 & 0xf;
		master->asking = word >> 28 & 1;
		master->chip.needs_bus = word >> 29 & 1;
		master->chip.outranked = word >> 30 & 1;
		master->chip.asked = word >> 31 & 1;
		master->edges_left = (uint8_t)(word >> 32);
		master->chip.pins = (uint32_t)(word >> 40);
	}
	logic->breq = state->lines[0];
	logic->busy = state->lines[1];
	logic->cbrq = state->lines[2];
	logic->last_owner = state->last_owner;
}

static uint64_t request_by_memo(void *context, struct rendezvous *bus, unsigned number, uint64_t now)
{
	struct bus_memo *const memo = ((struct i8289_bus *)context)->memo;
	return memo ? bus_memo_request(memo, bus, number, now) : request(context, bus, number, now);
}

static uint64_t step_by_memo(void *context, struct rendezvous *bus, uint64_t now)
{
	struct bus_memo *const memo = ((struct i8289_bus *)context)->memo;
	return memo ? bus_memo_step(memo, bus, now) : step(context, bus, now);
}

void i8289_bus_remember(struct i8289_bus *logic, struct bus_memo *memo)
{
	uint32_t period = logic->step_pins ? 0 : bus_memo_period(1, &logic->bclk);
	for (unsigned rest = logic->present; rest; rest &= rest - 1)
		period = bus_memo_period(period, &logic->masters[lowest_in(rest)].clk);
	bus_memo_init(memo, (struct bus_memo_subject){{request, step, logic, answer}, pack, unpack, period});
	logic->memo = period ? memo : NULL;
}

void i8289_bus_reset(struct i8289_bus *logic, const struct i8289_bus_config *config)
{
	*logic = (struct i8289_bus){
		.last_owner = I8289_BUS_MAX_MASTERS - 1,
		.bclk = wave_of(config->bclk_hz, config->tick_hz),
		.timeout = config->timeout,
		.scheme = config->scheme,
		.step_pins = config->step_pins,
	};
	for (unsigned number = 0; number < I8289_BUS_MAX_MASTERS; number++)
	{
		struct i8289_bus_master *const master = &logic->masters[number];
		i8289_reset(&master->chip);
		master->due = master->passive_at = TIME_NEVER;
		if (!config->clk_hz[number])
			continue;
		master->clk = wave_of(config->clk_hz[number], config->tick_hz);
		master->straps = config->straps[number];
		drive(master, 0, 0);
		logic->present |= (uint16_t)bit_of(number);
	}
	drive_bus_lines(logic);
}

struct rendezvous_logic i8289_bus_logic(struct i8289_bus *logic)
{
	return (struct rendezvous_logic){request_by_memo, step_by_memo, logic, answer};
}
