// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Includes point one way. See docs/internals/architecture.md.

#include "support/scratch.h"

#include <gmock/gmock.h>

#include <optional>
#include <sstream>


namespace {

namespace fs = std::filesystem;

// The folders of one layer may use each other, and those of the layers before it.
const std::vector<std::vector<std::string>> LAYERS{{"src/chips/"}, {"src/formats/"}, {"src/devices/machine/"},
	{"src/devices/bus/shared/"}, {"src/devices/cpu/"},
	{"src/devices/debug/", "src/devices/state/", "src/devices/travel/", "src/devices/gdb/"}, {"src/mame/host/"},
	{"src/mame/boards/"}, {"src/mame/drivers/"}};

std::optional<size_t> layer_of(const fs::path &file)
{
	for (size_t layer = 0; layer < LAYERS.size(); layer++)
	{
		for (const std::string &folder : LAYERS[layer])
		{
			if (file.string().starts_with(folder))
				return layer;
		}
	}
	return std::nullopt;
}

// Ours alone
std::vector<fs::path> includes_of(const fs::path &file)
{
	std::vector<fs::path> found;
	std::istringstream lines(read_file(file));
	for (std::string line; std::getline(lines, line);)
	{
		if (!line.starts_with("#include "))
			continue;
		const size_t first = line.find_first_of("\"<") + 1;
		const std::string name = line.substr(first, line.find_first_of("\">", first) - first);
		for (const fs::path &root : std::vector<fs::path>{file.parent_path(), "src", "src/devices", "src/mame"})
		{
			if (fs::is_regular_file(root / name))
			{
				found.push_back((root / name).lexically_normal());
				break;
			}
		}
	}
	return found;
}

TEST(Layers, OnlyTheFileThatRegistersCommandsPointsBack)
{
	std::vector<std::string> back;
	for (const fs::path &file : fs::recursive_directory_iterator("src"))
	{
		if (fs::is_directory(file))
			continue;
		ASSERT_TRUE(layer_of(file)) << file << " is in no layer";
		for (const fs::path &header : includes_of(file))
		{
			if (layer_of(header) > layer_of(file))
				back.push_back(file.string() + " includes " + header.string());
		}
	}
	EXPECT_THAT(back,
		testing::ElementsAre("src/devices/machine/observer.cpp includes src/devices/debug/busdebugger.h",
			"src/devices/machine/observer.cpp includes src/devices/debug/pmmudebugger.h"));
}

} // anonymous namespace
