// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "reader.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

bool reader_fail(struct reader *reader, const char *format, ...)
{
	char *const text = reader->error->text;
	const size_t size = sizeof reader->error->text;
	const size_t used = reader->unit ? (size_t)snprintf(text, size, "%s %zu: ", reader->unit, reader->position) : 0;

	va_list arguments;
	va_start(arguments, format);
	vsnprintf(text + used, size - used, format, arguments);
	va_end(arguments);
	return false;
}

uint64_t reader_run_in_ram(const struct reader *reader, uint64_t address, uint64_t count)
{
	for (size_t i = 0; i < reader->target->ram_count; i++)
	{
		const struct program_region region = reader->target->ram[i];
		if (address >= region.first && address <= region.last)
			return count <= region.last - address ? count : region.last - address + 1;
	}
	return 0;
}

static bool fail_outside_ram(struct reader *reader, uint64_t address)
{
	char regions[128] = "";
	size_t used = 0;
	for (size_t i = 0; i < reader->target->ram_count && used < sizeof regions; i++)
	{
		const struct program_region region = reader->target->ram[i];
		used += (size_t)snprintf(regions + used, sizeof regions - used, "%s%06" PRIX32 "-%06" PRIX32, i ? ", " : "",
			region.first, region.last);
	}
	return reader_fail(reader, "address %06" PRIX64 " is outside RAM (%s)", address, regions);
}

bool reader_reserve(struct reader *reader, uint64_t address, uint64_t count)
{
	while (count)
	{
		const uint64_t run = reader_run_in_ram(reader, address, count);
		if (!run)
			return fail_outside_ram(reader, address);
		address += run;
		count -= run;
	}
	return true;
}

bool reader_store(struct reader *reader, uint64_t address, const uint8_t *bytes, size_t count)
{
	if (!reader_reserve(reader, address, count))
		return false;

	// Overlapping ELF segments could otherwise make a small file take minutes.
	if (count > PROGRAM_MAX_BYTES - reader->stored)
		return reader_fail(reader, "the contents add up to more than the limit of %d MiB", PROGRAM_MAX_MIB);
	reader->stored += count;

	while (reader->sink && count)
	{
		const size_t run = (size_t)reader_run_in_ram(reader, address, count);
		reader->sink->store(reader->sink->context, (uint32_t)address, bytes, run);
		address += run;
		bytes += run;
		count -= run;
	}
	return true;
}

void reader_start(const struct reader *reader, uint32_t address, uint32_t linked)
{
	if (reader->sink && reader->sink->start)
		reader->sink->start(reader->sink->context, (struct program_entry){address, (uint16_t)linked});
}
