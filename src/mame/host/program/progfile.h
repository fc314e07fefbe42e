// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The example machines' -program, -cpuN, -data, -rom, -vectors and -entry options. See docs/running/program-files.md.

	The files take the place of ROM: every reset clears the RAM and loads them again.

***************************************************************************/

#ifndef MAME_HOST_PROGRAM_PROGFILE_H
#define MAME_HOST_PROGRAM_PROGFILE_H

#pragma once

#include "host/options/hostfile.h"
#include "progimage.h"

#include "debug/symbols.h"
#include "machine/autosave.h"

#include "formats/reset_vector.h"

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>


class program_file_device : public host_file_device, public device_symbol_source, public device_autosave_judge
{
public:
	program_file_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	// configuration
	void set_cpu_kind(reset_cpu kind) ATTR_COLD; // without this or the next, there is only -program
	void set_started_by_monitor() ATTR_COLD;     // the files need entry points, and no reset vectors
	void set_elf_machine(u16 machine) { m_elf_machine = machine; }
	void set_demonstration(std::span<const u8> file) { m_demonstration = file; }
	void set_bios(std::span<const u8> file) { m_bios = file; }
	void set_option_name(std::string name) { m_option_name = std::move(name); }
	void set_raw_at_top() { m_raw_at_top = true; }
	void set_blank(u8 byte) { m_blank = byte; }

	// Called at each reset, once the files are in RAM. It returns whether it has seen to the reset vector.
	void set_boot_loader(std::function<bool()> loader) { m_boot_loader = std::move(loader); }

	// Call these at start. Shared RAM may be added many times. Every CPU's own RAM has the same addresses.
	void add_ram(address_space &space, offs_t first, offs_t last) ATTR_COLD;
	void add_ram(offs_t first, std::span<u8> bytes) ATTR_COLD;
	void add_local_ram(unsigned number, address_space &space, offs_t first, offs_t last) ATTR_COLD;
	void add_local_ram(unsigned number, device_t &cpu, offs_t first, std::span<u8> bytes) ATTR_COLD;
	void add_local_rom(unsigned number, device_t &cpu, offs_t first, std::span<u8> bytes) ATTR_COLD;

	// Local RAM from 0, of the size that -ramsize gives
	void add_sized_ram(unsigned number, address_space &space) ATTR_COLD;
	bool has_sized_ram() const { return m_has_sized_ram; }

	// For a monitor, from the first reset on: where a CPU's program starts. Throws if nothing says so.
	offs_t entry_of(unsigned number);

	// For a boot loader
	const program_image &program_of(unsigned number) const { return *m_cpus.at(number).program; }
	bool has_usable_vector(unsigned number) const;
	const program_image *data_in(program_region region) const;

	virtual std::string line_at(const device_t &cpu, offs_t address) const override;
	virtual std::string program_path(const device_t &cpu) const override;
	virtual std::string symbol_at(const device_t &viewer, offs_t address) const override;
	virtual std::optional<offs_t> address_of(std::string_view name) const override;
	virtual const char *objection_to_resuming(const saved_value &saved) const override;

	virtual const char *file_extensions() const noexcept override { return "elf,s19,s28,s37,srec,mot,hex,ihx,bin"; }
	virtual const char *image_type_name() const noexcept override { return m_option_name.c_str(); }
	virtual const char *image_brief_type_name() const noexcept override
	{
		return m_option_name == "program" ? "prog" : image_type_name();
	}

protected:
	virtual void load_file() override { read_program(filename()); }
	virtual void device_start() override ATTR_COLD { save_item(NAME(m_checksum)); }
	virtual void device_reset() override ATTR_COLD;

private:
	struct ram
	{
		static ram in(address_space &space, offs_t first, offs_t last);

		bool holds(offs_t address) const { return address >= region.first && address <= region.last; }
		u8 &at(offs_t address) const { return memory[(address - region.first) ^ swizzle]; }
		void store(const program_image &image) const;

		u8 *memory;
		unsigned swizzle; // what turns an offset into the host's order
		program_region region;
		address_space *space = nullptr; // in which it is mapped, if that is known
		bool is_rom = false;
	};

	struct processor
	{
		device_t *cpu = nullptr;
		std::vector<ram> local;
		const program_image *program = nullptr;
	};

	using board_test = std::function<bool(const processor &)>;

	// progfile.cpp
	void offer_options();
	void add_shared(const ram &added);
	void add_local(unsigned number, device_t &cpu, const ram &added);
	program_memory target();
	const program_image &read_program(const std::string &argument);
	void check_cpu_options() const;
	void choose_programs();
	void read_data();
	void check_clashes() const;
	void read_files();
	void warn_of_demonstration() const;
	void load(const ram &memory, std::span<const program_image *const> programs) const;
	u32 checksum();
	bool is_shared(offs_t address) const;

	// progfile_vectors.cpp
	u8 *byte_at(const processor &board, offs_t address) const;
	bool is_filled(const processor &board, offs_t address) const;
	reset_vector vector_at(const processor &board, offs_t address) const;
	reset_vector own_vector(const processor &board) const;
	std::string option_for(unsigned number, const char *stem, const board_test &lacks) const;
	std::string start_option(unsigned number, const board_test &is_empty) const;
	emu_fatalerror refusal(const processor &board, const std::string &option, const char *cause) const;
	offs_t entry_from(const processor &board, const std::string &option) const;
	reset_vector vector_to(const processor &board, const std::string &option, program_entry entry) const;
	reset_vector vector_from(const processor &board, const std::string &option) const;
	std::string vector_advice(const processor &board) const;
	void settle_vectors() const;

	// progfile_rom.cpp
	static void protect(const processor &board, const std::string &option, std::string_view range) ATTR_COLD;
	void protect_roms() const ATTR_COLD;

	// progfile_symbols.cpp
	const program_image *program_run_by(const device_t &cpu) const;
	void show_symbols_to_debugger() const ATTR_COLD;

	std::string m_option_name = "program";
	bool m_starts_cpus = false;
	bool m_has_monitor = false;
	reset_cpu m_cpu_kind = RESET_68000;
	u16 m_elf_machine = 0;
	bool m_has_sized_ram = false;
	bool m_raw_at_top = false;
	u8 m_blank = 0;
	std::span<const u8> m_demonstration;
	std::span<const u8> m_bios;
	std::function<bool()> m_boot_loader;

	std::vector<ram> m_shared;
	std::map<unsigned, processor> m_cpus;
	std::vector<program_region> m_regions; // as one CPU sees them

	std::map<std::string, program_image> m_files; // by argument, so that CPUs share one
	std::optional<program_image> m_built_in;
	std::vector<const program_image *> m_programs; // each once: -program or the built-in one, and then -cpuN
	std::vector<program_image> m_data;
	bool m_has_read = false;
	bool m_has_run = false;
	u32 m_checksum = 0; // of what the run began with, under -autosave
};


DECLARE_DEVICE_TYPE(PROGRAM_FILE, program_file_device)

#endif // MAME_HOST_PROGRAM_PROGFILE_H
