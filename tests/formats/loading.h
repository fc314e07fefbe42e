// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Loads a file for a machine with the RAM of mp68k.

#ifndef TESTS_FORMATS_LOADING_H
#define TESTS_FORMATS_LOADING_H

#include "formats/program.h"

#include <map>
#include <string>

using memory = std::map<uint32_t, uint8_t>;

struct loading
{
	memory contents;
	std::string error;

	explicit loading(const std::string &file)
	{
		static const program_region ram[] = {{0, 0x3ffff}, {0x800000, 0x8fffff}};
		const program_target target{ram, 2, PROGRAM_ELF_68000, false};
		const auto store = [](void *context, uint32_t address, const uint8_t *bytes, size_t count)
		{
			for (uint32_t i = 0; i < count; i++)
				(*static_cast<memory *>(context))[address + i] = bytes[i];
		};
		const program_sink sink{store, &contents, nullptr};
		program_error failure{};
		if (!program_load(reinterpret_cast<const uint8_t *>(file.data()), file.size(), &target, &sink, &failure))
			error = failure.text;
	}
};

inline memory bytes_at(uint32_t address, const std::string &bytes, memory others = {})
{
	for (const char byte : bytes)
		others[address++] = uint8_t(byte);
	return others;
}

#endif // TESTS_FORMATS_LOADING_H
