// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A program or data file, read once into the bytes that it gives to each address.

#ifndef MAME_HOST_PROGRAM_PROGIMAGE_H
#define MAME_HOST_PROGRAM_PROGIMAGE_H

#pragma once

#include "debug/symboltable.h"

#include "formats/program.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>


// In hex, with or without 0x, $ or >
std::optional<offs_t> parse_address(std::string_view text);


struct program_memory : program_target
{
	bool is_sized; // -ramsize gives the end of the first region
};

class program_image
{
public:
	struct block
	{
		offs_t last() const { return first + (bytes.size() - 1); }

		offs_t first;
		std::vector<u8> bytes;
	};

	// From an address to "file:line". The reader is there if sourcelines.cpp is built.
	using line_finder = std::function<std::string(offs_t)>;
	static inline line_finder (*read_lines)(std::span<const u8> file) = nullptr;

	// These throw a message that names the file. An argument is FILE or FILE@ADDRESS.
	static program_image program(const std::string &argument, const program_memory &target);
	static program_image data(const std::string &argument, const program_memory &target, std::optional<offs_t> usual);
	static program_image built_in(std::string name, std::span<const u8> file, const program_memory &target);

	// The symbols point into the file.
	program_image(const program_image &) = delete;
	program_image(program_image &&) = default;

	const std::string &name() const { return m_name; }
	const std::optional<program_entry> &entry() const { return m_entry; }
	const program_symbols &symbols() const { return m_symbols ? *m_symbols : m_symbols.emplace(m_file); }

	std::string line_at(offs_t address) const
	{
		if (!m_lines && read_lines)
			m_lines = read_lines(m_file);
		return m_lines ? m_lines(address) : "";
	}

	// Just after the highest segment, if this is ELF, and otherwise zero
	u64 elf_end() const { return program_elf_end(m_file.data(), m_file.size()); }

	// Those that reach into the region, in order of address. No two touch.
	std::span<const block> blocks(program_region region = {0, ~offs_t(0)}) const;
	bool fills(offs_t address) const { return !blocks({address, address}).empty(); }

	// The lowest address in the region to which the two give different bytes
	std::optional<offs_t> first_clash(const program_image &other, program_region region) const;

private:
	program_image(std::string name, std::vector<u8> file);

	void read(program_reading reading, const program_memory &target);
	std::string ram_advice(program_reading reading, const program_memory &target) const;

	std::string m_name;
	std::vector<u8> m_file;
	std::vector<block> m_blocks;
	std::optional<program_entry> m_entry;
	mutable std::optional<program_symbols> m_symbols; // read when first asked for
	mutable line_finder m_lines;
};

#endif // MAME_HOST_PROGRAM_PROGIMAGE_H
