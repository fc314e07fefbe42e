// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The record of a bus for a debugger: who has it, who waits, each master's totals, and the latest transfers.
//
// It knows no arbiter. Tell it what happens, in order of time. Every time is in ticks.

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

	// For waits of 0, 1, 2-3, 4-7 ... clocks. The last takes all that are longer.
	BUS_MONITOR_BUCKETS = 16
};

struct bus_transfer
{
	uint64_t tick;
	uint32_t pc;
	uint32_t address; // of a whole word of the bus
	uint32_t data;
	uint32_t lanes;
	uint8_t master;
	uint8_t flags; // as in a bus_cycle
};

struct bus_tally
{
	uint64_t grants;
	uint64_t transfers;
	uint64_t timeouts;
	uint64_t owned;
	uint64_t busy; // with its transfers
	uint64_t waited;
	uint64_t worst_wait;
	uint64_t waits[BUS_MONITOR_BUCKETS];
};

struct bus_monitor
{
	uint32_t tick_hz;
	uint32_t clock_hz;
	uint64_t began;

	struct bus_holder holder;
	uint64_t owned_since;
	uint64_t waiting; // a bit for each master
	uint64_t waiting_since[RENDEZVOUS_MAX_MASTERS];
	struct bus_tally tallies[RENDEZVOUS_MAX_MASTERS];

	uint64_t logged;
	struct bus_transfer log[BUS_MONITOR_LOG_SIZE];
};

void bus_monitor_reset(struct bus_monitor *monitor, uint32_t tick_hz, uint32_t clock_hz, uint64_t now);

// Begins the totals again.
void bus_monitor_clear(struct bus_monitor *monitor, uint64_t now);

void bus_monitor_begin_wait(struct bus_monitor *monitor, unsigned master, uint64_t now);
void bus_monitor_end_wait(struct bus_monitor *monitor, unsigned master, uint64_t now);
void bus_monitor_hold(struct bus_monitor *monitor, struct bus_holder holder, uint64_t now);
void bus_monitor_transfer(struct bus_monitor *monitor, const struct bus_transfer *transfer, uint64_t end);

// With the tenure or wait that is still under way
struct bus_tally bus_monitor_tally(const struct bus_monitor *monitor, unsigned master, uint64_t now);

// 0 is the latest. Null if the log does not go back so far.
const struct bus_transfer *bus_monitor_past(const struct bus_monitor *monitor, uint64_t age);

// To the nearest clock
uint64_t bus_monitor_clocks(const struct bus_monitor *monitor, uint64_t ticks);

static inline uint64_t bus_monitor_bucket_start(unsigned bucket)
{
	return (UINT64_C(1) << bucket) / 2;
}

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_BUS_MONITOR_H
