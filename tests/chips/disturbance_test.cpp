// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Expected values come from disturbance.h. The tolerances are at least three standard deviations.

#include "chips/disturbance.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <set>
#include <vector>

namespace {

std::vector<uint32_t> stalls(disturbance &cpu, size_t accesses)
{
	std::vector<uint32_t> clocks(accesses);
	std::ranges::generate(clocks, [&] { return disturbance_stall(&cpu); });
	return clocks;
}

TEST(Disturbance, AZeroedStructCausesNoDelays)
{
	disturbance cpu{};
	EXPECT_THAT(stalls(cpu, 100), testing::Each(0U));
}

// From 1234567, SplitMix64's second and third outputs are these. A seed must give the same run in every release.
TEST(Disturbance, TheDiceAreSplitMix64)
{
	const disturbance cpu = disturbance_for(1234567, 0);
	EXPECT_EQ(cpu.longest_stall, 8U << 3203168211198807973U % 13);
	EXPECT_EQ(cpu.dice, 9817491932198370423U + 0x9e3779b97f4a7c15);
}

TEST(Disturbance, EachLimitIsEquallyLikely)
{
	std::map<uint32_t, int> stall_limits;
	int starts_below_8 = 0;
	int starts_from_16384 = 0;
	for (uint64_t seed = 1; seed <= 13000; seed++)
	{
		const disturbance cpu = disturbance_for(seed, 0);
		stall_limits[cpu.longest_stall]++;
		ASSERT_LT(cpu.start, 32768U);
		starts_below_8 += cpu.start < 8;
		starts_from_16384 += cpu.start >= 16384;
	}
	EXPECT_EQ(stall_limits.size(), 13U);
	for (uint32_t limit = 8; limit <= 32768; limit *= 2)
		EXPECT_NEAR(stall_limits[limit], 1000, 120) << limit;
	EXPECT_NEAR(starts_below_8, 2000, 160); // 1000 + 500 + 250 ...
	EXPECT_NEAR(starts_from_16384, 500, 90);
}

TEST(Disturbance, CpusShareTheLimitsButNotTheDelays)
{
	std::set<std::vector<uint32_t>> runs;
	for (uint32_t name = 0; name < 64; name++)
	{
		disturbance cpu = disturbance_for(1, name);
		EXPECT_EQ(cpu.longest_stall, disturbance_for(1, 0).longest_stall);
		runs.insert(stalls(cpu, 1000));
	}
	EXPECT_EQ(runs.size(), 64U);
}

TEST(Disturbance, AStallHasAnyLengthUpToTheLimit)
{
	disturbance cpu{1, 0, 8, 0};
	const std::vector<uint32_t> clocks = stalls(cpu, 1000);
	EXPECT_EQ(std::set(clocks.begin(), clocks.end()), (std::set<uint32_t>{0, 1, 2, 3, 4, 5, 6, 7, 8}));
}

TEST(Disturbance, StallsGetRarerUntilTheyAddFourClocksToAnAccess)
{
	double early = 0;
	double late = 0;
	for (uint64_t dice = 0; dice < 500; dice++)
	{
		disturbance cpu{dice, 100, 32768, 0};
		early += 100.0 - double(std::ranges::count(stalls(cpu, 100), 0U));
		late += 200.0 - double(std::ranges::count(stalls(cpu, 200), 0U));
	}
	EXPECT_NEAR(early / late, 1, 0.2);

	disturbance cpu{1, 1000000, 512, 0};
	double added = 0;
	for (const uint32_t clocks : stalls(cpu, 100000))
		added += clocks;
	EXPECT_NEAR(added / 100000, 4, 0.5);
}

} // anonymous namespace
