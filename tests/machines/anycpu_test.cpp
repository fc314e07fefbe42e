// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// examples/anycpu.cpp, as docs/running/anycpu.md describes it. It is one test, as the build takes most of the time.

#include "author_fixture.h"

namespace {

using bytes = std::vector<uint8_t>;

std::string image(std::initializer_list<std::pair<size_t, bytes>> parts)
{
	std::string memory(0x10000, '\xff');
	for (const auto &[address, part] : parts)
		std::copy(part.begin(), part.end(), &memory[address]);
	return memory;
}

// Each waits until the byte at C000 is its turn, prints its letter, and adds 1 to that byte.
TEST_F(Author, AnycpusFourUnlikeCpusTakeTurnsThroughSharedRam)
{
	// clang-format off
	m_folder.write("z80", image({
		{0x0000, {0x21, 0x00, 0xc0, 0x7e, 0xfe, 3, 0x20, 0xfb, 0x3e, 'z', 0x32, 0x00, 0xd0, 0x34, 0x76}}}).substr(0, 15));
	m_folder.write("6502", image({{0xfffc, {0x00, 0x02}},
		{0x0200, {0xad, 0x00, 0xc0, 0xc9, 1, 0xd0, 0xf9, 0xa9, 'm', 0x8d, 0x00, 0xd0, 0xee, 0x00, 0xc0, 0xd0, 0xfe}}}));
	m_folder.write("6809", image({{0xfffe, {0xe0, 0x00}},
		{0xe000, {0xb6, 0xc0, 0x00, 0x81, 2, 0x26, 0xf9, 0x86, 'n', 0xb7, 0xd0, 0x00, 0x7c, 0xc0, 0x00, 0x20, 0xfe}}}));
	m_folder.write("8088", image({{0xfff0, {0xea, 0x00, 0x02, 0x00, 0x30}},
		{0x0200, {0x80, 0x3e, 0x00, 0xc0, 0, 0x75, 0xf9, 0xc6, 0x06, 0x00, 0xd0, 'i', 0xfe, 0x06, 0x00, 0xc0, 0xf4}}}));
	// clang-format on
	ASSERT_EQ(build(R"("$ROOT/examples/anycpu.cpp")").err, "");
	EXPECT_EQ(m_folder.run("./emulator -validate anycpu").status, 0);

	const auto run_with = [this](const std::string &options)
	{ return m_folder.run("./emulator anycpu -video none -sound none -nothrottle -seconds_to_run 1 " + options); };
	const std::string all = "-cpu0 z80 -cpu1 6502 -cpu2 6809 -cpu3 8088";
	EXPECT_THAT(run_with(all).out, testing::StartsWith("imnz"));
	EXPECT_THAT(run_with("-socket0 i8088 -cpu0 8088 -socket1 '' -socket3 m6502 -cpu3 6502").out,
		testing::ContainsRegex("^im([^n]|$)"));

	const outcome checked = m_folder.run(R"("$ROOT/scripts/check-schedule.sh" 2 ./emulator anycpu )" + all);
	EXPECT_EQ(checked.status, 0) << checked.out << checked.err;

	m_folder.write("large", image({}) + "x");
	EXPECT_THAT(run_with("-cpu0 large").err, testing::HasSubstr("large has 65537 bytes"));
	EXPECT_THAT(run_with("-socket0 '' -cpu0 z80").err, testing::HasSubstr("-socket0 is empty"));
	EXPECT_THAT(run_with("").err, testing::HasSubstr("nothing to run"));
}

} // anonymous namespace
