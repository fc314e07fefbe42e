// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The host port.

#ifndef FIRMWARE_RUNTIME_HOST_H
#define FIRMWARE_RUNTIME_HOST_H

#include "ports.h"

#include <stdint.h>

#define PORT(type, address) (*(volatile type *)(address))

static inline uint16_t cpu_number(void)
{
	return PORT(uint16_t, HOST_NUMBER);
}

static inline uint16_t cpu_count(void)
{
	return PORT(uint16_t, HOST_COUNT);
}

static inline uint32_t clocks(void)
{
	return PORT(uint32_t, HOST_CLOCKS);
}

void print(const char *text);

// In decimal, with blanks before it to fill `width` columns
void print_number(uint32_t number, int width);

#endif // FIRMWARE_RUNTIME_HOST_H
