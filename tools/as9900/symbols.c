// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "symbols.h"

#include <ctype.h>

static char upper(char character)
{
	return (char)toupper((unsigned char)character);
}

static size_t bucket_of(struct name name)
{
	size_t hash = 0;
	for (int i = 0; i < name.length; i++)
		hash = hash * 37 + (unsigned char)upper(name.text[i]);
	return hash % SYMBOL_BUCKETS;
}

bool name_is(struct name name, const char *upper_case)
{
	for (int i = 0; i < name.length; i++)
		if (!upper_case[i] || upper(name.text[i]) != upper_case[i])
			return false;
	return !upper_case[name.length];
}

const struct symbol *symbols_find(const struct symbols *symbols, struct name name)
{
	const struct symbol *symbol = symbols->buckets[bucket_of(name)];
	while (symbol && !name_is(name, symbol->name))
		symbol = symbol->next;
	return symbol;
}

void symbols_define(struct symbols *symbols, struct name name, int32_t value, struct place place)
{
	const struct symbol *const earlier = symbols_find(symbols, name);
	if (earlier && earlier->place.file)
		fail(place, "%s is already defined, at %s:%zu", earlier->name, earlier->place.file, earlier->place.line);
	if (earlier)
		fail(place, "%s is already defined, as a register or by -D", earlier->name);

	struct symbol **const bucket = &symbols->buckets[bucket_of(name)];
	struct symbol *const symbol = resize(NULL, sizeof *symbol + (size_t)name.length + 1);
	symbol->next = *bucket;
	symbol->place = place;
	symbol->value = value;
	for (int i = 0; i < name.length; i++)
		symbol->name[i] = upper(name.text[i]);
	symbol->name[name.length] = '\0';
	*bucket = symbol;
}
