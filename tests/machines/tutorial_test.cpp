// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// docs/tutorial.md, followed step by step, and the mistakes that an author can make with `make DRIVER=`.

#include "author_fixture.h"

namespace {

using testing::HasSubstr;
using testing::Not;

constexpr char DRIVER[] = "'my $(duo) #1.cpp'";

TEST_F(Author, TheTutorialsChangeMakesTheCpusWaitAndTheLockHold)
{
	const std::string page = read_file("docs/tutorial.md");
	m_folder.output_of(R"(cp "$ROOT/examples/duo.cpp" )" + std::string(DRIVER));
	ASSERT_EQ(build(DRIVER).err, "");
	const std::string before = run("duo");
	EXPECT_THAT(page, HasSubstr("```\n" + before + "```"));

	m_folder.output_of(R"(sed -n '/^```diff/,/^```$/{/^```/!p}' "$ROOT/docs/tutorial.md" >change)");
	EXPECT_LE(std::stoi(m_folder.output_of("grep -c '^[-+].' change")), 10);
	m_folder.output_of("patch --unified --fuzz=0 --input=change " + std::string(DRIVER));
	ASSERT_EQ(build(DRIVER).err, "");
	const std::string after = run("duo");
	EXPECT_THAT(after, testing::EndsWith("with the counter at 2000\n"));
	EXPECT_THAT(page, HasSubstr("```\n" + after + "```"));
	EXPECT_NE(after, before);
	EXPECT_EQ(m_folder.run("./emulator -validate duo").status, 0);

	// Our own systems are still there, and the next build without the setting drops the author's.
	EXPECT_THAT(m_folder.output_of("./emulator -listfull"), testing::ContainsRegex("\nduo .*\nmp68k "));
	ASSERT_EQ(build("").err, "");
	EXPECT_THAT(m_folder.output_of("./emulator -listfull"), Not(HasSubstr("duo")));
}

TEST_F(Author, EachMistakeGetsAnErrorThatNamesIt)
{
	EXPECT_THAT(
		build("absent.cpp").err, testing::ContainsRegex("^make: DRIVER: there is no file /[^\n]*/absent.cpp\n"));

	m_folder.write("empty.cpp", "");
	EXPECT_THAT(build("empty.cpp").err, testing::StartsWith("make: empty.cpp defines no system"));

	m_folder.write("twin.cpp", "extern const int driver_mp86 = 0;");
	EXPECT_THAT(build("twin.cpp").err, testing::StartsWith("make: there is already a system named mp86\n"));
}

} // anonymous namespace
