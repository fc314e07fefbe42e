// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// proof [TEXT]: runs every search; or those with TEXT in their names, and prints their counter-examples.

#include "searches.h"

#include <inttypes.h>
#include <string.h>

static bool run(const struct search *search, bool tells)
{
	const struct search_outcome result = explore(search, tells ? stdout : NULL);
	printf("%-66s %9" PRIu64 " states %10" PRIu64 " steps  ", search->name, result.states, result.steps);
	print_finding(search->model, result.found, stdout);

	const bool passed = is_as_expected(search, result.found);
	if (!passed)
	{
		printf("\nFAILED: expected ");
		print_finding(search->model, search->expected, stdout);
	}
	printf("\n");
	if (!passed && !tells)
		explore(search, stdout);
	(void)fflush(stdout);
	return passed;
}

int main(int argc, char **argv)
{
	if (argc > 2)
	{
		(void)fputs("usage: proof [TEXT]\n", stderr);
		return 2;
	}

	const char *const text = argc > 1 ? argv[1] : "";
	unsigned ran = 0;
	unsigned passed = 0;
	for (const struct search *const *list = all_searches; *list; list++)
	{
		for (const struct search *search = *list; search->name; search++)
		{
			if (!strstr(search->name, text))
				continue;
			ran++;
			passed += run(search, *text);
		}
	}
	if (!ran)
	{
		(void)fprintf(stderr, "proof: no search has '%s' in its name\n", text);
		return 2;
	}
	printf("%u passed, %u failed\n", passed, ran - passed);
	return passed != ran;
}
