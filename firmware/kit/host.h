// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The host port.

#ifndef FIRMWARE_KIT_HOST_H
#define FIRMWARE_KIT_HOST_H

#include "ports.h"

#include <stdint.h>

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

// The next byte of input, or -1 if there is none yet. Only CPU 0 gets standard input.
static inline int poll_input(void)
{
	return (int16_t)WORD_PORT(HOST_INPUT);
}

// These three take no lock and leave the bus alone, so the text of CPUs that print at once is mixed.
static inline void print_char(char character)
{
	BYTE_PORT(HOST_CONSOLE) = (uint8_t)character;
}

void print(const char *text);

// In decimal, with blanks before it to fill `width` columns
void print_number(uint32_t number, int width);

#endif // FIRMWARE_KIT_HOST_H
