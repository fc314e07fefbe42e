// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// ELF files, built here from the System V ABI's layout, and raw images.

#include "loading.h"

#include <gmock/gmock.h>

namespace {

using namespace std::string_literals;
using testing::HasSubstr;

void put(std::string &file, size_t offset, size_t width, uint32_t value)
{
	for (size_t i = width; i--; value >>= 8)
		file[offset + i] = char(value);
}

constexpr size_t SEGMENT_1 = 52 + 32;

std::string elf()
{
	std::string file = "\x7f"
					   "ELF\1\2\1"s +
		std::string(52 + 2 * 32 - 7, 0) + "codedata";
	put(file, 16, 2, 2);  // an executable
	put(file, 18, 2, 4);  // for the 68000
	put(file, 28, 4, 52); // with two segments
	put(file, 42, 2, 32);
	put(file, 44, 2, 2);
	for (const uint32_t segment : {0, 1})
	{
		const size_t entry = 52 + 32 * segment;
		put(file, entry, 4, 1);
		put(file, entry + 4, 4, 116 + 4 * segment);
		put(file, entry + 8, 4, 0xc0000000); // the virtual address
		put(file, entry + 12, 4, segment ? 0x800000 : 0x400);
		put(file, entry + 16, 4, 4);
		put(file, entry + 20, 4, 0x100);
	}
	return file;
}

std::string error_with(size_t offset, size_t width, uint32_t value)
{
	std::string file = elf();
	put(file, offset, width, value);
	return loading(file).error;
}

TEST(Elf, LoadsAtPhysicalAddresses)
{
	EXPECT_EQ(loading(elf()).contents, bytes_at(0x400, "code", bytes_at(0x800000, "data")));
}

TEST(Elf, ZerosNeedRamOnlyBehindASegmentThatRunsWhereItIsStored)
{
	std::string file = elf();
	put(file, SEGMENT_1 + 8, 4, 0x800000);
	put(file, SEGMENT_1 + 12, 4, 0x404);
	put(file, SEGMENT_1 + 20, 4, 0x80000);
	EXPECT_EQ(loading(file).contents, bytes_at(0x400, "codedata"));
	put(file, SEGMENT_1 + 8, 4, 0x404);
	EXPECT_THAT(loading(file).error, HasSubstr("segment 1: address 040000 is outside RAM"));
}

TEST(Elf, RefusesEveryCut)
{
	for (size_t size = 1; size < elf().size(); size++)
		EXPECT_THAT(loading(elf().substr(0, size)).error, HasSubstr("cut off")) << size;
	EXPECT_THAT(error_with(46, 4, 40 << 16 | 5), HasSubstr("the section table needs 200"));
}

TEST(Elf, NamesWhatIsWrongWithTheFile)
{
	EXPECT_THAT(error_with(18, 2, 40), HasSubstr("another CPU: machine 40 (ARM)"));
	EXPECT_THAT(error_with(16, 2, 1), HasSubstr("link it first"));
	EXPECT_THAT(error_with(4, 1, 2), HasSubstr("not a 32-bit"));
	EXPECT_THAT(error_with(44, 2, 0), HasSubstr("nothing to load"));
	EXPECT_THAT(loading(std::string(elf()).replace(5, 1, "\1").replace(18, 2, "\x3e\0"s)).error, HasSubstr("x86-64"));
}

TEST(Elf, NamesTheSegment)
{
	EXPECT_THAT(error_with(SEGMENT_1 + 12, 4, 0x8ffffe), HasSubstr("segment 1: address 900000 is outside RAM"));
	EXPECT_THAT(error_with(SEGMENT_1 + 12, 4, 0xffffffff), HasSubstr("segment 1: address FFFFFFFF is outside RAM"));
	EXPECT_THAT(error_with(SEGMENT_1 + 4, 4, 0xfffffffe), HasSubstr("segment 1: the file is cut off"));
	EXPECT_THAT(error_with(SEGMENT_1 + 20, 4, 3), HasSubstr("segment 1: it is larger in the file"));
	EXPECT_THAT(error_with(SEGMENT_1, 4, 3), HasSubstr("dynamically linked"));
}

std::string vectors()
{
	return "\0\4\0\0\0\0\0\x08"s;
}

TEST(Raw, LoadsAtZeroWhateverTextItHolds)
{
	const std::string code = vectors() + "\x60\xfe";
	const std::string only_printable = "\0\0\x40\0\0\0\x40\0"s + std::string(0x3ff8, 0) + "Nr'\0"s;
	for (const std::string &file : {code, code + std::string(3000, 'x') + '\n', code + std::string(3000, '\xff'),
			 code + std::string(40, 'N') + "\nS107100041424344DE\nS9031000EC\n", only_printable})
	{
		EXPECT_EQ(loading(file).contents, bytes_at(0, file));
	}
}

TEST(Raw, MayFillRamButNoMore)
{
	const std::string file = vectors() + std::string(0x40000 - 8, 1);
	EXPECT_EQ(loading(file).error, "");
	EXPECT_THAT(loading(file + '\1').error, HasSubstr("too large: it has 262145 bytes, and RAM has 262144"));
}

TEST(Raw, IsNeverTextOrAnArchive)
{
	EXPECT_EQ(loading("").error, "the file is empty");
	for (const std::string &text :
		{"\n"s, "\xef\xbb\xbf"s, "\x1a\x1a"s, "\tmove.l d0,d1\n"s, "<html>Not found</html>"s})
		EXPECT_THAT(loading(text).error, HasSubstr("neither S-records nor Intel HEX")) << text;
	EXPECT_THAT(loading("\x1f\x8b\x08\0\1\2"s).error, HasSubstr("gzip file; unpack it first"));
}

} // anonymous namespace
