// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Counter-examples in words: a line for each step, and one for the state that it leaves.

#ifndef TESTS_PROOF_STORY_H
#define TESTS_PROOF_STORY_H

#include "graph.h"

// A shortest way from the start
void tell_way_to(const struct graph *graph, uint32_t state, FILE *out);

void tell_step(const struct graph *graph, uint32_t from, struct step step, FILE *out);

// A cycle from this state, within its component, that fulfils every duty
void tell_fair_cycle(const struct graph *graph, uint32_t state, const uint32_t *components, FILE *out);

#endif // TESTS_PROOF_STORY_H
