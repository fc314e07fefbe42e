// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// An MC68851 with a sparse physical memory, and the steps that both of its sets use.

#ifndef VECTORS_PMMU_H
#define VECTORS_PMMU_H

#include "json.h"

#include "chips/mc68851.h"

// From the first address up, a write is a bus error. From the second, so is a read.
#define PMMU_ROM UINT32_C(0xe0000000)
#define PMMU_NO_MEMORY UINT32_C(0xf0000000)

// Command words. All but the first three take an immediate function code.
enum
{
	PFLUSHA = 0x2400,
	PFLUSHR = 0xa000,
	PVALID = 0x2800,
	PLOADW = 0x2010,
	PLOADR = 0x2210,
	PFLUSH = 0x3010,
	PFLUSHS = 0x3410,
	PTESTW = 0x8010,
	PTESTR = 0x8210,

	PFLUSH_MASK_SHIFT = 5,
	PFLUSH_BY_ADDRESS = 0x0800,
	PTEST_LEVEL_SHIFT = 10,
	PTEST_TO_A1 = 0x0120
};

// Function codes
enum
{
	USER_DATA = 1,
	USER_PROGRAM = 2,
	SUPERVISOR_DATA = 5,
	DMA_DATA = MC68851_FC_DMA | USER_DATA
};

struct pmmu_cycle
{
	enum mc68851_access access;
	unsigned fc;
	uint32_t address;
};

extern struct mc68851 pmmu;

// It also empties the memory.
void pmmu_power_on(void);

void pmmu_clear_memory(void);
bool pmmu_has_word(uint32_t address);
uint32_t pmmu_word(uint32_t address);
void pmmu_set_word(uint32_t address, uint32_t value);

// The address of one of the words that have been set, of which there must be some
uint32_t pmmu_any_word(uint32_t choice);

void pmmu_write_state(struct json *json);

// Parts of a step: what a logical cycle asks for, and the physical cycles since the last call, if there were any
void pmmu_write_cycle(struct json *json, struct pmmu_cycle cycle);
void pmmu_write_bus(struct json *json);

// Whole steps
void pmmu_access(struct json *json, enum mc68851_access access, unsigned fc, uint32_t address);
void pmmu_execute(struct json *json, unsigned command, uint64_t operand); // an address or data, as the command needs
void pmmu_move_to(struct json *json, enum mc68851_register number, uint64_t value);
void pmmu_move_from(struct json *json, enum mc68851_register number);
void pmmu_store(struct json *json, uint32_t address, uint32_t value);
void pmmu_reset(struct json *json);

#endif // VECTORS_PMMU_H
