// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Whether a waiter, given as its bit, can wait for ever. Each returns the nearest such state, or NO_STATE.

#ifndef TESTS_PROOF_LIVENESS_H
#define TESTS_PROOF_LIVENESS_H

#include "graph.h"

// From there, its wait cannot end without an optional step.
uint32_t find_deadlock(const struct graph *graph, unsigned waiter);

// From there, a cycle in which it always waits fulfils every duty. `components` gets a number for each state, which
// is the same for those that share such a cycle.
uint32_t find_starvation(const struct graph *graph, unsigned waiter, uint32_t *components);

#endif // TESTS_PROOF_LIVENESS_H
