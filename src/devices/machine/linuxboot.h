// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The boot loader of pmmu020, and its -initrd option

	If the program is a Linux kernel, each reset gives it reset vectors, boot records and the RAM disk.
	Add this device after the program file.

***************************************************************************/

#ifndef MAME_MACHINE_LINUXBOOT_H
#define MAME_MACHINE_LINUXBOOT_H

#pragma once

#include "progfile.h"

#include <initializer_list>
#include <optional>
#include <utility>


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
	virtual void device_reset() override ATTR_COLD;

private:
	std::optional<program_extent> find_kernel() const;
	void put_bytes(offs_t address, std::span<const u8> bytes);
	void put_record(u16 tag, std::initializer_list<u32> values);

	required_device<program_file_device> m_program;
	required_address_space m_space;
	u32 m_ram_size = 0;
	offs_t m_next_record = 0;
};


DECLARE_DEVICE_TYPE(LINUX_BOOT, linux_boot_device)

#endif // MAME_MACHINE_LINUXBOOT_H
