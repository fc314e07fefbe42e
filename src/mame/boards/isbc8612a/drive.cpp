// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "drive.h"

#include "rawdisk.h"

#include "corefile.h"
#include "ioprocs.h"


namespace files = std::filesystem;

DEFINE_DEVICE_TYPE(ISBC_DRIVE, isbc_drive_device, "isbc_drive", "8\" single-sided single density drive")

isbc_drive_device::isbc_drive_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: floppy_image_device(mconfig, ISBC_DRIVE, tag, owner, clock)
{
	m_track_dirty = false;
}

void isbc_drive_device::formats(format_registration &all)
{
	all.add_mfm_containers();
	all.add(FLOPPY_RAW_3740_FORMAT);
}

void isbc_drive_device::setup_characteristics()
{
	m_form_factor = floppy_image::FF_8;
	m_tracks = 77;
	m_sides = 1;
	m_motor_always_on = true;
	set_rpm(360);
	add_variant(floppy_image::SSSD);
}

std::pair<std::error_condition, std::string> isbc_drive_device::call_load()
{
	// The superuser could open even a file that nobody may write.
	constexpr files::perms WRITE = files::perms::owner_write | files::perms::group_write | files::perms::others_write;
	std::error_code error;
	m_path = files::canonical(filename(), error);
	if (error || (files::status(m_path, error).permissions() & WRITE) == files::perms::none)
		make_readonly();

	auto result = floppy_image_device::call_load();
	m_format = std::exchange(m_output_format, nullptr);
	if (m_format && !m_format->supports_save())
	{
		m_format = nullptr;
		make_readonly();
	}
	m_wpt = !result.first && !m_format;
	m_track_dirty = m_unsaved = false;
	return result;
}

void isbc_drive_device::call_unload()
{
	m_track_dirty |= m_unsaved;
	flush();
	m_format = nullptr;
	floppy_image_device::call_unload();
}

// The disk may not be the one that was in the drive when the state was saved.
void isbc_drive_device::device_post_load()
{
	cache_clear();
	m_wpt = m_image && !m_format;
}

// No state holds m_track_dirty, so loading one cannot make us forget a write.
void isbc_drive_device::flush()
{
	if (!m_format || !std::exchange(m_track_dirty, false))
		return;

	const files::path copy = m_path.string() + "." + std::to_string(osd_getpid()) + ".part";
	std::string failure = write_copy(copy);
	std::error_code error;
	if (failure.empty())
		files::rename(copy, m_path, error);
	if (error)
		failure = error.message();

	m_unsaved = !failure.empty();
	if (m_unsaved)
	{
		files::remove(copy, error);
		osd_printf_error("%s: cannot save the disk, so the file is as it was: %s\n", filename(), failure);
	}
}

std::string isbc_drive_device::write_copy(const files::path &copy) const
{
	std::error_code error;
	files::copy_file(m_path, copy, files::copy_options::overwrite_existing, error);
	if (!error && m_format != &FLOPPY_RAW_3740_FORMAT)
		files::resize_file(copy, 0, error);
	if (error)
		return error.message();

	util::core_file::ptr file;
	std::error_condition failure = util::core_file::open(copy.string(), OPEN_FLAG_READ | OPEN_FLAG_WRITE, file);
	if (failure)
		return failure.message();
	if (!m_format->save(*file, m_variants, *m_image))
		return "its format has no place for the disk's sectors, or there is no room for a copy";
	failure = file->flush();
	return failure ? failure.message() : "";
}
