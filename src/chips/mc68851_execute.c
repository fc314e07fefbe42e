// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Executing the MC68851's general and conditional instructions.

#include "mc68851_instruction.h"
#include "mc68851_internal.h"

static void flush(struct mc68851 *chip, const struct mc68851_instruction *instruction, uint32_t address, unsigned fc)
{
	const uint32_t compared = (instruction->takes_address ? ~offset_mask(chip) : 0) | instruction->mask;
	const uint32_t tag = (address & ~offset_mask(chip)) | fc;
	for (unsigned entry = 0; entry < MC68851_ATC_ENTRIES; entry++)
	{
		if ((chip->tags[entry] ^ tag) & compared)
			continue;
		if (chip->flags[entry] & MC68851_ATC_SG ? instruction->shared : chip->aliases[entry] == task_alias(chip))
			mc68851_atc_remove(chip, entry);
	}
}

static unsigned status_of_entry(const struct mc68851 *chip, int entry)
{
	if (entry == NO_ENTRY)
		return MC68851_PSR_I;
	const unsigned flags = chip->flags[entry];
	return (flags & MC68851_ATC_B ? MC68851_PSR_B | MC68851_PSR_I : 0U) | (flags & MC68851_ATC_W ? MC68851_PSR_W : 0U) |
		(flags & MC68851_ATC_M ? MC68851_PSR_M : 0U) | (flags & MC68851_ATC_G ? MC68851_PSR_G : 0U) |
		(flags & MC68851_ATC_SG ? MC68851_PSR_C : 0U);
}

static void test(struct mc68851 *chip, const struct mc68851_instruction *instruction, struct mc68851_operands *operands)
{
	if (!instruction->level)
	{
		chip->registers[MC68851_PSR] = status_of_entry(chip, mc68851_atc_find(chip, operands->address, operands->fc));
		return;
	}
	struct search_result found;
	mc68851_search(chip,
		&(struct search_request){.address = operands->address,
			.fc = operands->fc,
			.write = instruction->write,
			.levels = instruction->level},
		&found);
	chip->registers[MC68851_PSR] = found.status;
	operands->an = found.last_descriptor;
	operands->clocks = found.clocks;
}

static bool is_valid(const struct mc68851 *chip, bool against_an, const struct mc68851_operands *operands)
{
	const unsigned allowed = against_an ? level_of_address(chip, operands->an) : level_in(chip, MC68851_VAL);
	return (chip->registers[MC68851_AC] & MC68851_AC_MC) && level_of_address(chip, operands->address) >= allowed;
}

unsigned mc68851_execute(
	struct mc68851 *chip, const struct mc68851_instruction *instruction, struct mc68851_operands *operands)
{
	const enum mc68851_operation operation = instruction->operation;
	operands->clocks = 0;
	operands->fc &= 15;
	if ((operation == MC68851_PLOAD || operation == MC68851_PTEST) && !mc68851_is_enabled(chip))
		return MC68851_ILLEGAL_OPERATION;

	switch (operation)
	{
	case MC68851_PMOVE_LOAD: return mc68851_write_register(chip, instruction->pmmu_register, operands->data);
	case MC68851_PMOVE_STORE: operands->data = mc68851_read_register(chip, instruction->pmmu_register); break;
	case MC68851_PLOAD:
		mc68851_atc_load(chip, operands->address, operands->fc, instruction->write, &operands->clocks);
		break;
	case MC68851_PTEST: test(chip, instruction, operands); break;
	case MC68851_PFLUSHA: mc68851_atc_flush(chip); break;
	case MC68851_PFLUSH: flush(chip, instruction, operands->address, operands->fc); break;
	case MC68851_PFLUSHR: mc68851_flush_root(chip, operands->data); break;
	case MC68851_PVALID: return is_valid(chip, instruction->uses_an, operands) ? 0 : MC68851_ACCESS_LEVEL_VIOLATION;
	case MC68851_UNDEFINED: return MC68851_F_LINE;
	}
	return 0;
}

// Second-hand figures; see docs/chips/mc68851.md. There is none for PVALID, whose dialogue is as long as a short
// PMOVE's.
unsigned mc68851_instruction_clocks(const struct mc68851_instruction *instruction)
{
	const bool is_root = instruction->size == 8;
	switch (instruction->operation)
	{
	case MC68851_PMOVE_LOAD:
		if (instruction->pmmu_register == MC68851_TC)
			return 146;
		return is_root ? 96 : 48;
	case MC68851_PMOVE_STORE: return is_root ? 72 : 61;
	case MC68851_PLOAD: return 94;
	case MC68851_PTEST: return instruction->uses_an ? 130 : 104;
	case MC68851_PFLUSHA: return 34;
	case MC68851_PFLUSH: return instruction->takes_address ? 102 : 70;
	case MC68851_PFLUSHR: return 74;
	case MC68851_PVALID: return 48;
	case MC68851_UNDEFINED: break;
	}
	return 0;
}

bool mc68851_condition(const struct mc68851 *chip, unsigned condition)
{
	static const uint16_t tested[MC68851_CONDITIONS / 2] = {MC68851_PSR_B, MC68851_PSR_L, MC68851_PSR_S, MC68851_PSR_A,
		MC68851_PSR_W, MC68851_PSR_I, MC68851_PSR_G, MC68851_PSR_C};
	const bool is_set = chip->registers[MC68851_PSR] & tested[condition / 2 % 8];
	return is_set != (condition & 1);
}
