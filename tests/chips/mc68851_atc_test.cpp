// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mc68851_fixture.h"

namespace {

class Mc68851Atc : public mc68851_test
{
protected:
	Mc68851Atc()
	{
		enable();
		map_pages(200);
	}

	void touch(uint32_t first, uint32_t last)
	{
		for (uint32_t page = first; page <= last; page++)
			ASSERT_TRUE(cycle(page << 12));
	}

	uint64_t switch_to(uint32_t task, uint32_t status = NO_LIMIT | SHORT)
	{
		memory[ROOT + 0x1000 * task] = TABLE | SHORT;
		set(MC68851_CRP, root(status, ROOT + 0x1000 * task));
		return get(MC68851_PCSR);
	}
};

TEST_F(Mc68851Atc, KeepsStaleTranslationsAndFaultsUntilFlushed)
{
	EXPECT_EQ(cycle(0), 0x800000U);
	EXPECT_FALSE(cycle(300 << 12));
	memory[TABLE] = memory[TABLE + 4 * 300] = 0x5000 | PAGE;
	EXPECT_EQ(cycle(0), 0x800000U);
	EXPECT_EQ(test(300 << 12, 0), MC68851_PSR_B | MC68851_PSR_I);
	run(0x2400); // PFLUSHA
	EXPECT_EQ(cycle(0), 0x5000U);
	EXPECT_EQ(cycle(300 << 12), 0x5000U);
}

TEST_F(Mc68851Atc, Any64PagesFitAndEachHitTakesOneClock)
{
	// These differ only in their top bits, so they would all collide in a cache that had sets.
	enable(TWO_LEVELS, NO_LIMIT | PAGE);
	for (uint32_t n = 0; n < 64; n++)
		EXPECT_GT(mc68851_translate(&chip, n << 26, USER, MC68851_READ).clocks, 1);
	for (uint32_t n = 0; n < 64; n++)
	{
		const mc68851_translation hit = mc68851_translate(&chip, n << 26 | 0xabc, USER, MC68851_READ);
		EXPECT_EQ(hit.physical, ROOT + (n << 26 | 0xabc));
		EXPECT_EQ(hit.clocks, 1);
	}
}

TEST_F(Mc68851Atc, AllFourBitsOfTheFunctionCodeTakePartInAMatch)
{
	touch(0, 0);
	for (unsigned fc = 0; fc < 16; fc++)
		EXPECT_EQ(is_cached(0, fc), fc == USER) << fc;
}

TEST_F(Mc68851Atc, AnEntryKeepsItsPagesAttributes)
{
	const std::pair<uint32_t, uint64_t> cases[] = {
		{0, 0}, {WP, MC68851_PSR_W}, {M, MC68851_PSR_M}, {G, MC68851_PSR_G}, {CI, 0}};
	for (const auto &[bit, status] : cases)
	{
		run(0x2400); // PFLUSHA
		map_pages(1, bit);
		touch(0, 0);
		memory.clear();
		EXPECT_EQ(test(0, 0), status) << bit;
		EXPECT_EQ(mc68851_translate(&chip, 0, USER, MC68851_READ).cli, bit == CI) << bit;
	}
}

TEST_F(Mc68851Atc, PloadMarksThePageAsItsCycleWould)
{
	run(0x2211, 0x1000); // PLOADR
	run(0x2011, 0x2000); // PLOADW
	EXPECT_EQ(memory[TABLE + 4] & (U | M), U);
	EXPECT_EQ(memory[TABLE + 8] & (U | M), U | M);

	memory.clear();
	EXPECT_EQ(cycle(0x1000), 0x801000U);
	EXPECT_EQ(cycle(0x2000, MC68851_WRITE), 0x802000U);
}

TEST_F(Mc68851Atc, TheReadOfALockedSequenceIsCheckedAsAWrite)
{
	map_pages(1, M | WP);
	EXPECT_EQ(cycle(0), 0x800000U);
	EXPECT_FALSE(cycle(0, MC68851_RMC));
}

TEST_F(Mc68851Atc, PeekingPrefersAnEntryToTheTables)
{
	touch(0, 0);
	memory[TABLE] = 0x5000 | PAGE;
	uint32_t physical = 0;
	EXPECT_TRUE(mc68851_peek(&chip, 0x123, USER, &physical));
	EXPECT_EQ(physical, 0x800123U);
	EXPECT_TRUE(mc68851_peek(&chip, 0x123, MC68851_FC_CPU_SPACE, &physical));
	EXPECT_EQ(physical, 0x123U);
}

TEST_F(Mc68851Atc, ChoiceHolds64AndSparesThoseUsedSinceTheLastSweep)
{
	touch(0, 63);
	EXPECT_TRUE(is_cached(0));
	touch(64, 64);
	touch(1, 1);
	touch(65, 65);
	for (uint32_t page = 0; page <= 65; page++)
		EXPECT_EQ(is_cached(page << 12), page != 0 && page != 2) << page;
}

TEST_F(Mc68851Atc, LocksAtMost63AndWarns)
{
	map_pages(64, L);
	touch(0, 61);
	EXPECT_FALSE(get(MC68851_PCSR) & MC68851_PCSR_LW);
	touch(62, 199);
	EXPECT_TRUE(get(MC68851_PCSR) & MC68851_PCSR_LW);
	for (uint32_t page = 0; page < 64; page++)
		EXPECT_EQ(is_cached(page << 12), page < 63) << page;
	run(0x3811, 0); // PFLUSH #1,#0,(0)
	EXPECT_FALSE(get(MC68851_PCSR) & MC68851_PCSR_LW);
}

TEST_F(Mc68851Atc, RmcNeedsAModifiedEntryAndNeverSearches)
{
	EXPECT_FALSE(cycle(0, MC68851_RMC));
	EXPECT_FALSE(is_cached(0));
	run(0x2211); // PLOADR
	EXPECT_FALSE(cycle(0, MC68851_RMC));
	run(0x2011); // PLOADW
	EXPECT_EQ(cycle(0, MC68851_RMC), 0x800000U);
	EXPECT_EQ(test(0, 0), MC68851_PSR_M);
}

TEST_F(Mc68851Atc, EightTasksKeepTheirEntriesAndANinthEvictsOne)
{
	touch(0, 0);
	for (uint32_t task = 1; task < 8; task++)
	{
		EXPECT_EQ(switch_to(task), MC68851_PCSR_F | task);
		EXPECT_FALSE(is_cached(0));
		touch(0, 0);
	}
	EXPECT_EQ(switch_to(0), 0U);
	EXPECT_TRUE(is_cached(0));
	EXPECT_EQ(switch_to(8), MC68851_PCSR_F | 1U);
	EXPECT_FALSE(is_cached(0));
	EXPECT_EQ(switch_to(0, 0x00100000 | SHORT), MC68851_PCSR_F | 0U); // the same table with another limit
	EXPECT_FALSE(is_cached(0));
}

TEST_F(Mc68851Atc, OnlyPflushsRemovesASharedEntry)
{
	switch_to(1, NO_LIMIT | SG | SHORT);
	touch(0, 0);
	switch_to(2);
	run(0x3011); // PFLUSH #1,#0
	run(0xa000, 0, root(NO_LIMIT | SG | SHORT, ROOT + 0x1000));
	EXPECT_TRUE(is_cached(0));
	run(0x3411); // PFLUSHS #1,#0
	EXPECT_FALSE(is_cached(0));
}

TEST_F(Mc68851Atc, PflushMatchesByMaskPageAndTask)
{
	switch_to(1);
	touch(0, 0);
	switch_to(0);
	for (const unsigned fc : {1, 2, 5})
	{
		cycle(0, MC68851_READ, fc);
		cycle(0x1000, MC68851_READ, fc);
	}
	run(0x3800 | 4 << 5 | 0x10, 0x0abc); // PFLUSH #0,#4,(ABC): page 0 in user space
	EXPECT_FALSE(is_cached(0, 1) || is_cached(0, 2));
	EXPECT_TRUE(is_cached(0, 5) && is_cached(0x1000, 1));
	switch_to(1);
	EXPECT_TRUE(is_cached(0));
}

TEST_F(Mc68851Atc, AnEntryFromSmallerPagesLeavesTheOffsetAlone)
{
	memory[TABLE] = 0x803000 | PAGE;
	ASSERT_EQ(cycle(0x10), 0x803010U);
	mc68851_reset(&chip);
	ASSERT_EQ(set(MC68851_TC, 0x80d0a900), 0U);
	EXPECT_EQ(cycle(0x10), 0x802010U);
}

TEST_F(Mc68851Atc, PflushrForgetsATask)
{
	touch(0, 0);
	switch_to(1);
	run(0xa000, 0, root(NO_LIMIT | SHORT, ROOT));
	EXPECT_TRUE(switch_to(0) & MC68851_PCSR_F);
	EXPECT_FALSE(is_cached(0));
}

TEST_F(Mc68851Atc, ANewSrpRemovesOnlyWhatCameThroughIt)
{
	set(MC68851_SRP, root(NO_LIMIT | SHORT, ROOT));
	enable(TWO_LEVELS | MC68851_TC_SRE);
	cycle(0, MC68851_READ, SUPERVISOR);
	touch(0, 0);
	set(MC68851_SRP, root(NO_LIMIT | SHORT, ROOT));
	EXPECT_FALSE(is_cached(0, SUPERVISOR));
	EXPECT_TRUE(is_cached(0));
}

} // anonymous namespace
