// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What each release froze in tests/frozen must still work. See docs/releases.md.

#include "author_fixture.h"
#include "emulator.h"

#include "support/filled.h"

#include <algorithm>
#include <cctype>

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

using FrozenState = for_each_file<emulator_test>;

// The text's first line has the arguments.
TEST_P(FrozenState, GoesOnAsItsRunDid)
{
	const std::string text = text_beside(GetParam());
	const std::string arguments = text.substr(0, text.find('\n'));
	const outcome result = run(filled("{} -seconds_to_run 100 -state {}", arguments, in_shell(GetParam())));
	EXPECT_EQ(arguments + '\n' + result.out, text);
	EXPECT_EQ(result.err, "guest exit 0\n");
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
