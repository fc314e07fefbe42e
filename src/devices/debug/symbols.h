// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Names for addresses in reports, from whichever device has loaded a program.

#ifndef MAME_DEBUG_SYMBOLS_H
#define MAME_DEBUG_SYMBOLS_H

#pragma once

#include <optional>
#include <string>
#include <string_view>


class device_symbol_source
{
public:
	virtual ~device_symbol_source() = default;

	// "name" or "name+offset", or empty. `viewer` is the CPU or other master whose address it is.
	virtual std::string symbol_at(const device_t &viewer, offs_t address) const = 0;

	virtual std::optional<offs_t> address_of(std::string_view name) const = 0;

	// "file:line", and the path of the CPU's program, if they are known
	virtual std::string line_at(const device_t & /*cpu*/, offs_t /*address*/) const { return ""; }
	virtual std::string program_path(const device_t & /*cpu*/) const { return ""; }
};


// The first answer that is not empty
template <typename... T>
std::string ask_symbol_sources(
	std::string (device_symbol_source::*question)(const device_t &, T...) const, const device_t &viewer, T... arguments)
{
	for (const device_symbol_source &source :
		device_interface_enumerator<device_symbol_source>(viewer.machine().root_device()))
	{
		if (std::string answer = (source.*question)(viewer, arguments...); !answer.empty())
			return answer;
	}
	return "";
}

inline std::string symbol_at(const device_t &viewer, offs_t address)
{
	return ask_symbol_sources(&device_symbol_source::symbol_at, viewer, address);
}

// The address in hex, and then its symbol in angle brackets if it has one
inline std::string describe_address(const device_t &viewer, offs_t address, int digits)
{
	const std::string symbol = symbol_at(viewer, address);
	return util::string_format(symbol.empty() ? "%0*X%s" : "%0*X <%s>", digits, address, symbol);
}

// The same, and then its source line
inline std::string describe_code(const device_t &cpu, offs_t address, int digits)
{
	const std::string line = ask_symbol_sources(&device_symbol_source::line_at, cpu, address);
	return describe_address(cpu, address, digits) + (line.empty() ? "" : " " + line);
}

inline std::optional<offs_t> address_of_symbol(running_machine &machine, std::string_view name)
{
	for (const device_symbol_source &source : device_interface_enumerator<device_symbol_source>(machine.root_device()))
	{
		if (const std::optional<offs_t> address = source.address_of(name))
			return address;
	}
	return std::nullopt;
}

#endif // MAME_DEBUG_SYMBOLS_H
