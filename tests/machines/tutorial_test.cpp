// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// docs/drivers/tutorial.md, followed step by step, and the mistakes that an author can make with `make DRIVER=`.

#include "author_fixture.h"

namespace {

using testing::HasSubstr;
using testing::Not;

constexpr char DRIVER[] = "'my $(duo) #1.cpp'";

class Tutorial : public Author
{
protected:
	// Applies the page's nth diff, and returns how many lines that has.
	int follow(int step) const
	{
		m_folder.output_of("awk '/^```/ { on = $0 == \"```diff\" && ++seen == " + std::to_string(step) +
			R"(; next } on' "$ROOT/docs/drivers/tutorial.md" >change)");
		m_folder.output_of("patch --unified --fuzz=0 --input=change " + std::string(DRIVER));
		return std::stoi(m_folder.output_of("grep -c '^[-+].' change"));
	}

	std::string build_and_run() const
	{
		EXPECT_EQ(build(DRIVER).err, "");
		const std::string output = run("duo");
		EXPECT_THAT(m_page, HasSubstr("```\n" + output + "```"));
		return output;
	}

	outcome check_schedule() const { return m_folder.run(R"("$ROOT/scripts/check-schedule.sh" 30 ./emulator duo)"); }

	std::string m_page = read_file("docs/drivers/tutorial.md");
};

TEST_F(Tutorial, ItsChangesMakeTheCpusWaitAndTheLockHoldUnderEverySchedule)
{
	m_folder.output_of(R"(cp "$ROOT/examples/duo.cpp" )" + std::string(DRIVER));
	const std::string before = build_and_run();
	const outcome stock = check_schedule();
	EXPECT_EQ(stock.status, 1) << stock.err;
	EXPECT_THAT(stock.out, testing::EndsWith("duo depends on the schedule\n"));
	// A quantum alone, with the CPUs in their usual order, must show too.
	EXPECT_THAT(stock.out, HasSubstr("\na quantum of 7 us: differs"));
	EXPECT_THAT(m_page, HasSubstr("```\n" + stock.out.substr(0, stock.out.find("\nthe perfect"))));

	EXPECT_LE(follow(1), 10);
	const std::string after = build_and_run();
	EXPECT_THAT(after, testing::EndsWith("with the counter at 2000\n"));
	EXPECT_NE(after, before);

	follow(2);
	EXPECT_THAT(build_and_run(), testing::EndsWith("with the counter at 3000\n"));
	EXPECT_EQ(m_folder.run("./emulator -validate duo").status, 0);
	const outcome ours = check_schedule();
	EXPECT_EQ(ours.status, 0) << ours.out << ours.err;

	// Our own systems are still there, and the next build without the setting drops the author's.
	EXPECT_THAT(m_folder.output_of("./emulator -listfull"), testing::ContainsRegex("\nduo .*\nmp68k "));
	ASSERT_EQ(build("").err, "");
	EXPECT_THAT(m_folder.output_of("./emulator -listfull"), Not(HasSubstr("duo")));
}

// None of our machines has this shape of bus, so the default build leaves it out.
TEST_F(Author, ADriverMayHaveAnyShapeOfAddressSpace)
{
	m_folder.write("wide.cpp", R"(
		#include "emu.h"
		class wide_state : public driver_device, public device_memory_interface
		{
		public:
			wide_state(const machine_config &mconfig, device_type type, const char *tag)
				: driver_device(mconfig, type, tag), device_memory_interface(mconfig, *this) {}
			void wide(machine_config &) {}
			space_config_vector memory_space_config() const override { return {{0, &m_config}}; }
			void machine_start() override
			{
				space().install_ram(0, 1, m_words);
				space().write_qword(1, 0x1122334455667788);
				printf("%llx\n", (unsigned long long)m_words[1]);
			}
			address_space_config m_config{"wide", ENDIANNESS_BIG, 64, 20, -3};
			u64 m_words[2]{};
		};
		ROM_START(wide) ROM_END
		COMP(2026, wide, 0, 0, wide, 0, wide_state, empty_init, "none", "wide", MACHINE_NO_SOUND_HW)
	)");
	ASSERT_EQ(build("wide.cpp").err, "");
	EXPECT_EQ(run("wide"), "1122334455667788\n");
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
