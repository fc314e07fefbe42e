// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mc68851_cpu_space.h"

#include "mc68851_interface.h"
#include "mc68851_internal.h"

enum
{
	DECODED = 0xf007c,
	KIND = 0xf0000,
	KIND_AND_COPROCESSOR = 0xfe000,
	INTERFACE_DECODED = 0xfffff,
	BREAKPOINTS_END = MC68851_BREAKPOINT + 4 * 8,
	DESCRIPTOR_ADDRESSES_END = MC68851_DESCRIPTOR_ADDRESS + 4 * 8
};

static struct mc68851_answer acknowledge_breakpoint(struct mc68851 *chip, unsigned number)
{
	uint64_t *const control = &chip->registers[MC68851_BAC0 + number];
	if (!(*control & MC68851_BAC_BPE) || !(*control & 0xff))
		return (struct mc68851_answer){.bus_error = true};
	--*control;
	return (struct mc68851_answer){.data = (uint32_t)chip->registers[MC68851_BAD0 + number]};
}

static bool allows_modules(const struct mc68851 *chip)
{
	return mc68851_is_enabled(chip) && (chip->registers[MC68851_AC] & MC68851_AC_MC);
}

static bool is_gate(struct mc68851 *chip, uint16_t *clocks)
{
	const unsigned spacing = chip->registers[MC68851_AC] & 3;
	if (!spacing || chip->module_address % (8U << spacing))
		return false;

	const int found = mc68851_atc_find(chip, chip->module_address, chip->module_fc);
	const unsigned entry = found != NO_ENTRY
		? (unsigned)found
		: mc68851_atc_load(chip, chip->module_address, chip->module_fc, false, clocks);
	return (chip->flags[entry] & (MC68851_ATC_G | MC68851_ATC_B)) == MC68851_ATC_G;
}

// `inner` is to be the more privileged, so the smaller.
static uint8_t status_between(const struct mc68851 *chip, unsigned inner, unsigned outer)
{
	if (inner >= outer)
		return inner == outer ? MC68851_MODULE_SAME_LEVEL : MC68851_MODULE_REFUSED;
	const unsigned crossed = (2U << outer) - (1U << inner);
	return chip->registers[MC68851_SCC] & crossed ? MC68851_MODULE_NEW_STACK : MC68851_MODULE_NEW_LEVEL;
}

static void change_level(struct mc68851 *chip, uint8_t status, uint64_t cal, uint64_t val)
{
	chip->access_status = status;
	if (status == MC68851_MODULE_REFUSED)
		return;
	mc68851_write_register(chip, MC68851_CAL, cal);
	mc68851_write_register(chip, MC68851_VAL, val);
}

static bool is_interface(uint32_t address)
{
	return (address & KIND_AND_COPROCESSOR) == MC68851_CIR_RESPONSE;
}

bool mc68851_claims(uint32_t address)
{
	return (address & KIND) == MC68851_BREAKPOINT || (address & KIND) == MC68851_CURRENT_LEVEL || is_interface(address);
}

struct mc68851_answer mc68851_cpu_read(struct mc68851 *chip, uint32_t address)
{
	if (is_interface(address))
		return mc68851_interface_read(chip, address & INTERFACE_DECODED);

	address &= DECODED;
	if (address < BREAKPOINTS_END)
		return acknowledge_breakpoint(chip, address / 4);
	if (address == MC68851_CURRENT_LEVEL)
		return (struct mc68851_answer){
			.data = (uint32_t)(chip->registers[MC68851_CAL] | chip->registers[MC68851_VAL] >> 4)};
	if (address == MC68851_ACCESS_STATUS)
		return (struct mc68851_answer){.data = allows_modules(chip) ? chip->access_status : MC68851_MODULE_REFUSED};
	return (struct mc68851_answer){.data = UINT32_MAX};
}

struct mc68851_answer mc68851_cpu_write(struct mc68851 *chip, uint32_t address, uint32_t data)
{
	const unsigned present = level_in(chip, MC68851_CAL);
	const unsigned wanted = significant(chip, data >> LEVEL_SHIFT);
	struct mc68851_answer answer = {.clocks = 0};

	if (is_interface(address))
	{
		mc68851_interface_write(chip, address & INTERFACE_DECODED, data);
		return answer;
	}

	address &= DECODED;
	if (address >= MC68851_DESCRIPTOR_ADDRESS && address < DESCRIPTOR_ADDRESSES_END)
	{
		chip->module_address = data;
		chip->module_fc = address / 4 % 8;
	}
	else if (address == MC68851_INCREASE_LEVEL)
	{
		const bool allowed = allows_modules(chip) && is_gate(chip, &answer.clocks);
		change_level(chip, allowed ? status_between(chip, wanted, present) : 0, data, chip->registers[MC68851_CAL]);
	}
	else if (address == MC68851_DECREASE_LEVEL)
	{
		change_level(chip, allows_modules(chip) ? status_between(chip, present, wanted) : 0, data, (uint64_t)data << 4);
	}
	return answer;
}
