// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The host port.

#ifndef FIRMWARE_RUNTIME_HOST_H
#define FIRMWARE_RUNTIME_HOST_H

#include "ports.h"

#include <stdint.h>

// clang, which only lints this code, has no such attribute for the 68000.
#ifdef __clang__
#define INTERRUPT_HANDLER
#else
#define INTERRUPT_HANDLER __attribute__((interrupt))
#endif

#define BYTE_PORT(address) (*(volatile uint8_t *)(address))
#define WORD_PORT(address) (*(volatile uint16_t *)(address))
#define LONG_PORT(address) (*(volatile uint32_t *)(address))

static inline uint16_t cpu_number(void)
{
	return WORD_PORT(HOST_NUMBER);
}

static inline uint16_t cpu_count(void)
{
	return WORD_PORT(HOST_COUNT);
}

static inline uint32_t clocks(void)
{
	return LONG_PORT(HOST_CLOCKS);
}

void print(const char *text);

// In decimal, with blanks before it to fill `width` columns
void print_number(uint32_t number, int width);

#endif // FIRMWARE_RUNTIME_HOST_H
