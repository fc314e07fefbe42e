// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The first error ends the run.

#ifndef AS9900_FAILURE_H
#define AS9900_FAILURE_H

#include <stddef.h>

struct place
{
	const char *file; // null for the command line
	size_t line;
};

_Noreturn void fail(struct place place, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Like realloc, but fails in place of returning null.
void *resize(void *block, size_t size);

#endif // AS9900_FAILURE_H
