// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "fuzz_target.h"

#include "formats/elf_symbols.h"
#include "formats/program.h"

#include <stdlib.h>

static const struct program_region ram[] = {{0, 0x3ffff}, {0x800000, 0x8fffff}, {0xfffffff0, 0xffffffff}};

struct witness
{
	size_t stored;
	bool strayed;
	uint8_t sum; // reading each byte lets ASan see a run that leaves the file
};

static void store(void *context, uint32_t address, const uint8_t *bytes, size_t count)
{
	struct witness *const witness = context;
	bool inside = false;
	for (size_t i = 0; i < sizeof ram / sizeof ram[0]; i++)
		inside |= address >= ram[i].first && (uint64_t)address + count - 1 <= ram[i].last;
	for (size_t i = 0; i < count; i++)
		witness->sum ^= bytes[i];
	witness->strayed |= !inside;
	witness->stored += count;
}

static bool is_plain_line(const char *text)
{
	while (*text >= ' ' && *text <= '~')
		text++;
	return !*text;
}

static const char *broken_promise_of_symbols(const uint8_t *file, size_t size)
{
	const size_t room = elf_symbols_room(file, size);
	struct elf_symbol *const symbols = room ? malloc(room * sizeof *symbols) : NULL;
	const size_t count = symbols ? elf_symbols_read(file, size, symbols) : 0;
	const char *broken = NULL;
	for (size_t i = 0; i < count; i++)
	{
		const struct elf_symbol_name name = elf_name_of(&symbols[i]);
		const struct elf_symbol *const found = elf_symbol_at(symbols, count, symbols[i].last);
		if (!name.text[0] || !is_plain_line(name.text))
			broken = "a symbol's name is not one line of plain text";
		if (!found || found->first > symbols[i].last || found->last < symbols[i].last)
			broken = "a symbol's last byte has no name, or a wrong one";
	}
	free(symbols);
	return broken;
}

const char *broken_promise(const uint8_t *file, size_t size)
{
	const struct program_target target = {ram, sizeof ram / sizeof ram[0], PROGRAM_ELF_68000, false};
	struct witness witness = {.stored = 0};
	const struct program_sink sink = {.store = store, .context = &witness};
	struct program_error error = {""};

	const bool loaded = program_load(file, size, &target, &sink, &error);
	if (witness.strayed)
		return "stored outside RAM";
	if (loaded != (witness.stored != 0))
		return loaded ? "succeeded with nothing stored" : "failed after storing";
	if (loaded != (error.text[0] == 0))
		return "the message disagrees with the result";
	if (!is_plain_line(error.text))
		return "the message is not one line of plain text";
	return broken_promise_of_symbols(file, size);
}
