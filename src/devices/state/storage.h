// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A state's records, to and from a file on the host.

#ifndef MAME_STATE_STORAGE_H
#define MAME_STATE_STORAGE_H

#pragma once

#include <filesystem>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>


// Why a state cannot be saved or loaded
class state_error : public std::runtime_error
{
public:
	template <typename... T>
	explicit state_error(const char *format, T &&...values)
		: std::runtime_error(util::string_format(format, std::forward<T>(values)...))
	{
	}
};

// If it throws, an earlier file of that name is still whole.
void write_state_file(const std::filesystem::path &path, std::span<const u8> records);

std::vector<u8> read_state_file(const std::filesystem::path &path);

#endif // MAME_STATE_STORAGE_H
