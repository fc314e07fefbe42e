// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Symbol tables as GNU as and ld write them.

#include "fuzz_target.h"
#include "loading.h"

#include "formats/elf_symbols.h"
#include "support/dice.h"
#include "support/scratch.h"

#include <gmock/gmock.h>

namespace {

std::string linked(const std::string &source)
{
	const scratch folder;
	folder.write("a.s", source + '\n');
	folder.output_of("m68k-linux-gnu-as a.s -o a.o && m68k-linux-gnu-ld -n -e 0 -Ttext=0x1000 a.o -o a.elf && "
					 "m68k-linux-gnu-strip -N __bss_start -N _edata -N _end a.elf");
	return folder.read("a.elf");
}

std::string name_at(const std::string &file, uint32_t address)
{
	const auto *const bytes = reinterpret_cast<const uint8_t *>(file.data());
	std::vector<elf_symbol> symbols(elf_symbols_room(bytes, file.size()));
	symbols.resize(elf_symbols_read(bytes, file.size(), symbols.data()));
	const elf_symbol *const found = elf_symbol_at(symbols.data(), symbols.size(), address);
	return found ? elf_name_of(found).text : "";
}

constexpr char SAMPLE[] = R"(
	.file "a.s"
early:	.space 0x10
alias:
	.type function, @function
function: .space 8
inner:	.space 8
	.size function, 0x10
local:
	.globl global
global:	.space 0x10
twin:
object:	.space 0x10
	.size object, 4
final:	.space 0x10
	constant = 0x1004
	counter = 0x800000
	queue = 0x800100
	.size queue, 0x100
	stack_top = final + 0x8000
	top = 0xfffffffe
	.section .comment
remark:	.byte 0
)";

TEST(ElfSymbols, NameWhatTheyCoverAndNoMore)
{
	const std::string file = linked(SAMPLE);
	const std::pair<uint32_t, const char *> cases[] = {{0, ""}, {0xfff, ""}, {0x1000, "early"}, {0x1004, "early"},
		{0x100f, "early"}, {0x1010, "function"}, {0x1018, "function"}, {0x101f, "function"}, {0x1020, "global"},
		{0x1033, "object"}, {0x1034, ""}, {0x104f, "final"}, {0x1050, ""}, {0x9040, "stack_top"}, {0x9041, ""},
		{0x800003, "counter"}, {0x800004, ""}, {0x8001ff, "queue"}, {0x800200, ""}, {0xffffffff, "top"}};
	for (const auto &[address, name] : cases)
		EXPECT_EQ(name_at(file, address), name) << std::hex << address;
}

TEST(ElfSymbols, ALabelReachesOnlySoFar)
{
	const std::string file = linked("label: .space 0x20000");
	EXPECT_EQ(name_at(file, 0x10fff), "label");
	EXPECT_EQ(name_at(file, 0x11000), "");
}

TEST(ElfSymbols, NamesArePrintableAndShort)
{
	std::string file = linked("a1234z: nop\n" + std::string(5000, 'n') + ": nop");
	file.replace(file.find("1234"), 4, "\x1b\n\x7f\x9b");
	EXPECT_EQ(name_at(file, 0x1000), R"(a\x1B\x0A\x7F\x9Bz)");
	EXPECT_EQ(name_at(file, 0x1002), std::string(200, 'n') + "...");
}

TEST(ElfSymbols, DamageToThemNeverStopsAProgramFromLoading)
{
	const std::string file = linked(SAMPLE);
	const memory whole = loading(file).contents;
	ASSERT_GE(whole.size(), 0x50U);
	const size_t after_code = 52 + 32 + 0x50;
	dice dice(1);
	for (unsigned round = 0; round < 3000; round++)
	{
		std::vector<uint8_t> damaged(file.begin(), file.end());
		for (unsigned blows = 1 + dice.below(8); blows--;)
			damaged[after_code + dice.below(file.size() - after_code)] = dice.one_in(2) ? 0xff : dice.below(256);
		ASSERT_STREQ(broken_promise(damaged.data(), damaged.size()), nullptr) << round;
		ASSERT_EQ(loading({damaged.begin(), damaged.end()}).contents, whole) << round;
	}
	for (size_t size = 1; size < file.size(); size++)
	{
		const std::vector<uint8_t> cut(file.begin(), file.begin() + size);
		ASSERT_STREQ(broken_promise(cut.data(), size), nullptr) << size;
	}
}

} // anonymous namespace
