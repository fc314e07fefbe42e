// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Names, in which letter case does not count, and their values.

#ifndef AS9900_SYMBOLS_H
#define AS9900_SYMBOLS_H

#include "failure.h"

#include <stdbool.h>
#include <stdint.h>

enum
{
	SYMBOL_BUCKETS = 4096
};

// Part of a line, with no terminator
struct name
{
	const char *text;
	int length;
};

struct symbol
{
	struct symbol *next;
	struct place place;
	int32_t value;
	char name[];
};

struct symbols
{
	struct symbol *buckets[SYMBOL_BUCKETS];
};

bool name_is(struct name name, const char *upper_case);

// Null if there is none.
const struct symbol *symbols_find(const struct symbols *symbols, struct name name);

// Fails if the name is taken.
void symbols_define(struct symbols *symbols, struct name name, int32_t value, struct place place);

#endif // AS9900_SYMBOLS_H
