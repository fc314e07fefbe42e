// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The assembled bytes, and the files that they become.

#ifndef AS9900_IMAGE_H
#define AS9900_IMAGE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum
{
	IMAGE_SIZE = 0x100000 // the E-bus has 20 address lines
};

struct image
{
	uint8_t bytes[IMAGE_SIZE];
	bool filled[IMAGE_SIZE];
	uint32_t end;
	uint32_t entry;
};

// False if the address has a byte already.
bool image_store(struct image *image, uint32_t address, uint8_t byte);

// From address 0 to the last byte, with >FF in the gaps as in a blank EPROM.
void image_write_raw(const struct image *image, FILE *file);

void image_write_records(const struct image *image, FILE *file);

#endif // AS9900_IMAGE_H
