// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// An ELF file's symbol table. Any file is safe to give: what is damaged is left out. See docs/running/program-files.md.

#ifndef MULTIMASTER_FORMATS_ELF_SYMBOLS_H
#define MULTIMASTER_FORMATS_ELF_SYMBOLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	ELF_MOST_SYMBOLS = 1 << 20,
	ELF_LONGEST_NAME = 200
};

// From the weakest claim on an address to the strongest
enum elf_symbol_kind
{
	ELF_SYMBOL_ABSOLUTE, // with no size, so it may be a mere constant
	ELF_SYMBOL_LABEL,
	ELF_SYMBOL_SIZED
};

struct elf_symbol
{
	const char *raw_name; // in the file, which must outlive the symbol
	size_t raw_room;      // to the end of its string table
	uint32_t first;
	uint32_t last;
	uint32_t furthest; // the highest `last` of this symbol and those before it
	enum elf_symbol_kind kind;
	bool is_typed; // as a function or an object
	bool is_global;
};

// Printable ASCII. Other bytes become \xNN, and a name that is too long ends in "...".
struct elf_symbol_name
{
	char text[ELF_LONGEST_NAME + sizeof "\\xNN..."];
};

// How many symbols elf_symbols_read needs room for
size_t elf_symbols_room(const uint8_t *file, size_t size);

// Returns how many there are, in order of address.
size_t elf_symbols_read(const uint8_t *file, size_t size, struct elf_symbol *symbols);

// The best symbol that covers the address, or null
const struct elf_symbol *elf_symbol_at(const struct elf_symbol *symbols, size_t count, uint32_t address);

struct elf_symbol_name elf_name_of(const struct elf_symbol *symbol);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_FORMATS_ELF_SYMBOLS_H
