// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "story.h"

#include <stdlib.h>

void say(const struct step *step, const char *who, const char *what)
{
	if (step->story)
		(void)fprintf(step->story, " %s %s.", who, what);
}

void show_bits(FILE *out, unsigned bits, const char *const *names, size_t count)
{
	for (size_t bit = 0; bit < count; bit++)
		if ((bits >> bit & 1) && names[bit])
			(void)fprintf(out, " %s", names[bit]);
}

void tell_step(const struct graph *graph, uint32_t from, struct step step, FILE *out)
{
	step.story = out;
	(void)fputs(" ", out);
	graph_take(graph, from, &step);
	(void)fputs("\n      ", out);
	graph->model->show(graph->scratch, out);
	(void)fputs("\n", out);
}

// Tells a step that fulfils `duty`, if that is not 0, and returns all that it fulfils.
static unsigned tell_edge(const struct graph *graph, uint32_t from, uint32_t to, unsigned duty, FILE *out)
{
	struct step step = {.verdict = SOUND};
	while (!graph_take(graph, from, &step) || !graph_scratch_is(graph, to) || (duty & ~step.duties))
		next_answers(&step);
	tell_step(graph, from, step, out);
	return step.duties;
}

// `way` runs backwards.
static unsigned tell_way(const struct graph *graph, const uint32_t *way, uint32_t length, FILE *out)
{
	unsigned duties = 0;
	for (; length > 1; length--)
		duties |= tell_edge(graph, way[length - 1], way[length - 2], 0, out);
	return duties;
}

void tell_way_to(const struct graph *graph, uint32_t state, FILE *out)
{
	uint32_t *const way = allocate(graph->count, sizeof(uint32_t));
	uint32_t length = 0;
	for (; state != NO_STATE; state = graph->nodes[state].parent)
		way[length++] = state;
	tell_way(graph, way, length, out);
	free(way);
}

struct tour
{
	const struct graph *graph;
	const uint32_t *components;
	uint32_t home;
	uint32_t at;
	unsigned owed;
};

// Goes to the nearest edge that fulfils a duty still owed or, once none is, that leads home; and takes it.
static void tell_leg(struct tour *tour, FILE *out)
{
	const struct graph *const graph = tour->graph;
	uint32_t *const parents = allocate(graph->count, sizeof(uint32_t)); // plus one
	uint32_t *const queue = allocate(graph->count, sizeof(uint32_t));
	const struct edge *goal = NULL;
	uint32_t from = tour->at;

	queue[0] = from;
	parents[from] = from + 1;
	for (uint32_t head = 0, tail = 1; !goal; head++)
	{
		from = queue[head];
		for (uint32_t number = graph->nodes[from].first_edge; number < graph->nodes[from + 1].first_edge; number++)
		{
			const struct edge *const edge = &graph->edges[number];
			if (edge->rare || tour->components[edge->to] != tour->components[tour->home])
				continue;
			if (!goal && (tour->owed ? (edge->duties & tour->owed) != 0 : edge->to == tour->home))
				goal = edge;
			if (parents[edge->to])
				continue;
			parents[edge->to] = from + 1;
			queue[tail++] = edge->to;
		}
	}

	uint32_t length = 1;
	for (queue[0] = from; queue[length - 1] != tour->at; length++)
		queue[length] = parents[queue[length - 1]] - 1;
	const unsigned offered = goal->duties & tour->owed;
	tour->owed &= ~tell_way(graph, queue, length, out);
	tour->owed &= ~tell_edge(graph, from, goal->to, offered & -offered, out);
	tour->at = goal->to;
	free(parents);
	free(queue);
}

void tell_fair_cycle(const struct graph *graph, uint32_t state, const uint32_t *components, FILE *out)
{
	struct tour tour = {graph, components, state, state, graph->model->duties};
	while (tour.owed || tour.at != tour.home)
		tell_leg(&tour, out);
}
