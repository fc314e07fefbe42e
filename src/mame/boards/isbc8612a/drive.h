// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// An 8-inch drive for one side and single density. MAME's own empties an image's file and writes it again; this one
// writes a new file and renames that, so that the image is whole whenever the emulator dies.

#ifndef MAME_BOARDS_ISBC8612A_DRIVE_H
#define MAME_BOARDS_ISBC8612A_DRIVE_H

#pragma once

#include "imagedev/floppy.h"

#include <filesystem>


class isbc_drive_device : public floppy_image_device
{
public:
	isbc_drive_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	static void formats(format_registration &all) ATTR_COLD;

	// Puts what the guest has written into the file.
	void flush();

	virtual std::pair<std::error_condition, std::string> call_load() override;
	virtual void call_unload() override;
	virtual const char *image_interface() const noexcept override { return "floppy_8"; }

	// Or a mistyped name would become a blank disk.
	virtual bool is_creatable() const noexcept override { return false; }

protected:
	virtual void setup_characteristics() override ATTR_COLD;
	virtual void device_post_load() override;

private:
	// Returns why it failed, or nothing.
	std::string write_copy(const std::filesystem::path &copy) const;

	const floppy_image_format_t *m_format = nullptr; // null unless the disk is writable
	std::filesystem::path m_path;
	bool m_unsaved = false; // the last flush failed
};


DECLARE_DEVICE_TYPE(ISBC_DRIVE, isbc_drive_device)

#endif // MAME_BOARDS_ISBC8612A_DRIVE_H
