// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "host.h"

void print(const char *text)
{
	while (*text)
		print_char(*text++);
}

// By subtraction, which the 68000 does faster than 32-bit division.
void print_number(uint32_t number, int width)
{
	static const uint32_t powers[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000};
	int digits = 1;
	while (digits < 10 && number >= powers[digits])
		digits++;
	for (; width > digits; width--)
		print(" ");
	while (digits--)
	{
		uint8_t digit = '0';
		for (; number >= powers[digits]; number -= powers[digits])
			digit++;
		BYTE_PORT(HOST_CONSOLE) = digit;
	}
}
