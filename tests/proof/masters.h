// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What the models of three masters share.

#ifndef TESTS_PROOF_MASTERS_H
#define TESTS_PROOF_MASTERS_H

#include "explorer.h"

enum
{
	MASTERS = 3,

	// Sets of them
	A = 1,
	B = 2,
	C = 4,
	EVERYONE = A | B | C
};

// A planted fault: inputs of some masters' chips that never see their signals
struct bad_pins
{
	unsigned masters;
	unsigned negated;
	unsigned asserted;
};

static inline unsigned through_pins(struct bad_pins pins, unsigned master, unsigned inputs)
{
	return pins.masters >> master & 1 ? (inputs & ~pins.negated) | pins.asserted : inputs;
}

static inline const char *master_name(unsigned master)
{
	static const char *const names[] = {"A", "B", "C"};
	return names[master];
}

static inline void check_owners(struct step *step, unsigned owners)
{
	if (owners & (owners - 1))
		step->verdict = TWO_OWNERS;
}

#endif // TESTS_PROOF_MASTERS_H
