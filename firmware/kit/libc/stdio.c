// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "interrupts.h"
#include "kit_state.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

struct field
{
	bool left;
	bool zeros;
	int width;
	int bits;
};

// With interrupts off, as a handler that printed would wait for its own CPU's lock
static uint16_t take_console(void)
{
	const uint16_t status = interrupts_off();
	lock_among_many(&kit_state.console_lock);
	return status;
}

static void give_console(uint16_t status)
{
	unlock_among_many(&kit_state.console_lock);
	interrupts_restore(status);
}

static void repeat(char character, int count)
{
	for (; count > 0; count--)
		print_char(character);
}

// This and the next two return how much they printed.
static int put_field(const struct field *field, const char *text, int length)
{
	const int padding = field->width > length ? field->width - length : 0;
	int done = 0;
	if (!field->left)
	{
		if (field->zeros && text[0] == '-')
			print_char(text[done++]);
		repeat(field->zeros ? '0' : ' ', padding);
	}
	while (done < length)
		print_char(text[done++]);
	repeat(' ', field->left ? padding : 0);
	return length + padding;
}

static int put_number(const struct field *field, char conversion, uint64_t number)
{
	const uint64_t top_bit = 1ULL << (field->bits - 1);
	const bool negative = (conversion == 'd' || conversion == 'i') && (number & top_bit);
	number = (negative ? -number : number) & (2 * top_bit - 1);

	unsigned base = conversion == 'o' ? 8 : 10;
	if (conversion == 'x' || conversion == 'X' || conversion == 'p')
		base = 16;
	const char *const digits = conversion == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";

	char text[22]; // 64 bits in octal
	char *const end = text + sizeof text;
	char *first = end;
	do
	{
		*--first = digits[number % base];
		number /= base;
	}
	while (number);
	if (negative)
		*--first = '-';
	return put_field(field, first, (int)(end - first));
}

// Returns -1 for a conversion that it does not know.
static int put_argument(const struct field *field, char conversion, va_list *arguments)
{
	switch (conversion)
	{
	case '%': return put_field(field, "%", 1);
	case 'c': return put_field(field, &(char){(char)va_arg(*arguments, int)}, 1);
	case 's':
	{
		const char *const text = va_arg(*arguments, const char *);
		return put_field(field, text, (int)strlen(text));
	}
	case 'd':
	case 'i':
	case 'u':
	case 'o':
	case 'x':
	case 'X':
	case 'p':
		return put_number(
			field, conversion, field->bits == 64 ? va_arg(*arguments, uint64_t) : va_arg(*arguments, uint32_t));
	default: return -1;
	}
}

// Returns where the conversion's letter is.
static const char *read_field(const char *at, struct field *field)
{
	*field = (struct field){.bits = 32};
	for (; *at == '-' || *at == '0'; at++)
		*(*at == '-' ? &field->left : &field->zeros) = true;
	for (; *at >= '0' && *at <= '9'; at++)
		field->width = field->width * 10 + (*at - '0');

	if (at[0] == 'h')
		field->bits = at[1] == 'h' ? 8 : 16;
	else if (at[0] == 'l' && at[1] == 'l')
		field->bits = 64;
	while (*at == 'h' || *at == 'l' || *at == 'z')
		at++;
	return at;
}

__attribute__((weak)) int printf(const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	const uint16_t status = take_console();
	int total = 0;
	for (; *format; format++)
	{
		if (*format != '%')
		{
			print_char(*format);
			total++;
			continue;
		}

		struct field field;
		const char *const letter = read_field(format + 1, &field);
		const int length = put_argument(&field, *letter, &arguments);
		if (length < 0)
		{
			// The arguments can no longer be followed, so the rest is shown as it stands.
			put_field(&(struct field){0}, format, (int)strlen(format));
			total = -1;
			break;
		}
		total += length;
		format = letter;
	}
	give_console(status);
	va_end(arguments);
	return total;
}

__attribute__((weak)) int puts(const char *text)
{
	return printf("%s\n", text);
}

__attribute__((weak)) int putchar(int character)
{
	printf("%c", character);
	return (uint8_t)character;
}

__attribute__((weak)) int getchar(void)
{
	for (;;)
	{
		const int byte = poll_input();
		if (byte >= 0)
			return byte;
	}
}
