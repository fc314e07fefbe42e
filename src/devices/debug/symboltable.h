// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// One program file's symbols, by address and by name.

#ifndef MAME_DEBUG_SYMBOLTABLE_H
#define MAME_DEBUG_SYMBOLTABLE_H

#pragma once

#include "formats/elf_symbols.h"

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>


class program_symbols
{
public:
	// The file must outlive this. Any but ELF has no symbols.
	explicit program_symbols(std::span<const u8> file);

	// As device_symbol_source has them
	std::string symbol_at(offs_t address) const;
	std::optional<offs_t> address_of(std::string_view name) const;

	// Makes the names work in expressions. See add_expression_symbol.
	void add_to(symbol_table &table, symbol_table &visible) const;

private:
	std::vector<elf_symbol> m_by_address;
	std::map<std::string, elf_symbol, std::less<>> m_by_name;
};


// If the name already has a meaning in `visible`, as a number, register, operator or built-in, it gets a dot in front.
void add_expression_symbol(symbol_table &table, symbol_table &visible, std::string_view name, offs_t address);

#endif // MAME_DEBUG_SYMBOLTABLE_H
