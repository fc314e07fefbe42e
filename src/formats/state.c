// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "state.h"

#include <string.h>

enum
{
	CHECKSUM_AT = 8,
	VERSION_AT = 12,
	SIZE_AT = 16,
	UNPACKED_SIZE_AT = 20,

	WIDTH_AT = 2,
	COLUMNS_AT = 3,
	ROWS_AT = 7,
	NAME_AT = 11
};

static const uint8_t MAGIC[8] = {'M', 'M', 'S', 'T', 'A', 'T', 'E', 0x1a};

static uint64_t get(const uint8_t *place, unsigned width)
{
	uint64_t value = 0;
	while (width--)
		value = value << 8 | place[width];
	return value;
}

static void put(uint8_t *place, unsigned width, uint64_t value)
{
	for (unsigned n = 0; n < width; n++)
		place[n] = (uint8_t)(value >> 8 * n);
}

// Of all that follows the checksum itself
static uint32_t checksum(const uint8_t *file, size_t size, state_crc *crc)
{
	return crc(file + VERSION_AT, size - VERSION_AT);
}

void state_seal(uint8_t *file, size_t size, size_t unpacked_size, state_crc *crc)
{
	memcpy(file, MAGIC, sizeof(MAGIC));
	put(file + VERSION_AT, 4, STATE_VERSION);
	put(file + SIZE_AT, 4, size);
	put(file + UNPACKED_SIZE_AT, 4, unpacked_size);
	put(file + CHECKSUM_AT, 4, checksum(file, size, crc));
}

const char *state_check(const uint8_t *file, size_t size, size_t *unpacked_size, state_crc *crc)
{
	if (size == 0)
		return "the file is empty";
	if (size >= sizeof(MAGIC) && memcmp(file, "MAMESAVE", sizeof(MAGIC)) == 0)
		return "it is in MAME's own format, which names no items";
	if (memcmp(file, MAGIC, size < sizeof(MAGIC) ? size : sizeof(MAGIC)) != 0)
		return "it is not a state file";
	if (size < STATE_HEADER_BYTES || size < get(file + SIZE_AT, 4))
		return "the file is cut off";

	// The checksum comes first, so that a damaged version is not taken for a newer one.
	if (size != get(file + SIZE_AT, 4) || checksum(file, size, crc) != get(file + CHECKSUM_AT, 4))
		return "the file is damaged";
	if (get(file + VERSION_AT, 4) > STATE_VERSION)
		return "its format is that of a newer release";

	*unpacked_size = get(file + UNPACKED_SIZE_AT, 4);
	return get(file + VERSION_AT, 4) == 0 || *unpacked_size > STATE_MAX_BYTES ? "the file is damaged" : NULL;
}

size_t state_record_size(const struct state_record *record)
{
	return NAME_AT + record->name_length + (size_t)record->width * record->columns * record->rows;
}

uint8_t *state_put_record(uint8_t *place, const struct state_record *record)
{
	put(place, 2, record->name_length);
	place[WIDTH_AT] = record->width;
	put(place + COLUMNS_AT, 4, record->columns);
	put(place + ROWS_AT, 4, record->rows);
	memcpy(place + NAME_AT, record->name, record->name_length);
	return place + NAME_AT + record->name_length;
}

bool state_take_record(const uint8_t **place, const uint8_t *end, struct state_record *record)
{
	const uint8_t *const start = *place;
	const size_t room = (size_t)(end - start);
	if (room < NAME_AT)
		return false;

	record->name_length = (uint16_t)get(start, 2);
	record->width = start[WIDTH_AT];
	record->columns = (uint32_t)get(start + COLUMNS_AT, 4);
	record->rows = (uint32_t)get(start + ROWS_AT, 4);
	if (record->width != 1 && record->width != 2 && record->width != 4 && record->width != 8)
		return false;
	if ((uint64_t)record->columns * record->rows > room / record->width || state_record_size(record) > room)
		return false;

	record->name = (const char *)start + NAME_AT;
	record->data = start + NAME_AT + record->name_length;
	*place += state_record_size(record);
	return true;
}

static uint64_t extend(uint64_t value, unsigned width, bool is_signed)
{
	const uint64_t sign = (uint64_t)1 << (8 * width - 1) % 64;
	value &= sign | (sign - 1);
	return is_signed ? (value ^ sign) - sign : value;
}

bool state_convert(uint8_t *to, unsigned to_width, const uint8_t *from, unsigned from_width, bool is_signed)
{
	const uint64_t value = extend(get(from, from_width), from_width, is_signed);
	if (extend(value, to_width, is_signed) != value)
		return false;
	put(to, to_width, value);
	return true;
}
