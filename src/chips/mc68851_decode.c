// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Decoding the MC68851's general instructions.

#include "mc68851_instruction.h"

#define UNDEFINED ((struct mc68851_instruction){.operation = MC68851_UNDEFINED})

enum
{
	READ_OR_STORE = 0x0200
};

bool mc68851_ea_is(unsigned ea, unsigned modes)
{
	const unsigned mode = ea >> 3 & 7;
	return modes >> (mode < 7 ? mode : 7 + (ea & 7)) & 1;
}

static struct mc68851_instruction with_fc(struct mc68851_instruction instruction, uint16_t command)
{
	if (command & 0x10)
		instruction.fc_source = MC68851_FC_IMMEDIATE;
	else if (command & 0x08)
		instruction.fc_source = MC68851_FC_FROM_DN;
	else if (!(command & 0x06))
		instruction.fc_source = command & 1 ? MC68851_FC_FROM_DFC : MC68851_FC_FROM_SFC;
	else
		return UNDEFINED;
	instruction.fc = (uint8_t)(command & (command & 0x10 ? 15 : 7));
	return instruction;
}

static struct mc68851_instruction decode_cache_command(uint16_t command)
{
	if ((command & 0xfde0) == 0x2000)
	{
		return with_fc(
			(struct mc68851_instruction){
				.operation = MC68851_PLOAD, .takes_address = true, .write = !(command & READ_OR_STORE)},
			command);
	}
	if (command == 0x2400)
		return (struct mc68851_instruction){.operation = MC68851_PFLUSHA};
	if (command == 0x2800 || (command & 0xfff8) == 0x2c00)
	{
		return (struct mc68851_instruction){
			.operation = MC68851_PVALID, .takes_address = true, .uses_an = command & 0x0400, .an = command & 7};
	}
	if ((command & 0xf200) == 0x3000)
	{
		return with_fc((struct mc68851_instruction){.operation = MC68851_PFLUSH,
						   .takes_address = command & 0x0800,
						   .shared = command & 0x0400,
						   .mask = command >> 5 & 15},
			command);
	}
	return UNDEFINED;
}

static uint8_t size_of(unsigned number)
{
	if (number <= MC68851_CRP)
		return number == MC68851_TC ? 4 : 8;
	return number <= MC68851_SCC ? 1 : 2;
}

static struct mc68851_instruction decode_pmove(uint16_t command)
{
	const bool store = command & READ_OR_STORE;
	const uint16_t load = command & (uint16_t)~READ_OR_STORE;

	unsigned number = 0;
	if ((load & 0xe1ff) == 0x4000)
		number = load >> 10 & 7;
	else if (load == 0x6000)
		number = MC68851_PSR;
	else if (load == 0x6400 && store)
		number = MC68851_PCSR;
	else if ((load & 0xf9e3) == 0x7000)
		number = (load & 0x0400 ? MC68851_BAC0 : MC68851_BAD0) + (load >> 2 & 7U);
	else
		return UNDEFINED;

	return (struct mc68851_instruction){.operation = store ? MC68851_PMOVE_STORE : MC68851_PMOVE_LOAD,
		.size = size_of(number),
		.pmmu_register = (enum mc68851_register)number};
}

static struct mc68851_instruction decode_ptest(uint16_t command)
{
	const struct mc68851_instruction instruction = {.operation = MC68851_PTEST,
		.takes_address = true,
		.uses_an = command & 0x0100,
		.an = command >> 5 & 7,
		.write = !(command & READ_OR_STORE),
		.level = command >> 10 & 7};
	return !instruction.level && (command & 0x01e0) ? UNDEFINED : with_fc(instruction, command);
}

static struct mc68851_instruction decode_command(uint16_t command)
{
	switch (command >> 13)
	{
	case 1: return decode_cache_command(command);
	case 2:
	case 3: return decode_pmove(command);
	case 4: return decode_ptest(command);
	default:
		return command == 0xa000 ? (struct mc68851_instruction){.operation = MC68851_PFLUSHR, .size = 8} : UNDEFINED;
	}
}

struct mc68851_instruction mc68851_decode(unsigned ea, uint16_t command)
{
	const struct mc68851_instruction instruction = decode_command(command);
	if (!instruction.takes_address && !instruction.size)
		return instruction;

	unsigned modes = instruction.operation == MC68851_PMOVE_STORE ? MC68851_EA_ALTERABLE : MC68851_EA_ANY;
	if (instruction.takes_address)
		modes = MC68851_EA_CONTROL_ALTERABLE;
	if (instruction.size == 8)
		modes &= ~(unsigned)(MC68851_EA_DN | MC68851_EA_AN);
	return mc68851_ea_is(ea, modes) ? instruction : UNDEFINED;
}
