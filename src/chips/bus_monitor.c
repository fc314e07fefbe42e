// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "bus_monitor.h"

#include "bits.h"

static uint64_t since(uint64_t then, uint64_t now)
{
	return now > then ? now - then : 0;
}

static void add_wait(const struct bus_monitor *monitor, struct bus_tally *tally, unsigned master, uint64_t now)
{
	tally->waited += since(time_later(monitor->waiting_since[master], monitor->began), now);
	tally->worst_wait = time_later(tally->worst_wait, since(monitor->waiting_since[master], now));
}

static void add_tenure(const struct bus_monitor *monitor, struct bus_tally *tally, uint64_t now)
{
	tally->owned += since(time_later(monitor->owned_since, monitor->began), now);
}

void bus_monitor_reset(struct bus_monitor *monitor, uint32_t tick_hz, uint32_t clock_hz, uint64_t now)
{
	monitor->tick_hz = tick_hz;
	monitor->clock_hz = clock_hz;
	monitor->holder = (struct bus_holder){BUS_NOBODY, false};
	monitor->owned_since = now;
	monitor->waiting = monitor->logged = 0;
	bus_monitor_clear(monitor, now);
}

void bus_monitor_clear(struct bus_monitor *monitor, uint64_t now)
{
	monitor->began = now;
	for (unsigned master = 0; master < RENDEZVOUS_MAX_MASTERS; master++)
		monitor->tallies[master] = (struct bus_tally){0};
}

void bus_monitor_begin_wait(struct bus_monitor *monitor, unsigned master, uint64_t now)
{
	if (!(monitor->waiting & bit_of(master)))
		monitor->waiting_since[master] = now;
	monitor->waiting |= bit_of(master);
}

void bus_monitor_end_wait(struct bus_monitor *monitor, unsigned master, uint64_t now)
{
	if (!(monitor->waiting & bit_of(master)))
		return;
	monitor->waiting &= ~bit_of(master);
	add_wait(monitor, &monitor->tallies[master], master, now);

	const uint64_t clocks = bus_monitor_clocks(monitor, since(monitor->waiting_since[master], now));
	monitor->tallies[master].waits[time_earlier(highest_in(2 * clocks + 1), BUS_MONITOR_BUCKETS - 1)]++;
}

void bus_monitor_hold(struct bus_monitor *monitor, struct bus_holder holder, uint64_t now)
{
	if (holder.owner != monitor->holder.owner)
	{
		if (monitor->holder.owner != BUS_NOBODY)
			add_tenure(monitor, &monitor->tallies[monitor->holder.owner], now);
		if (holder.owner != BUS_NOBODY)
			monitor->tallies[holder.owner].grants++;
		monitor->owned_since = now;
	}
	monitor->holder = holder;
}

void bus_monitor_transfer(struct bus_monitor *monitor, const struct bus_transfer *transfer, uint64_t end)
{
	struct bus_tally *const tally = &monitor->tallies[transfer->master];
	tally->timeouts += (transfer->flags & BUS_TIMED_OUT) != 0;
	if (!(transfer->flags & BUS_NOT_GRANTED))
	{
		tally->transfers++;
		tally->busy += since(transfer->tick, end);
	}

	// The caller has just stored each field, and the host stalls if they are read back as a block.
	const volatile struct bus_transfer *const fields = transfer;
	monitor->log[monitor->logged++ % BUS_MONITOR_LOG_SIZE] = (struct bus_transfer){
		fields->tick, fields->pc, fields->address, fields->data, fields->lanes, fields->master, fields->flags};
}

struct bus_tally bus_monitor_tally(const struct bus_monitor *monitor, unsigned master, uint64_t now)
{
	struct bus_tally tally = monitor->tallies[master];
	if (monitor->waiting & bit_of(master))
		add_wait(monitor, &tally, master, now);
	if (monitor->holder.owner == master)
		add_tenure(monitor, &tally, now);
	tally.busy = time_earlier(tally.busy, tally.owned);
	return tally;
}

const struct bus_transfer *bus_monitor_past(const struct bus_monitor *monitor, uint64_t age)
{
	if (age >= time_earlier(monitor->logged, BUS_MONITOR_LOG_SIZE))
		return 0;
	return &monitor->log[(monitor->logged - 1 - age) % BUS_MONITOR_LOG_SIZE];
}

uint64_t bus_monitor_clocks(const struct bus_monitor *monitor, uint64_t ticks)
{
	const uint32_t hz = monitor->tick_hz;
	if (hz == monitor->clock_hz)
		return ticks;
	return ticks / hz * monitor->clock_hz + (ticks % hz * monitor->clock_hz + hz / 2) / hz;
}
