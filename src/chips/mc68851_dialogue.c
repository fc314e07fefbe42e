// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What the MC68851 asks of the CPU for each instruction. The primitives are Motorola's; their order is a
// reconstruction.

#include "mc68851_interface.h"

// Response primitives
enum
{
	COME_AGAIN = 0x8000,
	TO_CPU = 0x2000,

	NULL_DONE = 0x0802, // + 1 for a true condition
	NULL_BUSY = COME_AGAIN | 0x0800,
	SUPERVISOR_CHECK = COME_AGAIN | 0x0400,
	TRANSFER_ADDRESS = COME_AGAIN | 0x0a00,
	TRANSFER_DN = COME_AGAIN | 0x0c00,
	TRANSFER_AN = COME_AGAIN | 0x0c08,
	TRANSFER_CONTROL_REGISTER = COME_AGAIN | 0x0d00,
	TRANSFER_DATA = COME_AGAIN | 0x1000, // + class + length
	EXCEPTION_BEFORE = 0x1c00,
	EXCEPTION_AFTER = 0x1e00
};

// The addressing modes that the CPU is to allow for TRANSFER_DATA
enum
{
	CLASS_MEMORY_ALTERABLE = 0x0200,
	CLASS_ALTERABLE = 0x0300,
	CLASS_MEMORY = 0x0600,
	CLASS_ANY = 0x0700
};

// The chip never sees the ea, which the CPU checks. (A0) suits every command.
static struct mc68851_instruction instruction_of(const struct mc68851_dialogue *dialogue)
{
	const unsigned a0_indirect = 0x10;
	return mc68851_decode(a0_indirect, dialogue->command);
}

static bool needs(const struct mc68851_instruction *instruction, unsigned step)
{
	const bool stores = instruction->operation == MC68851_PMOVE_STORE;
	const bool validates = instruction->operation == MC68851_PVALID;
	const bool fc_in_control_register =
		instruction->fc_source == MC68851_FC_FROM_SFC || instruction->fc_source == MC68851_FC_FROM_DFC;
	switch (step)
	{
	case STEP_CHECK_PRIVILEGE: return !validates;
	case STEP_ASK_FC:
	case STEP_TAKE_FC: return fc_in_control_register || instruction->fc_source == MC68851_FC_FROM_DN;
	case STEP_SELECT_FC: return fc_in_control_register;
	case STEP_ASK_ADDRESS:
	case STEP_TAKE_ADDRESS: return instruction->takes_address;
	case STEP_ASK_AN:
	case STEP_TAKE_AN: return instruction->uses_an && validates;
	case STEP_ASK_DATA:
	case STEP_TAKE_LOW: return instruction->size && !stores;
	case STEP_TAKE_HIGH: return instruction->size == 8 && !stores;
	case STEP_EXECUTE: return true;
	case STEP_OFFER_DATA:
	case STEP_GIVE_LOW: return stores;
	case STEP_GIVE_HIGH: return instruction->size == 8 && stores;
	case STEP_OFFER_AN:
	case STEP_GIVE_AN: return instruction->uses_an && !validates;
	default: return false;
	}
}

void mc68851_dialogue_advance(struct mc68851_dialogue *dialogue)
{
	const struct mc68851_instruction instruction = instruction_of(dialogue);
	unsigned step = dialogue->step + 1U;
	while (step <= STEP_GIVE_AN && !needs(&instruction, step))
		step++;
	dialogue->step = step <= STEP_GIVE_AN ? (uint8_t)step : STEP_IDLE;
}

void mc68851_dialogue_begin_general(struct mc68851_dialogue *dialogue, uint16_t command)
{
	*dialogue = (struct mc68851_dialogue){.command = command};
	const struct mc68851_instruction instruction = instruction_of(dialogue);
	dialogue->fc = instruction.fc;
	if (instruction.operation == MC68851_UNDEFINED)
		raise_exception(dialogue, MC68851_F_LINE);
	else
		mc68851_dialogue_advance(dialogue);
}

void mc68851_dialogue_begin_conditional(struct mc68851_dialogue *dialogue, uint16_t word)
{
	const uint16_t condition = word & MC68851_CONDITION_FIELD;
	*dialogue = (struct mc68851_dialogue){.command = condition, .step = STEP_CHECK_CONDITIONAL};
	if (condition >= MC68851_CONDITIONS)
		raise_exception(dialogue, MC68851_F_LINE);
}

static bool is_reachable(const struct mc68851_dialogue *dialogue)
{
	const struct mc68851_instruction instruction = instruction_of(dialogue);
	switch (dialogue->step)
	{
	case STEP_IDLE: return true;
	case STEP_CHECK_CONDITIONAL:
	case STEP_EVALUATE: return dialogue->command < MC68851_CONDITIONS;
	case STEP_EXCEPTION:
		return dialogue->vector == MC68851_F_LINE || dialogue->vector == MC68851_PROTOCOL_VIOLATION ||
			(dialogue->vector >= MC68851_CONFIGURATION_ERROR && dialogue->vector <= MC68851_ACCESS_LEVEL_VIOLATION);
	default: return instruction.operation != MC68851_UNDEFINED && needs(&instruction, dialogue->step);
	}
}

void mc68851_dialogue_resume(struct mc68851_dialogue *dialogue)
{
	if (!is_reachable(dialogue))
		raise_exception(dialogue, MC68851_PROTOCOL_VIOLATION);
}

bool mc68851_dialogue_takes_address(const struct mc68851_dialogue *dialogue)
{
	return instruction_of(dialogue).takes_address;
}

uint16_t mc68851_dialogue_select_code(const struct mc68851_dialogue *dialogue)
{
	return instruction_of(dialogue).fc_source == MC68851_FC_FROM_DFC;
}

// Returns the clocks of any search.
static uint16_t execute(struct mc68851 *chip)
{
	struct mc68851_dialogue *const dialogue = &chip->dialogue;
	const struct mc68851_instruction instruction = instruction_of(dialogue);
	struct mc68851_operands operands = {
		.data = dialogue->data, .address = dialogue->address, .an = (uint32_t)dialogue->data, .fc = dialogue->fc};

	const unsigned vector = mc68851_execute(chip, &instruction, &operands);
	dialogue->data = instruction.uses_an ? operands.an : operands.data;
	if (vector)
		raise_exception(dialogue, vector);
	else
		mc68851_dialogue_advance(dialogue);
	return operands.clocks;
}

// Zero if the step is not one in which a general instruction makes a request
static unsigned request_of(const struct mc68851_dialogue *dialogue)
{
	const struct mc68851_instruction instruction = instruction_of(dialogue);
	const bool fits_register = instruction.size <= 4;
	switch (dialogue->step)
	{
	case STEP_CHECK_PRIVILEGE: return SUPERVISOR_CHECK;
	case STEP_ASK_FC:
		return instruction.fc_source == MC68851_FC_FROM_DN ? TRANSFER_DN | instruction.fc : TRANSFER_CONTROL_REGISTER;
	case STEP_ASK_ADDRESS: return TRANSFER_ADDRESS;
	case STEP_ASK_AN: return TRANSFER_AN | instruction.an;
	case STEP_OFFER_AN: return TRANSFER_AN | TO_CPU | instruction.an;
	case STEP_ASK_DATA: return TRANSFER_DATA | (fits_register ? CLASS_ANY : CLASS_MEMORY) | instruction.size;
	case STEP_OFFER_DATA:
		return TRANSFER_DATA | TO_CPU | (fits_register ? CLASS_ALTERABLE : CLASS_MEMORY_ALTERABLE) | instruction.size;
	default: return 0;
	}
}

static unsigned next_primitive(struct mc68851 *chip)
{
	struct mc68851_dialogue *const dialogue = &chip->dialogue;
	const unsigned request = request_of(dialogue);
	if (request)
	{
		mc68851_dialogue_advance(dialogue);
		return request;
	}

	switch (dialogue->step)
	{
	case STEP_IDLE: return NULL_DONE;
	case STEP_CHECK_CONDITIONAL: dialogue->step = STEP_EVALUATE; return SUPERVISOR_CHECK;
	case STEP_EVALUATE: dialogue->step = STEP_IDLE; return NULL_DONE | mc68851_condition(chip, dialogue->command);
	case STEP_EXCEPTION:
		return (dialogue->vector < MC68851_CONFIGURATION_ERROR ? EXCEPTION_BEFORE : EXCEPTION_AFTER) | dialogue->vector;
	default: return NULL_BUSY;
	}
}

struct mc68851_answer mc68851_dialogue_respond(struct mc68851 *chip)
{
	const uint16_t clocks = chip->dialogue.step == STEP_EXECUTE ? execute(chip) : 0;
	return (struct mc68851_answer){.data = next_primitive(chip), .clocks = clocks};
}
