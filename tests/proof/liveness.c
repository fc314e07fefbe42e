// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "liveness.h"

#include <stdlib.h>

static bool waits(const struct graph *graph, uint32_t state, unsigned waiter)
{
	return graph->nodes[state].waiting & waiter;
}

static bool leads_out(const struct graph *graph, uint32_t state, const bool *escapes)
{
	for (uint32_t edge = graph->nodes[state].first_edge; edge < graph->nodes[state + 1].first_edge; edge++)
		if (!graph->edges[edge].optional && escapes[graph->edges[edge].to])
			return true;
	return false;
}

uint32_t find_deadlock(const struct graph *graph, unsigned waiter)
{
	bool *const escapes = allocate(graph->count, sizeof(bool));
	uint32_t nearest = NO_STATE;
	for (bool changed = true; changed;)
	{
		changed = false;
		nearest = NO_STATE;
		for (uint32_t state = graph->count; state--;)
		{
			if (escapes[state])
				continue;
			if (!waits(graph, state, waiter) || leads_out(graph, state, escapes))
				changed = escapes[state] = true;
			else
				nearest = state;
		}
	}
	free(escapes);
	return nearest;
}

// Tarjan's strongly connected components, of the states in which the waiter waits
struct tarjan
{
	const struct graph *graph;
	unsigned waiter;
	uint32_t *components; // the root's state, or NO_STATE while it is open
	uint32_t *orders;     // from 1; 0 until it is visited
	uint32_t visited;
	uint32_t *open;
	uint32_t open_count;
	struct call
	{
		uint32_t state;
		uint32_t edge;
		uint32_t lowest;
	} *calls;
	uint32_t depth;
	uint32_t nearest_fair;
};

static void enter(struct tarjan *tarjan, uint32_t state)
{
	tarjan->orders[state] = ++tarjan->visited;
	tarjan->open[tarjan->open_count++] = state;
	tarjan->calls[tarjan->depth++] = (struct call){state, tarjan->graph->nodes[state].first_edge, tarjan->visited};
}

static void close_component(struct tarjan *tarjan, uint32_t root)
{
	const struct graph *const graph = tarjan->graph;
	const uint32_t end = tarjan->open_count;
	while (tarjan->components[root] == NO_STATE)
		tarjan->components[tarjan->open[--tarjan->open_count]] = root;

	unsigned duties = 0;
	uint32_t nearest = tarjan->nearest_fair;
	for (uint32_t member = tarjan->open_count; member < end; member++)
	{
		const uint32_t state = tarjan->open[member];
		nearest = state < nearest ? state : nearest;
		for (uint32_t edge = graph->nodes[state].first_edge; edge < graph->nodes[state + 1].first_edge; edge++)
			if (!graph->edges[edge].rare && tarjan->components[graph->edges[edge].to] == root)
				duties |= graph->edges[edge].duties;
	}
	if (!(graph->model->duties & ~duties))
		tarjan->nearest_fair = nearest;
}

static void lower(struct call *call, uint32_t order)
{
	call->lowest = order < call->lowest ? order : call->lowest;
}

static void visit(struct tarjan *tarjan, uint32_t first)
{
	const struct graph *const graph = tarjan->graph;
	for (enter(tarjan, first); tarjan->depth;)
	{
		struct call *const call = &tarjan->calls[tarjan->depth - 1];
		if (call->edge == graph->nodes[call->state + 1].first_edge)
		{
			tarjan->depth--;
			if (call->lowest == tarjan->orders[call->state])
				close_component(tarjan, call->state);
			else
				lower(call - 1, call->lowest);
			continue;
		}

		const struct edge *const edge = &graph->edges[call->edge++];
		const uint32_t to = edge->to;
		if (edge->rare)
			continue;
		if (!tarjan->orders[to] && waits(graph, to, tarjan->waiter))
			enter(tarjan, to);
		else if (tarjan->orders[to] && tarjan->components[to] == NO_STATE)
			lower(call, tarjan->orders[to]);
	}
}

uint32_t find_starvation(const struct graph *graph, unsigned waiter, uint32_t *components)
{
	struct tarjan tarjan = {
		.graph = graph,
		.waiter = waiter,
		.components = components,
		.orders = allocate(graph->count, sizeof(uint32_t)),
		.open = allocate(graph->count, sizeof(uint32_t)),
		.calls = allocate(graph->count, sizeof(struct call)),
		.nearest_fair = NO_STATE,
	};
	for (uint32_t state = 0; state < graph->count; state++)
		components[state] = NO_STATE;
	for (uint32_t state = 0; state < graph->count; state++)
		if (!tarjan.orders[state] && waits(graph, state, waiter))
			visit(&tarjan, state);

	free(tarjan.orders);
	free(tarjan.open);
	free(tarjan.calls);
	return tarjan.nearest_fair;
}
