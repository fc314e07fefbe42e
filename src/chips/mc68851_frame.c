// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The MC68851's state frames, for PSAVE and PRESTORE.

#include "mc68851_interface.h"
#include "mc68851_internal.h"

// A format word has the version, and the number of bytes after the first four.
enum
{
	NULL_FRAME = 0x0000,
	IDLE_FRAME = 0xc020,
	MID_INSTRUCTION_FRAME = 0xc028,
	BREAKPOINT_FRAME = 0xc048
};

// The block of registers that ends every frame
enum
{
	AT_PSR = 0,
	AT_SCC = 2,
	AT_LEVELS = 3,
	AT_SRP = 4,
	AT_CRP = 12,
	BLOCK_SIZE = 32
};

// Our use of the internal bytes, from the start of that block. An idle frame lacks the eight before it.
enum
{
	AT_OPERANDS = -8,
	AT_MODULE_ADDRESS = 20,
	AT_MODULE_FC = 24,
	AT_ACCESS_STATUS = 25,
	AT_COMMAND = 26,
	AT_STEP = 28,
	AT_FC = 29,
	AT_VECTOR = 30
};

enum
{
	BREAKPOINTS = 8
};

static void put(uint8_t *bytes, unsigned size, uint64_t value)
{
	for (; size--; value >>= 8)
		bytes[size] = (uint8_t)value;
}

static uint64_t get(const uint8_t *bytes, unsigned size)
{
	uint64_t value = 0;
	while (size--)
		value = value << 8 | *bytes++;
	return value;
}

// A frame has a root pointer's address before its status.
static uint64_t swap_halves(uint64_t value)
{
	return value << 32 | value >> 32;
}

// No instruction has both an address and eight bytes of data.
static void put_dialogue(uint8_t *block, const struct mc68851_dialogue *dialogue)
{
	put(block + AT_COMMAND, 2, dialogue->command);
	block[AT_STEP] = dialogue->step;
	block[AT_FC] = dialogue->fc;
	block[AT_VECTOR] = dialogue->vector;
	put(block + AT_OPERANDS, 8, dialogue->data);
	if (mc68851_dialogue_takes_address(dialogue))
		put(block + AT_OPERANDS, 4, dialogue->address);
}

static void get_dialogue(const uint8_t *block, struct mc68851_dialogue *dialogue)
{
	dialogue->command = (uint16_t)get(block + AT_COMMAND, 2);
	dialogue->step = block[AT_STEP];
	dialogue->fc = block[AT_FC];
	dialogue->vector = block[AT_VECTOR];
	const bool has_address = mc68851_dialogue_takes_address(dialogue);
	dialogue->address = has_address ? (uint32_t)get(block + AT_OPERANDS, 4) : 0;
	dialogue->data = get(block + AT_OPERANDS, 8) & (has_address ? UINT32_MAX : UINT64_MAX);
}

unsigned mc68851_frame_size(uint16_t format)
{
	const bool known =
		format == NULL_FRAME || format == IDLE_FRAME || format == MID_INSTRUCTION_FRAME || format == BREAKPOINT_FRAME;
	return known ? FRAME_HEADER_SIZE + (format & 0xffU) : 0;
}

unsigned mc68851_save(const struct mc68851 *chip, uint8_t frame[MC68851_LARGEST_FRAME])
{
	const uint64_t *const registers = chip->registers;
	const bool interrupts = is_mid_instruction(&chip->dialogue);
	uint16_t format = interrupts ? MID_INSTRUCTION_FRAME : IDLE_FRAME;
	for (unsigned n = 0; n < BREAKPOINTS; n++)
	{
		if (registers[MC68851_BAC0 + n] & MC68851_BAC_BPE)
			format = BREAKPOINT_FRAME;
	}

	const unsigned size = mc68851_frame_size(format);
	put(frame, size, 0);
	put(frame, 2, format);
	uint8_t *pair = frame + FRAME_HEADER_SIZE;
	for (unsigned n = 0; format == BREAKPOINT_FRAME && n < BREAKPOINTS; n++, pair += 4)
		put(pair, 4, registers[MC68851_BAC0 + n] << 16 | registers[MC68851_BAD0 + n]);

	uint8_t *const block = frame + size - BLOCK_SIZE;
	put(block + AT_PSR, 2, registers[MC68851_PSR]);
	put(block + AT_SCC, 1, registers[MC68851_SCC]);
	put(block + AT_LEVELS, 1, registers[MC68851_CAL] | registers[MC68851_VAL] >> 4);
	put(block + AT_SRP, 8, swap_halves(registers[MC68851_SRP]));
	put(block + AT_CRP, 8, swap_halves(registers[MC68851_CRP]));
	put(block + AT_MODULE_ADDRESS, 4, chip->module_address);
	block[AT_MODULE_FC] = chip->module_fc;
	block[AT_ACCESS_STATUS] = chip->access_status;
	if (interrupts)
		put_dialogue(block, &chip->dialogue);
	return size;
}

void mc68851_restore(struct mc68851 *chip, const uint8_t *frame)
{
	const uint16_t format = (uint16_t)get(frame, 2);
	const unsigned size = mc68851_frame_size(format);
	chip->dialogue.step = STEP_IDLE;
	if (format == NULL_FRAME)
		chip->module_address = chip->module_fc = chip->access_status = 0;
	if (size <= FRAME_HEADER_SIZE)
		return;

	const uint8_t *pair = frame + FRAME_HEADER_SIZE;
	for (unsigned n = 0; n < BREAKPOINTS; n++, pair += 4)
	{
		chip->registers[MC68851_BAC0 + n] &= ~(uint64_t)MC68851_BAC_BPE;
		if (format != BREAKPOINT_FRAME)
			continue;
		mc68851_write_register(chip, MC68851_BAC0 + n, get(pair, 2));
		mc68851_write_register(chip, MC68851_BAD0 + n, get(pair + 2, 2));
	}

	const uint8_t *const block = frame + size - BLOCK_SIZE;
	mc68851_write_register(chip, MC68851_PSR, get(block + AT_PSR, 2));
	mc68851_write_register(chip, MC68851_SCC, block[AT_SCC]);
	mc68851_write_register(chip, MC68851_CAL, block[AT_LEVELS]);
	mc68851_write_register(chip, MC68851_VAL, (uint64_t)block[AT_LEVELS] << 4);
	mc68851_load_root(chip, MC68851_SRP, swap_halves(get(block + AT_SRP, 8)));
	mc68851_load_root(chip, MC68851_CRP, swap_halves(get(block + AT_CRP, 8)));
	chip->module_address = (uint32_t)get(block + AT_MODULE_ADDRESS, 4);
	chip->module_fc = block[AT_MODULE_FC] % 8;
	chip->access_status = block[AT_ACCESS_STATUS] % 8;
	if (format == IDLE_FRAME)
		return;
	get_dialogue(block, &chip->dialogue);
	mc68851_dialogue_resume(&chip->dialogue);
}
