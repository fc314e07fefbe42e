// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "assembler.h"

#include "instruction.h"

#include <inttypes.h>
#include <string.h>

struct statement
{
	struct assembler *assembler;
	struct scanner scanner;
	struct scope scope;
	struct name label;
};

static void assemble_source(struct assembler *assembler, struct source *source);

static void define_label(const struct statement *statement, int32_t value)
{
	if (statement->label.length && !statement->assembler->second_pass)
		symbols_define(&statement->assembler->symbols, statement->label, value, statement->scanner.place);
}

static void move_to(const struct statement *statement, int64_t location)
{
	if (location < 0 || location > IMAGE_SIZE)
		fail(statement->scanner.place, "the address is outside >00000 to >%05X", IMAGE_SIZE - 1);
	statement->assembler->location = (int32_t)location;
}

static void start_bytes(const struct statement *statement)
{
	define_label(statement, statement->assembler->location);
}

static void start_words(struct statement *statement)
{
	statement->assembler->location += statement->assembler->location & 1;
	statement->scope.location = statement->assembler->location;
	start_bytes(statement);
}

static void emit_byte(const struct statement *statement, int byte)
{
	struct assembler *const assembler = statement->assembler;
	const uint32_t address = (uint32_t)assembler->location;
	move_to(statement, address + 1);
	if (assembler->second_pass && !image_store(&assembler->image, address, (uint8_t)byte))
		fail(statement->scanner.place, "the address >%04" PRIX32 " is already filled", address);
}

static void emit_word(const struct statement *statement, uint16_t word)
{
	emit_byte(statement, word >> 8);
	emit_byte(statement, word);
}

static void do_aorg(struct statement *statement)
{
	move_to(statement, expression_now(&statement->scanner, &statement->scope));
	start_bytes(statement);
}

static void do_equ(struct statement *statement)
{
	if (!statement->label.length)
		fail(statement->scanner.place, "EQU needs a label");
	define_label(statement, expression_now(&statement->scanner, &statement->scope));
}

static void do_data(struct statement *statement)
{
	start_words(statement);
	do
		emit_word(statement, expression_word(&statement->scanner, &statement->scope));
	while (scan_accept(&statement->scanner, ','));
}

static void do_byte(struct statement *statement)
{
	start_bytes(statement);
	do
		emit_byte(statement, expression_in_range(&statement->scanner, &statement->scope, "a byte", -128, 255));
	while (scan_accept(&statement->scanner, ','));
}

static void do_text(struct statement *statement)
{
	start_bytes(statement);
	scan_expect(&statement->scanner, '\'');
	for (int character; (character = scan_quoted(&statement->scanner, '\'')) >= 0;)
		emit_byte(statement, character);
}

static void do_bss(struct statement *statement)
{
	start_bytes(statement);
	const int64_t size = expression_now(&statement->scanner, &statement->scope);
	if (size < 0)
		fail(statement->scanner.place, "BSS cannot reserve %" PRId64 " bytes", size);
	move_to(statement, statement->assembler->location + size);
}

static void do_even(struct statement *statement)
{
	start_words(statement);
	statement->scanner.next = ""; // the rest is a comment
}

static void do_copy(struct statement *statement)
{
	start_bytes(statement);
	scan_expect(&statement->scanner, '"');
	char name[FILENAME_MAX] = "";
	size_t length = 0;
	for (int character; (character = scan_quoted(&statement->scanner, '"')) >= 0;)
	{
		if (length == sizeof name - 1)
			fail(statement->scanner.place, "the file name is too long");
		name[length++] = (char)character;
	}

	struct source *const source = sources_search(&statement->assembler->sources, name, statement->scanner.place);
	if (source->in_use)
		fail(statement->scanner.place, "recursive COPY of \"%s\"", name);
	assemble_source(statement->assembler, source);
}

static void do_end(struct statement *statement)
{
	start_bytes(statement);
	if (*statement->scanner.next && *statement->scanner.next != '*')
		statement->assembler->image.entry = expression_word(&statement->scanner, &statement->scope);
	else
		statement->scanner.next = "";
	statement->assembler->ended = true;
}

static const struct
{
	const char *name;
	void (*act)(struct statement *statement);
} DIRECTIVES[] = {{"AORG", do_aorg}, {"EQU", do_equ}, {"DATA", do_data}, {"BYTE", do_byte}, {"TEXT", do_text},
	{"BSS", do_bss}, {"EVEN", do_even}, {"COPY", do_copy}, {"END", do_end}};

static void assemble_operation(struct statement *statement, struct name operation)
{
	for (size_t i = 0; i < sizeof DIRECTIVES / sizeof *DIRECTIVES; i++)
	{
		if (name_is(operation, DIRECTIVES[i].name))
		{
			DIRECTIVES[i].act(statement);
			scan_next_field(&statement->scanner);
			return;
		}
	}

	const struct opcode *const opcode = opcode_find(operation);
	if (!opcode)
		fail(statement->scanner.place, "%.*s is not an instruction or a directive", operation.length, operation.text);
	start_words(statement);
	const struct instruction instruction = instruction_read(opcode, &statement->scanner, &statement->scope);
	for (size_t i = 0; i < instruction.length; i++)
		emit_word(statement, instruction.words[i]);
}

static void assemble_line(struct assembler *assembler, const char *line, struct place place)
{
	if (*line == '*')
		return;

	struct statement statement = {.assembler = assembler,
		.scanner = {line, place},
		.scope = {&assembler->symbols, assembler->location, assembler->second_pass}};
	struct scanner *const scanner = &statement.scanner;
	statement.label = scan_name(scanner);
	if (!statement.label.length && !scan_at_field_end(scanner))
		scan_fail(scanner, "a label");
	scan_next_field(scanner);

	if (!*scanner->next || *scanner->next == '*')
	{
		if (statement.label.length)
			start_words(&statement);
		return;
	}

	const struct name operation = scan_name(scanner);
	if (!operation.length)
		scan_fail(scanner, "an instruction or a directive");
	scan_next_field(scanner);
	assemble_operation(&statement, operation);
}

static void assemble_source(struct assembler *assembler, struct source *source)
{
	source->in_use = true;
	struct place place = {source->path, 1};
	for (size_t at = 0; at < source->size && !assembler->ended; at += strlen(source->text + at) + 1, place.line++)
		assemble_line(assembler, source->text + at, place);
	source->in_use = false;
}

void assembler_define_registers(struct assembler *assembler)
{
	for (int number = 0; number < 16; number++)
	{
		char text[16];
		const int length = snprintf(text, sizeof text, "R%d", number);
		symbols_define(&assembler->symbols, (struct name){text, length}, number, (struct place){0});
	}
}

void assembler_define(struct assembler *assembler, const char *definition)
{
	struct scanner scanner = {.next = definition};
	const struct name name = scan_name(&scanner);
	if (!name.length || !scan_accept(&scanner, '='))
		fail(scanner.place, "-D takes NAME=VALUE, not \"%s\"", definition);
	const int32_t value = expression_now(&scanner, &(struct scope){.symbols = &assembler->symbols});
	if (*scanner.next)
		scan_fail(&scanner, "the end of -D's value");
	symbols_define(&assembler->symbols, name, value, scanner.place);
}

void assembler_run(struct assembler *assembler, const char *path)
{
	struct source *const source = sources_open(&assembler->sources, path);
	assemble_source(assembler, source);

	assembler->location = 0;
	assembler->ended = false;
	assembler->second_pass = true;
	assemble_source(assembler, source);
}
