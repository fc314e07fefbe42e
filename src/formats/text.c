// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "text.h"

#include <string.h>

enum
{
	CONTROL_Z = 0x1a,
	RUBOUT = 0x7f,
	PARITY = 0x80,
	SHORTEST_RECORD_DIGITS = 9
};

// Paper tape is padded with NUL and rubout. Dropping NULs also reads UTF-16 as the ASCII that records are.
static bool is_padding(uint8_t byte)
{
	return byte == 0 || byte == RUBOUT;
}

static bool is_blank(uint8_t byte)
{
	return byte == ' ' || byte == '\t' || byte == '\f' || byte == '\v';
}

static bool is_line_end(uint8_t byte)
{
	return byte == '\r' || byte == '\n';
}

static size_t byte_order_mark_size(const uint8_t *bytes, size_t size)
{
	if (size >= 3 && !memcmp(bytes, "\xef\xbb\xbf", 3))
		return 3;
	return size >= 2 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2)) ? 2 : 0;
}

static void skip_padding(struct text_cursor *cursor)
{
	while (cursor->next < cursor->end && is_padding(*cursor->next))
		cursor->next++;
}

static void take_line(struct text_cursor *cursor, struct text_line *line)
{
	size_t length = 0;
	line->length = 0;
	cursor->line_number++;
	cursor->next += byte_order_mark_size(cursor->next, (size_t)(cursor->end - cursor->next));

	for (; cursor->next < cursor->end && !is_line_end(*cursor->next) && *cursor->next != CONTROL_Z; cursor->next++)
	{
		const uint8_t byte = *cursor->next;
		if (is_padding(byte) || (is_blank(byte) && !length))
			continue;
		if (length < TEXT_LINE_CAPACITY)
			line->characters[length] = byte;
		length++;
		if (!is_blank(byte))
			line->length = length;
	}

	if (cursor->next == cursor->end || *cursor->next == CONTROL_Z)
		return;
	if (*cursor->next++ == '\r')
	{
		skip_padding(cursor);
		if (cursor->next < cursor->end && *cursor->next == '\n')
			cursor->next++;
	}
}

// CP/M leaves anything in the sector after a ^Z. But where files were joined, a record follows the padding.
static void pass_control_z(struct text_cursor *cursor)
{
	while (cursor->next < cursor->end && (*cursor->next == CONTROL_Z || is_padding(*cursor->next)))
		cursor->next++;

	struct text_cursor ahead = *cursor;
	struct text_line line = {.length = 0};
	while (!line.length && ahead.next < ahead.end && *ahead.next != CONTROL_Z)
		take_line(&ahead, &line);

	const bool whole_line = ahead.next < ahead.end || is_line_end(ahead.end[-1]);
	if (!whole_line || !text_resembles_record(&line) || text_hex_digit(line.characters[0]) >= 0)
		cursor->next = cursor->end;
}

bool text_next_line(struct text_cursor *cursor, struct text_line *line)
{
	while (cursor->next < cursor->end)
	{
		if (*cursor->next == CONTROL_Z)
		{
			pass_control_z(cursor);
			continue;
		}
		take_line(cursor, line);
		if (line->length)
			return true;
	}
	return false;
}

int text_hex_digit(uint8_t character)
{
	const int letter = (character | 0x20) - 'a';
	if (character >= '0' && character <= '9')
		return character - '0';
	return letter >= 0 && letter < 6 ? letter + 10 : -1;
}

bool text_resembles_record(const struct text_line *line)
{
	const size_t length = line->length < TEXT_LINE_CAPACITY ? line->length : TEXT_LINE_CAPACITY;
	if (!length)
		return false;

	size_t digits = 0;
	size_t leading_digits = 0;
	for (size_t i = 1; i < length; i++)
	{
		digits += text_hex_digit(line->characters[i]) >= 0;
		if (digits == i)
			leading_digits = i;
	}

	const uint8_t mark = line->characters[0];
	const bool marked = mark == ':' || mark == 'S' || mark == 's';
	if (marked && (leading_digits == length - 1 || leading_digits >= SHORTEST_RECORD_DIGITS))
		return length == 1 || mark == ':' || line->characters[1] <= '9';
	return digits >= SHORTEST_RECORD_DIGITS && digits * 8 >= (length - 1) * 7;
}

// Code has control characters or scattered NULs within a few words; prose in any 8-bit encoding has neither.
static bool is_plain_text(const uint8_t *file, size_t size)
{
	const size_t mark = byte_order_mark_size(file, size);
	size_t ascii = 0;
	size_t other = 0;
	uint8_t previous = '\n';
	bool nul_in_line = false;
	for (size_t i = mark; i < size; i++)
	{
		const uint8_t byte = file[i];
		if (!byte)
			continue;
		if (byte < ' ' && !is_blank(byte) && !is_line_end(byte) && byte != CONTROL_Z)
			return false;
		nul_in_line |= !is_line_end(previous) && !file[i - 1];
		ascii += byte < PARITY;
		other += byte >= PARITY;
		previous = byte;
	}
	if (mark)
		return mark == 3 || ascii >= other;
	return !nul_in_line && ascii > other;
}

// Counts the characters in long runs of hex digits, whatever lies between them and whatever their parity.
static bool is_mostly_hex(const uint8_t *file, size_t size)
{
	size_t counted = 0;
	size_t in_runs = 0;
	size_t run = 0;
	size_t marks = 0;
	for (size_t i = 0; i < size; i++)
	{
		const uint8_t byte = file[i] & (PARITY - 1);
		if (is_padding(byte) || byte == CONTROL_Z)
			continue;
		counted++;
		marks += byte == ':' || byte == 'S' || byte == 's';
		run = text_hex_digit(byte) >= 0 ? run + 1 : 0;
		in_runs += run == SHORTEST_RECORD_DIGITS ? run : run > SHORTEST_RECORD_DIGITS;
	}
	return marks && in_runs * 2 > counted;
}

// A record at the start, after nothing but padding and lines of text.
static bool begins_with_record(const uint8_t *file, size_t size)
{
	struct text_cursor cursor = {.next = file, .end = file + size};
	struct text_line line;
	while (text_next_line(&cursor, &line))
	{
		if (text_resembles_record(&line))
			return line.length > SHORTEST_RECORD_DIGITS;
		if (!is_plain_text(line.characters, line.length < TEXT_LINE_CAPACITY ? line.length : TEXT_LINE_CAPACITY))
			return false;
	}
	return false;
}

bool text_matches(const uint8_t *file, size_t size)
{
	return begins_with_record(file, size) || is_mostly_hex(file, size) || is_plain_text(file, size);
}
