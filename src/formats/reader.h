// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What the readers of each format share. Not for use outside this folder.

#ifndef MULTIMASTER_FORMATS_READER_H
#define MULTIMASTER_FORMATS_READER_H

#include "program.h"

#include <stdio.h>

struct reader
{
	const uint8_t *file;
	size_t size;
	const struct program_target *target;
	const struct program_sink *sink;
	struct program_error *error;

	// For messages: "line" or "segment", and which; null for the file as a whole
	const char *unit;
	size_t position;

	size_t stored;
};

// To MinGW's compiler, printf means Microsoft's, which its library does not use.
#ifdef __MINGW32__
#define READER_PRINTF __MINGW_PRINTF_FORMAT
#else
#define READER_PRINTF printf
#endif

// Writes the message and returns false.
bool reader_fail(struct reader *reader, const char *format, ...) __attribute__((format(READER_PRINTF, 2, 3)));

// How many of `count` bytes from `address` lie in the region that holds `address`
uint64_t reader_run_in_ram(const struct reader *reader, uint64_t address, uint64_t count);

// Both fail unless the range is RAM.
bool reader_reserve(struct reader *reader, uint64_t address, uint64_t count);
bool reader_store(struct reader *reader, uint64_t address, const uint8_t *bytes, size_t count);

// Passes on an entry point. `linked` is its address as the program sees it.
void reader_start(const struct reader *reader, uint32_t address, uint32_t linked);

#endif // MULTIMASTER_FORMATS_READER_H
