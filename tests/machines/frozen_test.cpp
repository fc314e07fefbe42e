// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What each release froze in tests/frozen must still work. See docs/internals/releases.md.

#include "author_fixture.h"
#include "emulator.h"

#include "support/filled.h"

#include <algorithm>
#include <cctype>
#include <set>

namespace {

using std::filesystem::path;

// `ending` is a file's whole name, or its extension.
std::vector<path> frozen(const std::string &ending)
{
	std::vector<path> found;
	for (const path &file : std::filesystem::recursive_directory_iterator("tests/frozen"))
		if (file.filename() == ending || file.extension() == ending)
			found.push_back(file);
	std::ranges::sort(found);
	return found;
}

std::string in_shell(const path &file)
{
	return "\"$ROOT/" + file.string() + '"';
}

std::string text_beside(path file)
{
	return read_file(file.replace_extension(".txt"));
}

std::string test_name(const testing::TestParamInfo<path> &info)
{
	std::string name = info.param.parent_path().filename() / info.param.stem();
	std::ranges::replace_if(name, [](unsigned char letter) { return !std::isalnum(letter); }, '_');
	return name;
}

template <typename Fixture> struct for_each_file : Fixture, testing::WithParamInterface<path>
{
};

class FrozenState : public for_each_file<emulator_test>
{
protected:
	static std::string arguments()
	{
		const std::string text = text_beside(GetParam());
		return text.substr(0, text.find('\n'));
	}

	outcome resume(const std::string &options) const
	{
		return run(filled("{} -seconds_to_run 100 -state {} {}", arguments(), in_shell(GetParam()), options));
	}

	// By the format in docs/running/save-states.md
	std::set<std::string> names_in(const std::string &file) const
	{
		const std::string records = folder().output_of("tail -c +25 " + file + " | zstd -d");
		size_t at = 0;
		const auto take = [&](unsigned bytes)
		{
			size_t number = 0;
			for (unsigned byte = 0; byte < bytes; byte++)
				number |= size_t(uint8_t(records.at(at++))) << 8 * byte;
			return number;
		};
		std::set<std::string> names;
		while (at < records.size())
		{
			const size_t length = take(2);
			const size_t width = take(1);
			const size_t columns = take(4);
			const size_t rows = take(4);
			names.insert(records.substr(at, length));
			at += length + width * columns * rows;
		}
		return names;
	}
};

TEST_P(FrozenState, GoesOnAsItsRunDid)
{
	const outcome result = resume("");
	EXPECT_EQ(arguments() + '\n' + result.out, text_beside(GetParam()));
	EXPECT_EQ(result.err, "guest exit 0\n");
}

// An item that has lost its name would be dropped without a word, and might not matter at this one moment.
TEST_P(FrozenState, EveryItemIsStillSavedOrIsRetired)
{
	folder().write("save.lua", "manager.machine:save('again') emu.wait(1e-6) manager.machine:exit()");
	resume("-autoboot_delay 0 -autoboot_script save.lua");
	const std::set<std::string> present = names_in("states/*/again.sta");
	const std::string retired = '\n' + read_file("tests/frozen/retired.txt");
	for (const std::string &name : names_in(in_shell(GetParam())))
		EXPECT_NE(present.contains(name), retired.find('\n' + name + '\n') != std::string::npos) << name;
}

INSTANTIATE_TEST_SUITE_P(EveryRelease, FrozenState, testing::ValuesIn(frozen(".sta")), test_name);

using FrozenDriver = for_each_file<Author>;

TEST_P(FrozenDriver, BuildsAndRuns)
{
	ASSERT_EQ(build(in_shell(GetParam())).err, "");
	EXPECT_EQ(run("frozen"), text_beside(GetParam()));
	EXPECT_EQ(m_folder.run("./emulator -validate frozen").status, 0);
}

INSTANTIATE_TEST_SUITE_P(EveryRelease, FrozenDriver, testing::ValuesIn(frozen("driver.cpp")), test_name);

class FrozenLibrary : public for_each_file<testing::Test>
{
protected:
	FrozenLibrary() { m_folder.output_of(MAKE + std::string("-o build/libmultimaster.a install-lib PREFIX=.")); }

	std::string output_of(const std::string &source) const
	{
		return m_folder.output_of("gcc -std=c11 -Wall -Werror " + source +
			" $(PKG_CONFIG_PATH=lib/pkgconfig pkg-config --cflags --libs multimaster) && ./a.out");
	}

	scratch m_folder;
};

using FrozenProgram = FrozenLibrary;

TEST_P(FrozenProgram, BuildsAndPassesItsChecks)
{
	EXPECT_EQ(output_of(in_shell(GetParam())), text_beside(GetParam()));
}

INSTANTIATE_TEST_SUITE_P(EveryRelease, FrozenProgram, testing::ValuesIn(frozen("program.c")), test_name);

class FrozenFunctions : public FrozenLibrary
{
};

TEST_P(FrozenFunctions, AreStillDeclaredAndLinked)
{
	m_folder.write("all.c",
		"#include <multimaster/multimaster.h>\nvoid *all[] = {" +
			m_folder.output_of("tr '\\n' , <" + in_shell(GetParam())) + "};\nint main(void) { return !all[0]; }\n");
	EXPECT_NO_THROW(output_of("all.c"));
}

INSTANTIATE_TEST_SUITE_P(EveryRelease, FrozenFunctions, testing::ValuesIn(frozen("functions.txt")), test_name);

using FrozenTargets = for_each_file<testing::Test>;

TEST_P(FrozenTargets, AreStillInTheMakefile)
{
	const scratch folder;
	folder.output_of(MAKE + std::string("--print-data-base FORCE | sed -n 's/^.PHONY: //p' | tr ' ' '\\n' >targets"));
	EXPECT_EQ(folder.run("grep -vxFf targets " + in_shell(GetParam())).out, "");
}

INSTANTIATE_TEST_SUITE_P(EveryRelease, FrozenTargets, testing::ValuesIn(frozen("targets.txt")), test_name);

} // anonymous namespace
