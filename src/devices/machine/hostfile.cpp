// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostfile.h"

#include "formats/program.h"

#include <cerrno>
#include <cstdio>
#include <filesystem>


host_file_device::host_file_device(
	const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, type, tag, owner, clock)
	, device_image_interface(mconfig, *this)
{
}

// MAME's own file classes need to seek, which a pipe cannot.
std::error_condition host_file_device::read_file()
{
	std::error_code no_size;
	if (std::filesystem::file_size(filename(), no_size) > PROGRAM_MAX_BYTES && !no_size)
		return std::errc::file_too_large;

	const std::unique_ptr<std::FILE, int (*)(std::FILE *)> stream(std::fopen(filename(), "rb"), std::fclose);
	if (!stream)
		return {errno, std::generic_category()};

	u8 block[0x10000];
	for (size_t count = sizeof(block); count == sizeof(block);)
	{
		count = std::fread(block, 1, sizeof(block), stream.get());
		if (m_file.size() + count > PROGRAM_MAX_BYTES)
			return std::errc::file_too_large;
		m_file.insert(m_file.end(), block, block + count);
	}
	return {std::ferror(stream.get()) ? errno : 0, std::generic_category()};
}

std::pair<std::error_condition, std::string> host_file_device::call_load()
{
	m_file.clear();
	const std::error_condition failure = read_file();
	if (failure == std::errc::file_too_large)
		return {failure,
			util::string_format("%s: the file is larger than the limit of %d MiB", filename(), PROGRAM_MAX_MIB)};
	if (failure)
		return {failure, util::string_format("%s: %s", filename(), failure.message())};
	return {};
}
