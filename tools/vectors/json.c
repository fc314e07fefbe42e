// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "json.h"

#include "chips/timebase.h"

#include <errno.h>
#include <inttypes.h>

#define FNV_BASIS UINT64_C(0xcbf29ce484222325)
#define FNV_PRIME UINT64_C(0x100000001b3)

static uint64_t hash_with(uint64_t hash, char character)
{
	return (hash ^ (unsigned char)character) * FNV_PRIME;
}

static void put(struct json *json, char character)
{
	if (!json->file || json->error)
		return;
	if (character != '\n')
		json->hash = hash_with(json->hash, character);
	if (putc(character, json->file) == EOF)
		json->error = errno;
}

static void put_all(struct json *json, const char *text)
{
	while (*text)
		put(json, *text++);
}

static void put_quoted(struct json *json, const char *text)
{
	put(json, '"');
	put_all(json, text);
	put(json, '"');
}

static void begin_value(struct json *json, const char *key)
{
	if (json->needs_comma)
		put(json, ',');
	if (json->needs_line)
		put(json, '\n');
	json->needs_comma = true;
	json->needs_line = false;
	if (key)
	{
		put_quoted(json, key);
		put(json, ':');
	}
}

static void put_literal(struct json *json, const char *key, const char *literal)
{
	begin_value(json, key);
	put_all(json, literal);
}

void json_open(struct json *json, const char *key, char bracket)
{
	begin_value(json, key);
	put(json, bracket);
	json->needs_comma = false;
}

void json_close(struct json *json, char bracket)
{
	put(json, bracket);
	json->needs_comma = true;
}

void json_new_line(struct json *json)
{
	json->needs_line = true;
}

void json_text(struct json *json, const char *key, const char *text)
{
	begin_value(json, key);
	put_quoted(json, text);
}

void json_flag(struct json *json, const char *key, bool flag)
{
	put_literal(json, key, flag ? "true" : "false");
}

void json_number(struct json *json, const char *key, uint64_t number)
{
	char text[21];
	snprintf(text, sizeof text, "%" PRIu64, number);
	put_literal(json, key, text);
}

void json_hex(struct json *json, const char *key, uint64_t number, int digits)
{
	char text[17];
	snprintf(text, sizeof text, "%0*" PRIx64, digits, number);
	json_text(json, key, text);
}

void json_time(struct json *json, const char *key, uint64_t time)
{
	if (time == TIME_NEVER)
		put_literal(json, key, "null");
	else
		json_number(json, key, time);
}

void json_names(struct json *json, const char *key, const struct named_bit *names, uint32_t bits)
{
	json_open(json, key, '[');
	for (; names->name; names++)
	{
		if (bits & names->bit)
			json_text(json, NULL, names->name);
	}
	json_close(json, ']');
}

void json_open_hashed(struct json *json)
{
	json_open(json, NULL, '{');
	json->hash = hash_with(FNV_BASIS, '{');
}

void json_close_hashed(struct json *json)
{
	json_hex(json, "hash", hash_with(json->hash, '}'), 16);
	json_close(json, '}');
}
