// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "elf_symbols.h"

#include "elf_file.h"

#include <stdio.h>
#include <stdlib.h>

// Offsets and values, named as in the System V ABI
enum
{
	SH_TYPE = 4,
	SH_FLAGS = 8,
	SH_ADDR = 12,
	SH_OFFSET = 16,
	SH_SIZE = 20,
	SH_LINK = 24,
	SECTION_HEADER_SIZE = 40,

	ST_NAME = 0,
	ST_VALUE = 4,
	ST_SIZE = 8,
	ST_INFO = 12,
	ST_SHNDX = 14,
	SYMBOL_SIZE = 16,

	SHT_SYMTAB = 2,
	SHT_STRTAB = 3,
	SHF_ALLOC = 2,
	SHN_ABS = 0xfff1,
	STB_LOCAL = 0,
	STT_NOTYPE = 0,
	STT_FUNC = 2
};

// How many bytes a symbol with no size may cover
enum
{
	LABEL_REACH = 0x10000,
	ABSOLUTE_REACH = 4
};

struct span
{
	uint64_t offset;
	uint64_t size;
};

struct table
{
	struct reader reader;
	uint64_t sections;
	struct span entries;
	struct span names;
};

static uint64_t smaller(uint64_t one, uint64_t other)
{
	return one < other ? one : other;
}

// Zero if there is no such section
static uint64_t section_field(const struct table *table, uint64_t section, unsigned offset)
{
	const struct reader *const reader = &table->reader;
	const uint64_t entry = elf_field(reader, E_SHOFF, 4) + section * elf_field(reader, E_SHENTSIZE, 2);
	return section < table->sections && entry + SECTION_HEADER_SIZE <= reader->size
		? elf_field(reader, entry + offset, 4)
		: 0;
}

// Empty unless the section has that type and lies within the file
static struct span contents_of(const struct table *table, uint64_t section, unsigned type)
{
	const struct span span = {section_field(table, section, SH_OFFSET), section_field(table, section, SH_SIZE)};
	const bool good = section_field(table, section, SH_TYPE) == type && span.offset + span.size <= table->reader.size;
	return good ? span : (struct span){0, 0};
}

static struct table find_table(const uint8_t *file, size_t size)
{
	struct table table = {.reader = {.file = file, .size = size}};
	if (size < HEADER_SIZE || !elf_file_matches(file, size) || file[EI_CLASS] != ELFCLASS32)
		return table;

	table.sections = elf_field(&table.reader, E_SHNUM, 2);
	for (uint64_t section = 0; section < table.sections && !table.entries.size; section++)
	{
		table.entries = contents_of(&table, section, SHT_SYMTAB);
		table.names = contents_of(&table, section_field(&table, section, SH_LINK), SHT_STRTAB);
	}
	return table;
}

static size_t entry_count(const struct table *table)
{
	return (size_t)smaller(table->entries.size / SYMBOL_SIZE, ELF_MOST_SYMBOLS);
}

// One that lies outside its section, such as the top of a stack, names only its own address.
static uint64_t reach_of_label(const struct table *table, uint64_t section, uint64_t address)
{
	const uint64_t start = section_field(table, section, SH_ADDR);
	const uint64_t end = start + section_field(table, section, SH_SIZE);
	return address >= start && address < end ? smaller(end - address, LABEL_REACH) : 1;
}

static bool read_symbol(const struct table *table, uint64_t entry, struct elf_symbol *symbol)
{
	const struct reader *const reader = &table->reader;
	const uint64_t name = elf_field(reader, entry + ST_NAME, 4);
	const uint64_t address = elf_field(reader, entry + ST_VALUE, 4);
	const uint64_t info = elf_field(reader, entry + ST_INFO, 1);
	const uint64_t section = elf_field(reader, entry + ST_SHNDX, 2);
	const bool in_memory = section == SHN_ABS || (section_field(table, section, SH_FLAGS) & SHF_ALLOC);
	if (!in_memory || (info & 15) > STT_FUNC || name >= table->names.size || !reader->file[table->names.offset + name])
		return false;

	uint64_t reach = elf_field(reader, entry + ST_SIZE, 4);
	enum elf_symbol_kind kind = ELF_SYMBOL_SIZED;
	if (!reach)
	{
		kind = section == SHN_ABS ? ELF_SYMBOL_ABSOLUTE : ELF_SYMBOL_LABEL;
		reach = section == SHN_ABS ? ABSOLUTE_REACH : reach_of_label(table, section, address);
	}
	*symbol = (struct elf_symbol){
		.raw_name = (const char *)reader->file + table->names.offset + name,
		.raw_room = (size_t)(table->names.size - name),
		.first = (uint32_t)address,
		.last = (uint32_t)smaller(address + reach - 1, UINT32_MAX),
		.kind = kind,
		.is_typed = (info & 15) != STT_NOTYPE,
		.is_global = info >> 4 != STB_LOCAL,
	};
	return true;
}

static uint64_t sort_key(const struct elf_symbol *symbol)
{
	return (uint64_t)symbol->first << 2 | (unsigned)symbol->is_typed << 1 | symbol->is_global;
}

// Of several at one address, the best comes last. The names' places make the order the same with any qsort.
static int compare(const void *left, const void *right)
{
	const struct elf_symbol *const one = left;
	const struct elf_symbol *const other = right;
	if (sort_key(one) != sort_key(other))
		return sort_key(one) < sort_key(other) ? -1 : 1;
	return (one->raw_name < other->raw_name) - (one->raw_name > other->raw_name);
}

// A label ends where the next symbol begins. One that shares its address with a sized symbol ends with that.
static void shorten_labels(struct elf_symbol *symbols, size_t count)
{
	uint32_t limit = UINT32_MAX;
	for (size_t end = count, start = count; end; end = start)
	{
		const uint32_t address = symbols[end - 1].first;
		uint32_t last = limit;
		for (; start && symbols[start - 1].first == address; start--)
		{
			if (symbols[start - 1].kind == ELF_SYMBOL_SIZED)
				last = (uint32_t)smaller(last, symbols[start - 1].last);
			if (symbols[start - 1].kind != ELF_SYMBOL_ABSOLUTE)
				limit = address - 1;
		}
		for (size_t i = start; i < end; i++)
		{
			if (symbols[i].kind == ELF_SYMBOL_LABEL)
				symbols[i].last = (uint32_t)smaller(symbols[i].last, last);
		}
	}
}

size_t elf_symbols_room(const uint8_t *file, size_t size)
{
	const struct table table = find_table(file, size);
	return entry_count(&table);
}

size_t elf_symbols_read(const uint8_t *file, size_t size, struct elf_symbol *symbols)
{
	const struct table table = find_table(file, size);
	size_t count = 0;
	for (size_t i = 0; i < entry_count(&table); i++)
		count += read_symbol(&table, table.entries.offset + i * SYMBOL_SIZE, &symbols[count]);
	if (!count)
		return 0;

	qsort(symbols, count, sizeof *symbols, compare);
	shorten_labels(symbols, count);
	uint32_t furthest = 0;
	for (size_t i = 0; i < count; i++)
		symbols[i].furthest = furthest = symbols[i].last > furthest ? symbols[i].last : furthest;
	return count;
}

const struct elf_symbol *elf_symbol_at(const struct elf_symbol *symbols, size_t count, uint32_t address)
{
	size_t above = count;
	for (size_t low = 0; low < above;)
	{
		const size_t middle = low + (above - low) / 2;
		if (symbols[middle].first <= address)
			low = middle + 1;
		else
			above = middle;
	}

	const struct elf_symbol *best = NULL;
	for (size_t i = above; i && symbols[i - 1].furthest >= address; i--)
	{
		const struct elf_symbol *const each = &symbols[i - 1];
		if (each->last >= address && (!best || each->kind > best->kind))
			best = each;
	}
	return best;
}

struct elf_symbol_name elf_name_of(const struct elf_symbol *symbol)
{
	struct elf_symbol_name name = {""};
	size_t used = 0;
	for (size_t i = 0; i < symbol->raw_room && symbol->raw_name[i]; i++)
	{
		const uint8_t byte = (uint8_t)symbol->raw_name[i];
		if (used >= ELF_LONGEST_NAME)
		{
			snprintf(name.text + used, sizeof name.text - used, "...");
			break;
		}
		if (byte >= ' ' && byte <= '~')
			name.text[used++] = (char)byte;
		else
			used += (size_t)snprintf(name.text + used, sizeof name.text - used, "\\x%02X", byte);
	}
	return name;
}
