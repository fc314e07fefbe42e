// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "reset_vector.h"

#include "elf_file.h"

enum
{
	I8086_RESET = 0xffff0,
	TMS9995_CHIP_RAM = 0xf000
};

static uint32_t get_big_endian(const uint8_t *bytes, unsigned width)
{
	uint32_t value = 0;
	for (unsigned i = 0; i < width; i++)
		value = value << 8 | bytes[i];
	return value;
}

static struct reset_vector big_endian_pair(uint32_t first, uint32_t second, unsigned width)
{
	struct reset_vector vector = {{0}};
	for (unsigned i = 0; i < width; i++)
	{
		vector.bytes[width - 1 - i] = (uint8_t)(first >> 8 * i);
		vector.bytes[2 * width - 1 - i] = (uint8_t)(second >> 8 * i);
	}
	return vector;
}

static struct reset_vector i8086_start(struct program_entry entry, uint32_t stack_top)
{
	const bool has_segment = entry.offset <= entry.address && (entry.address - entry.offset) % 16 == 0;
	const uint32_t ip = has_segment ? entry.offset : entry.address % 16;
	const uint32_t cs = (entry.address - ip) / 16;
	const uint32_t ss = (stack_top - 0x10000) / 16;
	return (struct reset_vector){{
		0xbc,
		(uint8_t)ss,
		(uint8_t)(ss >> 8), // mov sp, ss
		0x8e,
		0xd4, // mov ss, sp
		0xbc,
		0,
		0, // mov sp, 0
		0xea,
		(uint8_t)ip,
		(uint8_t)(ip >> 8),
		(uint8_t)cs,
		(uint8_t)(cs >> 8), // jmp cs:ip
	}};
}

struct program_region reset_vector_region(enum reset_cpu cpu)
{
	if (cpu == RESET_8086)
		return (struct program_region){I8086_RESET, I8086_RESET + 15};
	return (struct program_region){0, cpu == RESET_68000 ? 7 : 3};
}

bool reset_vector_is_empty(enum reset_cpu cpu, const struct reset_vector *vector)
{
	if (cpu == RESET_68000)
	{
		const uint32_t pc = reset_vector_target(cpu, vector);
		return pc == 0 || pc == UINT32_MAX || elf_file_matches(vector->bytes, sizeof vector->bytes);
	}
	const uint32_t word = get_big_endian(vector->bytes + (cpu == RESET_TMS9995 ? 2 : 0), 2);
	return word == 0 || word == UINT16_MAX;
}

uint32_t reset_vector_target(enum reset_cpu cpu, const struct reset_vector *vector)
{
	if (cpu == RESET_8086)
		return I8086_RESET;
	const unsigned width = cpu == RESET_68000 ? 4 : 2;
	return get_big_endian(vector->bytes + width, width);
}

struct reset_vector reset_vector_for(enum reset_cpu cpu, struct program_entry entry, uint32_t stack_top)
{
	if (cpu == RESET_8086)
		return i8086_start(entry, stack_top);
	if (cpu == RESET_TMS9995)
		return big_endian_pair(TMS9995_CHIP_RAM, entry.address, 2);
	return big_endian_pair(stack_top, entry.address, 4);
}
