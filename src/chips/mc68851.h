// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Motorola MC68851 paged memory management unit

	From Motorola's technical summary and the M68000 programmer's reference manual. The chip's user's manual was not
	seen, so much is second-hand; docs/chips/mc68851.md says what, and lists our choices.

	The chip sits between a logical and a physical bus. It translates each cycle through a 64-entry cache (the ATC),
	which it fills by searching a tree of descriptors in physical memory.

		struct mc68851 chip;
		mc68851_init(&chip, host);
		... load CRP and TC with mc68851_write_register ...
		struct mc68851_translation t = mc68851_translate(&chip, address, fc, MC68851_WRITE);
		if (t.denied) ... bus error ... else ... access t.physical, t.clocks later ...

	mc68851_instruction.h has the instructions. mc68851_cpu_space.h has breakpoints, module calls and the coprocessor
	interface registers. mc68851_inspect.h explains translations, for a debugger.

	TC    31 E   25 SRE   24 FCL   23-20 PS   19-16 IS   15-12 TIA   11-8 TIB   7-4 TIC   3-0 TID
	xRP   63 L/U   62-48 LIMIT   41 SG   33-32 DT   31-4 table address
	PSR   15 B   14 L   13 S   12 A   11 W   10 I   9 M   8 G   7 C   2-0 N
	PCSR  15 F   14 LW   2-0 TA
	AC    7 MC   5-4 ALC   1-0 MDS
	CAL, VAL   7-5 level            BACn   15 BPE   7-0 skip count
*/

#ifndef MULTIMASTER_CHIPS_MC68851_H
#define MULTIMASTER_CHIPS_MC68851_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// In the order of PMOVE's encoding
enum mc68851_register
{
	MC68851_TC,
	MC68851_DRP,
	MC68851_SRP,
	MC68851_CRP,
	MC68851_CAL,
	MC68851_VAL,
	MC68851_SCC,
	MC68851_AC,
	MC68851_PSR,
	MC68851_PCSR,
	MC68851_BAD0,
	MC68851_BAC0 = MC68851_BAD0 + 8,
	MC68851_REGISTERS = MC68851_BAC0 + 8
};

#define MC68851_TC_E UINT32_C(0x80000000)

enum
{
	MC68851_ATC_ENTRIES = 64,
	MC68851_TASK_ALIASES = 8,
	MC68851_TRANSLATION_CLOCKS = 1,
	MC68851_LARGEST_FRAME = 76,

	MC68851_TC_SRE = 0x02000000,
	MC68851_TC_FCL = 0x01000000,

	MC68851_PSR_B = 0x8000,
	MC68851_PSR_L = 0x4000,
	MC68851_PSR_S = 0x2000,
	MC68851_PSR_A = 0x1000,
	MC68851_PSR_W = 0x0800,
	MC68851_PSR_I = 0x0400,
	MC68851_PSR_M = 0x0200,
	MC68851_PSR_G = 0x0100,
	MC68851_PSR_C = 0x0080,

	MC68851_PCSR_F = 0x8000,
	MC68851_PCSR_LW = 0x4000,
	MC68851_AC_MC = 0x80,
	MC68851_BAC_BPE = 0x8000,

	// Function codes
	MC68851_FC_SUPERVISOR = 4,
	MC68851_FC_CPU_SPACE = 7,
	MC68851_FC_DMA = 8,

	// Exception vectors
	MC68851_F_LINE = 11,
	MC68851_PROTOCOL_VIOLATION = 13,
	MC68851_CONFIGURATION_ERROR = 56,
	MC68851_ILLEGAL_OPERATION = 57,
	MC68851_ACCESS_LEVEL_VIOLATION = 58
};

// The state of an ATC entry
enum
{
	MC68851_ATC_B = 0x002,
	MC68851_ATC_W = 0x004,
	MC68851_ATC_M = 0x008,
	MC68851_ATC_G = 0x010,
	MC68851_ATC_CI = 0x020,
	MC68851_ATC_L = 0x040,
	MC68851_ATC_SG = 0x080,
	MC68851_ATC_FROM_SRP = 0x100
};

enum mc68851_access
{
	MC68851_READ,
	MC68851_WRITE,
	MC68851_RMC // either half of a read-modify-write
};

// None of these may change the chip.
struct mc68851_host
{
	// The physical bus, for table searches. False is a bus error. Addresses for `read` are multiples of four.
	bool (*read)(void *context, uint32_t address, uint32_t *value);
	bool (*write_byte)(void *context, uint32_t address, uint8_t value);

	// For a host that keeps translations of its own in front of the ATC; otherwise null. Until it is told to forget
	// one, repeating that cycle would give the same result and change nothing in the chip.
	void (*forget)(void *context, uint32_t page, unsigned fc);
	void (*forget_all)(void *context);

	// For a debugger, or null: CRP has a new value, and PCSR is up to date. This one may inspect the chip.
	void (*crp_changed)(void *context, uint64_t before);

	void *context;

	// For a physical bus with other masters, or null: RMC, around the read and the write that update a descriptor
	void (*rmc)(void *context, bool asserted);
};

// What is passing through the coprocessor interface registers. All zero is idle.
struct mc68851_dialogue
{
	uint64_t data; // or An
	uint32_t address;
	uint16_t command; // or the condition
	uint8_t step;
	uint8_t fc;
	uint8_t vector;

	// PSAVE and PRESTORE
	uint8_t frame_offset;
	uint16_t restore_format;
	uint8_t frame[MC68851_LARGEST_FRAME];
};

struct mc68851
{
	uint64_t registers[MC68851_REGISTERS];

	// The ATC. A tag is the logical page with the function code in its low bits.
	uint32_t tags[MC68851_ATC_ENTRIES];
	uint32_t frames[MC68851_ATC_ENTRIES];
	uint16_t flags[MC68851_ATC_ENTRIES];
	uint8_t aliases[MC68851_ATC_ENTRIES];
	uint64_t valid; // these three have a bit for each entry
	uint64_t locked;
	uint64_t history;

	// The root pointer table. Zero is an empty place.
	uint64_t roots[MC68851_TASK_ALIASES];
	uint8_t root_ages[MC68851_TASK_ALIASES];

	// A module call in progress
	uint32_t module_address;
	uint8_t module_fc;
	uint8_t access_status;

	struct mc68851_dialogue dialogue;

	struct mc68851_host host; // not state
};

struct mc68851_translation
{
	uint32_t physical;
	uint8_t clocks; // one to translate, and those of any search
	bool denied;    // BERR
	bool writable;  // a write would pass too, with no search
	bool cli;       // cache load inhibit, and the strobe for CPU space
};

// Power-on, with every register zero and the caches empty.
void mc68851_init(struct mc68851 *chip, struct mc68851_host host);

// The RESET pin. It turns off translation, access levels and breakpoints, idles the interface, and leaves the rest.
void mc68851_reset(struct mc68851 *chip);

// Both are as PMOVE. A write returns an exception vector, or zero.
uint64_t mc68851_read_register(const struct mc68851 *chip, enum mc68851_register number);
unsigned mc68851_write_register(struct mc68851 *chip, enum mc68851_register number, uint64_t value);

// One bus cycle. `fc` has four bits.
struct mc68851_translation mc68851_translate(
	struct mc68851 *chip, uint32_t address, unsigned fc, enum mc68851_access access);

// For a debugger: where a read would go, by the ATC or else the tables. It changes nothing, and ignores CAL.
bool mc68851_peek(const struct mc68851 *chip, uint32_t address, unsigned fc, uint32_t *physical);

static inline bool mc68851_is_enabled(const struct mc68851 *chip)
{
	return chip->registers[MC68851_TC] & MC68851_TC_E;
}

// The logarithm of the page size
static inline unsigned mc68851_page_bits(const struct mc68851 *chip)
{
	return (chip->registers[MC68851_TC] >> 20 & 7) | 8;
}

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_MC68851_H
