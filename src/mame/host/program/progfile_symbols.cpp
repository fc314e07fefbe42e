// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Whose symbols name an address, when CPUs run different programs.

#include "emu.h"
#include "progfile.h"

#include "debug/debugcon.h"
#include "debug/debugcpu.h"
#include "debugger.h"


const program_image *program_file_device::program_run_by(const device_t &cpu) const
{
	const auto found = std::ranges::find(m_cpus, &cpu, [](const auto &each) { return each.second.cpu; });
	return found == m_cpus.end() ? nullptr : found->second.program;
}

std::string program_file_device::line_at(const device_t &cpu, offs_t address) const
{
	const program_image *const program = program_run_by(cpu);
	return program ? program->line_at(address) : "";
}

std::string program_file_device::program_path(const device_t &cpu) const
{
	const program_image *const program = program_run_by(cpu);
	return program ? program->name() : "";
}

// A CPU's own addresses have only its own program's names. A shared address may have any program's.
std::string program_file_device::symbol_at(const device_t &viewer, offs_t address) const
{
	for (const auto &[number, board] : m_cpus)
	{
		if (!board.program || (board.cpu != &viewer && m_cpus.size() > 1))
			continue;
		if (std::string symbol = board.program->symbols().symbol_at(address); !symbol.empty() || !is_shared(address))
			return symbol;
	}
	for (const program_image *const program : m_programs)
	{
		if (std::string symbol = program->symbols().symbol_at(address); !symbol.empty())
			return symbol;
	}
	return "";
}

std::optional<offs_t> program_file_device::address_of(std::string_view name) const
{
	for (const program_image *const program : m_programs)
	{
		if (const std::optional<offs_t> address = program->symbols().address_of(name))
			return address;
	}
	return std::nullopt;
}

// At the first reset, when every register and built-in has its name
void program_file_device::show_symbols_to_debugger() const
{
	if (!(machine().debug_flags & DEBUG_FLAG_ENABLED))
		return;

	const debugger_manager &debugger = machine().debugger();
	if (m_programs.size() == 1)
	{
		m_programs[0]->symbols().add_to(debugger.cpu().global_symtable(), debugger.console().visible_symtable());
		return;
	}
	for (const auto &[number, board] : m_cpus)
		board.program->symbols().add_to(board.cpu->debug()->symtable(), board.cpu->debug()->symtable());
}
