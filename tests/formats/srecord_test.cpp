// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Random memory, written by Debian's srec_cat: it must load as it was, and damaged it must still load safely.

#include "fuzz_target.h"
#include "loading.h"

#include "support/dice.h"
#include "support/scratch.h"

#include <gtest/gtest.h>

#include <vector>

namespace {

struct dialect
{
	const char *options;
	uint32_t second_block;
};

class SrecCat : public testing::TestWithParam<dialect>
{
protected:
	std::string write_file(dice &dice, memory &expected) const
	{
		std::string command = "srec_cat";
		for (const uint32_t base : {0U, GetParam().second_block})
		{
			std::string bytes(1 + dice.below(700), 0);
			for (char &byte : bytes)
				byte = char(dice.below(256));
			const std::string address = std::to_string(base + dice.below(0x100));
			m_folder.write(address, bytes);
			command.append(" ./").append(address).append(" -binary -offset ").append(address);
			expected = bytes_at(std::stoul(address), bytes, expected);
		}
		if (dice.one_in(2))
			command += " -execution-start-address 8";
		const std::string block_size = std::to_string(1 + dice.below(250));
		return m_folder.output_of(command + " -o - " + GetParam().options + " -output-block-size " + block_size);
	}

private:
	scratch m_folder;
};

TEST_P(SrecCat, LoadsWhatItWrote)
{
	for (unsigned seed = 0; seed < 8; seed++)
	{
		dice dice(seed);
		memory expected;
		const loading loaded(write_file(dice, expected));
		ASSERT_EQ(loaded.error, "") << seed;
		ASSERT_EQ(loaded.contents, expected) << seed;
	}
}

void expect_safe_when_damaged(const std::string &file, dice &dice)
{
	for (unsigned round = 0; round < 1500; round++)
	{
		std::vector<uint8_t> damaged(file.begin(), file.end());
		for (unsigned blows = 1 + dice.below(4); blows--;)
			damaged[dice.below(damaged.size())] =
				uint8_t(dice.one_in(2) ? dice.below(256) : file[dice.below(file.size())]);
		const std::vector<uint8_t> exact(
			damaged.begin(), damaged.end() - (dice.one_in(4) ? dice.below(file.size()) : 0));
		ASSERT_STREQ(broken_promise(exact.data(), exact.size()), nullptr) << round;
	}
}

TEST_P(SrecCat, SurvivesDamage)
{
	dice dice(1);
	memory unused;
	expect_safe_when_damaged(write_file(dice, unused), dice);
}

INSTANTIATE_TEST_SUITE_P(Dialects, SrecCat,
	testing::Values(dialect{"-motorola -address-length=2", 0xf000}, dialect{"-motorola -address-length=3", 0x800000},
		dialect{"-motorola -address-length=4", 0x80ff00}, dialect{"-intel -address-length=2", 0xf000},
		dialect{"-intel -address-length=3", 0x2ff00}, dialect{"-intel -address-length=4", 0x80ff00}));

TEST(Elf, SurvivesDamage)
{
	const std::string file = scratch().output_of(
		"echo .long 1,2 | m68k-linux-gnu-as -o a.o && m68k-linux-gnu-ld -n -s -e 0 -Ttext=0 a.o && cat a.out");
	ASSERT_EQ(loading(file).contents, bytes_at(0, {0, 0, 0, 1, 0, 0, 0, 2}));
	dice dice(2);
	expect_safe_when_damaged(file, dice);
}

} // anonymous namespace
