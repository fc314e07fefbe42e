// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Seeded delays for one CPU, which bring up rare orders of its shared accesses. See docs/debugging/races.md.

	A CPU starts late, and now and then stalls before an access. The seed chooses how long such delays can be, each
	power of two being as likely, because a bug may need two accesses to overlap or to change places. A run's length is
	not known, so the chance of a stall falls with the count of accesses: each doubling of the run has about as many.
*/

#ifndef MULTIMASTER_CHIPS_DISTURBANCE_H
#define MULTIMASTER_CHIPS_DISTURBANCE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// All zeros disturbs nothing. Every field is state, to be saved. Times are in the CPU's clocks.
struct disturbance
{
	uint64_t dice;
	uint64_t accesses;
	uint32_t longest_stall;
	uint32_t start; // what is left of the late start
};

// CPUs that have the same seed and different names get the same scales, and delays of their own.
struct disturbance disturbance_for(uint64_t seed, uint32_t name);

// Call this before each access that may be stalled.
uint32_t disturbance_stall(struct disturbance *cpu);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_DISTURBANCE_H
