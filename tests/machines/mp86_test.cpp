// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The map, the host port, program files and the demonstration of mp86. Expected values come from docs/running/mp86.md.

#include "mp86_fixture.h"

#include <regex>

namespace {

using testing::Each;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

// The column of cycles in the demonstration's table
std::vector<unsigned> cycles_in(const std::string &console)
{
	const std::regex row("\n +[0-9]+ +([0-9]+)");
	std::vector<unsigned> cycles;
	for (std::sregex_iterator match(console.begin(), console.end(), row); match != std::sregex_iterator(); ++match)
		cycles.push_back(std::stoul((*match)[1]));
	return cycles;
}

TEST_F(Mp86, EachCpuKnowsItsNumberOnEveryBus)
{
	assemble("report_port HOST_NUMBER; report_port HOST_COUNT; report_port HOST_INPUT");
	const std::pair<const char *, unsigned> systems[] = {{"mp86", 4}, {"mp86ref", 4}, {"mp86 -bus x1", 1},
		{"mp86 -bus x2", 2}, {"mp86 -bus x3", 3}, {"mp86 -bus x8", 8}, {"mp86 -bus x16", 16}};
	for (const auto &[system, count] : systems)
	{
		reports expected;
		for (unsigned cpu = 0; cpu < count; cpu++)
			expected.push_back({cpu, count, 0xffff});
		const outcome result = run_guest(system);
		EXPECT_EQ(decode_reports(result.out), expected) << system;
		EXPECT_EQ(result.err, "guest exit 0\n") << system;
	}
}

TEST_F(Mp86, ResidentRamIsPrivateAndTheMultibusIsShared)
{
	const std::string each_edge = R"(
		%macro each_edge 1
		%1 0x0000, 0; %1 0x3fff, 14; %1 0x8000, 0; %1 0xbffe, 14; %1 0xf000, 0; %1 0xffff, 14
		%endmacro
		%macro fill 2; set ds, %1; mov word [%2], %1 + 1; %endmacro
		%macro show 2; set ds, %1; report [%2]; %endmacro
	)";
	assemble(each_edge + on_each({"each_edge fill", "idle 100"}) + "each_edge show; report_port TIME_OUTS");
	EXPECT_THAT(decode_reports(run_guest("mp86 -bus x2").out),
		ElementsAre(ElementsAre(1, 0x4000, 0x8001, 0xbfff, 0xf001, 0, 0), ElementsAre(0, 0, 0x8001, 0xbfff, 0, 0, 0)));
}

TEST_F(Mp86, TheClockIsLatchedByItsLowWord)
{
	const reports seen = reports_of("mp86 -bus x1", R"(
		report_clocks
		read_port HOST_CLOCKS
		idle 10000
		report_port HOST_CLOCKS + 2
		report_port HOST_CLOCKS
		report_port HOST_CLOCKS + 2
	)");
	EXPECT_THAT(seen, ElementsAre(ElementsAre(testing::Lt(100), 0, testing::Gt(170000 % 65536), 170000 / 65536)));
}

TEST_F(Mp86, OutputIsInOrderOfTimeThenOfCpuAndEndsAtTheEarliestExit)
{
	assemble("%macro put 1; mov dx, HOST_CONSOLE; mov al, %1; out dx, al; %endmacro\n"
			 "%macro leave_with 1; mov dx, HOST_EXIT; mov ax, %1; out dx, ax; hlt; %endmacro\n" +
		on_each({"put '0'; idle 5; put 'x'; leave_with 9", "put '1'; nop; put 'b'; leave_with 5",
			"put '2'; put 'a'; idle 5; put 'y'"}));
	const outcome result = expect_any_schedule_agrees("mp86 -bus x3");
	EXPECT_EQ(result.out, "012ab");
	EXPECT_THAT(result.err, HasSubstr("guest exit 5\n"));
	EXPECT_EQ(result.status, 64 + 5);
}

TEST_F(Mp86, EveryFormatLoads)
{
	assemble("report [0x10]");
	folder().write("elf.asm", R"(
		%macro segment_header 3
		dd 1, %2, 0, %1, %3, %3, 7, 1
		%endmacro
		db 0x7f, "ELF", 1, 1, 1
		times 9 db 0
		dw 2, 3
		dd 1, 0, headers, 0, 0
		dw 52, 32, 2, 0, 0, 0
		headers:
		segment_header 0x80010, shared, 2
		segment_header 0xf0000, image, 0x10000
		shared: dw 1234
		image: incbin "guest.bin"
	)");
	folder().output_of(R"(set -e; nasm -o elf elf.asm
		contents='guest.bin -binary -offset 0xf0000 -generate 0x80010 0x80012 -constant-l-e 1234 2'
		srec_cat $contents -o linear -intel
		srec_cat $contents -o segmented -intel -address-length=3)");

	for (const std::string file : {"guest.bin", "elf", "linear", "segmented"})
	{
		const uint32_t expected = file == "guest.bin" ? 0 : 1234;
		EXPECT_THAT(decode_reports(run("mp86 -bus x2 -program " + file).out),
			ElementsAre(ElementsAre(expected), ElementsAre(expected)))
			<< file;
	}
}

TEST_F(Mp86, AShortRawImageEndsAtTheTopOfMemory)
{
	folder().write("short.asm", "mov dx, 0xff04\nmov ax, 7\nout dx, ax\ntimes 16 - ($ - $$) hlt\n");
	folder().output_of("nasm -o short short.asm");
	EXPECT_EQ(run("mp86 -program short").status, 64 + 7);
}

TEST_F(Mp86, AProgramThatDoesNotFitIsRefused)
{
	folder().output_of("srec_cat -generate 0x40000 0x40002 -constant 1 -o hole -intel");
	folder().write("large", std::string(0x10001, '\1'));
	for (const std::string file : {"hole", "large"})
	{
		const outcome result = run("mp86 -program " + file);
		EXPECT_EQ(result.status, 4);
		EXPECT_THAT(result.err, HasSubstr(file + ": "));
	}
}

TEST_F(Mp86, AnUnknownChoiceIsRefused)
{
	for (const std::string option : {"-arbitration", "-strapping", "-surrender"})
	{
		const outcome result = run("mp86 " + option + " sideways");
		EXPECT_THAT(result.status, testing::AllOf(testing::Ge(1), testing::Le(63))) << option;
		EXPECT_THAT(result.err, HasSubstr("sideways")) << option;
	}
}

TEST_F(Mp86, TheDemonstrationShowsStarvationAndLostUpdates)
{
	const outcome result = run("mp86");
	EXPECT_EQ(result.err, "guest exit 0\n");
	const std::vector<unsigned> cycles = cycles_in(result.out);
	ASSERT_EQ(cycles.size(), 4U);
	EXPECT_LT(4 * cycles[3], cycles[0]);
	EXPECT_THAT(result.out, HasSubstr("starved\n\n"));
	EXPECT_THAT(result.out, HasSubstr("of 4000: updates were lost\n"));
	EXPECT_THAT(result.out, EndsWith("with LOCK:     4000 of 4000\n"));
}

TEST_F(Mp86, RotationCuresTheDemonstrationsStarvation)
{
	const outcome result = run("mp86 -arbitration rotating");
	const std::vector<unsigned> cycles = cycles_in(result.out);
	ASSERT_EQ(cycles.size(), 4U);
	EXPECT_THAT(cycles, Each(testing::Gt(std::ranges::max(cycles) * 9 / 10)));
	EXPECT_THAT(result.out, Not(HasSubstr("starved")));
}

TEST_F(Mp86, ALoneCpuIsNotStarvedAndLosesNoUpdates)
{
	const std::string console = run("mp86 -bus x1").out;
	EXPECT_THAT(console, Not(testing::ContainsRegex("starved|lost")));

	// A round of MOVSW takes 17 clocks for two cycles, and a burst's set-up takes some more.
	EXPECT_THAT(
		cycles_in(console), ElementsAre(testing::AllOf(testing::Gt(200000 / 11), testing::Le(2 * 200000 / 17))));
}

TEST_F(Mp86, TheDemonstrationEndsUnderAwkwardOptions)
{
	for (const std::string options : {"-bus x16", "-bus x3 -arbitration serial -strapping single -surrender crqlck",
			 "-bus x2 -strapping iob -surrender always", "-strapping both -surrender anyrqst"})
	{
		EXPECT_EQ(run("mp86 -seconds_to_run 5 " + options).err, "guest exit 0\n") << options;
	}
}

} // anonymous namespace
