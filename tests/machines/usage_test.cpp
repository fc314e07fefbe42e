// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// -showusage. The options that each system must list come from its page in the manual.

#include "emulator.h"

#include <set>
#include <sstream>

namespace {

using names = std::set<std::string>;

class Usage : public emulator_test
{
protected:
	// The lines under our heading.
	std::vector<std::string> section(const std::string &system, const std::string &command) const
	{
		// MAME ignores a system's name beside -showconfig, unless it is given as the value of its hidden option.
		const outcome result = run(command + (command == "-showconfig" ? " '-<UNADORNED0>' " : " ") + system);
		EXPECT_EQ(result.status, 0) << result.err;

		std::vector<std::string> found;
		std::istringstream lines(result.out);
		bool ours = false;
		for (std::string line; std::getline(lines, line);)
		{
			if (line.starts_with("# "))
				ours = line == "# MULTIMASTER OPTIONS";
			else if (ours && line.size() > 1)
				found.push_back(line);
		}
		return found;
	}

	names described(const std::string &system) const
	{
		names found;
		for (const std::string &line : section(system, "-showusage"))
		{
			EXPECT_THAT(line, testing::MatchesRegex("-[a-z]+0? +[^ ]+ .+"));
			found.insert(line.substr(1, line.find(' ') - 1));
		}
		return found;
	}
};

TEST_F(Usage, ASystemListsItsOwnOptions)
{
	const names common{"break", "console0", "cpu0", "cutoff", "data", "end", "entry", "entry0", "lines", "rom", "rom0",
		"stats", "unmapped", "vcd"};
	for (auto [system, expected] : std::vector<std::pair<std::string, names>>{{"mvme136", {}},
			 {"mp68k", {"abort", "vectors", "vectors0"}}, {"pmmu020", {"append", "boot", "vectors", "vectors0"}},
			 {"dma68k", {"vectors", "vectors0"}}, {"mp86", {"vectors", "vectors0"}},
			 {"isbc8612a", {"vectors", "vectors0"}}, {"cortexeb", {"vectors", "vectors0"}}})
	{
		expected.insert(common.begin(), common.end());
		EXPECT_EQ(described(system), expected) << system;
	}
}

TEST_F(Usage, NoOptionThatIsAcceptedIsLeftOut)
{
	for (const std::string system : {"mp68k", "pmmu020"})
	{
		names accepted;
		for (const std::string &line : section(system, "-showconfig"))
		{
			const size_t end = line.find_first_of(" 0123456789");
			accepted.insert(line.substr(0, end) + (line.at(end) == ' ' ? "" : "0"));
		}
		EXPECT_TRUE(accepted.contains("cpu0"));
		EXPECT_EQ(described(system), accepted) << system;
	}
}

} // anonymous namespace
