// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The MC68851 as a device in CPU space (function code 7): breakpoint acknowledge, the access level registers through
// which CALLM and RTM change level, and the coprocessor interface registers. The dialogues in those last are our
// reconstruction; see docs/chips/mc68851-interface.md.

#ifndef MULTIMASTER_CHIPS_MC68851_CPU_SPACE_H
#define MULTIMASTER_CHIPS_MC68851_CPU_SPACE_H

#include "mc68851.h"

#ifdef __cplusplus
extern "C" {
#endif

// Addresses
enum
{
	MC68851_BREAKPOINT = 0x00000, // + 4 * n, a word
	MC68851_CURRENT_LEVEL = 0x10000,
	MC68851_ACCESS_STATUS = 0x10004,
	MC68851_INCREASE_LEVEL = 0x10008,
	MC68851_DECREASE_LEVEL = 0x1000c,
	MC68851_DESCRIPTOR_ADDRESS = 0x10040, // + 4 * function code, a long

	// The coprocessor interface. The operand and its address are longs, and the rest words.
	MC68851_CIR_RESPONSE = 0x20000,
	MC68851_CIR_CONTROL = 0x20002,
	MC68851_CIR_SAVE = 0x20004,
	MC68851_CIR_RESTORE = 0x20006,
	MC68851_CIR_COMMAND = 0x2000a,
	MC68851_CIR_CONDITION = 0x2000e,
	MC68851_CIR_OPERAND = 0x20010,
	MC68851_CIR_REGISTER_SELECT = 0x20014,
	MC68851_CIR_OPERAND_ADDRESS = 0x2001c
};

// MC68851_ACCESS_STATUS
enum
{
	MC68851_MODULE_REFUSED = 0,
	MC68851_MODULE_SAME_LEVEL = 1,
	MC68851_MODULE_NEW_LEVEL = 2,
	MC68851_MODULE_NEW_STACK = 4
};

struct mc68851_answer
{
	uint32_t data;
	uint16_t clocks; // of a search
	bool bus_error;
};

// Whether the chip answers this address in CPU space
bool mc68851_claims(uint32_t address);

// Each moves one whole register, right-justified.
struct mc68851_answer mc68851_cpu_read(struct mc68851 *chip, uint32_t address);
struct mc68851_answer mc68851_cpu_write(struct mc68851 *chip, uint32_t address, uint32_t data);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_MC68851_CPU_SPACE_H
