// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "image.h"

enum
{
	RECORD_BYTES = 32
};

bool image_store(struct image *image, uint32_t address, uint8_t byte)
{
	if (image->filled[address])
		return false;
	image->filled[address] = true;
	image->bytes[address] = byte;
	if (address >= image->end)
		image->end = address + 1;
	return true;
}

void image_write_raw(const struct image *image, FILE *file)
{
	for (uint32_t address = 0; address < image->end; address++)
		fputc(image->filled[address] ? image->bytes[address] : 0xff, file);
}

static void write_record(FILE *file, char type, uint32_t address, const uint8_t *bytes, unsigned count)
{
	const unsigned address_size = type == '2' || type == '8' ? 3 : 2;
	const unsigned length = address_size + count + 1;
	fprintf(file, "S%c%02X%0*X", type, length, (int)address_size * 2, (unsigned)address);

	unsigned sum = length + address + (address >> 8) + (address >> 16);
	for (unsigned i = 0; i < count; i++)
	{
		fprintf(file, "%02X", bytes[i]);
		sum += bytes[i];
	}
	fprintf(file, "%02X\n", ~sum & 0xff);
}

void image_write_records(const struct image *image, FILE *file)
{
	const bool wide = image->end > 0x10000;
	write_record(file, '0', 0, NULL, 0);
	for (uint32_t address = 0; address < image->end;)
	{
		unsigned count = 0;
		while (count < RECORD_BYTES && address + count < image->end && image->filled[address + count])
			count++;
		if (count)
			write_record(file, wide ? '2' : '1', address, &image->bytes[address], count);
		address += count ? count : 1;
	}
	write_record(file, wide ? '8' : '9', image->entry, NULL, 0);
}
