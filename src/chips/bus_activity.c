// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "bus_activity.h"

#include "bits.h"

enum
{
	SPIN_REPEATS = 8,

	// A spinner has left its loop when it is late by so many turns.
	LATE_TURNS = 8
};

// Locks a byte apart have places of their own.
static unsigned place_of(const struct bus_transfer *transfer)
{
	const uint32_t byte = transfer->address + lowest_in(transfer->lanes) / 8;
	return (byte ^ byte >> 13) % BUS_ACTIVITY_CHANGES;
}

static bool is_same_word(const struct bus_transfer *a, const struct bus_transfer *b)
{
	return a->address == b->address && (a->lanes & b->lanes);
}

static enum bus_deed see_read(struct bus_poller *poller, const struct bus_transfer *read)
{
	for (unsigned index = 0; index < poller->length; index++)
	{
		const struct bus_transfer *const earlier = &poller->loop[index];
		if (!is_same_word(earlier, read) || earlier->pc != read->pc)
			continue;
		if ((earlier->data ^ read->data) & read->lanes)
		{
			poller->length = 0;
			break;
		}
		poller->repeats[index] += poller->repeats[index] < UINT32_MAX;
		return BUS_DEED_POLL;
	}
	poller->length %= BUS_ACTIVITY_LOOP;
	poller->repeats[poller->length] = 0;
	poller->loop[poller->length++] = *read;
	return BUS_DEED_READ;
}

// TAS sets the top bit even of a lock that is taken.
static bool fails_to_lock(const struct bus_transfer *read, const struct bus_transfer *write)
{
	const unsigned shift = lowest_in(write->lanes);
	const uint32_t before = (read->data & write->lanes) >> shift;
	const uint32_t after = (write->data & write->lanes) >> shift;
	return after == before || (before && write->lanes >> shift == 0xff && after == (before | 0x80));
}

enum bus_deed bus_activity_see(struct bus_activity *activity, const struct bus_transfer *transfer)
{
	if ((transfer->flags & (BUS_IO | BUS_EMPTY | BUS_TIMED_OUT)) || !transfer->lanes)
		return BUS_DEED_NONE;
	struct bus_poller *const poller = &activity->masters[transfer->master];
	const struct bus_transfer before = poller->latest;
	poller->latest = *transfer;
	if (!(transfer->flags & BUS_WRITE))
		return see_read(poller, transfer);

	const bool locked = (before.flags & BUS_LOCK) && before.pc == transfer->pc;
	if (locked && !(before.flags & BUS_WRITE) && is_same_word(&before, transfer) && fails_to_lock(&before, transfer))
		return BUS_DEED_NONE;
	poller->length = 0;
	struct bus_transfer *const change = &activity->changes[place_of(transfer)];
	*change = *transfer;
	change->flags = (uint8_t)(BUS_WRITE | (locked ? BUS_LOCK : 0));
	return locked ? BUS_DEED_LOCKED_WRITE : BUS_DEED_WRITE;
}

bool bus_activity_spins(const struct bus_activity *activity, unsigned master, unsigned read, uint64_t now)
{
	const struct bus_poller *const poller = &activity->masters[master];
	if (read >= poller->length || poller->repeats[read] < SPIN_REPEATS)
		return false;
	const uint64_t turn = (poller->latest.tick - poller->loop[read].tick) / poller->repeats[read];
	return now <= poller->latest.tick + LATE_TURNS * turn;
}

// A byte that is polled may have been written as part of a word.
const struct bus_transfer *bus_activity_change(const struct bus_activity *activity, const struct bus_transfer *read)
{
	const struct bus_transfer *latest = 0;
	for (unsigned byte = 0; byte < sizeof(read->lanes); byte++)
	{
		const struct bus_transfer lane = {.address = read->address, .lanes = UINT32_C(1) << 8 * byte};
		const struct bus_transfer *const change = &activity->changes[place_of(&lane)];
		if (is_same_word(change, read) && (!latest || change->tick > latest->tick))
			latest = change;
	}
	return latest;
}

unsigned bus_activity_blocker(const struct bus_activity *activity, unsigned master, uint64_t now)
{
	for (unsigned read = 0; read < BUS_ACTIVITY_LOOP; read++)
	{
		if (!bus_activity_spins(activity, master, read, now))
			continue;
		const struct bus_transfer *const change = bus_activity_change(activity, &activity->masters[master].loop[read]);
		if (change && (change->flags & BUS_LOCK))
			return change->master;
	}
	return BUS_NOBODY;
}
