// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The MC68851's accesses and instructions, each as a step.

#include "pmmu.h"
#include "set.h"

#include "chips/mc68851_instruction.h"

enum
{
	A0_INDIRECT = 0x10,
	PMOVE_FROM = 0x0200
};

void pmmu_write_cycle(struct json *json, struct pmmu_cycle cycle)
{
	static const char *const names[] = {[MC68851_READ] = "read", [MC68851_WRITE] = "write", [MC68851_RMC] = "rmc"};
	json_text(json, "op", names[cycle.access]);
	json_number(json, "fc", cycle.fc);
	json_hex(json, "address", cycle.address, 8);
}

void pmmu_access(struct json *json, enum mc68851_access access, unsigned fc, uint32_t address)
{
	const struct mc68851_translation result = mc68851_translate(&pmmu, address, fc, access);
	set_open_step(json);
	pmmu_write_cycle(json, (struct pmmu_cycle){access, fc, address});
	pmmu_write_bus(json);
	json_text(json, "result", result.denied ? "BERR" : "runs");
	if (!result.denied)
	{
		json_hex(json, "physical", result.physical, 8);
		json_flag(json, "cli", result.cli);
	}
	json_number(json, "clocks", result.clocks);
	json_close(json, '}');
}

static const char *mnemonic(const struct mc68851_instruction *instruction)
{
	switch (instruction->operation)
	{
	case MC68851_PLOAD: return instruction->write ? "PLOADW" : "PLOADR";
	case MC68851_PTEST: return instruction->write ? "PTESTW" : "PTESTR";
	case MC68851_PFLUSH: return instruction->shared ? "PFLUSHS" : "PFLUSH";
	case MC68851_PFLUSHA: return "PFLUSHA";
	case MC68851_PFLUSHR: return "PFLUSHR";
	case MC68851_PVALID: return "PVALID";
	default: return "PMOVE";
	}
}

static void write_results(
	struct json *json, const struct mc68851_instruction *instruction, const struct mc68851_operands *operands)
{
	if (instruction->operation == MC68851_PMOVE_STORE)
		json_hex(json, "stored", operands->data, 2 * instruction->size);
	if (instruction->operation == MC68851_PTEST)
		json_hex(json, "psr", mc68851_read_register(&pmmu, MC68851_PSR), 4);
	if (instruction->uses_an)
		json_hex(json, "a1", operands->an, 8);
	if (operands->clocks)
		json_number(json, "clocks", operands->clocks);
}

void pmmu_execute(struct json *json, unsigned command, uint64_t operand)
{
	const struct mc68851_instruction instruction = mc68851_decode(A0_INDIRECT, (uint16_t)command);
	set_open_step(json);
	json_text(json, "op", mnemonic(&instruction));
	json_hex(json, "command", command, 4);
	if (instruction.takes_address)
		json_hex(json, "address", operand, 8);
	if (instruction.size && instruction.operation != MC68851_PMOVE_STORE)
		json_hex(json, "data", operand, 2 * instruction.size);

	struct mc68851_operands operands = {.data = operand, .address = (uint32_t)operand, .fc = instruction.fc};
	const unsigned exception = mc68851_execute(&pmmu, &instruction, &operands);
	pmmu_write_bus(json);
	if (exception)
		json_number(json, "exception", exception);
	else
		write_results(json, &instruction, &operands);
	json_close(json, '}');
}

static unsigned pmove_command(enum mc68851_register number)
{
	return 0x4000 + ((unsigned)number << 10);
}

void pmmu_move_to(struct json *json, enum mc68851_register number, uint64_t value)
{
	pmmu_execute(json, pmove_command(number), value);
}

void pmmu_move_from(struct json *json, enum mc68851_register number)
{
	pmmu_execute(json, pmove_command(number) | PMOVE_FROM, 0);
}

void pmmu_store(struct json *json, uint32_t address, uint32_t value)
{
	pmmu_set_word(address, value);
	set_open_step(json);
	json_text(json, "op", "store");
	json_hex(json, "address", address, 8);
	json_hex(json, "data", value, 8);
	json_close(json, '}');
}

void pmmu_reset(struct json *json)
{
	mc68851_reset(&pmmu);
	set_open_step(json);
	json_text(json, "op", "reset");
	json_close(json, '}');
}
