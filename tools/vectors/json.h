// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Writes JSON with no spaces, and hashes it. A key is null within an array. No text may need escaping.

#ifndef VECTORS_JSON_H
#define VECTORS_JSON_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

struct json
{
	FILE *file; // null to write nothing
	int error;  // errno of the first write that failed
	uint64_t hash;
	bool needs_comma;
	bool needs_line;
};

// A table of these ends with a null name.
struct named_bit
{
	const char *name;
	uint32_t bit;
};

// `bracket` is { or [, and then } or ].
void json_open(struct json *json, const char *key, char bracket);
void json_close(struct json *json, char bracket);

// The next value starts a line.
void json_new_line(struct json *json);

void json_text(struct json *json, const char *key, const char *text);
void json_flag(struct json *json, const char *key, bool flag);
void json_number(struct json *json, const char *key, uint64_t number);
void json_hex(struct json *json, const char *key, uint64_t number, int digits);

// Null for TIME_NEVER
void json_time(struct json *json, const char *key, uint64_t time);

// An array of the names whose bits are set
void json_names(struct json *json, const char *key, const struct named_bit *names, uint32_t bits);

// An object whose last member, "hash", is the FNV-1a of the object without that member or any line ends
void json_open_hashed(struct json *json);
void json_close_hashed(struct json *json);

#endif // VECTORS_JSON_H
