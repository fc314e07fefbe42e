// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The MC68851's registers, and its root pointer table.

#include "mc68851_instruction.h"
#include "mc68851_internal.h"

#define ROOT_BITS UINT64_C(0xffff0203ffffffff)
#define ROOT_TYPE UINT64_C(0x0000000300000000)

// Two roots that agree in these bits share a place in the table.
#define ROOT_IDENTITY UINT64_C(0x80000000fffffff0)
#define ROOT_COMPARED (~UINT64_C(0xf))

enum
{
	NO_ALIAS = MC68851_TASK_ALIASES
};

static uint64_t writable_bits(enum mc68851_register number)
{
	static const uint64_t bits[MC68851_BAD0] = {
		[MC68851_TC] = 0x83ffffff,
		[MC68851_DRP] = ROOT_BITS,
		[MC68851_SRP] = ROOT_BITS,
		[MC68851_CRP] = ROOT_BITS,
		[MC68851_CAL] = 0xe0,
		[MC68851_VAL] = 0xe0,
		[MC68851_SCC] = 0xff,
		[MC68851_AC] = 0xb3,
		[MC68851_PSR] = 0xff87,
	};
	if (number < MC68851_BAD0)
		return bits[number];
	return number < MC68851_BAC0 ? 0xffff : 0x80ff;
}

static void flush_alias(struct mc68851 *chip, unsigned alias)
{
	for (unsigned entry = 0; entry < MC68851_ATC_ENTRIES; entry++)
	{
		if (chip->aliases[entry] == alias && !(chip->flags[entry] & MC68851_ATC_SG))
			mc68851_atc_remove(chip, entry);
	}
}

static unsigned find_alias(const struct mc68851 *chip, uint64_t root, uint64_t compared)
{
	unsigned alias = 0;
	while (alias < NO_ALIAS && (!chip->roots[alias] || ((chip->roots[alias] ^ root) & compared)))
		alias++;
	return alias;
}

static unsigned least_recent_alias(const struct mc68851 *chip)
{
	unsigned oldest = 0;
	for (unsigned alias = 0; alias < MC68851_TASK_ALIASES; alias++)
	{
		if (!chip->roots[alias])
			return alias;
		if (chip->root_ages[alias] > chip->root_ages[oldest])
			oldest = alias;
	}
	return oldest;
}

static void switch_task(struct mc68851 *chip, uint64_t root)
{
	const bool known = find_alias(chip, root, ROOT_COMPARED) != NO_ALIAS;
	unsigned alias = find_alias(chip, root, ROOT_IDENTITY);
	if (alias == NO_ALIAS)
		alias = least_recent_alias(chip);
	if (!known)
		flush_alias(chip, alias);
	if (alias != task_alias(chip))
		forget_all(chip);

	// The ages stay a permutation of 0 to 7.
	for (unsigned other = 0; other < MC68851_TASK_ALIASES; other++)
	{
		if (chip->root_ages[other] < chip->root_ages[alias])
			chip->root_ages[other]++;
	}
	chip->root_ages[alias] = 0;
	chip->roots[alias] = root;
	chip->registers[MC68851_PCSR] =
		(chip->registers[MC68851_PCSR] & MC68851_PCSR_LW) | (known ? 0 : MC68851_PCSR_F) | alias;
}

void mc68851_load_root(struct mc68851 *chip, enum mc68851_register number, uint64_t value)
{
	const uint64_t before = chip->registers[number];
	chip->registers[number] = value & ROOT_BITS;
	if (number == MC68851_CRP)
	{
		switch_task(chip, value & ROOT_BITS);
		if (chip->host.crp_changed && chip->registers[number] != before)
			chip->host.crp_changed(chip->host.context, before);
		return;
	}
	for (unsigned entry = 0; entry < MC68851_ATC_ENTRIES; entry++)
	{
		if (number == MC68851_SRP ? chip->flags[entry] & MC68851_ATC_FROM_SRP : entry_fc(chip, entry) & MC68851_FC_DMA)
			mc68851_atc_remove(chip, entry);
	}
}

void mc68851_flush_root(struct mc68851 *chip, uint64_t value)
{
	const unsigned alias = find_alias(chip, value & ROOT_BITS, ROOT_COMPARED);
	if (alias == NO_ALIAS)
		return;
	flush_alias(chip, alias);
	chip->roots[alias] = 0;
}

static bool is_consistent(uint32_t tc)
{
	unsigned bits = 0;
	for (unsigned shift = 0; shift <= 20; shift += 4)
		bits += tc >> shift & 15;
	return bits == 32 && (tc >> 20 & 15) >= 8;
}

static unsigned write_tc(struct mc68851 *chip, uint64_t value)
{
	const bool was_enabled = mc68851_is_enabled(chip);
	const bool refused = (value & MC68851_TC_E) && !was_enabled && !is_consistent((uint32_t)value);
	if (refused)
		value &= ~(uint64_t)MC68851_TC_E;
	if (!(value & MC68851_TC_E) || (was_enabled && value != chip->registers[MC68851_TC]))
		mc68851_atc_flush(chip);
	chip->registers[MC68851_TC] = value;
	forget_all(chip);
	return refused ? MC68851_CONFIGURATION_ERROR : 0;
}

void mc68851_init(struct mc68851 *chip, struct mc68851_host host)
{
	*chip = (struct mc68851){.root_ages = {0, 1, 2, 3, 4, 5, 6, 7}, .host = host};
}

void mc68851_reset(struct mc68851 *chip)
{
	chip->registers[MC68851_TC] &= ~(uint64_t)MC68851_TC_E;
	chip->registers[MC68851_AC] &= ~UINT64_C(0x30);
	for (unsigned number = MC68851_BAC0; number < MC68851_REGISTERS; number++)
		chip->registers[number] &= ~(uint64_t)MC68851_BAC_BPE;
	chip->access_status = 0;
	mc68851_abort(chip);
	forget_all(chip);
}

uint64_t mc68851_read_register(const struct mc68851 *chip, enum mc68851_register number)
{
	return chip->registers[number];
}

unsigned mc68851_write_register(struct mc68851 *chip, enum mc68851_register number, uint64_t value)
{
	value &= writable_bits(number);
	switch (number)
	{
	case MC68851_TC: return write_tc(chip, value);
	case MC68851_PCSR: return 0;

	case MC68851_DRP:
	case MC68851_SRP:
	case MC68851_CRP:
		if (!(value & ROOT_TYPE))
			return MC68851_CONFIGURATION_ERROR;
		mc68851_load_root(chip, number, value);
		return 0;

	default:
		if ((number == MC68851_CAL || number == MC68851_AC) && value != chip->registers[number])
			forget_all(chip);
		chip->registers[number] = value;
		return 0;
	}
}
