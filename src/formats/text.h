// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Text as editors, terminals and paper tape leave it: splitting it into lines, and telling it from a raw image.

#ifndef MULTIMASTER_FORMATS_TEXT_H
#define MULTIMASTER_FORMATS_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum
{
	TEXT_LINE_CAPACITY = 600 // the longest record has 521 characters
};

struct text_cursor
{
	const uint8_t *next;
	const uint8_t *end;
	size_t line_number;
};

// A line without its padding, its byte order mark or the blanks around it.
struct text_line
{
	uint8_t characters[TEXT_LINE_CAPACITY];
	size_t length; // the whole length, which may exceed the capacity
};

// Skips blank lines. False at the end, which is also at a ^Z that no record follows.
bool text_next_line(struct text_cursor *cursor, struct text_line *line);

// The value of a hex digit, or -1.
int text_hex_digit(uint8_t character);

// Whether the line is a record, or what is left of one, and not a title or a comment.
bool text_resembles_record(const struct text_line *line);

// Whether the file is text, however damaged.
bool text_matches(const uint8_t *file, size_t size);

#endif // MULTIMASTER_FORMATS_TEXT_H
