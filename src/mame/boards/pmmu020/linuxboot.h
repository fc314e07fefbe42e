// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The boot loader of pmmu020, and its -boot, -append and -initrd options. See docs/running/pmmu020.md.

	If the program is a kernel, each reset gives it reset vectors, boot records and the RAM disk.

***************************************************************************/

#ifndef MAME_BOARDS_PMMU020_LINUXBOOT_H
#define MAME_BOARDS_PMMU020_LINUXBOOT_H

#pragma once

#include "host/program/progfile.h"

#include <span>
#include <string>
#include <utility>
#include <vector>


class linux_boot_device : public host_file_device
{
public:
	linux_boot_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	// configuration
	template <typename T> void set_program(T &&tag) { m_program.set_tag(std::forward<T>(tag)); }
	template <typename T> void set_memory(T &&tag, int spacenum, u32 size)
	{
		m_space.set_tag(std::forward<T>(tag), spacenum);
		m_ram_size = size;
	}

	virtual const char *file_extensions() const noexcept override { return "cpio,gz,img"; }
	virtual const char *image_type_name() const noexcept override { return "initrd"; }
	virtual const char *image_brief_type_name() const noexcept override { return "ird"; }

protected:
	virtual void device_config_complete() override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void load_file() override { m_ram_disk = read_host_file(filename()); }

private:
	bool is_linux(const program_image &program) const;
	bool is_kernel(const program_image &program) const;
	void refuse_kernel_options() const;
	std::string command_line(const program_image &kernel) const;
	offs_t ram_disk_address(const program_image &kernel) const;
	void put(offs_t address, std::span<const u8> bytes, const char *what);
	bool boot();

	required_device<program_file_device> m_program;
	required_address_space m_space;
	u32 m_ram_size = 0;
	std::vector<u8> m_ram_disk;
};


DECLARE_DEVICE_TYPE(LINUX_BOOT, linux_boot_device)

#endif // MAME_BOARDS_PMMU020_LINUXBOOT_H
