// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A cursor on one line of source.

#ifndef AS9900_SCANNER_H
#define AS9900_SCANNER_H

#include "symbols.h"

struct scanner
{
	const char *next;
	struct place place;
};

// Fails, and shows what was found instead.
_Noreturn void scan_fail(const struct scanner *scanner, const char *expected);

bool scan_accept(struct scanner *scanner, char character);
void scan_expect(struct scanner *scanner, char character);

bool scan_at_field_end(const struct scanner *scanner);

// Fails unless a field ends here.
void scan_next_field(struct scanner *scanner);

// Empty if no name starts here.
struct name scan_name(struct scanner *scanner);

// The next character after an opening quote, or -1 at the closing one. Two quotes stand for one.
int scan_quoted(struct scanner *scanner, char quote);

#endif // AS9900_SCANNER_H
