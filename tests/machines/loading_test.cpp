// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// -cpuN, -ramsize, -data, -vectors and kernels. Expected values come from docs/running/program-files.md, and boot
// records from Linux's bootinfo.h.

#include "cortexeb_fixture.h"
#include "mp86_fixture.h"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

void expect_refusal(const outcome &result, const std::string &message)
{
	EXPECT_THAT(result.status, testing::AllOf(testing::Ge(1), testing::Le(63)));
	EXPECT_THAT(result.err, HasSubstr(message));
	EXPECT_EQ(std::ranges::count(result.err, '\n'), 1) << result.err;
}

class Loading : public emulator_test
{
protected:
	// A program with nothing but this text. A section named .shared goes to global RAM.
	void link(const std::string &name, const std::string &text, const std::string &options = "-N -Ttext=0") const
	{
		folder().write("bare.s", ".globl _start\n" + text + "\n");
		folder().output_of("m68k-linux-gnu-as -o bare.o bare.s && m68k-linux-gnu-ld --no-warn-rwx-segments " + options +
			" --section-start=.shared=0x800000 -o " + name + " bare.o");
	}

	// Prints what the operands hold, as bytes. Any CPU but the last then stops, and the last ends the run.
	static std::string printing(const std::vector<std::string> &operands)
	{
		std::string text;
		for (const std::string &operand : operands)
			text += "move.b " + operand + ", 0xff0000\n";
		return text + R"(move.w 0xff000a, %d0; subq.w #1, %d0; cmp.w 0xff0008, %d0; bne .
			move.w #500, %d0; dbf %d0, .; clr.w 0xff0004; bra .
		)";
	}

	static constexpr char VECTORS[] = ".long 0x1000, _start; _start: ";
};

TEST_F(Loading, EachCpuRunsItsOwnProgramWhateverItsNumber)
{
	link("common", VECTORS + printing({"#'.'"}));
	link("one", VECTORS + printing({"#'1'"}));
	link("eleven", VECTORS + printing({"#'B'"}));
	for (const std::string system : {"mp68k", "mp68kref"})
	{
		const outcome result = run(system + " -cpu11 eleven -cpu1 one -program common -bus x16",
			system == "mp68k" ? "MULTIMASTER_ORDER=reverse" : "");
		EXPECT_EQ(result.out, ".1.........B....");
		EXPECT_EQ(result.err, "guest exit 0\n");
	}
	EXPECT_EQ(run("dma68k -program common -cpu0 one").out, "1");
	expect_refusal(run("mp68k -cpu11 one"),
		"-cpu11 one: there is no CPU 11; this machine has CPUs 0 to 7, and -bus x16 gives it more");
	expect_refusal(run("mp68k -cpu1 missing"), "missing: No such file");
	EXPECT_THAT(run("mp68k -bus x4 -cpu3 one").err, HasSubstr("the demonstration runs on 3 of 4 CPUs"));
}

TEST_F(Loading, FilesShareGlobalRamUnlessTheyDisagree)
{
	link("a", VECTORS + printing({"0x800001"}) + R"(.section .shared, "a"; .ascii "x")");
	link("b", VECTORS + printing({"0x800002"}) + R"(.section .shared, "a"; .ascii "xy")");
	link("c", VECTORS + printing({}) + R"(.section .shared, "a"; .ascii "xz")");
	folder().write("z", "z");
	const outcome result = run("mp68k -bus x2 -cpu0 a -cpu1 b -data z@800002");
	EXPECT_THAT(result.out, testing::UnorderedElementsAre('y', 'z'));
	EXPECT_EQ(result.err, "guest exit 0\n");
	expect_refusal(run("mp68k -program c -cpu1 b"), "c and b put different bytes at address 800001");
	expect_refusal(run("mp68k -program a -data z"), "a and z put different bytes at address 800000");
	expect_refusal(run("mp68k -program a -data z@8"), "a and z put different bytes at address 000008");
}

TEST_F(Loading, DataGoesInAsItIs)
{
	link("a", VECTORS + printing({"0x800000", "0x8fffff", "0x2001"}));
	folder().write("text", "S1");
	folder().write("me@10", "@");
	EXPECT_EQ(run("mp68k -bus x1 -program a -data me@10 -data text@0x8ffffe -data text@2000").out, "@11");
	expect_refusal(run("mp68k -data text@8fffff"), "text: the file is too large: it has 2 bytes, and RAM has 1 from");
	expect_refusal(run("mp68k -data text@12g"), "text: '12g' is not an address in hex");
	expect_refusal(run("dma68k -data text"), "-data text@ADDRESS");
}

TEST_F(Loading, RamSizeMovesTheEndOfRam)
{
	link("a", VECTORS + std::string("move.b #'-', 0x40400\n") + printing({"0x403ff", "0x40400"}));
	folder().write("x", "x");
	EXPECT_EQ(run("dma68k -program a -ramsize 257K -data x@403ff").out, std::string("x\0", 2));
	EXPECT_EQ(run("mp68k -bus x2 -program a -ramsize 8M -data x@403ff").out, "xx--");
	for (const std::string size : {"255K", "8193K", "262145", "1MM"})
		expect_refusal(run("mp68k -ramsize " + size), "-ramsize is '" + size + "'; it must be");
}

TEST_F(Loading, ARomImageStartsThroughItsOwnVectors)
{
	link("rom.elf", VECTORS + printing({"text", "2"}) + "text: .ascii \"R\"", "-N -Ttext=0x8000");
	link("a", VECTORS + printing({"#'a'"}));
	folder().output_of("m68k-linux-gnu-objcopy -O binary rom.elf rom");
	EXPECT_EQ(run("mp68k -bus x2 -program a -cpu1 rom@8000 -vectors 8000").out, "aR\x10");
	expect_refusal(run("mp68k -program rom@8000"),
		"rom: the reset vector at 000000 is empty, so CPU 0 cannot start. The file seems to begin with one; -vectors "
		"8000 uses that");
	expect_refusal(run("dma68k -program rom@8000 -vectors0 100"), "-vectors0 100: nothing is loaded at that address");
	EXPECT_THAT(run("dma68k -program rom -seconds_to_run 1").err, HasSubstr("points at 008008, where nothing is"));
}

TEST_F(Loading, AProgramForAMonitorStartsAtItsEntry)
{
	// Without -N, the ELF header is loaded at 0.
	link("a", "illegal; _start: move.l %sp, %d1; swap %d1\n" + printing({"%d1"}), "-Ttext=0x1000");
	expect_refusal(run("dma68k -program a"), "-vectors entry starts the program at its entry point, 001002");
	EXPECT_EQ(run("dma68k -program a -vectors entry -ramsize 1M").out, "\x10");

	folder().output_of("m68k-linux-gnu-objcopy --change-section-lma .text+0x4000 a moved");
	EXPECT_EQ(run("dma68k -program moved -vectors entry").out, "\4");
}

TEST_F(Loading, AFileWithNoStartRecordStartsWhereItIsTold)
{
	link("a", "_start: bra.s 1f; move.b #'2', 0xff0000; 1:" + printing({"#'!'"}), "-N -Ttext=0x1000");
	link("own", VECTORS + printing({"#'o'"}));
	folder().output_of("m68k-linux-gnu-objcopy -O ihex --set-start 0 a hex");
	expect_refusal(run("dma68k -program hex"), "-entry ADDRESS");
	expect_refusal(run("dma68k -program hex -vectors entry"), "use -entry ADDRESS instead");
	EXPECT_EQ(run("dma68k -program hex -entry 1002").out, "2!");
	EXPECT_EQ(run("dma68k -program a -vectors entry -entry 1002").out, "2!");
	EXPECT_EQ(run("mp68k -bus x4 -program hex -cpu3 own -entry 1000 -entry1 1002").out, "2o!!!");
	expect_refusal(run("dma68k -program hex -entry 900"), "hex: -entry 900: nothing is loaded at that address");
	expect_refusal(run("dma68k -program hex -entry main"), "-entry main: this is not an address in hex");
	expect_refusal(run("dma68k -program hex -entry 1000 -vectors 1000"), "give only one of them");

	link("virtual", "_start: illegal; move.w #5, 0xffff0004; bra .", "-N -Ttext=0x1000");
	EXPECT_EQ(run("pmmu020 -program virtual -entry 1002").status, 64 + 5);
}

TEST_F(Loading, AMonitorStartsEachCpuAtItsEntryPoint)
{
	link("a", "illegal; _start: move.w #'a', 0xff0012; bra .", "-N -Ttext=0x3000");
	link("b", "_start: move.w #999, %d0; dbf %d0, .; move.w #'b', 0xff0012; bra .", "-N -Ttext=0x4000");
	link("abort", "_start: move.w #4, 0xff0010; bra .", "-N -Ttext=0x4000");
	folder().output_of("m68k-linux-gnu-objcopy -O ihex --set-start 0 b hex");

	const outcome both = run("rig_monitor -program a -cpu1 hex -entry 4000");
	EXPECT_EQ(both.out + both.err, "[0] a\n[1] b\nguest exit 0\n");
	EXPECT_EQ(run("rig_monitor -program a -cpu1 b -lines plain -end first").out, "a");
	expect_refusal(run("rig_monitor -program a -cpu1 hex"), "so CPU 1 cannot start. Say where it is with -entry");

	const outcome aborted = run("rig_monitor -program b -cpu1 abort");
	EXPECT_EQ(aborted.out + aborted.err, "Fatal error: guest exit 4\n");
}

TEST_F(Loading, ASegmentWithNoBytesLeavesWhatAnotherFileLoads)
{
	link("a", "_start:" + printing({"0x100"}) + R"(.section .low, "aw", @nobits; .space 0x3000)",
		"-N -Ttext=0x4000 --section-start=.low=0");
	ASSERT_THAT(folder().output_of("m68k-linux-gnu-readelf -lW a"), HasSubstr("0x00000000 0x00000 0x03000"));
	folder().write("x", "x");
	EXPECT_EQ(run("dma68k -program a -data x@100 -vectors entry").out, "x");
	expect_refusal(run("dma68k -program a -entry 200"), "nothing is loaded at that address");
}

TEST_F(Loading, ARefusalNamesTheLeastRamSizeThatWouldDo)
{
	// The text is met first, but the .bss reaches further.
	link("a", "_start:" + printing({"#'a'"}) + ".bss; .space 0x400", "-N -Ttext=0x50000 -Tbss=0x90000");
	for (const std::string system : {"mp68k -bus x1", "dma68k"})
	{
		expect_refusal(run(system + " -program a -vectors entry"), "; it needs at least -ramsize 577K\n");
		expect_refusal(run(system + " -program a -vectors entry -ramsize 576K"), "-ramsize 577K\n");
		EXPECT_EQ(run(system + " -program a -vectors entry -ramsize 577K").out, "a");
	}
	folder().write("raw", std::string(1 << 20, '\1'));
	expect_refusal(run("mp68k -cpu1 raw"), "RAM has 262144; it needs at least -ramsize 1M\n");
	expect_refusal(run("dma68k -data raw@100000"), "-ramsize 2M\n");
	expect_refusal(run("dma68k -data raw@780000"), "is outside RAM (000000-03FFFF)\n");
	expect_refusal(run("mp86 -data raw@0"), "from address 000000\n");
}

TEST_F(Loading, ReportsAndExpressionsUseEachCpusSymbols)
{
	link("a", VECTORS + std::string("nop; work: tst.b 0x800000; bra work"));
	link("b", VECTORS + std::string("nop; nop; work: tst.b flag; bra work; .section .shared, \"a\"; flag: .byte 0"));
	folder().write("script.lua", read_file("tests/machines/script.lua") + R"(
		for number = 0, 1 do
			machine.debugger.visible_cpu = cpu(number)
			machine.debugger:command('printf "work %X",work')
		end
		machine:command("buslog")
		machine.debugger:command("go")
		wait_clocks(500)
		print(machine:command("buslog"))
		machine:exit()
	)");
	const outcome result = run(
		"mp68k -bus x2 -cpu0 a -cpu1 b -debug -debugger none -debuglog -autoboot_delay 0 -autoboot_script script.lua");
	EXPECT_THAT(result.out, testing::ContainsRegex(" 0  00000A <work> +read +00  800000 <flag>"));
	EXPECT_THAT(result.out, testing::ContainsRegex(" 1  00000C <work> +read +00  800000 <flag>"));
	EXPECT_THAT(folder().read("debug.log"), testing::ContainsRegex("work A\n.*work C\n"));
}

// Prints its first two bytes, and then every boot record.
constexpr char KERNEL[] = R"(
	_start: lea _start, %a0
	move.b (%a0)+, 0xffff0000
	move.b (%a0), 0xffff0000
	lea _end, %a0
1:	move.w (%a0), %d0
	move.w 2(%a0), %d1
2:	move.b (%a0)+, 0xffff0000
	subq.w #1, %d1
	bne 2b
	tst.w %d0
	bne 1b
	clr.w 0xffff0004
	bra .
	.bss
	.balign 4
	.space 4000
)";

TEST_F(Loading, AKernelWithNoMarkGetsItsRecordsWhereverItIsLinked)
{
	using namespace std::string_literals;
	folder().write("disk", "12345");
	for (const auto &[system, place] : {std::pair("pmmu020ref", "0x2000"), std::pair("pmmu020", "0")})
	{
		link("kernel", KERNEL, "-N -Ttext="s + place);
		const outcome result = run(system + " -program kernel -append 'root=md0 -s' -initrd disk"s);
		EXPECT_THAT(result.out, testing::StartsWith("\x41\xf9\0\1\0\x08\0\0\0\x0e"s));
		EXPECT_THAT(result.out, testing::EndsWith("\0\7\0\x10root=md0 -s\0\0\6\0\x0c\3\xff\xf0\0\0\0\0\5\0\0\0\4"s));
		EXPECT_EQ(result.err, "guest exit 0\n");
	}
	expect_refusal(run("pmmu020 -program kernel -append " + std::string(241, 'x')), "the limit is 240");
	expect_refusal(run("pmmu020 -program kernel -initrd disk -data disk@3fff004"), "would overlap the RAM disk");
}

TEST_F(Loading, AKernelsFirstStackIsBelowItsRamDisk)
{
	link("kernel", "_start: move.l %sp, %d0; lsr.l #8, %d0; lsr.l #4, %d0; move.w %d0, 0xffff0004", "-N -Ttext=0x2000");
	folder().write("disk", std::string(0x2000, 'x'));
	EXPECT_THAT(run("pmmu020 -program kernel").err, HasSubstr(filled("exit {}\n", 0x4000)));
	EXPECT_THAT(run("pmmu020 -program kernel -initrd disk").err, HasSubstr(filled("exit {}\n", 0x3ffe)));
}

TEST_F(Loading, AProgramWithVectorsIsAKernelOnlyOnRequest)
{
	link("both", ".long 0x8000, bare; bare: move.w #5, 0xffff0004; bra .\n" + std::string(KERNEL));
	EXPECT_EQ(run("pmmu020 -cpu0 both").status, 64 + 5);
	expect_refusal(run("pmmu020 -program both -append x"), "-append needs a kernel");
	EXPECT_EQ(run("pmmu020 -program both -boot kernel").err, "guest exit 0\n");
}

TEST_F(Loading, LinuxGetsTheLongestCommandLineWhole)
{
	const std::string text = "note=" + std::string(234, 'x') + "z";
	EXPECT_THAT(run(R"(pmmu020 -program "$ROOT/build/linux/vmlinux" -seconds_to_run 3 -append )" + text).out,
		HasSubstr("Kernel command line: console=ttyGF0 " + text + "\r\n"));
}

TEST_F(Mp86, EachBoardRunsItsOwnProgram)
{
	assemble("report 1");
	folder().output_of("mv guest.bin other");
	assemble("report [0]");
	folder().write("word", "\2\1");
	EXPECT_THAT(decode_reports(run_guest("mp86 -bus x3 -cpu1 other -data word").out),
		ElementsAre(ElementsAre(0x102), ElementsAre(1), ElementsAre(0x102)));
}

TEST_F(Mp86, AProgramWithNothingAtTheResetAddressStartsAtItsEntry)
{
	folder().write("a.asm", "mov ax, ss\nadd ax, sp\nmov dx, cs\nadd ax, dx\nmov dx, 0xff04\nout dx, ax\nhlt\n");
	folder().output_of("nasm -o a a.asm");
	expect_refusal(run("mp86ref -bus x1 -program a@10100"), "a: the reset vector at 0FFFF0 is empty");
	EXPECT_THAT(
		run("mp86 -bus x1 -program a@10100 -vectors entry").err, HasSubstr(filled("exit {}\n", 0x3000 + 0x1000)));
}

TEST_F(Cortexeb, ACardRunsTheProgramOfItsCpuNumber)
{
	assemble("LI R1,7; XOP R1,0");
	folder().output_of("mv guest.s28 other");
	assemble("XOP @SHARED,0");
	folder().write("word", "\1\2");
	EXPECT_THAT(decode_reports(run_guest("cortexeb -ebus3 cpu -ebus5 cpu -cpu2 other -data word").out),
		ElementsAre(ElementsAre(0x102), ElementsAre(0x102), ElementsAre(7)));
	expect_refusal(run("cortexeb -cpu0 word@100"), "word: the reset vector at 000000 is empty");
}

} // anonymous namespace
