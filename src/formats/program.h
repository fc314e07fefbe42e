// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Program files: ELF, Motorola S-records, Intel HEX and raw images, told apart by content. See docs/program-files.md.

#ifndef MULTIMASTER_FORMATS_PROGRAM_H
#define MULTIMASTER_FORMATS_PROGRAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	PROGRAM_MAX_MIB = 256,
	PROGRAM_MAX_BYTES = PROGRAM_MAX_MIB * 1024 * 1024,

	PROGRAM_ELF_X86 = 3,
	PROGRAM_ELF_68000 = 4
};

struct program_region
{
	uint32_t first;
	uint32_t last;
};

struct program_target
{
	const struct program_region *ram; // in order of address
	size_t ram_count;
	uint16_t elf_machine; // 0 refuses ELF
	bool raw_at_top;      // a raw image ends with the last region, instead of starting with the first
};

// Receives each run of bytes, in the file's order. A run lies within one region.
struct program_sink
{
	void (*store)(void *context, uint32_t address, const uint8_t *bytes, size_t count);
	void *context;
};

// The place in the file and the cause, without the file's name.
struct program_error
{
	char text[256];
};

// Checks the whole file first, so a bad one stores nothing. With a null `sink` it only checks.
bool program_load(const uint8_t *file, size_t size, const struct program_target *target,
	const struct program_sink *sink, struct program_error *error);

struct program_extent
{
	uint32_t entry;
	uint64_t end; // just after the highest segment
};

// For a file that program_load has accepted. Both are zero unless it is ELF.
struct program_extent program_elf_extent(const uint8_t *file, size_t size);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_FORMATS_PROGRAM_H
