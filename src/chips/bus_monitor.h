// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	A bus's statistics for a debugger: who owns it, who is waiting, each master's totals, and a log of recent transfers

	It works with any arbiter, because the caller reports each event, in order of time. Say that master 1 asks for the
	bus at 100, gets it at 106, and ends its cycle at 110:

		bus_monitor_begin_wait(monitor, 1, 100);
		bus_monitor_end_wait(monitor, 1, 106);
		bus_monitor_hold(monitor, (struct bus_holder){1, false}, 106);
		bus_monitor_transfer(monitor, &transfer, 110);

	Times are in ticks (see rendezvous.h), at `tick_hz`. They are shown to the user in clocks, at `clock_hz`.
*/

#ifndef MULTIMASTER_CHIPS_BUS_MONITOR_H
#define MULTIMASTER_CHIPS_BUS_MONITOR_H

#include "bus_view.h"
#include "rendezvous.h"

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	BUS_MONITOR_LOG_SIZE = 1024,

	// The histogram of waits has buckets for 0, 1, 2-3, 4-7 ... clocks. The last also takes all longer waits.
	BUS_MONITOR_BUCKETS = 16
};

struct bus_transfer
{
	uint64_t tick;
	uint32_t pc;
	uint32_t address; // of a whole word of the bus
	uint32_t data;
	uint32_t lanes; // the data bits that take part
	uint8_t master;
	uint8_t flags; // as in a bus_cycle
};

// One master's totals
struct bus_tally
{
	uint64_t grants;
	uint64_t transfers;
	uint64_t timeouts;
	uint64_t owned; // ticks for which it had the bus
	uint64_t busy;  // those of them that its cycles took
	uint64_t waited;
	uint64_t worst_wait;
	uint64_t waits[BUS_MONITOR_BUCKETS];
};

struct bus_monitor
{
	uint32_t tick_hz;
	uint32_t clock_hz;
	uint64_t began; // when the totals were last cleared

	struct bus_holder holder;
	uint64_t owned_since;
	uint64_t waiting; // a bit for each master
	uint64_t waiting_since[RENDEZVOUS_MAX_MASTERS];
	struct bus_tally tallies[RENDEZVOUS_MAX_MASTERS];

	uint64_t logged;
	struct bus_transfer log[BUS_MONITOR_LOG_SIZE];
};

void bus_monitor_reset(struct bus_monitor *monitor, uint32_t tick_hz, uint32_t clock_hz, uint64_t now);

// Sets the totals to zero, and keeps the log.
void bus_monitor_clear(struct bus_monitor *monitor, uint64_t now);

void bus_monitor_begin_wait(struct bus_monitor *monitor, unsigned master, uint64_t now);
void bus_monitor_end_wait(struct bus_monitor *monitor, unsigned master, uint64_t now);
void bus_monitor_hold(struct bus_monitor *monitor, struct bus_holder holder, uint64_t now);
void bus_monitor_transfer(struct bus_monitor *monitor, const struct bus_transfer *transfer, uint64_t end);

// A master's totals up to `now`, including an ownership or a wait that has not yet ended
struct bus_tally bus_monitor_tally(const struct bus_monitor *monitor, unsigned master, uint64_t now);

// A transfer from the log, where age 0 is the latest. Null if the log does not go back so far.
const struct bus_transfer *bus_monitor_past(const struct bus_monitor *monitor, uint64_t age);

// Converts ticks to the nearest number of clocks.
uint64_t bus_monitor_clocks(const struct bus_monitor *monitor, uint64_t ticks);

static inline uint64_t bus_monitor_bucket_start(unsigned bucket)
{
	return (UINT64_C(1) << bucket) / 2;
}

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_BUS_MONITOR_H
