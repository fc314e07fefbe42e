// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "expression.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

static int32_t narrow(const struct scanner *scanner, int64_t number)
{
	if (number < -INT32_MAX || number > INT32_MAX)
		fail(scanner->place, "the value does not fit in 32 signed bits");
	return (int32_t)number;
}

static int digit_of(char character, int base)
{
	if (isdigit((unsigned char)character))
		return character - '0';
	return base == 16 && isxdigit((unsigned char)character) ? toupper((unsigned char)character) - 'A' + 10 : -1;
}

static int32_t read_number(struct scanner *scanner, int base)
{
	if (digit_of(*scanner->next, base) < 0)
		scan_fail(scanner, base == 16 ? "a hex digit" : "a value");

	int32_t number = 0;
	while (digit_of(*scanner->next, base) >= 0)
		number = narrow(scanner, (int64_t)number * base + digit_of(*scanner->next++, base));
	return number;
}

static int32_t read_characters(struct scanner *scanner)
{
	int32_t number = 0;
	for (int count = 0;; count++)
	{
		const int character = scan_quoted(scanner, '\'');
		if (character < 0 && count)
			return number;
		if (character < 0 || count == 2)
			fail(scanner->place, "a character constant has one or two characters");
		number = number * 256 + character;
	}
}

static struct value read_atom(struct scanner *scanner, const struct scope *scope)
{
	if (scan_accept(scanner, '$'))
		return (struct value){scope->location, true};
	if (scan_accept(scanner, '\''))
		return (struct value){read_characters(scanner), true};

	const struct name name = scan_name(scanner);
	if (!name.length)
		return (struct value){read_number(scanner, scan_accept(scanner, '>') ? 16 : 10), true};

	const struct symbol *const symbol = symbols_find(scope->symbols, name);
	if (!symbol && scope->complete)
		fail(scanner->place, "%.*s is not defined", name.length, name.text);
	return (struct value){symbol ? symbol->value : 0, symbol != NULL};
}

struct value expression_term(struct scanner *scanner, const struct scope *scope)
{
	const bool negative = !scan_accept(scanner, '+') && scan_accept(scanner, '-');
	const struct value atom = read_atom(scanner, scope);
	return (struct value){negative ? -atom.number : atom.number, atom.known};
}

static int64_t apply(const struct scanner *scanner, int64_t left, char operation, int64_t right)
{
	switch (operation)
	{
	case '+': return left + right;
	case '-': return left - right;
	case '*': return left * right;
	default:
		if (!right)
			fail(scanner->place, "division by zero");
		return left / right;
	}
}

struct value expression_read(struct scanner *scanner, const struct scope *scope)
{
	struct value left = expression_term(scanner, scope);
	while (*scanner->next && strchr("+-*/", *scanner->next))
	{
		const char operation = *scanner->next++;
		const struct value right = expression_term(scanner, scope);
		left.known = left.known && right.known;
		left.number = left.known ? narrow(scanner, apply(scanner, left.number, operation, right.number)) : 0;
	}
	return left;
}

void expression_check(const struct scanner *scanner, struct value value, const char *what, int32_t least, int32_t most)
{
	if (value.known && (value.number < least || value.number > most))
		fail(scanner->place, "%s must be from %" PRId32 " to %" PRId32 ", not %" PRId32, what, least, most,
			value.number);
}

int32_t expression_in_range(
	struct scanner *scanner, const struct scope *scope, const char *what, int32_t least, int32_t most)
{
	const struct value value = expression_read(scanner, scope);
	expression_check(scanner, value, what, least, most);
	return value.number;
}

int32_t expression_now(struct scanner *scanner, const struct scope *scope)
{
	const char *const start = scanner->next;
	const struct value value = expression_read(scanner, scope);
	if (!value.known)
		fail(scanner->place, "%.*s needs a symbol that is not defined yet", (int)(scanner->next - start), start);
	return value.number;
}

uint16_t expression_word(struct scanner *scanner, const struct scope *scope)
{
	return (uint16_t)expression_in_range(scanner, scope, "a word", INT16_MIN, UINT16_MAX);
}
