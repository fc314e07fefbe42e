// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The tables in docs/internals/behaviours must name tests that exist. The sources are read, so that MAME need not be
// built.

#include "support/scratch.h"

#include <gtest/gtest.h>

#include <set>
#include <sstream>

namespace {

// Each as Suite.Test
std::set<std::string> tests_in_the_sources()
{
	std::istringstream lines(scratch().output_of(
		R"(sed -En 's/^TEST(_[FP])?\((\w+), (\w+)\)$/\2.\3/p' "$ROOT"/tests/{chips,machines}/*.cpp)"));
	std::set<std::string> tests;
	for (std::string test; lines >> test;)
		tests.insert(test);
	return tests;
}

// The last cell of each row of the page's table, after its heading and rule
std::vector<std::string> last_cells(const std::string &page)
{
	std::istringstream lines(page.substr(page.find("|---")));
	std::vector<std::string> cells;
	for (std::string line; std::getline(lines, line);)
	{
		if (line.starts_with("| "))
			cells.push_back(line.substr(line.rfind(" | ") + 3));
	}
	return cells;
}

TEST(Behaviours, EachNamesATestThatExistsOrIsNotModelled)
{
	const std::set<std::string> tests = tests_in_the_sources();
	for (const std::string chip : {"mc68452", "m68000", "i8289", "sn74ls2001", "mc68851", "vmebus"})
	{
		const std::vector<std::string> cells = last_cells(read_file("docs/internals/behaviours/" + chip + ".md"));
		EXPECT_FALSE(cells.empty()) << chip;
		for (const std::string &cell : cells)
		{
			EXPECT_TRUE(cell.starts_with('`') || cell.starts_with("Not modelled")) << chip << ": " << cell;
			std::istringstream parts(cell);
			for (std::string between, name; std::getline(parts, between, '`') && std::getline(parts, name, '`');)
				EXPECT_TRUE(tests.contains(name)) << chip << ": there is no test " << name;
		}
	}
}

} // anonymous namespace
