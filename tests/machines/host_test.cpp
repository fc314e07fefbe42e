// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The host port, the command line and the demonstration. Expected values come from docs/running/mp68k.md.

#include "emulator.h"

namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;

class Host : public emulator_test
{
protected:
	static void expect_refusal(const outcome &result, const std::string &message)
	{
		EXPECT_THAT(result.status, AllOf(testing::Ge(1), testing::Le(63)));
		EXPECT_THAT(result.err, HasSubstr(message));
		EXPECT_EQ(std::ranges::count(result.err, '\n'), 1) << result.err;
		EXPECT_EQ(result.out, "");
	}
};

TEST_F(Host, MameFindsEveryMachineValid)
{
	for (const std::string program : {"multimaster", "multimaster-rigs"})
	{
		const outcome result = folder().run("\"$ROOT\"/build/" + program + " -validate");
		EXPECT_EQ(result.status, 0);
		EXPECT_EQ(result.out + result.err, "");
	}
}

TEST_F(Host, TheDemonstrationCountsPrimesAndShowsTheRace)
{
	const outcome result = run("mp68k");
	EXPECT_EQ(result.status, 0);
	EXPECT_EQ(result.err, "guest exit 0\n");
	EXPECT_THAT(result.out, ContainsRegex("million: +78498 of")); // OEIS A006880
	EXPECT_THAT(result.out, HasSubstr("of 4000: updates were lost"));
	EXPECT_THAT(result.out, testing::EndsWith("TAS lock:    4000 of 4000\n"));
}

TEST_F(Host, ThePortKnowsItsCpuAndTheClock)
{
	const reports seen = reports_of("mp68k -bus x2", R"(
		report HOST_NUMBER
		TIME(idle 10000)
		move.w HOST_CLOCKS, %d0
		move.w HOST_CLOCKS + 2, %d1
		idle 100
		sub.w HOST_CLOCKS + 2, %d1
		ext.l %d1
		report %d1
	)");
	EXPECT_THAT(seen, ElementsAre(ElementsAre(0x00000002, 100046, 0), ElementsAre(0x00010002, 100046, 0)));
}

TEST_F(Host, OutputIsInOrderOfTimeThenOfCpuAndEndsAtTheEarliestExit)
{
	assemble(R"(
		move.w HOST_NUMBER, %d0
		add.b #'0', %d0
		move.b %d0, HOST_CONSOLE
		on_cpu 2, 2f
		on_cpu 1, 1f
		idle 4
		move.b %d0, HOST_CONSOLE
		move.w #9, HOST_EXIT
	1:	move.b #'b', HOST_CONSOLE
		move.w #5, HOST_EXIT
	2:	move.b #'a', HOST_CONSOLE
		idle 8
		bra.s 2b
	)");
	const outcome result = expect_any_schedule_agrees("mp68k -bus x4");
	EXPECT_EQ(result.out, "0123ab");
	EXPECT_THAT(result.err, HasSubstr("guest exit 5\n"));
	EXPECT_EQ(result.status, 64 + 5);
}

TEST_F(Host, ALargeExitCodeIsCappedInTheStatus)
{
	assemble("move.w #1000, HOST_EXIT");
	const outcome result = run_guest("mp68k");
	EXPECT_THAT(result.err, HasSubstr("guest exit 1000\n"));
	EXPECT_EQ(result.status, 64 + 63);
}

TEST_F(Host, NoByteIsLostAtTheFastestRate)
{
	assemble(R"(
		lea HOST_CONSOLE, %a1
		.rept 3000
		move.b %d0, (%a1)
		.endr
	)");
	EXPECT_EQ(run_guest("mp68k").out.size(), 8U * 3000);
	EXPECT_EQ(run_guest("mp68kref", "MULTIMASTER_QUANTUM=100000").out.size(), 8U * 3000);
}

TEST_F(Host, EveryFormatLoadsUnderAnyName)
{
	assemble(R"(
		report 0x800010
		jmp finish
		.section .shared, "a"
		.long 1234
		.text
	)");
	folder().output_of(R"(set -e; objcopy=m68k-linux-gnu-objcopy
		$objcopy -O binary -R .shared guest.elf raw.hex
		$objcopy --change-section-address .shared=0x800010 guest.elf 'an elf'
		$objcopy -O srec 'an elf' records
		$objcopy -O ihex 'an elf' intel.bin)");

	for (const std::string file : {"'an elf'", "records", "intel.bin", "<(cat records)", "raw.hex"})
	{
		const uint32_t expected = file == "raw.hex" ? 0 : 1234;
		EXPECT_THAT(decode_reports(run("mp68k -bus x2 -program " + file).out),
			ElementsAre(ElementsAre(expected), ElementsAre(expected)))
			<< file;
	}
}

TEST_F(Host, ABadFileGetsOneMessage)
{
	folder().write("100%s.s19", "S0050000686929\nS107100041424344DF\n");
	folder().output_of("touch empty; truncate -s 100G huge; mkdir folder");
	expect_refusal(run("mp68k -program 100%s.s19"), "100%s.s19: line 2: bad checksum");
	expect_refusal(run("mp68k -program empty"), "empty: the file is empty");
	expect_refusal(run("mp68k -program huge"), "huge: the file is larger than the limit of 256 MiB");
	expect_refusal(run("mp68k -program missing"), "No such file");
	expect_refusal(run("mp68k -program folder"), "Is a directory");
	expect_refusal(run("mp68k -program /bin/sh"), "/bin/sh: this ELF file is for another CPU");
}

TEST_F(Host, ABadSettingGetsOneMessage)
{
	expect_refusal(run("mp68k", "MULTIMASTER_QUANTUM=0"), "MULTIMASTER_QUANTUM is '0'");
	expect_refusal(run("mp68k", "MULTIMASTER_QUANTUM=7x"), "MULTIMASTER_QUANTUM is '7x'");
	expect_refusal(run("mp68k", "MULTIMASTER_ORDER=backwards"), "MULTIMASTER_ORDER is 'backwards'");
	expect_refusal(run("mp68k -bus ''"), "-bus is empty");
}

} // anonymous namespace
