// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The 68020 and 68881 against Hatari. See docs/chips/m68020.md.

#include "peer_differences.h"
#include "peer_fixture.h"

#include <iostream>
#include <map>

namespace {

constexpr unsigned FAILURES_SHOWN = 20;

TEST_F(Peer, EveryInstructionInEveryModeAgreesWithHatari)
{
	std::map<std::string_view, unsigned> counts;
	unsigned failures = 0;
	for (unsigned seed = 0; seed < rounds(); seed++)
	{
		dice random(seed);
		const std::vector<peer_case> cases = one_of_everything(random);
		const std::vector<arena> ours = run_ours(cases);
		std::vector<arena> theirs = run_hatari(cases);
		for (size_t index = 0; index < cases.size(); index++)
		{
			counts[settle_differences(cases[index], ours[index], theirs[index])]++;
			if (ours[index] != theirs[index] && failures++ < FAILURES_SHOWN)
				ADD_FAILURE() << "seed " << seed << ", " << describe(cases[index], ours[index], theirs[index]);
		}
	}
	EXPECT_EQ(failures, 0U);
	for (const auto &[reason, count] : counts)
		std::cout << std::setw(9) << count << "  " << reason << "\n";
}

// Its own run loop takes the traces and the exceptions, and it has its own FPU.
TEST_F(Peer, MamesOwn68020AgreesOnTheIntegerInstructions)
{
	dice random(0);
	std::vector<peer_case> cases = one_of_everything(random);
	std::erase_if(cases, [](const peer_case &each) { return each.opcode >> 12 == 15; });
	const std::vector<arena> ours = run_ours(cases);
	std::vector<arena> stock = run_ours(cases, "pmmu020ref");
	unsigned failures = 0;
	for (size_t index = 0; index < cases.size(); index++)
	{
		std::copy(&ours[index][PEER_FP], &ours[index][PEER_CODE], &stock[index][PEER_FP]);
		const bool is_address_error = (ours[index][PEER_VECTOR] & 0xfff) == 4 * 3;
		if (!is_address_error && ours[index] != stock[index] && failures++ < FAILURES_SHOWN)
			ADD_FAILURE() << describe(cases[index], stock[index], ours[index]);
	}
	EXPECT_EQ(failures, 0U);
}

} // anonymous namespace
