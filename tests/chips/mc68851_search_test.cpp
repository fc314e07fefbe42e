// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mc68851_fixture.h"

#include "support/dice.h"

namespace {

using testing::ElementsAre;
using testing::IsEmpty;

using Mc68851Search = mc68851_test;

constexpr std::nullopt_t DENIED = std::nullopt;

TEST_F(Mc68851Search, PassesEverythingWhileDisabledAndCpuSpaceAlways)
{
	EXPECT_EQ(cycle(0x1234), 0x1234U);
	enable();
	EXPECT_EQ(cycle(0x1234), DENIED);
	EXPECT_EQ(cycle(0x1234, MC68851_READ, 7), 0x1234U);
}

TEST_F(Mc68851Search, CliIsTheStrobeForCpuSpace)
{
	EXPECT_FALSE(mc68851_translate(&chip, 0x1234, USER, MC68851_READ).cli);
	EXPECT_TRUE(mc68851_translate(&chip, 0x1234, 7, MC68851_READ).cli);
}

TEST_F(Mc68851Search, RefusesAnInconsistentTcOrAnInvalidRoot)
{
	for (const uint32_t tc : {0x80c0aa01U, 0x8070da20U})
	{
		EXPECT_EQ(set(MC68851_TC, tc), 56U);
		EXPECT_EQ(get(MC68851_TC), tc & 0x7fffffff);
	}
	EXPECT_EQ(set(MC68851_SRP, root(NO_LIMIT, ROOT)), 56U);
	EXPECT_EQ(get(MC68851_SRP), 0U);
}

TEST_F(Mc68851Search, HandlesEveryPageSize)
{
	for (uint32_t bits = 8; bits <= 15; bits++)
	{
		enable(0x80000000 | bits << 20 | 15 << 16 | (17 - bits) << 12);
		memory[ROOT + 4 * 3] = 0x12340000 | PAGE;
		const uint32_t last_byte = (1U << bits) - 1;
		EXPECT_EQ(cycle(0xfffe0000 | 3 << bits | last_byte), 0x12340000 | last_byte) << bits;
	}
}

TEST_F(Mc68851Search, TranslatesFrom17To32BitsThroughOneToFourLevels)
{
	for (uint32_t skipped = 0; skipped <= 15; skipped++)
	{
		for (uint32_t levels = 1; levels <= 4; levels++)
		{
			// The pages are as small as 15 bits a level allow. An address of all ones picks each table's last entry.
			const uint32_t index_bits = std::min(32 - skipped - 8, 15 * levels);
			const uint32_t page_bits = 32 - skipped - index_bits;
			if (page_bits > 15)
				continue;

			memory.clear();
			uint32_t tc = 0x80000000 | page_bits << 20 | skipped << 16;
			for (uint32_t level = 0, table = ROOT; level < levels; level++, table += 0x20000)
			{
				const uint32_t width = (index_bits + level) / levels;
				tc |= width << (12 - 4 * level);
				memory[table + (4 << width) - 4] = level + 1 < levels ? (table + 0x20000) | SHORT : 0xfedc0000 | PAGE;
			}
			enable(tc);
			for (const uint32_t address : {UINT32_MAX, UINT32_MAX >> skipped})
				EXPECT_EQ(cycle(address), 0xfedc0000 + (1 << page_bits) - 1) << std::hex << tc;
			EXPECT_EQ(cycle(UINT32_MAX >> (skipped + 1)), DENIED) << std::hex << tc;
		}
	}
}

TEST_F(Mc68851Search, TheFunctionCodeIndexesTheFirstTableUnlessSuppressed)
{
	for (uint32_t fc = 0; fc < 7; fc++)
		memory[ROOT + 4 * fc] = fc << 24 | PAGE;
	for (const bool by_function_code : {true, false})
	{
		enable(TWO_LEVELS | (by_function_code ? MC68851_TC_FCL : 0));
		for (uint32_t fc = 0; fc < 7; fc++)
			EXPECT_EQ(cycle(0x1234, MC68851_READ, fc), (by_function_code ? fc << 24 : 0) + 0x1234) << fc;
	}
}

TEST_F(Mc68851Search, TheDeepestTreeHasSixDescriptorsAndPtestStopsAtAny)
{
	enable(0x81c44444);
	const uint32_t path[] = {ROOT + 4 * USER, 0x1004, 0x2008, 0x300c, 0x4010, 0x500c};
	for (unsigned level = 0; level < 4; level++)
		memory[path[level]] = 0x1000 * (level + 1) | SHORT;
	memory[path[4]] = path[5] | SHORT; // indirect, with address bits where U and WP would be
	memory[path[5]] = 0x777000 | PAGE | G;

	for (unsigned level = 1; level <= 7; level++)
	{
		const unsigned count = std::min(level, 6U);
		EXPECT_EQ(test(0xf1234567, level), count | (count == 6 ? MC68851_PSR_G : 0));
		EXPECT_EQ(operands.an, path[count - 1]);
	}
	EXPECT_THAT(written, IsEmpty());
	EXPECT_EQ(cycle(0xf1234567, MC68851_WRITE), 0x777567U);
	EXPECT_THAT(written, ElementsAre(path[0] + 3, path[1] + 3, path[2] + 3, path[3] + 3, path[5] + 3));
}

TEST_F(Mc68851Search, AnIndirectDescriptorMustLeadToAPage)
{
	enable();
	memory[ROOT] = TABLE | SHORT;
	memory[TABLE] = 0x5000 | LONG;
	put_long_descriptor(0x5000, ANY_LEVEL | PAGE, 0x9000);
	memory[TABLE + 4] = (TABLE + 4) | SHORT;
	EXPECT_EQ(cycle(0x0010), 0x9010U);
	EXPECT_EQ(test(0x1000, 7), MC68851_PSR_I | 3U);
}

TEST_F(Mc68851Search, EarlyTerminationAddsTheUnusedBits)
{
	enable();
	memory[ROOT + 4] = 0x00123000 | PAGE;
	EXPECT_EQ(cycle(0x007ff004), 0x00123000U + 0x3ff004);
	enable(TWO_LEVELS, NO_LIMIT | PAGE);
	EXPECT_EQ(cycle(0xffff8004, MC68851_WRITE), 0x8004U);
}

TEST_F(Mc68851Search, ARootOfPageTypeIgnoresTheSkippedBits)
{
	enable(0x80c8c000, NO_LIMIT | PAGE); // 24-bit addresses
	EXPECT_EQ(cycle(0x00123456), ROOT + 0x123456);
	EXPECT_EQ(cycle(0xff123456), ROOT + 0x123456);
}

TEST_F(Mc68851Search, LimitsUseAllFifteenBits)
{
	memory[ROOT + 4 * 0x4000] = memory[ROOT + 4 * 0x4001] = PAGE;
	enable(0x80f2f000, 0x40000000 | SHORT);
	EXPECT_EQ(test(0x4000 << 15, 7), 1U);
	EXPECT_EQ(test(0x4001 << 15, 7), MC68851_PSR_L | MC68851_PSR_I);
	enable(0x80f2f000, 0xc0010000 | SHORT);
	EXPECT_EQ(cycle(0x4000 << 15), DENIED);
	EXPECT_EQ(cycle(0x4001 << 15), 0U);
}

TEST_F(Mc68851Search, ChoosesItsRootByFunctionCode)
{
	set(MC68851_SRP, root(NO_LIMIT | PAGE, 0x100000));
	set(MC68851_DRP, root(NO_LIMIT | SHORT, TABLE));
	memory[TABLE + 4 * 2] = 0x200000 | PAGE;
	enable(TWO_LEVELS, NO_LIMIT | PAGE);
	EXPECT_EQ(cycle(0, MC68851_READ, SUPERVISOR), ROOT);
	enable(TWO_LEVELS | MC68851_TC_SRE, NO_LIMIT | PAGE);
	EXPECT_EQ(cycle(0, MC68851_READ, SUPERVISOR), 0x100000U);
	EXPECT_EQ(cycle(0, MC68851_READ, USER), ROOT);
	EXPECT_EQ(cycle(0, MC68851_READ, 8 + 2), 0x200000U);
}

TEST_F(Mc68851Search, SetsUsedAndThenModifiedAndPaysForEachCycle)
{
	enable();
	map_pages(1, CI);
	const mc68851_translation first = mc68851_translate(&chip, 0, USER, MC68851_READ);
	EXPECT_TRUE(first.cli);
	EXPECT_EQ(first.clocks, 1 + 7 + 3 * (2 + 1 + 2)); // two reads, a write, and a read-modify-write
	EXPECT_EQ(memory[ROOT] & 0xff, SHORT | U);
	EXPECT_EQ(memory[TABLE] & 0xff, PAGE | CI | U);
	EXPECT_EQ(mc68851_translate(&chip, 0, USER, MC68851_WRITE).clocks, 1 + 7 + 3 * (2 + 1));
	EXPECT_EQ(memory[TABLE] & 0xff, PAGE | CI | U | M);
	EXPECT_EQ(mc68851_translate(&chip, 0, USER, MC68851_WRITE).clocks, 1);
}

TEST_F(Mc68851Search, ProtectionAccruesFromAnyLevel)
{
	enable(TWO_LEVELS, NO_LIMIT | LONG);
	map_pages(1);
	put_long_descriptor(ROOT, NO_LIMIT | ANY_LEVEL | SHORT | WP | S | SG, TABLE);
	EXPECT_EQ(test(0, 7), MC68851_PSR_S | MC68851_PSR_W | MC68851_PSR_C | 2U);
	EXPECT_EQ(cycle(0), DENIED);
	EXPECT_EQ(cycle(0, MC68851_WRITE, SUPERVISOR), DENIED);
	EXPECT_EQ(cycle(0, MC68851_READ, SUPERVISOR), 0x800000U);
	EXPECT_EQ(memory[TABLE] & M, 0U);
}

TEST_F(Mc68851Search, AccessLevelsGuardReadsAndWrites)
{
	set(MC68851_AC, 0x30);
	set(MC68851_CAL, 1 << 5);
	enable(0x80e3f000, NO_LIMIT | LONG);
	put_long_descriptor(ROOT, 4 << 13 | 2 << 10 | PAGE, 0);
	for (uint32_t level = 0; level < 8; level++)
	{
		EXPECT_EQ(cycle(level << 29).has_value(), level >= 1 && level <= 4) << level;
		EXPECT_EQ(cycle(level << 29, MC68851_WRITE).has_value(), level >= 1 && level <= 2) << level;
		EXPECT_EQ(bool(test(level << 29, 7) & MC68851_PSR_A), level > 4) << level;
	}
}

TEST_F(Mc68851Search, AUserCycleMayNotExceedCalWithOneTwoFourOrEightLevels)
{
	enable(TWO_LEVELS, NO_LIMIT | PAGE);
	for (uint32_t bits = 0; bits <= 3; bits++)
	{
		set(MC68851_AC, bits << 4);
		for (uint32_t current = 0; current < 8; current++)
		{
			set(MC68851_CAL, current << 5);
			for (uint32_t top = 0; top < 8; top++)
			{
				EXPECT_EQ(cycle(top << 29).has_value(), top >> (3 - bits) >= current >> (3 - bits))
					<< bits << " bits, CAL " << current << ", address " << top;
				EXPECT_TRUE(cycle(top << 29, MC68851_READ, SUPERVISOR));
			}
		}
	}
}

TEST_F(Mc68851Search, PtestwJudgesAWriteAndPtestrARead)
{
	// Level 3 may read this page, but not write it.
	set(MC68851_AC, 0x30);
	enable(0x80e3f000, NO_LIMIT | LONG);
	put_long_descriptor(ROOT, 4 << 13 | 2 << 10 | PAGE, 0);
	EXPECT_EQ(test(3 << 29, 7), MC68851_PSR_W | 1U);
	run(0x9c11, 3 << 29); // PTESTW #1,ea,#7
	EXPECT_EQ(get(MC68851_PSR), MC68851_PSR_A | MC68851_PSR_W | 1U);
	EXPECT_THAT(written, IsEmpty());
}

TEST_F(Mc68851Search, ABusErrorEndsTheSearch)
{
	enable();
	memory[ROOT] = NO_MEMORY | SHORT;
	EXPECT_EQ(cycle(0), DENIED);
	EXPECT_EQ(test(0, 7) & ~7U, MC68851_PSR_B | MC68851_PSR_I);
	EXPECT_EQ(operands.an, ROOT);
}

TEST_F(Mc68851Search, PeekingChangesNothingAndAgreesWithAReadOnAnyRubbish)
{
	dice dice(1);
	const auto word = [&dice] { return dice.below(0x10000) << 16 | dice.below(0x10000); };
	unsigned translated = 0;
	for (unsigned round = 0; round < 3000; round++)
	{
		// A second write to TC is not checked, so any shape can be had.
		enable(TWO_LEVELS, word() | 1 << dice.below(2));
		set(MC68851_TC, 0x80000000 | (word() & 0x03ff3333));
		for (uint32_t offset = 0; offset < 128; offset += 4)
			memory[ROOT + offset] = ROOT | U | (word() & 0x3f); // with U clear, a search rewrites its own path

		const uint32_t address = word();
		const unsigned fc = dice.below(7);
		uint32_t peeked = 0;
		written.clear();
		const bool mapped = mc68851_peek(&chip, address, fc, &peeked);
		ASSERT_TRUE(written.empty() && !chip.valid);
		ASSERT_EQ(cycle(address, MC68851_READ, fc).has_value(), mapped) << round;
		translated += mapped;
	}
	EXPECT_GT(translated, 300U);
}

// Only a write to TC while E is set can ask for more index bits than an address has.
TEST_F(Mc68851Search, ChoiceAnIndexBeyondTheAddressIsZero)
{
	enable();
	set(MC68851_TC, 0x80c8cc40);
	memory[ROOT + 4 * 0xfff] = TABLE | SHORT;
	memory[TABLE + 4 * 1] = 0x30000 | SHORT;
	memory[TABLE + 4 * 2] = 0x900000 | PAGE;
	memory[0x30000] = 0x800000 | PAGE;
	EXPECT_EQ(cycle(0xfffff001), 0x800001U);
	run(0x2400); // PFLUSHA
	EXPECT_EQ(cycle(0xfffff002), 0x900002U);
}

} // anonymous namespace
