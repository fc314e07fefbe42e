// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// 32-bit ELF executables, loaded at their physical addresses.

#ifndef MULTIMASTER_FORMATS_ELF_FILE_H
#define MULTIMASTER_FORMATS_ELF_FILE_H

#include "reader.h"

bool elf_file_matches(const uint8_t *file, size_t size);
bool elf_file_read(struct reader *reader);

#endif // MULTIMASTER_FORMATS_ELF_FILE_H
