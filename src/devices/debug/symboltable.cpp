// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "symboltable.h"

#include "debug/express.h"

#include "corestr.h"


namespace {

// Only the parser knows all its words and forms of number.
bool is_unknown(symbol_table &symbols, std::string_view name)
{
	try
	{
		const parsed_expression trial(symbols, name);
		return false;
	}
	catch (const expression_error &error)
	{
		return error.code() == expression_error::UNKNOWN_SYMBOL;
	}
}

} // anonymous namespace


program_symbols::program_symbols(std::span<const u8> file)
	: m_by_address(elf_symbols_room(file.data(), file.size()))
{
	m_by_address.resize(elf_symbols_read(file.data(), file.size(), m_by_address.data()));
	for (const elf_symbol &symbol : m_by_address)
	{
		elf_symbol &chosen = m_by_name.try_emplace(elf_name_of(&symbol).text, symbol).first->second;
		if (symbol.is_global && !chosen.is_global)
			chosen = symbol;
	}
}

std::string program_symbols::symbol_at(offs_t address) const
{
	const elf_symbol *const symbol = elf_symbol_at(m_by_address.data(), m_by_address.size(), address);
	if (!symbol)
		return "";
	const std::string name = elf_name_of(symbol).text;
	return address == symbol->first ? name : util::string_format("%s+%X", name, address - symbol->first);
}

std::optional<offs_t> program_symbols::address_of(std::string_view name) const
{
	const auto found = m_by_name.find(name);
	return found == m_by_name.end() ? std::nullopt : std::optional(found->second.first);
}

// Expressions ignore case, so names that differ only in case are left out: either could be the wrong one.
void program_symbols::add_to(symbol_table &table, symbol_table &visible) const
{
	std::map<std::string, std::optional<offs_t>> folded;
	for (const auto &[name, symbol] : m_by_name)
	{
		std::optional<offs_t> &address = folded.try_emplace(strmakelower(name), symbol.first).first->second;
		if (address != symbol.first)
			address.reset();
	}
	for (const auto &[name, address] : folded)
	{
		if (address)
			add_expression_symbol(table, visible, name, *address);
	}
}


void add_expression_symbol(symbol_table &table, symbol_table &visible, std::string_view name, offs_t address)
{
	const std::string word = (is_unknown(visible, name) ? "" : ".") + strmakelower(name);
	if (!table.find(word.c_str()))
		table.add(word.c_str(), address);
}
