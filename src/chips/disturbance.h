// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Pseudo-random delays for one CPU, which make rare races happen. They implement -seed: see docs/debugging/races.md.

	The CPU starts late, and now and then stalls before a shared access. One bug may need two accesses to overlap, which
	takes a few clocks, and another may need them to change places, which takes thousands. So the seed first chooses a
	limit for each kind of delay: a power of two from 8 to 32,768 clocks, all equally likely.

	We do not know how long the run will be, so stalls are frequent at first and then get rarer: accesses 100 to 200
	have about as many as accesses 200 to 400. The rate levels off where stalls add up to four clocks to the average
	access.
*/

#ifndef MULTIMASTER_CHIPS_DISTURBANCE_H
#define MULTIMASTER_CHIPS_DISTURBANCE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// A zeroed struct causes no delays. Save every field. Times are in the CPU's clocks.
struct disturbance
{
	uint64_t dice; // the state of the random number generator
	uint64_t accesses;
	uint32_t longest_stall;
	uint32_t start; // clocks that the CPU must still wait before it starts
};

// `name` is any number that tells the CPUs apart. With one seed, they get the same limits but different delays.
struct disturbance disturbance_for(uint64_t seed, uint32_t name);

// Call this before each access that may be stalled. It returns the clocks to wait, which are usually 0.
uint32_t disturbance_stall(struct disturbance *cpu);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_DISTURBANCE_H
