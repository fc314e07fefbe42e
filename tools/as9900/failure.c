// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "failure.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

void fail(struct place place, const char *format, ...)
{
	if (place.file)
		fprintf(stderr, "%s:%zu: ", place.file, place.line);
	else
		fputs("as9900: ", stderr);

	va_list arguments;
	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	fputc('\n', stderr);
	exit(EXIT_FAILURE);
}

void *resize(void *block, size_t size)
{
	void *const resized = realloc(block, size);
	if (!resized)
		fail((struct place){0}, "out of memory");
	return resized;
}
