// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "graph.h"

#include <stdlib.h>
#include <string.h>

enum
{
	FIRST_CAPACITY = 1024,
	MAX_STATES = 1 << 24,
	MAX_EDGES = 1 << 28
};

static void require(bool condition, const char *problem)
{
	if (condition)
		return;
	(void)fprintf(stderr, "search: %s\n", problem);
	exit(EXIT_FAILURE);
}

void *allocate(size_t count, size_t size)
{
	void *const memory = calloc(count, size);
	require(memory, "out of memory");
	return memory;
}

static void *resize(void *memory, size_t count, size_t size)
{
	void *const larger = realloc(memory, count * size);
	require(larger, "out of memory");
	return larger;
}

unsigned choose(struct step *step, unsigned count)
{
	require(step->asked < MAX_CHOICES && count <= UINT8_MAX, "a step has too many choices");
	if (step->asked == step->answered)
		step->answers[step->answered++] = 0;
	step->counts[step->asked] = (uint8_t)count;
	return step->answers[step->asked++];
}

bool next_answers(struct step *step)
{
	while (step->answered && ++step->answers[step->answered - 1] == step->counts[step->answered - 1])
		step->answered--;
	return step->answered;
}

bool graph_take(const struct graph *graph, uint32_t from, struct step *step)
{
	step->verdict = SOUND;
	step->duties = step->asked = 0;
	step->optional = step->rare = false;
	memcpy(graph->scratch, graph_state(graph, from), graph->state_words * sizeof(uint64_t));
	return graph->model->step(graph->setup, graph->scratch, step);
}

bool graph_scratch_is(const struct graph *graph, uint32_t number)
{
	return memcmp(graph->scratch, graph_state(graph, number), graph->state_words * sizeof(uint64_t)) == 0;
}

static uint32_t hash_scratch(const struct graph *graph)
{
	uint64_t hash = 0;
	for (size_t word = 0; word < graph->state_words; word++)
	{
		hash = (hash ^ graph->scratch[word]) * UINT64_C(0x9e3779b97f4a7c15);
		hash ^= hash >> 32;
	}
	return (uint32_t)hash;
}

static uint32_t slot_at(const struct graph *graph, uint32_t position)
{
	return position & (2 * graph->capacity - 1);
}

static void grow(struct graph *graph)
{
	require(graph->capacity < MAX_STATES, "the model has too many states");
	uint64_t *const old_slots = graph->slots;
	const uint32_t old_count = 2 * graph->capacity;

	graph->capacity = old_count ? old_count : FIRST_CAPACITY;
	graph->states = resize(graph->states, graph->capacity, graph->state_words * sizeof(uint64_t));
	graph->nodes = resize(graph->nodes, graph->capacity + (size_t)1, sizeof(struct node));
	graph->slots = allocate(2 * (size_t)graph->capacity, sizeof(uint64_t));
	for (uint32_t old = 0; old < old_count; old++)
	{
		uint32_t slot = slot_at(graph, (uint32_t)(old_slots[old] >> 32));
		while (old_slots[old] && graph->slots[slot])
			slot = slot_at(graph, slot + 1);
		graph->slots[slot] |= old_slots[old];
	}
	free(old_slots);
}

static uint32_t find_or_add_scratch(struct graph *graph, uint32_t parent)
{
	if (graph->count == graph->capacity)
		grow(graph);

	const uint32_t hash = hash_scratch(graph);
	uint32_t slot = slot_at(graph, hash);
	for (; graph->slots[slot]; slot = slot_at(graph, slot + 1))
	{
		const uint32_t number = (uint32_t)graph->slots[slot] - 1;
		if (graph->slots[slot] >> 32 == hash && graph_scratch_is(graph, number))
			return number;
	}

	const uint32_t number = graph->count++;
	graph->slots[slot] = (uint64_t)hash << 32 | graph->count;
	memcpy(graph->states + number * graph->state_words, graph->scratch, graph->state_words * sizeof(uint64_t));
	graph->nodes[number] =
		(struct node){.parent = parent, .waiting = (uint8_t)graph->model->waiting(graph->setup, graph->scratch)};
	return number;
}

// Steps with the same ends can be merged, since a run that goes round for ever can take each in turn.
static void add_edge(struct graph *graph, uint32_t from, uint32_t to, const struct step *step)
{
	for (uint32_t number = graph->nodes[from].first_edge; number < graph->edge_count; number++)
	{
		struct edge *const edge = &graph->edges[number];
		if (edge->to != to || edge->rare != step->rare)
			continue;
		edge->duties |= (uint16_t)step->duties;
		edge->optional &= step->optional;
		return;
	}
	if (graph->edge_count == graph->edge_capacity)
	{
		require(graph->edge_capacity < MAX_EDGES, "the model has too many steps");
		graph->edge_capacity *= 2;
		graph->edges = resize(graph->edges, graph->edge_capacity, sizeof(struct edge));
	}
	graph->edges[graph->edge_count++] = (struct edge){to, (uint16_t)step->duties, step->optional, step->rare};
}

static void expand(struct graph *graph, uint32_t from)
{
	struct step step = {.verdict = SOUND};
	graph->nodes[from].first_edge = graph->edge_count;
	do
	{
		if (!graph_take(graph, from, &step))
			continue;
		graph->steps++;
		if (step.verdict != SOUND)
		{
			graph->unsafe_step = step;
			graph->unsafe_from = from;
			return;
		}
		const uint32_t to = graph_scratch_is(graph, from) ? from : find_or_add_scratch(graph, from);

		// Only the searches for deadlock and starvation need edges.
		if (graph->nodes[from].waiting)
			add_edge(graph, from, to, &step);
	}
	while (next_answers(&step));
}

void graph_build(struct graph *graph, const struct search *search, unsigned variant)
{
	const size_t words = (search->model->state_size + sizeof(uint64_t) - 1) / sizeof(uint64_t);
	*graph = (struct graph){
		.model = search->model,
		.setup = search->setup,
		.state_words = words,
		.edges = allocate(FIRST_CAPACITY, sizeof(struct edge)),
		.edge_capacity = FIRST_CAPACITY,
		.scratch = allocate(words, sizeof(uint64_t)),
	};
	graph->model->start(graph->setup, variant, graph->scratch);
	find_or_add_scratch(graph, NO_STATE);
	for (uint32_t from = 0; from < graph->count && graph->unsafe_step.verdict == SOUND; from++)
		expand(graph, from);
	graph->nodes[graph->count].first_edge = graph->edge_count;
}

void graph_free(struct graph *graph)
{
	free(graph->states);
	free(graph->nodes);
	free(graph->slots);
	free(graph->edges);
	free(graph->scratch);
}
