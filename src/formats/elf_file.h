// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// 32-bit ELF executables, loaded at their physical addresses.

#ifndef MULTIMASTER_FORMATS_ELF_FILE_H
#define MULTIMASTER_FORMATS_ELF_FILE_H

#include "reader.h"

// The file's header, named as in the System V ABI
enum
{
	EI_CLASS = 4,
	EI_DATA = 5,
	E_TYPE = 16,
	E_MACHINE = 18,
	E_ENTRY = 24,
	E_PHOFF = 28,
	E_SHOFF = 32,
	E_PHENTSIZE = 42,
	E_PHNUM = 44,
	E_SHENTSIZE = 46,
	E_SHNUM = 48,
	HEADER_SIZE = 52,

	ELFCLASS32 = 1
};

// A number in the file's byte order. The caller has checked that it lies within the file.
uint64_t elf_field(const struct reader *reader, uint64_t offset, unsigned width);

bool elf_file_matches(const uint8_t *file, size_t size);
bool elf_file_read(struct reader *reader);

#endif // MULTIMASTER_FORMATS_ELF_FILE_H
