// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The header and records of state files. Expected values come from docs/running/save-states.md.

#include "formats/state.h"

#include <gmock/gmock.h>

#include <numeric>
#include <string>
#include <vector>

namespace {

using bytes = std::vector<uint8_t>;

// In place of MAME's CRC-32, which tests/machines/state_file_test.cpp compares with gzip's
uint32_t sum(const uint8_t *first, size_t size)
{
	return std::accumulate(first, first + size, uint32_t(0xa1b20000));
}

bytes sealed()
{
	bytes file(STATE_HEADER_BYTES + 4, 'x');
	state_seal(file.data(), file.size(), 0x1234, sum);
	return file;
}

std::string verdict(const bytes &file)
{
	size_t unpacked = 0;
	const char *const fault = state_check(file.data(), file.size(), &unpacked, sum);
	return fault ? fault : std::to_string(unpacked);
}

bool takes(const bytes &records)
{
	const uint8_t *place = records.data();
	state_record record{};
	return state_take_record(&place, place + records.size(), &record);
}

// "ab": one row of two 16-bit elements
const bytes RECORD{2, 0, 2, 2, 0, 0, 0, 1, 0, 0, 0, 'a', 'b', 1, 0, 2, 0};

// The bytes after the checksum add up to 0x243.
TEST(StateFormat, TheHeaderIsAsDocumented)
{
	EXPECT_EQ(sealed(),
		(bytes{'M', 'M', 'S', 'T', 'A', 'T', 'E', 0x1a, 0x43, 0x02, 0xb2, 0xa1, 1, 0, 0, 0, 28, 0, 0, 0, 0x34, 0x12, 0,
			0, 'x', 'x', 'x', 'x'}));
	EXPECT_EQ(verdict(sealed()), "4660");
}

TEST(StateFormat, EveryChangedByteAndEveryCutIsRefused)
{
	const bytes whole = sealed();
	for (size_t at = 0; at < whole.size(); at++)
	{
		for (unsigned change = 1; change < 256; change++)
		{
			bytes file = whole;
			file[at] ^= change;
			ASSERT_THAT(
				verdict(file), testing::AnyOf("it is not a state file", "the file is cut off", "the file is damaged"));
		}
		EXPECT_EQ(verdict({whole.begin(), whole.begin() + at}), at ? "the file is cut off" : "the file is empty");
	}
}

TEST(StateFormat, AHeaderCannotAskForMoreThanTheLimit)
{
	bytes file = sealed();
	state_seal(file.data(), file.size(), size_t(STATE_MAX_BYTES) + 1, sum);
	EXPECT_EQ(verdict(file), "the file is damaged");
}

TEST(StateFormat, ARecordIsAsDocumented)
{
	const uint8_t *place = RECORD.data();
	state_record record{};
	ASSERT_TRUE(state_take_record(&place, place + RECORD.size(), &record));
	EXPECT_EQ(place, RECORD.data() + RECORD.size());
	EXPECT_EQ(std::string(record.name, record.name_length), "ab");

	bytes copy(state_record_size(&record));
	std::copy_n(record.data, 4, state_put_record(copy.data(), &record));
	EXPECT_EQ(copy, RECORD);
}

TEST(StateFormat, ARecordMustBeWholeAndOfAKnownWidth)
{
	for (size_t size = 1; size < RECORD.size(); size++)
		EXPECT_FALSE(takes({RECORD.begin(), RECORD.begin() + size})) << size;
	EXPECT_FALSE(takes({0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0}));
	EXPECT_FALSE(takes({0, 0, 3, 1, 0, 0, 0, 1, 0, 0, 0, 1, 2, 3}));

	// The product of these sizes is 2 to the 64.
	EXPECT_FALSE(takes({0, 0, 4, 0, 0, 0, 0x80, 0, 0, 0, 0x80}));
}

TEST(StateFormat, AnElementKeepsItsValueOrIsRefused)
{
	const auto converted = [](const bytes &from, unsigned width, bool is_signed)
	{
		bytes to(width);
		return state_convert(to.data(), width, from.data(), unsigned(from.size()), is_signed) ? to : bytes{};
	};
	EXPECT_EQ(converted({0x80}, 2, false), (bytes{0x80, 0}));
	EXPECT_EQ(converted({0xff}, 8, true), bytes(8, 0xff));
	EXPECT_EQ(converted({0x80, 0}, 1, false), bytes{0x80});
	EXPECT_EQ(converted({0x80, 0}, 1, true), bytes{});
	EXPECT_EQ(converted({0x80, 0xff}, 1, true), bytes{0x80});
	EXPECT_EQ(converted({0x80, 0xff}, 1, false), bytes{});
}

} // anonymous namespace
