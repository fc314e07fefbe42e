// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "explorer.h"

#include "liveness.h"
#include "story.h"

#include <stdlib.h>

static struct finding judge(const struct graph *graph, uint32_t *components)
{
	if (graph->unsafe_step.verdict != SOUND)
		return (struct finding){graph->unsafe_step.verdict, 0};

	unsigned victims = 0;
	for (unsigned number = 0; graph->model->waiters[number]; number++)
		victims |= bits_if(find_deadlock(graph, 1U << number) != NO_STATE, 1U << number);
	if (victims)
		return (struct finding){DEADLOCK, victims};

	for (unsigned number = 0; graph->model->waiters[number]; number++)
		victims |= bits_if(find_starvation(graph, 1U << number, components) != NO_STATE, 1U << number);
	return (struct finding){victims ? STARVATION : SOUND, victims};
}

static void tell(const struct graph *graph, struct finding finding, uint32_t *components, FILE *out)
{
	const unsigned victim = finding.victims & -finding.victims;
	if (finding.verdict == DEADLOCK)
	{
		tell_way_to(graph, find_deadlock(graph, victim), out);
	}
	else if (finding.verdict == STARVATION)
	{
		const uint32_t state = find_starvation(graph, victim, components);
		tell_way_to(graph, state, out);
		(void)fputs("  Then, for ever:\n", out);
		tell_fair_cycle(graph, state, components, out);
	}
	else
	{
		tell_way_to(graph, graph->unsafe_from, out);
		tell_step(graph, graph->unsafe_from, graph->unsafe_step, out);
	}
	(void)fputs("  Result: ", out);
	print_finding(graph->model, (struct finding){finding.verdict, victim}, out);
	(void)fputs("\n", out);
}

bool is_as_expected(const struct search *search, struct finding found)
{
	return found.verdict == search->expected.verdict && found.victims == search->expected.victims;
}

void print_finding(const struct model *model, struct finding finding, FILE *out)
{
	static const char *const verdicts[] = {
		"sound", "two owners", "lock broken", "miswired", "deadlock of", "starvation of"};
	(void)fputs(verdicts[finding.verdict], out);
	SHOW_BITS(out, finding.victims, model->waiters);
}

struct search_outcome explore(const struct search *search, FILE *story)
{
	struct search_outcome result = {.states = 0};
	bool last = false;
	for (unsigned variant = 0; !last; variant++)
	{
		struct graph graph;
		graph_build(&graph, search, variant);
		uint32_t *const components = allocate(graph.count, sizeof(uint32_t));
		result.found = judge(&graph, components);
		result.states += graph.count;
		result.steps += graph.steps;

		last = variant == search->last_variant || !is_as_expected(search, result.found);
		if (last && story && result.found.verdict != SOUND)
		{
			if (search->last_variant)
				(void)fprintf(story, "  Variant %u:\n", variant);
			tell(&graph, result.found, components, story);
		}
		free(components);
		graph_free(&graph);
	}
	return result;
}
