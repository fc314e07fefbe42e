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
};


// The address in hex, and then its symbol in angle brackets if it has one
inline std::string describe_address(const device_t &viewer, offs_t address, int digits)
{
	for (const device_symbol_source &source :
		device_interface_enumerator<device_symbol_source>(viewer.machine().root_device()))
	{
		if (const std::string symbol = source.symbol_at(viewer, address); !symbol.empty())
			return util::string_format("%0*X <%s>", digits, address, symbol);
	}
	return util::string_format("%0*X", digits, address);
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
