// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Runs guests that begin with firmware/tests/paging.inc on pmmu020.

#ifndef TESTS_MACHINES_PMMU020_FIXTURE_H
#define TESTS_MACHINES_PMMU020_FIXTURE_H

#include "emulator.h"

#include <sstream>

constexpr uint32_t page(uint32_t number)
{
	return 0x40000000 + 0x1000 * number;
}

constexpr uint32_t exception(uint32_t format, uint32_t vector)
{
	return format << 12 | vector << 2;
}

// As std::format with {} and {0} to {9}, which GCC 12 lacks
template <typename... Values> std::string filled(std::string text, const Values &...values)
{
	const std::vector<std::string> words = {(std::ostringstream() << values).str()...};
	size_t next = 0;
	for (size_t at = text.find('{'); at != std::string::npos; at = text.find('{', at))
	{
		const bool numbered = text.at(at + 1) != '}';
		const std::string &word = words.at(numbered ? text[at + 1] - '0' : next++);
		text.replace(at, numbered ? 3 : 2, word);
		at += word.size();
	}
	return text;
}

class Pmmu020 : public emulator_test
{
protected:
	void assemble_paged(const std::string &text) const
	{
		assemble("#include \"paging.inc\"\n" + text + "\nmove.w #0, HOST_EXIT\nstop #0x2700", "-m68020 -Wa,-m68851");
	}

	// Also checks that the page cache and the quantum change nothing.
	std::vector<uint32_t> reports_of_paged(const std::string &text) const
	{
		assemble_paged(text);
		const outcome result = expect_any_schedule_agrees("pmmu020");
		EXPECT_EQ(result.err, "guest exit 0\n");
		return decode_reports(result.out).at(0);
	}
};

#endif // TESTS_MACHINES_PMMU020_FIXTURE_H
