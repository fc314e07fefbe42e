// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The states of a model and the steps between them, numbered breadth first from 0.

#ifndef TESTS_PROOF_GRAPH_H
#define TESTS_PROOF_GRAPH_H

#include "explorer.h"

#define NO_STATE UINT32_MAX

// The steps from one state to one other
struct edge
{
	uint32_t to;
	uint16_t duties;
	bool optional;
	bool rare;
};

struct node
{
	uint32_t parent;
	uint32_t first_edge; // they end where the next node's begin
	uint8_t waiting;
};

struct graph
{
	const struct model *model;
	const void *setup;

	size_t state_words;
	uint64_t *states;
	struct node *nodes;
	uint32_t count;
	uint32_t capacity;
	uint64_t *slots; // a hash above a state's number plus one; twice as many as `capacity`

	struct edge *edges;
	uint32_t edge_count;
	uint32_t edge_capacity;

	uint64_t *scratch;
	uint64_t steps;

	// Building stops at the first step that has a verdict.
	struct step unsafe_step;
	uint32_t unsafe_from;
};

void graph_build(struct graph *graph, const struct search *search, unsigned variant);
void graph_free(struct graph *graph);

static inline const uint64_t *graph_state(const struct graph *graph, uint32_t number)
{
	return graph->states + number * graph->state_words;
}

// Takes the step that these answers select, and leaves the new state in `scratch`.
bool graph_take(const struct graph *graph, uint32_t from, struct step *step);
bool graph_scratch_is(const struct graph *graph, uint32_t number);

// Moves on to the next set of answers, if there is one. The first is a step of zeros.
bool next_answers(struct step *step);

// Zeroed. Without the memory, the program ends.
void *allocate(size_t count, size_t size);

#endif // TESTS_PROOF_GRAPH_H
