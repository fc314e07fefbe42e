// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Program files: ELF, Motorola S-records, Intel HEX and raw images, told apart by content. See
// docs/running/program-files.md.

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

struct program_entry
{
	uint32_t address; // physical
	uint16_t offset;  // in its segment, for an 8086
};

// Receives each run of bytes, in the file's order. A run lies within one region.
struct program_sink
{
	void (*store)(void *context, uint32_t address, const uint8_t *bytes, size_t count);
	void *context;
	void (*start)(void *context, struct program_entry entry); // for each entry point that the file names; may be null
};

// The place in the file and the cause, without the file's name.
struct program_error
{
	char text[256];
};

// Checks the whole file first, so a bad one stores nothing. With a null `sink` it only checks.
bool program_load(const uint8_t *file, size_t size, const struct program_target *target,
	const struct program_sink *sink, struct program_error *error);

enum program_treatment
{
	PROGRAM_BY_CONTENT, // as program_load does; the address is unused
	PROGRAM_RAW_AT,     // refuses every other format; the address is also the entry point
	PROGRAM_DATA_AT     // whatever the bytes are
};

struct program_reading
{
	enum program_treatment treatment;
	uint32_t address;
};

bool program_load_as(struct program_reading reading, const uint8_t *file, size_t size,
	const struct program_target *target, const struct program_sink *sink, struct program_error *error);

// Just after the highest segment of a file that program_load has accepted. Zero unless it is ELF.
uint64_t program_elf_end(const uint8_t *file, size_t size);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_FORMATS_PROGRAM_H
