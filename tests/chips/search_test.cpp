// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The quick searches of docs/internals/search.md, and the explorer itself on graphs small enough to work out on paper.

#include "proof/searches.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

namespace {

struct told
{
	search_outcome outcome;
	std::string story;
};

told explore_and_tell(const search &plan)
{
	char *text = nullptr;
	size_t size = 0;
	FILE *const story = open_memstream(&text, &size);
	const search_outcome outcome = explore(&plan, story);
	EXPECT_EQ(fclose(story), 0);
	told all = {outcome, text};
	free(text);
	return all;
}

std::vector<const search *> quick_searches()
{
	std::vector<const search *> quick;
	for (const search *const *list = all_searches; *list; list++)
		for (const search *plan = *list; plan->name; plan++)
			if (plan->quick)
				quick.push_back(plan);
	return quick;
}

std::string test_name(const testing::TestParamInfo<const search *> &info)
{
	std::string name = info.param->name;
	std::ranges::replace_if(name, [](unsigned char letter) { return !std::isalnum(letter); }, '_');
	return name;
}

using Search = testing::TestWithParam<const search *>;

TEST_P(Search, FindsWhatIsExpected)
{
	const auto [outcome, story] = explore_and_tell(*GetParam());
	EXPECT_EQ(outcome.found.verdict, GetParam()->expected.verdict) << story;
	EXPECT_EQ(outcome.found.victims, GetParam()->expected.victims) << story;
}

INSTANTIATE_TEST_SUITE_P(Quick, Search, testing::ValuesIn(quick_searches()), test_name);

// States are letters from 'a'. The one waiter waits in every state but that.
struct arc
{
	char from;
	char to;
	unsigned duties = 0;
	bool optional = false;
	bool rare = false;
	verdict harm = SOUND;
};

bool take_arc(const void *setup, void *memory, step *taken)
{
	const auto &arcs = *static_cast<const std::vector<arc> *>(setup);
	char &state = *static_cast<char *>(memory);
	const arc &chosen = arcs[choose(taken, arcs.size())];
	taken->duties = chosen.duties;
	taken->optional = chosen.optional;
	taken->rare = chosen.rare;
	taken->verdict = chosen.harm;
	return std::exchange(state, chosen.to) == chosen.from;
}

told explore_arcs(const std::vector<arc> &arcs)
{
	static const model letters = {
		.state_size = 1,
		.duties = 3,
		.waiters = {"W"},
		.start = [](const void *, unsigned, void *state) { *static_cast<char *>(state) = 'a'; },
		.step = take_arc,
		.waiting = [](const void *, const void *state) { return unsigned(*static_cast<const char *>(state) != 'a'); },
		.show = [](const void *state, FILE *out) { (void)fputc(*static_cast<const char *>(state), out); },
	};
	told all = explore_and_tell({"", &letters, &arcs, {SOUND, 0}, true, 0});
	std::erase_if(all.story, [](unsigned char letter) { return std::isspace(letter); });
	return all;
}

TEST(Explorer, CountsEachReachableStateOnce)
{
	const told all = explore_arcs({{'a', 'b'}, {'a', 'c'}, {'b', 'c'}, {'c', 'a'}, {'z', 'a'}});
	EXPECT_EQ(all.outcome.states, 3U);
	EXPECT_EQ(all.outcome.steps, 4U);
	EXPECT_EQ(all.outcome.found.verdict, SOUND);
}

TEST(Explorer, TellsTheShortestWayToAnUnsafeStep)
{
	EXPECT_EQ(explore_arcs({{'a', 'b'}, {'b', 'c'}, {'c', 'e'}, {'a', 'd'}, {'d', 'e'},
							   {.from = 'e', .to = 'f', .harm = TWO_OWNERS}})
				  .story,
		"defResult:twoowners");
}

TEST(Explorer, ADeadlockMayHaveSuccessorsAndOptionalWaysOut)
{
	const std::vector<arc> arcs = {
		{'a', 'b'}, {'b', 'a'}, {'b', 'c'}, {'c', 'd'}, {'d', 'c'}, {.from = 'd', .to = 'a', .optional = true}};
	EXPECT_EQ(explore_arcs(arcs).story, "bcResult:deadlockofW");
}

TEST(Explorer, StarvationNeedsOneCycleWithEveryDutyAndNoRareStep)
{
	// Two loops, with a duty each
	std::vector<arc> arcs = {{'a', 'b'}, {'b', 'b', 1}, {'b', 'c'}, {'c', 'd', 2}, {'d', 'c'}, {'d', 'a'}};
	EXPECT_EQ(explore_arcs(arcs).outcome.found.verdict, SOUND);

	arcs.push_back({.from = 'd', .to = 'b', .rare = true});
	EXPECT_EQ(explore_arcs(arcs).outcome.found.verdict, SOUND);

	arcs.push_back({'d', 'b'});
	EXPECT_EQ(explore_arcs(arcs).story, "bThen,forever:bcdbResult:starvationofW");
}

} // anonymous namespace
