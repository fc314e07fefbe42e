// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "storage.h"

#include "formats/state.h"

#include <unistd.h>
#include <zstd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>


namespace {

namespace fs = std::filesystem;

using stream_ptr = std::unique_ptr<std::FILE, int (*)(std::FILE *)>;

constexpr int COMPRESSION_LEVEL = 6;

void require(bool succeeded)
{
	if (!succeeded)
		throw state_error("%s", std::strerror(errno));
}

void require(const std::error_code &failure)
{
	if (failure)
		throw state_error("%s", failure.message());
}

// Reading a pipe could block, and renaming would replace a device.
void refuse_special(const fs::path &path)
{
	std::error_code absent;
	if (const fs::file_status status = fs::status(path, absent); fs::exists(status) && !fs::is_regular_file(status))
		throw state_error("it is not a regular file");
}

u32 crc_of(const u8 *bytes, size_t size)
{
	return util::crc32_creator::simple(bytes, size);
}

void pack_into(const fs::path &path, std::span<const u8> records)
{
	const size_t room = ZSTD_compressBound(records.size());
	const auto file = std::make_unique_for_overwrite<u8[]>(STATE_HEADER_BYTES + room); // NOLINT(*-avoid-c-arrays)
	const size_t packed =
		ZSTD_compress(&file[STATE_HEADER_BYTES], room, records.data(), records.size(), COMPRESSION_LEVEL);
	if (ZSTD_isError(packed))
		throw state_error("%s", ZSTD_getErrorName(packed));

	const size_t size = STATE_HEADER_BYTES + packed;
	if (std::max(size, records.size()) > STATE_MAX_BYTES)
		throw state_error("the state is too large");
	state_seal(file.get(), size, records.size(), crc_of);

	const stream_ptr stream(std::fopen(path.c_str(), "wb"), std::fclose);
	require(stream && std::fwrite(file.get(), 1, size, stream.get()) == size && !std::fflush(stream.get()) &&
		!fsync(fileno(stream.get())));
}

} // anonymous namespace


void write_state_file(const fs::path &path, std::span<const u8> records)
{
	refuse_special(path);
	std::error_code failure;
	const fs::path target = fs::weakly_canonical(fs::current_path(failure) / path, failure);
	require(failure);
	fs::create_directories(target.parent_path(), failure);
	require(failure);

	const fs::path part = util::string_format("%s.%d.part", target.native(), getpid());
	try
	{
		pack_into(part, records);
		fs::rename(part, target, failure);
		require(failure);
	}
	catch (const state_error &)
	{
		fs::remove(part, failure);
		throw;
	}
}

std::vector<u8> read_state_file(const fs::path &path)
{
	refuse_special(path);
	std::error_code failure;
	const std::uintmax_t size = fs::file_size(path, failure);
	require(failure);
	if (size > STATE_MAX_BYTES)
		throw state_error("it is too large for a state file");

	std::vector<u8> file(size);
	const stream_ptr stream(std::fopen(path.c_str(), "rb"), std::fclose);
	require(bool(stream));
	file.resize(std::fread(file.data(), 1, file.size(), stream.get()));
	require(!std::ferror(stream.get()));

	size_t unpacked = 0;
	if (const char *const fault = state_check(file.data(), file.size(), &unpacked, crc_of))
		throw state_error("%s", fault);

	std::vector<u8> records(unpacked);
	const std::span packed = std::span(file).subspan(STATE_HEADER_BYTES);
	if (ZSTD_decompress(records.data(), records.size(), packed.data(), packed.size()) != records.size())
		throw state_error("the file is damaged");
	return records;
}
