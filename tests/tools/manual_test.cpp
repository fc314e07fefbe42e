// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The manual's links.

#include "support/scratch.h"

#include <gmock/gmock.h>

#include <sstream>

namespace {

namespace fs = std::filesystem;

std::vector<std::string> links_in(const std::string &text)
{
	std::vector<std::string> links;
	for (size_t at = text.find("]("); at != std::string::npos; at = text.find("](", at + 1))
	{
		const std::string link = text.substr(at + 2, text.find(')', at) - at - 2);
		const bool is_code = text[text.rfind('\n', at) + 1] == '+'; // a lambda in a line of a patch
		if (!link.starts_with("http") && !is_code)
			links.push_back(link);
	}
	return links;
}

std::vector<std::string> anchors_in(const fs::path &page)
{
	std::vector<std::string> anchors;
	std::istringstream lines(read_file(page));
	for (std::string line; std::getline(lines, line);)
	{
		if (!line.starts_with('#'))
			continue;
		std::string &anchor = anchors.emplace_back();
		for (const unsigned char letter : line.substr(line.find(' ') + 1))
		{
			if (std::isalnum(letter) || letter == '-' || letter == '_' || letter == ' ')
				anchor += letter == ' ' ? '-' : char(std::tolower(letter));
		}
	}
	return anchors;
}

std::vector<fs::path> pages(const fs::path &top)
{
	std::vector<fs::path> all{top / "README.md"};
	for (const auto &entry : fs::recursive_directory_iterator(top / "docs"))
	{
		if (entry.path().extension() == ".md")
			all.push_back(entry.path());
	}
	return all;
}

void expect_sound_links(const fs::path &top)
{
	std::vector<fs::path> reached{top / "README.md"};
	for (const fs::path &page : pages(top))
	{
		for (const std::string &link : links_in(read_file(page)))
		{
			const size_t hash = link.find('#');
			const fs::path target = hash ? (page.parent_path() / link.substr(0, hash)).lexically_normal() : page;
			SCOPED_TRACE(page.string() + ": " + link);
			ASSERT_TRUE(fs::exists(target));
			if (hash != std::string::npos)
			{
				EXPECT_THAT(anchors_in(target), testing::Contains(link.substr(hash + 1)));
			}
			reached.push_back(target);
		}
	}
	for (const fs::path &page : pages(top))
		EXPECT_THAT(reached, testing::Contains(page));
}

TEST(Manual, EveryLinkLeadsSomewhereAndEveryPageIsLinked)
{
	expect_sound_links("");
}

TEST(Manual, SoDoesEveryLinkOfTheInstalledCopy)
{
	const scratch folder;
	folder.output_of(MAKE + std::string("-o build/libmultimaster.a PREFIX=prefix install-lib"));
	expect_sound_links(folder.output_of(R"(printf %s "$(pwd -P)/prefix/share/doc/multimaster")"));
}

} // anonymous namespace
