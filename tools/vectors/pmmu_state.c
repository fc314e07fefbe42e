// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The MC68851's memory, its cycles on the physical bus, and its state.

#include "pmmu.h"

#include <assert.h>

enum
{
	MOST_WORDS = 4096,
	MOST_BUS_CYCLES = 32
};

struct word
{
	uint32_t address;
	uint32_t value;
};

struct bus_cycle
{
	bool write;
	bool answered;
	struct word word;
};

struct mc68851 pmmu;

static struct word words[MOST_WORDS]; // by address
static unsigned word_count;
static struct bus_cycle bus_cycles[MOST_BUS_CYCLES];
static unsigned bus_cycle_count;

static unsigned place_of(uint32_t address)
{
	unsigned place = 0;
	while (place < word_count && words[place].address < address)
		place++;
	return place;
}

void pmmu_clear_memory(void)
{
	word_count = 0;
}

bool pmmu_has_word(uint32_t address)
{
	const unsigned place = place_of(address);
	return place < word_count && words[place].address == address;
}

uint32_t pmmu_word(uint32_t address)
{
	return pmmu_has_word(address) ? words[place_of(address)].value : 0;
}

void pmmu_set_word(uint32_t address, uint32_t value)
{
	const unsigned place = place_of(address);
	if (!pmmu_has_word(address))
	{
		assert(word_count < MOST_WORDS);
		for (unsigned i = word_count++; i > place; i--)
			words[i] = words[i - 1];
	}
	words[place] = (struct word){address, value};
}

uint32_t pmmu_any_word(uint32_t choice)
{
	return words[choice % word_count].address;
}

static bool note(struct bus_cycle cycle)
{
	assert(bus_cycle_count < MOST_BUS_CYCLES);
	bus_cycles[bus_cycle_count++] = cycle;
	return cycle.answered;
}

static bool read_long(void *context, uint32_t address, uint32_t *value)
{
	(void)context;
	*value = pmmu_word(address);
	return note((struct bus_cycle){.answered = address < PMMU_NO_MEMORY, .word = {address, *value}});
}

static bool write_byte(void *context, uint32_t address, uint8_t value)
{
	(void)context;
	const uint32_t aligned = address & ~UINT32_C(3);
	const unsigned shift = 24 - 8 * (address & 3);
	if (address < PMMU_ROM)
		pmmu_set_word(aligned, (pmmu_word(aligned) & ~(UINT32_C(0xff) << shift)) | (uint32_t)value << shift);
	return note((struct bus_cycle){.write = true, .answered = address < PMMU_ROM, .word = {address, value}});
}

void pmmu_power_on(void)
{
	pmmu_clear_memory();
	mc68851_init(&pmmu, (struct mc68851_host){.read = read_long, .write_byte = write_byte});
}

void pmmu_write_bus(struct json *json)
{
	if (!bus_cycle_count)
		return;
	json_open(json, "bus", '[');
	for (const struct bus_cycle *cycle = bus_cycles; cycle < bus_cycles + bus_cycle_count; cycle++)
	{
		json_open(json, NULL, '[');
		json_text(json, NULL, cycle->write ? "write" : "read");
		json_hex(json, NULL, cycle->word.address, 8);
		if (cycle->answered)
			json_hex(json, NULL, cycle->word.value, cycle->write ? 2 : 8);
		else
			json_text(json, NULL, "BERR");
		json_close(json, ']');
	}
	json_close(json, ']');
	bus_cycle_count = 0;
}

static void write_registers(struct json *json)
{
	static const struct
	{
		const char *name;
		int digits;
	} registers[MC68851_BAD0] = {{"TC", 8}, {"DRP", 16}, {"SRP", 16}, {"CRP", 16}, {"CAL", 2}, {"VAL", 2}, {"SCC", 2},
		{"AC", 4}, {"PSR", 4}, {"PCSR", 4}};

	json_open(json, "registers", '{');
	for (unsigned number = 0; number < MC68851_BAD0; number++)
		json_hex(json, registers[number].name, pmmu.registers[number], registers[number].digits);
	json_close(json, '}');
}

static void write_entry(struct json *json, unsigned slot)
{
	static const struct named_bit flags[] = {{"B", MC68851_ATC_B}, {"W", MC68851_ATC_W}, {"M", MC68851_ATC_M},
		{"G", MC68851_ATC_G}, {"CI", MC68851_ATC_CI}, {"L", MC68851_ATC_L}, {"SG", MC68851_ATC_SG},
		{"SRP", MC68851_ATC_FROM_SRP}, {0}};

	json_open(json, NULL, '{');
	json_number(json, "slot", slot);
	json_hex(json, "logical", pmmu.tags[slot] & ~UINT32_C(0xf), 8);
	json_number(json, "fc", pmmu.tags[slot] & 0xf);
	json_number(json, "task", pmmu.aliases[slot]);
	json_hex(json, "physical", pmmu.frames[slot], 8);
	json_names(json, "flags", flags, pmmu.flags[slot]);
	json_flag(json, "locked", pmmu.locked >> slot & 1);
	json_flag(json, "used", pmmu.history >> slot & 1);
	json_close(json, '}');
}

static void write_caches(struct json *json)
{
	json_open(json, "atc", '[');
	for (unsigned slot = 0; slot < MC68851_ATC_ENTRIES; slot++)
	{
		if (pmmu.valid >> slot & 1)
			write_entry(json, slot);
	}
	json_close(json, ']');

	json_open(json, "tasks", '[');
	for (unsigned task = 0; task < MC68851_TASK_ALIASES; task++)
	{
		json_open(json, NULL, '{');
		json_hex(json, "root", pmmu.roots[task], 16);
		json_number(json, "age", pmmu.root_ages[task]);
		json_close(json, '}');
	}
	json_close(json, ']');
}

void pmmu_write_state(struct json *json)
{
	write_registers(json);
	write_caches(json);
	json_open(json, "memory", '[');
	for (const struct word *word = words; word < words + word_count; word++)
	{
		json_open(json, NULL, '[');
		json_hex(json, NULL, word->address, 8);
		json_hex(json, NULL, word->value, 8);
		json_close(json, ']');
	}
	json_close(json, ']');
}
