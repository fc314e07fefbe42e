// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Finds lost updates: one master reads a word, another changes it, and the first then writes it without a fresh look

	Ordinary locks do none of this. A master's own write uses its read up, a write of the value that was read changes
	nothing, and a word that it has been polling is taken for a flag.
*/

#ifndef MULTIMASTER_CHIPS_RACE_DETECTOR_H
#define MULTIMASTER_CHIPS_RACE_DETECTOR_H

#include "bus_monitor.h"

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	// A read is forgotten after so many of the same master's reads of other words.
	RACE_DETECTOR_READS = 32,
	RACE_DETECTOR_BYTES = 4 // in the widest word
};

struct lost_update
{
	struct bus_transfer read;
	struct bus_transfer lost; // the first to change what `write` writes
	struct bus_transfer write;
};

struct race_detector_read
{
	struct bus_transfer read;                      // no lanes if the place is free
	struct bus_transfer lost[RACE_DETECTOR_BYTES]; // for each byte, the first write to change the word there; likewise
	bool polled;
};

// Begin with all zeros.
struct race_detector
{
	uint64_t readers; // a bit for each master
	uint8_t next[RENDEZVOUS_MAX_MASTERS];
	struct race_detector_read reads[RENDEZVOUS_MAX_MASTERS][RACE_DETECTOR_READS];
};

// Give it every transfer, in order. Returns true, and fills `found`, if this one loses an update.
bool race_detector_see(struct race_detector *detector, const struct bus_transfer *transfer, struct lost_update *found);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_RACE_DETECTOR_H
