// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	What each master is up to, as far as its transfers show: whether it polls, what, and who last changed that

	A master polls when one instruction reads a word again and finds it the same, and the master has neither changed a
	word in between, nor seen a change. A locked write that fails to take a lock changes nothing.
*/

#ifndef MULTIMASTER_CHIPS_BUS_ACTIVITY_H
#define MULTIMASTER_CHIPS_BUS_ACTIVITY_H

#include "bus_monitor.h"

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	BUS_ACTIVITY_LOOP = 8,      // the most reads in a polling loop
	BUS_ACTIVITY_CHANGES = 8192 // a change is forgotten when another address takes its place
};

enum bus_deed
{
	BUS_DEED_NONE, // not in memory, or a locked write that failed
	BUS_DEED_READ,
	BUS_DEED_POLL,
	BUS_DEED_WRITE,
	BUS_DEED_LOCKED_WRITE
};

struct bus_poller
{
	struct bus_transfer latest;
	struct bus_transfer loop[BUS_ACTIVITY_LOOP]; // each with the tick of its first time
	uint32_t repeats[BUS_ACTIVITY_LOOP];
	uint32_t length;
};

// Begin with all zeros.
struct bus_activity
{
	struct bus_poller masters[RENDEZVOUS_MAX_MASTERS];
	struct bus_transfer changes[BUS_ACTIVITY_CHANGES]; // with BUS_LOCK if they took a lock
};

// Give it every transfer, in order.
enum bus_deed bus_activity_see(struct bus_activity *activity, const struct bus_transfer *transfer);

// Whether a master is still repeating one of the reads in its loop
bool bus_activity_spins(const struct bus_activity *activity, unsigned master, unsigned read, uint64_t now);

// The latest write to what this read, or null if none is known
const struct bus_transfer *bus_activity_change(const struct bus_activity *activity, const struct bus_transfer *read);

// The master that holds a lock on which this one spins, or BUS_NOBODY
unsigned bus_activity_blocker(const struct bus_activity *activity, unsigned master, uint64_t now);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_BUS_ACTIVITY_H
