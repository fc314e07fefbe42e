// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Source lines from a program's DWARF. Only this file needs libdw, and a build without it shows none.

#include "emu.h"
#include "progimage.h"

#include <elfutils/libdw.h>

#include <filesystem>


namespace {

struct dwarf_reader
{
	explicit dwarf_reader(std::span<const u8> file)
		: bytes(file.begin(), file.end())
		, elf(elf_version(EV_CURRENT) ? elf_memory(bytes.data(), bytes.size()) : nullptr, elf_end)
		, dwarf(dwarf_begin_elf(elf.get(), DWARF_C_READ, nullptr), dwarf_end)
	{
	}

	std::string line_at(offs_t address) const
	{
		Dwarf_Die unit;
		Dwarf_Line *const line =
			dwarf && dwarf_addrdie(dwarf.get(), address, &unit) ? dwarf_getsrc_die(&unit, address) : nullptr;
		const char *const file = line ? dwarf_linesrc(line, nullptr, nullptr) : nullptr;
		int number = 0;
		if (!file || dwarf_lineno(line, &number))
			return "";
		return util::string_format("%s:%d", std::filesystem::path(file).filename().native(), number);
	}

	std::vector<char> bytes; // libelf may convert them in place
	std::unique_ptr<Elf, int (*)(Elf *)> elf;
	std::unique_ptr<Dwarf, int (*)(Dwarf *)> dwarf;
};

program_image::line_finder read_dwarf(std::span<const u8> file)
{
	return [reader = std::make_shared<dwarf_reader>(file)](offs_t address) { return reader->line_at(address); };
}

[[maybe_unused]] const bool registered = (program_image::read_lines = read_dwarf);

} // anonymous namespace
