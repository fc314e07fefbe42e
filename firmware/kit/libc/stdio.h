// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The console. The text of one call is never mixed with that of another. Needs supervisor mode.

#ifndef FIRMWARE_KIT_LIBC_STDIO_H
#define FIRMWARE_KIT_LIBC_STDIO_H

#include <stddef.h>

#define EOF (-1)

// Knows c, s, d, i, u, o, x, X, p and %, with the flags - and 0, a width, and the sizes hh, h, l, ll and z.
int printf(const char *format, ...) __attribute__((format(printf, 1, 2)));
int puts(const char *text);
int putchar(int character);

// Waits for a byte, and does not echo it. The port cannot tell the end of the input, so this never returns EOF.
int getchar(void);

#endif // FIRMWARE_KIT_LIBC_STDIO_H
