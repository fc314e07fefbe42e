// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The fuzz target's instructions, state frames and cycles in CPU space

#include "mc68851_bench.h"

#include "chips/mc68851_cpu_space.h"
#include "chips/mc68851_instruction.h"

#include <string.h>

// The primitives of docs/chips/mc68851-interface.md
enum
{
	COME_AGAIN = 0x8000,
	TO_CPU = 0x2000,
	DONE = 0x0802,
	MOST_PRIMITIVES = 5
};

// Few random words are commands, so most keep only the bits that some kind of command may have.
static uint16_t take_command(struct bench *bench)
{
	static const uint16_t kinds[][2] = {{0x0000, 0xffff}, {0x2000, 0x021f}, {0x2000, 0x0c00}, {0x2c00, 0x0007},
		{0x3000, 0x0dff}, {0x4000, 0x1e00}, {0x6000, 0x0600}, {0x7000, 0x061c}, {0x8000, 0x1fff}, {0xa000, 0x0000}};
	const uint16_t *const kind = kinds[take(bench, 1) % (sizeof kinds / sizeof kinds[0])];
	return (uint16_t)(kind[0] | (take(bench, 2) & kind[1]));
}

static struct mc68851_operands take_operands(struct bench *bench, const struct mc68851_instruction *instruction)
{
	const struct cycle cycle = take_cycle(bench);
	struct mc68851_operands operands = {.address = cycle.address};
	operands.fc = instruction->fc_source == MC68851_FC_IMMEDIATE ? instruction->fc : (uint8_t)cycle.fc;
	operands.data = instruction->size == 8 ? take_double(bench) : take(bench, instruction->size);
	if (instruction->operation == MC68851_PFLUSHR && (operands.data & 8))
		operands.data = bench->chip.roots[operands.data % MC68851_TASK_ALIASES];
	operands.an = instruction->uses_an ? take(bench, 4) : 0;
	return operands;
}

void run_instruction(struct bench *bench)
{
	const unsigned ea = take(bench, 1) % 64;
	const struct mc68851_instruction instruction = mc68851_decode(ea, take_command(bench));
	promise(bench,
		instruction.size <= 8 && instruction.an < 8 && instruction.fc < 16 &&
			(instruction.fc_source != MC68851_FC_FROM_DN || instruction.fc < 8),
		"an operand names no register");

	struct mc68851_operands operands = take_operands(bench, &instruction);
	allow_searches(bench, instruction.operation == MC68851_PLOAD || instruction.operation == MC68851_PTEST);
	if (instruction.operation == MC68851_PTEST)
		bench->writes_allowed = 0;
	const unsigned vector = mc68851_execute(&bench->chip, &instruction, &operands);
	promise(bench,
		!vector || vector == MC68851_F_LINE ||
			(vector >= MC68851_CONFIGURATION_ERROR && vector <= MC68851_ACCESS_LEVEL_VIOLATION),
		"an instruction took an exception that the chip does not have");

	const unsigned condition = ea % MC68851_CONDITIONS;
	promise(bench, mc68851_condition(&bench->chip, condition) != mc68851_condition(&bench->chip, condition ^ 1),
		"a condition agrees with its opposite");
}

static uint32_t move_long(struct mc68851 *chip, unsigned primitive, uint32_t value)
{
	if (primitive & TO_CPU)
		return mc68851_cpu_read(chip, MC68851_CIR_OPERAND).data;
	mc68851_cpu_write(chip, MC68851_CIR_OPERAND, value);
	return value;
}

// As a 68020 would
static void serve(struct mc68851 *chip, unsigned primitive, struct mc68851_operands *operands)
{
	if (primitive & 0x1000)
	{
		const uint64_t high = primitive & 8 ? move_long(chip, primitive, (uint32_t)(operands->data >> 32)) : 0;
		operands->data = high << 32 | move_long(chip, primitive, (uint32_t)operands->data);
	}
	else if (primitive == 0x8a00)
	{
		mc68851_cpu_write(chip, MC68851_CIR_OPERAND_ADDRESS, operands->address);
	}
	else if ((primitive & 0x0f08) == 0x0c08)
	{
		operands->an = move_long(chip, primitive, operands->an);
	}
	else if ((primitive & 0x0e00) == 0x0c00)
	{
		if (primitive & 0x0100)
			mc68851_cpu_read(chip, MC68851_CIR_REGISTER_SELECT);
		move_long(chip, primitive, operands->fc);
	}
}

// Through the interface, an instruction must end, and do what it does on the direct path.
void run_dialogue(struct bench *bench)
{
	const unsigned a0_indirect = 0x10;
	const uint16_t command = take_command(bench);
	const struct mc68851_instruction instruction = mc68851_decode(a0_indirect, command);
	struct mc68851_operands operands = take_operands(bench, &instruction);
	allow_searches(bench, 1);

	struct bench direct = *bench;
	struct mc68851_operands expected = operands;
	direct.chip.host.context = &direct;
	const unsigned vector = instruction.operation == MC68851_UNDEFINED
		? MC68851_F_LINE
		: mc68851_execute(&direct.chip, &instruction, &expected);

	struct mc68851 *const chip = &bench->chip;
	mc68851_cpu_write(chip, MC68851_CIR_CONTROL, 1);
	mc68851_cpu_write(chip, MC68851_CIR_COMMAND, command);
	unsigned primitive = COME_AGAIN;
	for (unsigned count = 0; count < MOST_PRIMITIVES && (primitive & COME_AGAIN); count++)
	{
		primitive = mc68851_cpu_read(chip, MC68851_CIR_RESPONSE).data;
		if (primitive & COME_AGAIN)
			serve(chip, primitive, &operands);
	}
	promise(bench, vector ? (primitive & 0xfdff) == (0x1c00 | vector) : primitive == DONE,
		"a dialogue did not end as the direct path does");
	promise(bench,
		operands.data == expected.data && (!instruction.uses_an || operands.an == expected.an) &&
			same_registers_and_caches(chip, &direct.chip),
		"a dialogue did not do what the direct path does");
}

// A burst of one access, as a frame takes many
void access_interface(struct bench *bench)
{
	static const uint32_t addresses[] = {MC68851_CIR_RESPONSE, MC68851_CIR_RESPONSE, MC68851_CIR_CONTROL,
		MC68851_CIR_SAVE, MC68851_CIR_RESTORE, MC68851_CIR_COMMAND, MC68851_CIR_CONDITION, MC68851_CIR_OPERAND,
		MC68851_CIR_OPERAND, MC68851_CIR_REGISTER_SELECT, MC68851_CIR_OPERAND_ADDRESS};
	const uint32_t address = addresses[take(bench, 1) % (sizeof addresses / sizeof addresses[0])];
	const uint32_t manner = take(bench, 1);
	for (unsigned count = manner & 2 ? 1 : 1 + manner / 8; count--;)
	{
		allow_searches(bench, 1);
		if (manner & 1)
			mc68851_cpu_read(&bench->chip, address);
		else if (address == MC68851_CIR_COMMAND)
			mc68851_cpu_write(&bench->chip, address, take_command(bench));
		else if (address == MC68851_CIR_RESTORE)
			mc68851_cpu_write(&bench->chip, address, take(bench, 1) & 0x68 ? 0xc000 | (take(bench, 1) & 0x68) : 0);
		else
			mc68851_cpu_write(&bench->chip, address, take(bench, address < MC68851_CIR_OPERAND ? 1 : 4));
	}
}

// Mostly the breakpoints and the access level registers
void access_cpu_space(struct bench *bench)
{
	const uint32_t manner = take(bench, 1);
	const uint32_t address = manner & 0xc0 ? (manner & 1) << 16 | (take(bench, 1) & 0x5c) : take(bench, 4);
	if (!mc68851_claims(address))
		return;
	allow_searches(bench, 1);
	if (manner & 2)
		mc68851_cpu_read(&bench->chip, address);
	else
		mc68851_cpu_write(&bench->chip, address, take(bench, 4));
}

void call_module(struct bench *bench)
{
	struct mc68851 *const chip = &bench->chip;
	const struct cycle descriptor = take_cycle(bench);
	const uint32_t before = mc68851_cpu_read(chip, MC68851_CURRENT_LEVEL).data;
	allow_searches(bench, 1);
	mc68851_cpu_write(chip, MC68851_DESCRIPTOR_ADDRESS + 4 * (descriptor.fc % 8), descriptor.address & ~UINT32_C(0x2f));
	mc68851_cpu_write(chip, descriptor.access ? MC68851_INCREASE_LEVEL : MC68851_DECREASE_LEVEL, take(bench, 1));
	promise(bench,
		mc68851_cpu_read(chip, MC68851_ACCESS_STATUS).data != MC68851_MODULE_REFUSED ||
			mc68851_cpu_read(chip, MC68851_CURRENT_LEVEL).data == before,
		"a refused call or return changed the level");
}

void save_and_restore(struct bench *bench)
{
	uint8_t frame[MC68851_LARGEST_FRAME];
	uint8_t again[MC68851_LARGEST_FRAME];
	const unsigned size = mc68851_save(&bench->chip, frame);
	promise(bench, size == mc68851_frame_size((uint16_t)(frame[0] << 8 | frame[1])), "a frame's size is not its own");
	mc68851_abort(&bench->chip);
	mc68851_restore(&bench->chip, frame);
	promise(bench, mc68851_save(&bench->chip, again) == size && memcmp(frame, again, size) == 0,
		"a frame did not restore what was saved");
}

// The chip's own, damaged. It ends where the array does, so that ASan sees a read beyond it.
void restore_any_frame(struct bench *bench)
{
	uint8_t frame[MC68851_LARGEST_FRAME] = {0};
	mc68851_save(&bench->chip, frame);
	frame[1] ^= (uint8_t)(take(bench, 1) & 0x68);
	for (unsigned blows = take(bench, 1) % 16; blows--;)
	{
		const size_t at = take(bench, 1) % sizeof frame;
		frame[at] = (uint8_t)take(bench, 1);
	}
	const unsigned size = mc68851_frame_size((uint16_t)(frame[0] << 8 | frame[1]));
	if (size)
		mc68851_restore(&bench->chip, memmove(frame + sizeof frame - size, frame, size));
}
