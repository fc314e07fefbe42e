// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Works out from a bus's transfers which masters are polling memory, and who last wrote the word that they poll

	Say that CPU 0 takes a lock with TAS, and CPU 1 then loops on a TAS of the same byte. CPU 1's reads are polls. Once
	it has repeated one eight times it is said to spin, and bus_activity_blocker names CPU 0 as the cause.

	A read is a poll if the same instruction has read the same value from that word before, and the master has since
	neither written to memory nor seen such a value change. The write of a failed attempt to take a lock does not count.
*/

#ifndef MULTIMASTER_CHIPS_BUS_ACTIVITY_H
#define MULTIMASTER_CHIPS_BUS_ACTIVITY_H

#include "bus_monitor.h"

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	BUS_ACTIVITY_LOOP = 8,      // the most reads that a polling loop may have
	BUS_ACTIVITY_CHANGES = 8192 // slots in a hash table of writes; a collision forgets the older
};

// What a transfer turns out to be
enum bus_deed
{
	BUS_DEED_NONE, // no memory answered it, or it is the write of a failed attempt to take a lock
	BUS_DEED_READ,
	BUS_DEED_POLL,
	BUS_DEED_WRITE,
	BUS_DEED_LOCKED_WRITE
};

// One master. `loop` has the reads that it may be repeating, and `repeats` counts the polls of each.
struct bus_poller
{
	struct bus_transfer latest;
	struct bus_transfer loop[BUS_ACTIVITY_LOOP]; // each as it was first made
	uint32_t repeats[BUS_ACTIVITY_LOOP];
	uint32_t length;
};

// Begin with all zeros.
struct bus_activity
{
	struct bus_poller masters[RENDEZVOUS_MAX_MASTERS];
	struct bus_transfer changes[BUS_ACTIVITY_CHANGES]; // the latest writes, with BUS_LOCK if locked
};

// Give it every transfer, in order.
enum bus_deed bus_activity_see(struct bus_activity *activity, const struct bus_transfer *transfer);

// Whether a master spins on loop[read]: it has repeated that read often, and does not seem to have stopped
bool bus_activity_spins(const struct bus_activity *activity, unsigned master, unsigned read, uint64_t now);

// The latest write to the bytes that `read` has read, or null if none is known
const struct bus_transfer *bus_activity_change(const struct bus_activity *activity, const struct bus_transfer *read);

// The master that holds a lock on which this one spins, or BUS_NOBODY
unsigned bus_activity_blocker(const struct bus_activity *activity, unsigned master, uint64_t now);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_BUS_ACTIVITY_H
