// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "race_detector.h"

#include "bits.h"

static uint32_t shared_lanes(const struct bus_transfer *a, const struct bus_transfer *b)
{
	return a->address == b->address ? a->lanes & b->lanes : 0;
}

static void see_read(struct race_detector *detector, const struct bus_transfer *read)
{
	struct race_detector_read *const reads = detector->reads[read->master];
	struct race_detector_read *place = 0;
	bool polled = false;
	for (struct race_detector_read *each = reads; each < reads + RACE_DETECTOR_READS; each++)
	{
		if (!shared_lanes(&each->read, read))
			continue;
		polled |= each->read.pc == read->pc;
		each->read.lanes &= ~read->lanes;
		place = each->read.lanes ? place : each;
	}
	if (!place)
		place = &reads[detector->next[read->master]++ % RACE_DETECTOR_READS];
	*place = (struct race_detector_read){.read = *read, .polled = polled};
	detector->readers |= bit_of(read->master);
}

static void note_change(struct race_detector_read *earlier, const struct bus_transfer *write, uint32_t lanes)
{
	for (struct bus_transfer *each = earlier->lost; lanes; each++, lanes >>= 8)
	{
		if ((lanes & 0xff) && !each->lanes)
			*each = *write;
	}
}

static const struct bus_transfer *first_change(const struct race_detector_read *earlier, uint32_t lanes)
{
	const struct bus_transfer *first = 0;
	for (const struct bus_transfer *each = earlier->lost; lanes; each++, lanes >>= 8)
	{
		if ((lanes & 0xff) && each->lanes && (!first || each->tick < first->tick))
			first = each;
	}
	return first;
}

static bool see_write(struct race_detector_read *earlier, const struct bus_transfer *write, struct lost_update *found)
{
	const uint32_t lanes = shared_lanes(&earlier->read, write);
	if (!lanes)
		return false;
	if (earlier->read.master != write->master)
	{
		if ((earlier->read.data ^ write->data) & lanes)
			note_change(earlier, write, lanes);
		return false;
	}

	const struct bus_transfer *const lost = first_change(earlier, lanes);
	const bool loses = lost && !earlier->polled;
	if (loses)
		*found = (struct lost_update){earlier->read, *lost, *write};
	earlier->read.lanes &= ~lanes;
	return loses;
}

bool race_detector_see(struct race_detector *detector, const struct bus_transfer *transfer, struct lost_update *found)
{
	if (transfer->flags & (BUS_IO | BUS_EMPTY | BUS_TIMED_OUT))
		return false;
	if (!(transfer->flags & BUS_WRITE))
	{
		see_read(detector, transfer);
		return false;
	}

	bool loses = false;
	for (uint64_t rest = detector->readers; rest; rest &= rest - 1)
	{
		for (unsigned place = 0; place < RACE_DETECTOR_READS; place++)
			loses |= see_write(&detector->reads[lowest_in(rest)][place], transfer, found);
	}
	return loses;
}
