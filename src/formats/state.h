// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// State files: the header and the named records. The caller brings compression and CRC. See
// docs/running/save-states.md.

#ifndef MULTIMASTER_FORMATS_STATE_H
#define MULTIMASTER_FORMATS_STATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	STATE_VERSION = 1,
	STATE_HEADER_BYTES = 24,
	STATE_MAX_BYTES = 1 << 30 // of a file, and of its records once unpacked
};

// The CRC-32, as in gzip
typedef uint32_t state_crc(const uint8_t *bytes, size_t size);

// Fills in the header of a file whose packed records are already in place after it.
void state_seal(uint8_t *file, size_t size, size_t unpacked_size, state_crc *crc);

// Returns null and the size of the unpacked records, or else why the file is refused.
const char *state_check(const uint8_t *file, size_t size, size_t *unpacked_size, state_crc *crc);

// A table of `rows` by `columns` little-endian elements
struct state_record
{
	const char *name; // not terminated
	uint16_t name_length;
	uint8_t width; // 1, 2, 4 or 8 bytes
	uint32_t columns;
	uint32_t rows;
	const uint8_t *data;
};

size_t state_record_size(const struct state_record *record);

// Writes all but the data, and returns where that goes.
uint8_t *state_put_record(uint8_t *place, const struct state_record *record);

// Takes the record at *place and moves past it. Fails if it is malformed or does not end by `end`.
bool state_take_record(const uint8_t **place, const uint8_t *end, struct state_record *record);

// Copies one element to one of another width. Fails, and stores nothing, if the value does not fit.
bool state_convert(uint8_t *to, unsigned to_width, const uint8_t *from, unsigned from_width, bool is_signed);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_FORMATS_STATE_H
