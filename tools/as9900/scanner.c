// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "scanner.h"

#include <ctype.h>
#include <string.h>

static const char BLANKS[] = " \t";

void scan_fail(const struct scanner *scanner, const char *expected)
{
	if (scan_at_field_end(scanner))
		fail(scanner->place, "expected %s, found %s", expected, *scanner->next ? "a blank" : "the end of the line");
	if (!isprint((unsigned char)*scanner->next))
		fail(scanner->place, "expected %s, found the byte >%02X", expected, (unsigned char)*scanner->next);
	fail(scanner->place, "expected %s, found \"%.*s\"", expected, (int)strcspn(scanner->next, BLANKS), scanner->next);
}

bool scan_accept(struct scanner *scanner, char character)
{
	if (*scanner->next != character)
		return false;
	scanner->next++;
	return true;
}

void scan_expect(struct scanner *scanner, char character)
{
	if (!scan_accept(scanner, character))
		scan_fail(scanner, (const char[]){'"', character, '"', '\0'});
}

bool scan_at_field_end(const struct scanner *scanner)
{
	return !*scanner->next || strchr(BLANKS, *scanner->next);
}

void scan_next_field(struct scanner *scanner)
{
	if (!scan_at_field_end(scanner))
		scan_fail(scanner, "the end of the field");
	scanner->next += strspn(scanner->next, BLANKS);
}

struct name scan_name(struct scanner *scanner)
{
	const char *const start = scanner->next;
	if (!isdigit((unsigned char)*start))
		while (isalnum((unsigned char)*scanner->next) || *scanner->next == '_')
			scanner->next++;
	return (struct name){start, (int)(scanner->next - start)};
}

int scan_quoted(struct scanner *scanner, char quote)
{
	if (!*scanner->next)
		scan_fail(scanner, "a closing quote");
	if (scan_accept(scanner, quote))
		return scan_accept(scanner, quote) ? quote : -1;
	return (unsigned char)*scanner->next++;
}
