// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The 8271's expected results are those that Digital Research's disk driver names.

#include "mp86_fixture.h"

#include "support/dice.h"

namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr size_t SECTOR = 128;
constexpr size_t TRACK = 26 * SECTOR;
constexpr size_t DISK = 77 * TRACK;

constexpr uint32_t LATE_DMA = 0x0a;
constexpr uint32_t NOT_READY = 0x10;
constexpr uint32_t WRITE_PROTECTED = 0x12;
constexpr uint32_t NOT_FOUND = 0x18;

// Copies sectors 3 and 4 of track 2 through the RAM card to sectors 25 and 26 of drive 1's track 5.
constexpr char COPY[] = R"(
	transfer TO_MEMORY, RAM_CARD, 0x1235
	command DRIVE_0 + READ_SECTORS, 2, 3, 2; show ax
	transfer FROM_MEMORY, RAM_CARD + 0x123, 5
	command DRIVE_1 + WRITE_SECTORS, 5, 25, 2; show ax
)";

std::string noise(unsigned seed)
{
	dice random(seed);
	std::string bytes(DISK, 0);
	std::ranges::generate(bytes, [&random] { return char(random.below(256)); });
	return bytes;
}

class Isbc8612a : public emulator_test
{
protected:
	// In `text`, a semicolon ends a statement too.
	std::string nasm(std::string text) const
	{
		std::ranges::replace(text, ';', '\n');
		folder().write("test.asm", text);
		folder().output_of(R"(nasm -Werror -I"$ROOT"/firmware/{tests,isbc8612a,mp86}/ -o test.bin test.asm)");
		return folder().read("test.bin");
	}

	// `show` sends a word to the test in hex, on the 8251A.
	static std::string with_console(const std::string &text)
	{
		return R"(%include "isbc_disk.asm"
			%macro show 1; mov bx, %1; call show_bx; %endmacro
			begin:
		)" + text +
			R"(
			await USART_CONTROL, TX_EMPTY; xor ax, ax; mov dx, HOST_EXIT; out dx, ax; hlt
			show_bx: mov dx, 4
			.digit: await USART_CONTROL, TX_READY; mov cl, 4; rol bx, cl
			mov al, bl; and al, 15; cmp al, 10; sbb al, 0x69; das; out USART_DATA, al; dec dx; jnz .digit
			ret
		)";
	}

	// The boot ROM, a.img with this text on its track 0, and b.img
	void assemble(const std::string &text) const override
	{
		folder().write("guest.bin", nasm(R"(%include "isbc_rom.asm")"));
		const std::string boot = nasm(with_console(text));
		folder().write("a.img", noise(1).replace(0, boot.size(), boot));
		folder().write("b.img", noise(2));
	}

	// In place of all that: a ROM in which the other boards run a text of their own
	void assemble_rom(const std::string &first, const std::string &others = "") const
	{
		folder().write("guest.bin",
			nasm(with_console("mov sp, 0x800; read_port HOST_NUMBER; test ax, ax; jnz others; open_console\n" + first) +
				"others:\n" + others + "\nhlt; end_image 0x4000, begin"));
	}

	std::string guest_file() const override { return "guest.bin"; }

	static std::vector<uint32_t> shown(const outcome &result)
	{
		EXPECT_EQ(result.err, "guest exit 0\n");
		std::vector<uint32_t> words;
		for (size_t at = 0; at < result.out.size(); at += 4)
			words.push_back(std::stoul(result.out.substr(at, 4), nullptr, 16));
		return words;
	}

	static std::string copied() { return noise(2).replace(5 * TRACK + 24 * SECTOR, 2 * SECTOR, source()); }
	static std::string source() { return noise(1).substr(2 * TRACK + 2 * SECTOR, 2 * SECTOR); }

	void set_jumper(unsigned board, const char *port, unsigned mask, unsigned usual, unsigned value) const
	{
		folder().write("isbc8612a.cfg",
			filled(R"(<mameconfig version="10"><system name="isbc8612a"><input>
				<port tag=":slot{}:board:{}" type="CONFIG" mask="{}" defvalue="{}" value="{}"/>
				</input></system></mameconfig>)",
				board + 1, port, mask, usual, value));
	}
};

constexpr char BOTH[] = "isbc8612a -flop1 a.img -flop2 b.img";

TEST_F(Isbc8612a, DemonstrationCountsThroughTheSecondPort)
{
	const outcome result = run("isbc8612a -bus x4");
	EXPECT_EQ(result.err, "guest exit 0\n");
	EXPECT_THAT(result.out, HasSubstr("with LOCK:    4000"));
	EXPECT_THAT(result.out, Not(HasSubstr("without LOCK: 4000")));
}

TEST_F(Isbc8612a, BootsAndCopiesUnderAnySchedule)
{
	assemble(std::string(COPY) + "read_port HOST_CLOCKS; show ax");
	EXPECT_THAT(shown(expect_any_schedule_agrees(BOTH)), ElementsAre(0, 0, testing::_));
	EXPECT_TRUE(folder().read("b.img") == copied());
}

TEST_F(Isbc8612a, StateResumesWithinASector)
{
	assemble(std::string(COPY) + "read_port HOST_CLOCKS; show ax");
	constexpr char WITHIN[] = R"(saved(machine.devices[":slot6:isbc204:master"], "m_busy") == 1)";
	expect_state_resumes(BOTH, 400'000, WITHIN);
}

TEST_F(Isbc8612a, ProtectedDiskRefusesAWrite)
{
	assemble(COPY);
	folder().output_of("chmod a-w b.img");
	EXPECT_THAT(shown(run_guest(BOTH)), ElementsAre(0, WRITE_PROTECTED));
	EXPECT_TRUE(folder().read("b.img") == noise(2));
}

TEST_F(Isbc8612a, ShortImageLacksItsLastSectors)
{
	assemble(COPY);
	const size_t size = 5 * TRACK + 25 * SECTOR + 7;
	folder().write("b.img", noise(2).substr(0, size));
	EXPECT_THAT(shown(run_guest(BOTH)), ElementsAre(0, NOT_FOUND));
	EXPECT_TRUE(folder().read("b.img") == copied().substr(0, size - 7) + noise(2).substr(size - 7, 7));
}

TEST_F(Isbc8612a, EmptyDriveIsNotReady)
{
	assemble(COPY);
	EXPECT_THAT(shown(run_guest("isbc8612a -flop1 a.img")), ElementsAre(0, NOT_READY));

	const outcome mistyped = run_guest("isbc8612a -flop1 c.img");
	EXPECT_THAT(mistyped.err, HasSubstr("c.img"));
	EXPECT_NE(folder().run("test -e c.img").status, 0);
}

TEST_F(Isbc8612a, ImdImagesAreReadAndWritten)
{
	assemble(COPY);
	folder().write(".libdskrc",
		"[3740]\nsidedness=alt\ncylinders=77\nheads=1\nsectors=26\nsecbase=1\nsecsize=128\ndatarate=HD\nfm=Y\n");
	const std::string convert = "HOME=$PWD dsktrans -format 3740 ";
	folder().output_of("for disk in a b; do " + convert + "-itype raw -otype imd $disk.img $disk.imd; done");
	EXPECT_THAT(shown(run_guest("isbc8612a -flop1 a.imd -flop2 b.imd")), ElementsAre(0, 0));
	folder().output_of(convert + "-itype imd -otype raw b.imd b.img");
	EXPECT_TRUE(folder().read("b.img") == copied());
}

// The link keeps the old file, which would show any write in place.
TEST_F(Isbc8612a, KilledEmulatorLeavesAWholeImage)
{
	assemble(std::string(COPY) + "jmp $");
	folder().output_of("ln b.img old.img");
	const outcome result = run_script(BOTH, "emu.wait(1.2) os.execute('kill -KILL $PPID')");
	EXPECT_EQ(result.status, 137);
	EXPECT_TRUE(folder().read("b.img") == copied());
	EXPECT_TRUE(folder().read("old.img") == noise(2));
}

TEST_F(Isbc8612a, FormatFillsATrack)
{
	assemble(R"(
		transfer FROM_MEMORY, BOOT_SEGMENT, identities - $$
		command DRIVE_1 + FORMAT, 1, 27, 26, 40, 26; show ax; jmp near formatted
		identities:
		%assign sector 1; %rep 26; db 1, 0, sector, 0; %assign sector sector + 1; %endrep
		formatted:
	)");
	EXPECT_THAT(shown(run_guest(BOTH)), ElementsAre(0));
	EXPECT_TRUE(folder().read("b.img") == noise(2).replace(TRACK, TRACK, TRACK, '\xe5'));
}

TEST_F(Isbc8612a, DmaThatNobodyAnswersIsLate)
{
	assemble("transfer TO_MEMORY, 0x5000, 0; command DRIVE_0 + READ_SECTORS, 0, 1, 1; show ax");
	EXPECT_THAT(shown(run_guest(BOTH)), ElementsAre(LATE_DMA));
}

TEST_F(Isbc8612a, OddCommandsEnd)
{
	assemble(R"(
		start_command SPECIFY, 0x10, 3, 4, 0; command DRIVE_0 + SEEK, 3
		transfer TO_MEMORY, RAM_CARD, 0; command DRIVE_1 + READ_ID, 3, 0, 1; show ax
	)");
	EXPECT_THAT(shown(run_guest("isbc8612a -flop1 a.img")), ElementsAre(NOT_READY));
}

TEST_F(Isbc8612a, ResetsDuringABootAgreeUnderAnySchedule)
{
	assemble("read_port HOST_CLOCKS; show ax");
	expect_resets_agree("isbc8612a -flop1 a.img", 204, 20'000);
}

TEST_F(Isbc8612a, WritesSpareTheRom)
{
	assemble_rom("not word [cs:constant]; show [cs:constant]", "hlt; constant: dw 0x1234");
	EXPECT_THAT(shown(run_guest("isbc8612a")), ElementsAre(0x1234));
}

// Board 1 uses its own RAM. The word's address is odd, so each instruction of board 0's has four cycles.
TEST_F(Isbc8612a, LockHoldsTheSecondPortUnderAnySchedule)
{
	constexpr char RACE_86[] = "mov cx, 500; .race: lock inc word [0x1001]; inc word [0x1004]; loop .race\n";
	assemble_rom(filled(R"(
		mov ax, BOARD_PARAGRAPHS; mov ds, ax; {}
		.wait: cmp byte [0x1006], 0; je .wait
		show [0x1001]; show [0x1004]; read_port HOST_CLOCKS; show ax
	)",
					 RACE_86),
		std::string(RACE_86) + "inc byte [0x1006]");
	EXPECT_THAT(
		shown(expect_any_schedule_agrees("isbc8612a -bus x2")), ElementsAre(1000, testing::Lt(1000), testing::_));
	expect_state_resumes("isbc8612a -bus x2", 8'000, R"(saved(machine.devices[":slot2:board:cpu"], "m_suspend") ~= 0)");
}

TEST_F(Isbc8612a, JumperKeepsLowRamPrivate)
{
	assemble_rom("mov ax, BOARD_PARAGRAPHS; mov ds, ax; show [0x5ffe]; show [0x6000]", "mov word [0x6000], 0x8612");
	EXPECT_THAT(shown(run_guest("isbc8612a -bus x2")), ElementsAre(0, 0x8612));
	set_jumper(1, "private_ram", 7, 0, 3);
	EXPECT_THAT(shown(run_guest("isbc8612a -bus x2 -cfg_directory .")), ElementsAre(0xffff, 0x8612));
}

TEST_F(Isbc8612a, JumperChoosesTheTimersLevel)
{
	assemble_rom(R"(
		put PIT_CONTROL, 0x30; put PIC_COMMAND, 0x13; put PIC_MASK, 0x20, 0x0d, 0; put PIT_0, 10, 0
		mov cx, 100; loop $; in al, PIC_COMMAND; and ax, 7; show ax
	)");
	EXPECT_THAT(shown(run_guest("isbc8612a")), ElementsAre(1 << 2));
	set_jumper(0, "timer_level", 2, 2, 0);
	EXPECT_THAT(shown(run_guest("isbc8612a -cfg_directory .")), ElementsAre(1 << 0));
}

TEST_F(Isbc8612a, WritableDiskIsNotRecorded)
{
	assemble("");
	folder().write("commands", "timeline\nquit\n");
	const auto debug = [this]
	{
		const outcome result = run_guest("isbc8612a -flop1 a.img -debug -debugger none -debugscript commands");
		return result.out + result.err;
	};
	EXPECT_THAT(debug(), HasSubstr("a.img could not be taken back"));
	folder().output_of("chmod a-w a.img");
	EXPECT_THAT(debug(), HasSubstr("are recorded"));
}

} // namespace
