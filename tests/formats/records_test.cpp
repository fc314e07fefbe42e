// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The two samples were written by srec_cat. Other checksums are worked out from the formats' definitions.

#include "loading.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <vector>

namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

using lines = std::vector<std::string>;

std::string join(const lines &all, const std::string &end = "\n")
{
	std::string text;
	for (const std::string &line : all)
		text += line + end;
	return text;
}

lines s_records()
{
	return {"S0050000686929", "S107100041424344DE", "S105200045464F", "S5030002FA", "S9031000EC"};
}

lines intel_hex()
{
	return {":020000040000FA", ":0410000041424344E2", ":02200000454653", ":00000001FF"};
}

void expect_sample(const std::string &file)
{
	const loading loaded(file);
	EXPECT_EQ(loaded.error, "") << file;
	EXPECT_EQ(loaded.contents, bytes_at(0x1000, "ABCD", bytes_at(0x2000, "EF"))) << file;
}

void expect_refusal(const std::string &file, const std::string &place, const std::string &cause)
{
	const loading loaded(file);
	EXPECT_THAT(loaded.error, AllOf(StartsWith(place), HasSubstr(cause))) << file;
	EXPECT_THAT(loaded.contents, IsEmpty());
}

class EitherFormat : public testing::TestWithParam<lines>
{
protected:
	static std::string clean() { return join(GetParam()); }

	static std::string with_second_line(const std::string &line)
	{
		lines all = GetParam();
		all[1] = line;
		return join(all, "\r\n");
	}
};

TEST_P(EitherFormat, LoadsWithAnyLineEnd)
{
	for (const std::string &end :
		{"\n"s, "\r"s, "\r\n"s, "\r\r\n"s, "\n\n"s, " \t\n"s, "\n  "s, "\r\n\0\0\0"s, "\r\0\n"s})
		expect_sample(join(GetParam(), end));
	expect_sample(clean().substr(0, clean().size() - 1));
}

TEST_P(EitherFormat, LoadsInLowerCase)
{
	std::string file = clean();
	std::ranges::transform(file, file.begin(), [](char each) { return char(std::tolower(each)); });
	expect_sample(file);
}

TEST_P(EitherFormat, LoadsAfterAnyPreamble)
{
	for (const std::string &start :
		{"\xef\xbb\xbf"s, "\n\n"s, std::string(500, 0), "Sieve, built 2024-01-31\n"s, "S19 dump\n\n"s,
			"Gr\xc3\xb6\xc3\x9f\x65: 6\n"s, "; comment\n"s, "\0\0\0MONITOR\r\n\0\0"s, "S\xe9rie A\n"s})
	{
		expect_sample(start + clean());
	}
}

TEST_P(EitherFormat, LoadsBeforeAnyTrailer)
{
	for (const std::string &end : {"\x1a"s, std::string(100, 0x1a), std::string(500, 0), "\x1aS1071000414\xe5\xe5"s,
			 "\x1a"
			 "344DE0011223344\r\n"s,
			 "End of dump\n"s})
	{
		expect_sample(clean() + end);
	}
}

TEST_P(EitherFormat, LoadsAsUtf16)
{
	std::string little = "\xff\xfe";
	std::string big = "\xfe\xff";
	for (const char each : join(GetParam(), "\r\n"))
	{
		little += {each, 0};
		big += {0, each};
	}
	expect_sample(little);
	expect_sample(big);
}

TEST_P(EitherFormat, LoadsInAnyOrder)
{
	lines all = GetParam();
	std::swap(all[1], all[2]);
	expect_sample(join(all));
	std::ranges::reverse(all);
	expect_sample(join(all));
}

TEST_P(EitherFormat, LoadsJoinedFiles)
{
	expect_sample(clean() + clean());
	expect_sample(clean() + "\x1a\x1a" + clean());
}

TEST_P(EitherFormat, NamesTheLineAndTheDamage)
{
	const std::string good = GetParam()[1];
	const std::string short_by_one = good.substr(0, good.size() - 1);
	expect_refusal(with_second_line(short_by_one + "0"), "line 2: ", "should be " + good.substr(good.size() - 2));
	expect_refusal(with_second_line(short_by_one), "line 2: ", "cut off");
	expect_refusal(with_second_line(good + "00"), "line 2: ", "too long");
	expect_refusal(with_second_line(good + std::string(5000, '0')), "line 2: ", "too long");
	expect_refusal(with_second_line(short_by_one + "O"), "line 2: ", "'O', is not a hex digit");
	expect_refusal(with_second_line(short_by_one + "\x01"), "line 2: ", "byte 01, is not a hex digit");
	expect_refusal(with_second_line("--More--"), "line 2: ", "not a record");
	expect_refusal(with_second_line(";" + good.substr(1)), "line 2: ", "not a record");
}

TEST_P(EitherFormat, DoesNotTakeADamagedFirstRecordForATitle)
{
	expect_refusal(clean().substr(1), "line 1: ", "not a record");
}

TEST_P(EitherFormat, RefusesEveryCutBeforeTheEnd)
{
	const size_t whole = join({GetParam().begin(), GetParam().begin() + 4}).size() - 1;
	for (size_t size = 1; size < whole; size++)
		expect_refusal(clean().substr(0, size), "line ", "cut off");
}

TEST_P(EitherFormat, RefusesEveryCutInASecondFile)
{
	const size_t whole = join({GetParam().begin(), GetParam().begin() + 4}).size() - 1;
	for (size_t size = 1; size < whole; size++)
		expect_refusal(clean() + clean().substr(0, size), "line ", "cut off");
}

TEST_P(EitherFormat, NoSingleDamagedByteLoadsWrongly)
{
	const memory expected = loading(clean()).contents;
	for (size_t place = 0; place < clean().size(); place++)
	{
		for (int byte = 0; byte < 256; byte++)
		{
			std::string file = clean();
			file[place] = char(byte);
			const loading loaded(file);

			// No checksum covers the type digit of an S-record.
			const bool retyped = place && file[place - 1] == 'S' && std::isdigit(byte);
			ASSERT_TRUE(!loaded.error.empty() || loaded.contents == expected || retyped) << place << ' ' << byte;
		}
	}
}

TEST_P(EitherFormat, RefusesTapeWithParity)
{
	std::string file = clean();
	std::ranges::transform(file, file.begin(), [](char each) { return char(each | 0x80); });
	expect_refusal(file, "line 1: ", "this is text");
}

INSTANTIATE_TEST_SUITE_P(Records, EitherFormat, testing::Values(s_records(), intel_hex()));

TEST(SRecords, AMatchingCountEndsTheFile)
{
	lines all = s_records();
	all.pop_back();
	expect_sample(join(all));
	all.erase(all.begin() + 1);
	expect_refusal(join(all), "line 3: ", "says 2 data records, but there are 1");
}

TEST(SRecords, EachBlockMayHaveItsOwnHeaderCountAndEnd)
{
	const lines all = s_records();
	const std::string one = "S5030001FB\n";
	const std::string end = all[4] + '\n';
	for (const std::string &header : {""s, all[0] + '\n'})
	{
		for (const std::string &close : {one, end, one + end, end + one})
		{
			const std::string cut = join({header, all[1], close, header, all[2]});
			expect_sample(cut + close);
			expect_sample(cut + all[3]);
			expect_refusal(cut, "line ", "cut off");
			expect_refusal(cut + "S1033000CC", "line ", "cut off");
			expect_refusal((cut + "S5030003F9\n").append(end), "line ", "says 3 data records, but there are 1");
		}
	}
	expect_refusal(join({all[1], all[3], all[2], one}), "line 2: ", "says 2 data records, but there are 1");
}

TEST(SRecords, RefusesWhatCannotBeLoaded)
{
	expect_refusal("S4030000FC\n", "line 1: ", "unknown record type S4");
	expect_refusal("S3030000FC\n", "line 1: ", "too short");
	expect_refusal("\nS20603FFFF414176\nS5030001FB\n", "line 2: ", "address 040000 is outside RAM");
	expect_refusal("S9031000EC\n", "", "nothing to load");
	expect_refusal("S107100041424344DE\n:00000001FF\n", "line 2: ", "mixed");
}

TEST(IntelHex, AnOffsetWrapsInASegmentButNotInALinearAddress)
{
	const std::string data = ":02FFFF0041427D\n:00000001FF\n";
	EXPECT_EQ(loading(":020000021000EC\n" + data).contents, bytes_at(0x1ffff, "A", bytes_at(0x10000, "B")));
	EXPECT_EQ(loading(":020000040001F9\n" + data).contents, bytes_at(0x1ffff, "AB"));
}

TEST(IntelHex, AnEmptyDataRecordEndsAnOldFile)
{
	expect_sample(join({intel_hex()[1], intel_hex()[2], ":0000000000"}));
	expect_sample(join({intel_hex()[1], ":0000000000", intel_hex()[2], ":00100000F0", "End of dump"}));
}

TEST(IntelHex, NoOtherEmptyDataRecordIsAnEnd)
{
	const lines all = intel_hex();
	for (const lines &cut : {lines{all[1], ":0000000000", all[2]}, lines{":0000000000", all[1], all[2]},
			 lines{all[1], all[2], ":00200200DE"}, lines{all[0], all[1], all[2], ":0000000000"}})
	{
		expect_refusal(join(cut), "line ", "cut off");
		expect_sample(join(cut) + all[3]);
	}
}

TEST(IntelHex, RefusesWhatCannotBeLoaded)
{
	expect_refusal(":00000006FA\n", "line 1: ", "unknown record type 06");
	expect_refusal(":0100000400FB\n", "line 1: ", "holds 2 bytes, not 1");
	expect_refusal(":020000040090"
				   "6A\n:0410000041424344E2\n",
		"line 2: ", "address 901000 is outside RAM");
}

} // anonymous namespace
