// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Three SN74LS2001s, wired and driven as in sn74ls2001_bus.c. A has the highest fixed priority.

#ifndef TESTS_PROOF_SN74LS2001_MODEL_H
#define TESTS_PROOF_SN74LS2001_MODEL_H

#include "masters.h"

#include "chips/priority.h"
#include "chips/sn74ls2001.h"

// A master's vector is a waiter of its own.
#define VECTOR_OF(masters) ((masters) << MASTERS)

struct sn74ls2001_setup
{
	enum priority_scheme scheme;

	// The masters that use each feature
	unsigned locks;
	unsigned timeouts;
	unsigned vectors;

	bool exact_counters;

	// Each of these drops an assumption.
	bool vector_is_no_turn; // a cycle is still waiting while its own master sends a vector
	bool gaps_may_miss_bclk;
	bool vectors_are_often_withdrawn;

	struct bad_pins bad_pins;
	bool rotation_sticks;
};

extern const struct model sn74ls2001_model;

#endif // TESTS_PROOF_SN74LS2001_MODEL_H
