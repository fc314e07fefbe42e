// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The example machines' -program option

	The file takes the place of ROM: every reset clears the RAM and loads the file again.

***************************************************************************/

#ifndef MAME_MACHINE_PROGFILE_H
#define MAME_MACHINE_PROGFILE_H

#pragma once

#include "hostfile.h"

#include "debug/symbols.h"
#include "debug/symboltable.h"

#include "formats/program.h"

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>


class program_file_device : public host_file_device, public device_symbol_source
{
public:
	program_file_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	// configuration
	void set_elf_machine(u16 machine) { m_elf_machine = machine; }
	void set_demonstration(std::span<const u8> file) { m_demonstration = file; }
	void set_option_name(std::string name) { m_option_name = std::move(name); }
	void set_raw_at_top() { m_raw_at_top = true; }
	void set_blank(u8 byte) { m_blank = byte; }

	// Call these at start for the RAM that each CPU sees. Shared RAM is loaded once.
	void add_ram(address_space &space, offs_t first, offs_t last) ATTR_COLD;
	void add_ram(offs_t first, std::span<u8> bytes, unsigned swizzle = 0) ATTR_COLD;

	program_extent extent() const { return program_elf_extent(contents().data(), contents().size()); }

	virtual std::string symbol_at(const device_t &, offs_t address) const override
	{
		return symbols().symbol_at(address);
	}
	virtual std::optional<offs_t> address_of(std::string_view name) const override
	{
		return symbols().address_of(name);
	}

	virtual std::pair<std::error_condition, std::string> call_load() override;
	virtual void call_unload() override;
	virtual const char *file_extensions() const noexcept override { return "elf,s19,s28,s37,srec,mot,hex,ihx,bin"; }
	virtual const char *image_type_name() const noexcept override { return m_option_name.c_str(); }
	virtual const char *image_brief_type_name() const noexcept override
	{
		return m_option_name == "program" ? "prog" : image_type_name();
	}

protected:
	virtual void device_reset() override ATTR_COLD;

private:
	struct ram
	{
		u8 *memory;
		unsigned swizzle; // what turns an offset into the host's order
		program_region region;
	};

	std::span<const u8> program() const { return contents().empty() ? m_demonstration : contents(); }
	const program_symbols &symbols() const;
	void show_symbols_to_debugger() ATTR_COLD;
	bool parse(std::span<const u8> file, const program_sink *sink, program_error &error) const;
	void store(u32 address, std::span<const u8> bytes);

	std::string m_option_name = "program";
	u16 m_elf_machine = 0;
	bool m_raw_at_top = false;
	u8 m_blank = 0;
	std::span<const u8> m_demonstration;
	std::vector<ram> m_ram;
	mutable std::optional<program_symbols> m_symbols; // read when first asked for
	bool m_symbols_shown = false;
};


DECLARE_DEVICE_TYPE(PROGRAM_FILE, program_file_device)

#endif // MAME_MACHINE_PROGFILE_H
