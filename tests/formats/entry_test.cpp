// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Entry points and reset vectors. The records follow Motorola's and Intel's formats, and the opcodes the 8086's manual.

#include "formats/reset_vector.h"

#include <gmock/gmock.h>

#include <string>

namespace {

using testing::ElementsAre;
using testing::FieldsAre;

program_entry entry_of(const std::string &file, program_reading reading = {PROGRAM_BY_CONTENT, 0})
{
	const program_region ram{0, 0xfffff};
	const program_target target{&ram, 1, PROGRAM_ELF_68000, false};
	program_entry entry{0, 0};
	const program_sink sink{[](void *, uint32_t, const uint8_t *, size_t) {}, &entry,
		[](void *context, program_entry found) { *static_cast<program_entry *>(context) = found; }};
	program_error error{};
	if (!program_load_as(reading, reinterpret_cast<const uint8_t *>(file.data()), file.size(), &target, &sink, &error))
		throw std::runtime_error(error.text);
	return entry;
}

TEST(Entry, EveryKindOfRecordNamesOne)
{
	EXPECT_THAT(entry_of("S104100041AA\nS9031000EC\n"), FieldsAre(0x1000, 0x1000));
	EXPECT_THAT(entry_of("S104100041AA\nS804012000DA\n"), FieldsAre(0x12000, 0x2000));
	EXPECT_THAT(entry_of(":0110000041AE\n:0400000301230010C5\n:00000001FF\n"), FieldsAre(0x1240, 0x10));
	EXPECT_THAT(entry_of(":0110000041AE\n:0400000500012000D6\n:00000001FF\n"), FieldsAre(0x12000, 0x2000));
	EXPECT_THAT(entry_of(":0110000041AE\n:00100001EF\n"), FieldsAre(0x1000, 0x1000));
	EXPECT_THAT(entry_of(":0110000041AE\n:00100000F0\n"), FieldsAre(0x1000, 0x1000));
	EXPECT_THAT(entry_of(":0110000041AE\n:00100000F0\n:0110000041AE\n:00000001FF\n"), FieldsAre(0, 0));
}

TEST(Entry, OnlyARawImageCanBeMoved)
{
	EXPECT_THAT(entry_of("\1\2", {PROGRAM_RAW_AT, 0x8000}), FieldsAre(0x8000, 0x8000));
	const auto move_records = [] { entry_of("S104100041AA\nS9031000EC\n", {PROGRAM_RAW_AT, 0x8000}); };
	EXPECT_THAT(move_records, testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("only a raw image")));
}

TEST(ResetVector, An8086KeepsTheEntrysSegment)
{
	EXPECT_THAT(reset_vector_for(RESET_8086, {0x1240, 0x10}, 0x40000).bytes,
		ElementsAre(0xbc, 0, 0x30, 0x8e, 0xd4, 0xbc, 0, 0, 0xea, 0x10, 0, 0x23, 0x01, 0, 0, 0));
}

TEST(ResetVector, ATms9995GetsItsOwnRamAsWorkspace)
{
	const reset_vector vector = reset_vector_for(RESET_TMS9995, {0x6010, 0x6010}, 0xf000);
	EXPECT_THAT(std::vector(vector.bytes, vector.bytes + 4), ElementsAre(0xf0, 0, 0x60, 0x10));
}

TEST(ResetVector, ErasedEpromIsEmpty)
{
	reset_vector vector{};
	std::ranges::fill(vector.bytes, 0xff);
	for (const reset_cpu cpu : {RESET_68000, RESET_8086, RESET_TMS9995})
		EXPECT_TRUE(reset_vector_is_empty(cpu, &vector));
}

} // anonymous namespace
