// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "elf_file.h"

#include <string.h>

// Offsets and values, named as in the System V ABI
enum
{
	P_TYPE = 0,
	P_OFFSET = 4,
	P_VADDR = 8,
	P_PADDR = 12,
	P_FILESZ = 16,
	P_MEMSZ = 20,
	PROGRAM_HEADER_SIZE = 32,

	ELFDATA2LSB = 1,
	ELFDATA2MSB = 2,
	ET_REL = 1,
	ET_EXEC = 2,
	PT_LOAD = 1,
	PT_INTERP = 3
};

uint64_t elf_field(const struct reader *reader, uint64_t offset, unsigned width)
{
	const bool big_endian = reader->file[EI_DATA] == ELFDATA2MSB;
	uint64_t value = 0;
	for (unsigned i = 0; i < width; i++)
		value = value << 8 | reader->file[offset + (big_endian ? i : width - 1 - i)];
	return value;
}

static const char *machine_name(unsigned machine)
{
	switch (machine)
	{
	case PROGRAM_ELF_X86: return "x86";
	case PROGRAM_ELF_68000: return "68000 family";
	case 8: return "MIPS";
	case 20: return "PowerPC";
	case 40: return "ARM";
	case 62: return "x86-64";
	case 183: return "AArch64";
	case 243: return "RISC-V";
	default: return "unknown";
	}
}

static bool check_extent(struct reader *reader, const char *what, uint64_t offset, uint64_t size)
{
	if (!size || offset + size <= reader->size)
		return true;
	return reader_fail(reader, "the file is cut off: it has %zu bytes, and %s needs %llu", reader->size, what,
		(unsigned long long)offset + size);
}

static bool check_header(struct reader *reader)
{
	if (!check_extent(reader, "the ELF header", 0, HEADER_SIZE))
		return false;
	if (reader->file[EI_DATA] != ELFDATA2LSB && reader->file[EI_DATA] != ELFDATA2MSB)
		return reader_fail(reader, "the ELF header is damaged: unknown byte order %u", reader->file[EI_DATA]);

	const unsigned machine = (unsigned)elf_field(reader, E_MACHINE, 2);
	const unsigned wanted = reader->target->elf_machine;
	if (!wanted)
		return reader_fail(
			reader, "this is an ELF file, which this machine does not take; convert it with objcopy -O srec");
	if (machine != wanted)
	{
		return reader_fail(reader, "this ELF file is for another CPU: machine %u (%s), not %u (%s)", machine,
			machine_name(machine), wanted, machine_name(wanted));
	}
	if (reader->file[EI_CLASS] != ELFCLASS32)
		return reader_fail(reader, "this is not a 32-bit ELF file");
	if (elf_field(reader, E_TYPE, 2) == ET_REL)
		return reader_fail(reader, "this ELF file is an object file; link it first");
	if (elf_field(reader, E_TYPE, 2) != ET_EXEC)
		return reader_fail(
			reader, "this ELF file is not an executable with fixed addresses; link it with -static -no-pie");
	if (elf_field(reader, E_PHNUM, 2) && elf_field(reader, E_PHENTSIZE, 2) < PROGRAM_HEADER_SIZE)
		return reader_fail(reader, "the ELF header is damaged: its segment entries are too short");
	return check_extent(reader, "the segment table", elf_field(reader, E_PHOFF, 4),
		elf_field(reader, E_PHNUM, 2) * elf_field(reader, E_PHENTSIZE, 2));
}

static bool read_segment(struct reader *reader, uint64_t entry)
{
	const uint64_t type = elf_field(reader, entry + P_TYPE, 4);
	const uint64_t offset = elf_field(reader, entry + P_OFFSET, 4);
	const uint64_t address = elf_field(reader, entry + P_PADDR, 4);
	const uint64_t in_file = elf_field(reader, entry + P_FILESZ, 4);
	const uint64_t in_memory = elf_field(reader, entry + P_MEMSZ, 4);

	if (type == PT_INTERP)
		return reader_fail(
			reader, "this program is dynamically linked, and needs an operating system; link it with -static");
	if (type != PT_LOAD)
		return true;
	if (in_file > in_memory)
		return reader_fail(reader, "it is larger in the file than in memory");

	// A segment that runs at another address has its zeros there, and not behind the stored bytes.
	const bool runs_here = address == elf_field(reader, entry + P_VADDR, 4);
	if (!check_extent(reader, "this segment", offset, in_file) ||
		!reader_reserve(reader, address, runs_here ? in_memory : in_file))
		return false;
	return !in_file || reader_store(reader, address, reader->file + offset, (size_t)in_file);
}

static uint64_t segment_entry(const struct reader *reader, uint64_t number)
{
	return elf_field(reader, E_PHOFF, 4) + number * elf_field(reader, E_PHENTSIZE, 2);
}

// The header gives a virtual address, which the segment that holds it makes physical.
static void read_entry_point(const struct reader *reader)
{
	const uint64_t linked = elf_field(reader, E_ENTRY, 4);
	uint64_t address = linked;
	for (uint64_t number = elf_field(reader, E_PHNUM, 2); number--;)
	{
		const uint64_t entry = segment_entry(reader, number);
		const uint64_t offset = linked - elf_field(reader, entry + P_VADDR, 4);
		if (elf_field(reader, entry + P_TYPE, 4) == PT_LOAD && offset < elf_field(reader, entry + P_FILESZ, 4))
			address = elf_field(reader, entry + P_PADDR, 4) + offset;
	}
	reader_start(reader, (uint32_t)address, (uint32_t)linked);
}

bool elf_file_matches(const uint8_t *file, size_t size)
{
	static const uint8_t magic[] = {0x7f, 'E', 'L', 'F'};
	return !memcmp(file, magic, size < sizeof magic ? size : sizeof magic);
}

bool elf_file_read(struct reader *reader)
{
	if (!check_header(reader))
		return false;

	reader->unit = "segment";
	for (reader->position = 0; reader->position < elf_field(reader, E_PHNUM, 2); reader->position++)
	{
		if (!read_segment(reader, segment_entry(reader, reader->position)))
			return false;
	}
	reader->unit = NULL;
	read_entry_point(reader);

	// Nothing is loaded from it, but it comes last, so it shows whether the whole file arrived.
	return check_extent(reader, "the section table", elf_field(reader, E_SHOFF, 4),
		elf_field(reader, E_SHNUM, 2) * elf_field(reader, E_SHENTSIZE, 2));
}

uint64_t program_elf_end(const uint8_t *file, size_t size)
{
	const struct reader reader = {.file = file, .size = size};
	if (size < HEADER_SIZE || !elf_file_matches(file, size))
		return 0;

	uint64_t highest = 0;
	for (uint64_t number = 0; number < elf_field(&reader, E_PHNUM, 2); number++)
	{
		const uint64_t entry = segment_entry(&reader, number);
		const uint64_t end = elf_field(&reader, entry + P_PADDR, 4) + elf_field(&reader, entry + P_MEMSZ, 4);
		if (elf_field(&reader, entry + P_TYPE, 4) == PT_LOAD && end > highest)
			highest = end;
	}
	return highest;
}
