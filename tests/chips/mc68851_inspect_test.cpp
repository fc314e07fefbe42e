// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mc68851_fixture.h"

#include "chips/mc68851_inspect.h"
#include "support/dice.h"

namespace {

class Mc68851Inspect : public mc68851_test
{
protected:
	mc68851_explanation explain(uint32_t address, mc68851_access access = MC68851_READ, unsigned fc = USER)
	{
		mc68851_explanation found{};
		mc68851_explain(&chip, address, fc, access, &found);
		return found;
	}

	bool is_stale(uint32_t address) { return mc68851_compare_entry(&chip, explain(address).entry).stale; }

	std::vector<mc68851_range> ranges(mc68851_survey &survey)
	{
		std::vector<mc68851_range> all;
		for (mc68851_range range{}; mc68851_next_range(&chip, &survey, &range);)
			all.push_back(range);
		return all;
	}

	// A space of 17 bits, whose tables lie in one small area, and so overlap and loop
	void make_random_tables(dice &dice)
	{
		const uint32_t layouts[] = {0x808f3330, 0x818f2223, 0x808f9000, 0x808f4050, 0x80af3400};
		const auto limit = [&dice] { return dice.one_in(2) ? NO_LIMIT : dice.below(2) << 31 | dice.below(9) << 16; };
		for (uint32_t address = ROOT; address < ROOT + 0x1400; address += 8)
		{
			const uint32_t somewhere = (dice.one_in(30) ? NO_MEMORY : ROOT + dice.below(0x400)) & ~3U;
			const uint32_t status = limit() | ANY_LEVEL | (dice.one_in(8) ? dice.below(0x400) : 0);
			put_long_descriptor(
				address, (dice.one_in(2) ? status : somewhere) | dice.below(4), somewhere | dice.below(4));
		}
		enable(layouts[dice.below(std::size(layouts))], limit() | (1 + dice.below(3)));
	}
};

TEST_F(Mc68851Inspect, ShowsEachDescriptorAndChangesNothing)
{
	enable(TWO_LEVELS | MC68851_TC_FCL);
	memory[ROOT + 4 * USER] = TABLE | LONG;
	put_long_descriptor(TABLE + 8 * 2, NO_LIMIT | ANY_LEVEL | SHORT, 0x30000);
	memory[0x30000 + 4 * 3] = 0x40000 | SHORT;
	memory[0x40000] = 0x777000 | PAGE;

	const mc68851_explanation found = explain(2 << 22 | 3 << 12 | 0x45, MC68851_WRITE);
	std::vector<std::array<uint32_t, 4>> steps;
	for (unsigned n = 1; n < found.path.count; n++)
	{
		const mc68851_step &step = found.path.steps[n];
		steps.push_back({step.stage, step.index, step.address, step.target});
	}
	EXPECT_EQ(steps,
		(std::vector<std::array<uint32_t, 4>>{{MC68851_STAGE_FC, 1, ROOT + 4, TABLE | LONG},
			{MC68851_STAGE_A, 2, TABLE + 16, 0x30000}, {MC68851_STAGE_B, 3, 0x3000c, 0x40002},
			{MC68851_STAGE_INDIRECT, 0, 0x40000, 0x777001}}));
	EXPECT_EQ(found.cycle.physical, 0x777045U);
	EXPECT_THAT(written, testing::IsEmpty());
	EXPECT_EQ(chip.valid, 0U);
	EXPECT_EQ(get(MC68851_PSR), 0U);
}

TEST_F(Mc68851Inspect, GivesEachReason)
{
	// With three level bits, this address is of level 2.
	constexpr uint32_t ADDRESS = 0x40001000;
	const struct
	{
		uint32_t status;
		uint32_t target;
		mc68851_access access;
		mc68851_reason reason;
	} cases[] = {
		{NO_LIMIT | ANY_LEVEL | SHORT, TABLE, MC68851_WRITE, MC68851_ALLOWED},
		{NO_LIMIT | ANY_LEVEL, TABLE, MC68851_READ, MC68851_INVALID},
		{ANY_LEVEL | SHORT, TABLE, MC68851_READ, MC68851_BEYOND_LIMIT},
		{NO_LIMIT | ANY_LEVEL | SHORT, NO_MEMORY, MC68851_READ, MC68851_TABLE_BUS_ERROR},
		{NO_LIMIT | ANY_LEVEL | SHORT, 0x30000, MC68851_READ, MC68851_BAD_INDIRECT},
		{NO_LIMIT | ANY_LEVEL | S | SHORT, TABLE, MC68851_READ, MC68851_SUPERVISOR_ONLY},
		{NO_LIMIT | 1 << 13 | 7 << 10 | SHORT, TABLE, MC68851_WRITE, MC68851_READ_LEVEL},
		{NO_LIMIT | 7 << 13 | 1 << 10 | SHORT, TABLE, MC68851_WRITE, MC68851_WRITE_LEVEL},
		{NO_LIMIT | 7 << 13 | 1 << 10 | SHORT, TABLE, MC68851_READ, MC68851_ALLOWED},
		{NO_LIMIT | ANY_LEVEL | WP | SHORT, TABLE, MC68851_WRITE, MC68851_WRITE_PROTECTED},
		{NO_LIMIT | ANY_LEVEL | SHORT, TABLE, MC68851_RMC, MC68851_LOCKED_MISS},
	};
	set(MC68851_AC, 0x30);
	memory[TABLE + 4] = 0x800000 | PAGE;
	memory[0x30004] = 0x30004 | SHORT;
	for (const auto &each : cases)
	{
		enable(TWO_LEVELS, NO_LIMIT | LONG);
		put_long_descriptor(ROOT + 8 * (ADDRESS >> 22), each.status, each.target);
		EXPECT_EQ(explain(ADDRESS, each.access).cycle.reason, each.reason);
		EXPECT_EQ(cycle(ADDRESS, each.access).has_value(), each.reason == MC68851_ALLOWED) << each.reason;
		EXPECT_EQ(explain(ADDRESS, each.access).cycle.reason, each.reason) << "after the cycle";
	}
	set(MC68851_CAL, 3 << 5);
	EXPECT_EQ(explain(ADDRESS).cycle.reason, MC68851_CURRENT_ACCESS_LEVEL);
}

TEST_F(Mc68851Inspect, AnEntryIsStaleWhenItsOwnTasksTablesDiffer)
{
	enable();
	map_pages(8);
	for (uint32_t page = 0; page < 9; page++)
		cycle(page << 12, page == 4 ? MC68851_WRITE : MC68851_READ);
	memory[TABLE + 4 * 1] += 0x1000;
	memory[TABLE + 4 * 2] |= WP;
	memory[TABLE + 4 * 3] = 0;
	memory[TABLE + 4 * 4] &= ~M;
	memory[TABLE + 4 * 5] |= M;
	memory[TABLE + 4 * 6] |= CI;
	memory[TABLE + 4 * 8] = PAGE;
	const bool stale[] = {false, true, true, true, true, false, true, false, true};
	for (uint32_t page = 0; page < 9; page++)
		EXPECT_EQ(is_stale(page << 12), stale[page]) << page;
	EXPECT_EQ(explain(0x1000).cycle.physical, 0x801000U);
	EXPECT_EQ(explain(0x1000).tables.physical, 0x802000U);
	EXPECT_EQ(explain(0x8000).cycle.reason, MC68851_STALE_ENTRY);

	const int entry = explain(0).entry;
	set(MC68851_CRP, root(NO_LIMIT | SHORT, 0x50000));
	EXPECT_FALSE(mc68851_compare_entry(&chip, entry).stale);
}

TEST_F(Mc68851Inspect, AnEntryThatRefusesWhatTheTablesRefuseIsNotStale)
{
	enable();
	map_pages(1, WP);
	for (const uint32_t address : {0, 0x1000})
	{
		EXPECT_FALSE(cycle(address, MC68851_WRITE));
		EXPECT_FALSE(is_stale(address)) << address;
	}
}

TEST_F(Mc68851Inspect, NamesTheRootPointer)
{
	enable(TWO_LEVELS | MC68851_TC_SRE);
	EXPECT_EQ(explain(0).path.root, MC68851_CRP);
	EXPECT_EQ(explain(0, MC68851_READ, SUPERVISOR).path.root, MC68851_SRP);
	EXPECT_EQ(explain(0, MC68851_READ, MC68851_FC_DMA).path.root, MC68851_DRP);
}

TEST_F(Mc68851Inspect, ASharedEntryIsComparedWithTheRunningTasksTables)
{
	enable(TWO_LEVELS, NO_LIMIT | SG | SHORT);
	map_pages(1);
	cycle(0);
	EXPECT_FALSE(is_stale(0));
	set(MC68851_CRP, root(NO_LIMIT | SG | SHORT, 0x50000));
	EXPECT_TRUE(is_stale(0));
}

TEST_F(Mc68851Inspect, ALockedCycleThatAnOldEntryRefusesIsNoMiss)
{
	enable();
	map_pages(1, WP);
	cycle(0);
	map_pages(1);
	EXPECT_EQ(explain(0, MC68851_RMC).cycle.reason, MC68851_STALE_ENTRY);
}

TEST_F(Mc68851Inspect, WithoutTranslationEveryAddressIsItsOwn)
{
	const mc68851_explanation found = explain(0x1234);
	EXPECT_EQ(std::tuple(found.path.count, found.cycle.reason, found.cycle.physical, found.entry),
		std::tuple(0, MC68851_ALLOWED, 0x1234, -1));

	mc68851_survey survey{0x1000, 0x8fff, USER, 5};
	const std::vector<mc68851_range> all = ranges(survey);
	ASSERT_EQ(all.size(), 1U);
	EXPECT_EQ(std::tuple(all[0].first, all[0].last, all[0].read.physical), std::tuple(0x1000, 0x8fff, 0x1000));
	survey = {0x1000, 0x1000, USER, 5};
	EXPECT_EQ(ranges(survey).size(), 1U);
}

TEST_F(Mc68851Inspect, ARangeAboveCalIsDenied)
{
	enable(TWO_LEVELS, NO_LIMIT | PAGE);
	set(MC68851_AC, 0x20);
	set(MC68851_CAL, 0x40);
	mc68851_survey survey{0, 0x7fffffff, USER, 100};
	const std::vector<mc68851_range> all = ranges(survey);
	ASSERT_EQ(all.size(), 2U);
	EXPECT_EQ(std::tuple(all[0].last, all[0].read.reason), std::tuple(0x3fffffff, MC68851_CURRENT_ACCESS_LEVEL));
	EXPECT_EQ(std::tuple(all[1].read.reason, all[1].read.physical), std::tuple(MC68851_ALLOWED, 0x40000000 + ROOT));
}

TEST_F(Mc68851Inspect, RangesAgreeWithASearchForEveryPageOfRandomTables)
{
	dice dice(1);
	unsigned mapped = 0;
	for (unsigned round = 0; round < 60; round++)
	{
		make_random_tables(dice);
		mc68851_survey survey{0, 0x1ffff, USER, 10000};
		std::map<uint32_t, uint32_t> listed;
		for (const mc68851_range &range : ranges(survey))
		{
			for (uint32_t address = range.first; address < range.last && !range.read.reason; address += 0x100)
				listed[address] = range.read.physical + (address - range.first);
		}

		std::map<uint32_t, uint32_t> reached;
		for (uint32_t address = 0, physical = 0; address < 0x20000; address += 0x100)
		{
			if (mc68851_peek(&chip, address, USER, &physical))
				reached[address] = physical;
		}
		ASSERT_EQ(listed, reached) << round;
		mapped += reached.size();
	}
	EXPECT_GT(mapped, 2000U);
}

TEST_F(Mc68851Inspect, RangesJoinNeighboursAndSkipEmptyTablesAtOnce)
{
	enable();
	map_pages(6);
	memory[TABLE + 4 * 4] |= WP;
	memory[TABLE + 4 * 1] |= U | M;
	mc68851_survey survey{0, UINT32_MAX, USER, 2100};
	std::vector<std::pair<uint32_t, uint32_t>> found;
	for (const mc68851_range &range : ranges(survey))
		found.emplace_back(range.first, range.last);
	EXPECT_EQ(found, (decltype(found){{0, 0x3fff}, {0x4000, 0x4fff}, {0x5000, 0x5fff}}));
	EXPECT_EQ(survey.next, UINT64_C(1) << 32);

	survey = {0, UINT32_MAX, USER, 2};
	EXPECT_EQ(ranges(survey).at(0).last, 0x1fffU);
	EXPECT_EQ(survey.next, 0x2000U);
}

TEST_F(Mc68851Inspect, ARangeEndsWhereTheAccessLevelChanges)
{
	enable(0x80c01a90, NO_LIMIT | LONG);
	put_long_descriptor(ROOT, NO_LIMIT | 1 << 13 | 7 << 10 | PAGE, 0);
	set(MC68851_AC, 0x30);
	mc68851_survey survey{0, UINT32_MAX, USER, 100};
	const std::vector<mc68851_range> found = ranges(survey);
	ASSERT_EQ(found.size(), 2U);
	EXPECT_EQ(found[0].last, 0x3fffffffU);
	EXPECT_EQ(found[1].read.reason, MC68851_READ_LEVEL);
}

TEST_F(Mc68851Inspect, OneSearchIsEnoughForAllThatADescriptorCovers)
{
	// Neither a short page's address nor the junk in an invalid or unanswered descriptor is a limit.
	const std::tuple<uint32_t, uint32_t, uint32_t> cases[] = {
		{SHORT, ROOT, 0x50000 | PAGE}, {LONG, ROOT, 0x50000}, {LONG, NO_MEMORY, 0x50000 | PAGE}};
	for (const auto &[type, table, descriptor] : cases)
	{
		enable();
		set(MC68851_CRP, root(NO_LIMIT | type, table));
		memory[table] = descriptor;
		mc68851_survey survey{0, UINT32_MAX, USER, 1};
		ranges(survey);
		EXPECT_EQ(survey.next, 1U << 22) << type << ' ' << table;
	}
}

// A write to TC while E is set is not checked, so the indices may take up the whole address, or more.
TEST_F(Mc68851Inspect, APageIsTheLeastThatASearchCovers)
{
	enable();
	for (const uint32_t tc : {0x80c8cc00, 0x80c8cc40, 0x80c8cf00})
	{
		set(MC68851_TC, tc);
		memory[ROOT] = TABLE | SHORT;
		mc68851_survey survey{0, UINT32_MAX, USER, 1};
		EXPECT_THAT(ranges(survey), testing::IsEmpty());
		EXPECT_EQ(survey.next, 0x1000U);
	}
}

} // anonymous namespace
