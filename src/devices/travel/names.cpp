// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "names.h"

#include "debug/symbols.h"

#include "corestr.h"

#include <charconv>


namespace {

// The address that an operand ends with, or begins with, in any of the usual ways to write hex
std::string symbols_of_operands(const device_t &cpu, std::string_view instruction)
{
	constexpr offs_t LOWEST = 0x100; // smaller numbers are rarely addresses
	std::string found;
	for (size_t at = instruction.find(' '); at < instruction.size(); at++)
	{
		if (std::isalnum(u8(instruction[at - !!at])) || !std::isxdigit(u8(instruction[at])))
			continue;
		offs_t address = 0;
		const char *const end = instruction.data() + instruction.size();
		const char *const after = std::from_chars(&instruction[at], end, address, 16).ptr;
		const bool is_number = after == end || *after == 'h' || !std::isalnum(u8(*after));
		const bool is_immediate = instruction.substr(0, at).ends_with("#$");
		const std::string symbol = is_number && address >= LOWEST ? symbol_at(cpu, address) : "";
		if (!symbol.empty() && (!is_immediate || symbol.find('+') == std::string::npos))
			found += " <" + symbol + '>';
	}
	return found;
}

} // anonymous namespace


std::vector<cpu_device *> cpus_called(const running_machine &machine, std::string_view name)
{
	const std::string part = (name.starts_with(':') || name.empty() ? "" : ":") + strmakelower(name) + ':';
	std::vector<cpu_device *> found;
	for (cpu_device &cpu : device_interface_enumerator<cpu_device>(machine.root_device()))
	{
		if ((cpu.tag() + std::string(":")).find(part) != std::string::npos)
			found.push_back(&cpu);
	}
	return found;
}

void program_names::annotate(const device_t &cpu, offs_t pc, std::string &instruction, bool placed) const
{
	instruction += symbols_of_operands(cpu, instruction);
	const std::string symbol = symbol_at(cpu, pc);
	if (placed && !symbol.empty())
		instruction = util::string_format("%-24s %s", '<' + symbol + '>', instruction);
	else if (!symbol.empty() && symbol.find('+') == std::string::npos)
		instruction = symbol + ": " + instruction;
}

// A tag that MAME knows keeps its meaning, unless it is a board's, which has nothing for the debugger to show.
std::string_view program_names::with_full_tag(std::string_view text)
{
	for (size_t end = text.size(); end && end != std::string_view::npos; end = text.rfind(':', end - 1))
	{
		const std::string_view name = text.substr(0, end);
		const device_t *const known = m_machine.root_device().subdevice(strmakelower(name));
		const device_memory_interface *memory = nullptr;
		if (known && (end < text.size() || known->interface(memory)))
			break;
		if (const std::vector<cpu_device *> cpus = cpus_called(m_machine, name); cpus.size() == 1)
			return m_spelt = cpus.front()->tag() + std::string(text.substr(end));
	}
	return text;
}
