// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from the second model, in mc68851_model.h.

#include "mc68851_model_comparison.h"

#include <gtest/gtest.h>

#include <cstdlib>
#include <string>

namespace {

using namespace mc68851_pair;

void expect_reached(const tally &outcomes, std::string_view name, std::initializer_list<unsigned> values = {0})
{
	for (const unsigned value : values)
	{
		const auto found = outcomes.find({name, value});
		EXPECT_GE(found == outcomes.end() ? 0 : found->second, 5U) << name << ' ' << value;
	}
}

TEST(Mc68851Model, AgreesOnEveryResultRegisterAndBusCycle)
{
	const char *const wanted = std::getenv("MC68851_SEEDS");
	const unsigned seeds = wanted ? std::stoul(wanted) : 150;
	tally outcomes;
	for (unsigned seed = 0; seed < seeds; seed++)
	{
		comparison(seed, outcomes).run(1000);
		if (HasFailure())
			return;
	}

	for (const char *const name :
		{"search on a miss", "search to set M", "refused by B", "refused by W", "refused by CAL", "RMC refused for M",
			"RMC refused for a miss", "short page", "long page", "root as page", "early termination", "indirect",
			"indirect to no page", "M set", "U set by read-modify-write", "failed read", "failed write",
			"entry replaced", "stale entry", "another task's entry", "root replaced", "opcode", "illegal"})
		expect_reached(outcomes, name);
	expect_reached(outcomes, "access passed", {MC68851_READ, MC68851_WRITE, MC68851_RMC});
	expect_reached(outcomes, "page bits", {8, 9, 10, 11, 12, 13, 14, 15});
	for (const char *const name : {"function code", "initial shift"})
		expect_reached(outcomes, name, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15});
	for (const char *const name : {"new alias", "known alias"})
		expect_reached(outcomes, name, {0, 1, 2, 3, 4, 5, 6, 7});
	for (const char *const name : {"CLI", "lock warning"})
		expect_reached(outcomes, name, {0, 1});
	expect_reached(outcomes, "descriptors", {0, 1, 2, 3, 4, 5, 6});
	expect_reached(outcomes, "PSR bit from tables", {7, 8, 9, 10, 11, 12, 13, 14, 15});
	expect_reached(outcomes, "PSR bit from ATC", {7, 8, 9, 10, 11, 15});
	expect_reached(outcomes, "value refused by register", {model::TC, model::DRP, model::SRP, model::CRP});
	expect_reached(outcomes, "vector", {model::F_LINE, model::CONFIGURATION_ERROR, model::ILLEGAL_OPERATION});
	expect_reached(outcomes, "PVALID's vector", {model::NONE, model::ACCESS_LEVEL_VIOLATION});
}

TEST(Mc68851Model, AgreesOnEveryCommandWord)
{
	tally outcomes;
	comparison(0, outcomes).run_every_command();
	expect_reached(outcomes, "vector", {model::NONE, model::F_LINE});
}

} // anonymous namespace
