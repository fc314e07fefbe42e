// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The MC68851's coprocessor interface registers. An access that the dialogue does not wait for is a protocol violation.

#include "mc68851_interface.h"

enum
{
	CONTROL_ABORT = 1,
	CONTROL_ACKNOWLEDGE = 2,
	INVALID_FORMAT = 0x0200
};

static uint32_t violate_protocol(struct mc68851_dialogue *dialogue)
{
	raise_exception(dialogue, MC68851_PROTOCOL_VIOLATION);
	return UINT32_MAX;
}

static bool awaits(struct mc68851_dialogue *dialogue, enum dialogue_step step)
{
	if (dialogue->step == step)
		return true;
	violate_protocol(dialogue);
	return false;
}

static uint16_t frame_format(const struct mc68851_dialogue *dialogue)
{
	return (uint16_t)(dialogue->frame[0] << 8 | dialogue->frame[1]);
}

static uint16_t begin_save(struct mc68851 *chip)
{
	struct mc68851_dialogue *const dialogue = &chip->dialogue;
	if (dialogue->step == STEP_GIVE_FRAME || dialogue->step == STEP_TAKE_FRAME)
		return INVALID_FORMAT;
	dialogue->frame_offset = (uint8_t)mc68851_save(chip, dialogue->frame);
	dialogue->step = STEP_GIVE_FRAME;
	return frame_format(dialogue);
}

// The CPU stores a frame from the top down.
static uint32_t give_frame(struct mc68851_dialogue *dialogue)
{
	uint32_t value = 0;
	for (unsigned shift = 0; shift < 32; shift += 8)
		value |= (uint32_t)dialogue->frame[--dialogue->frame_offset] << shift;
	if (dialogue->frame_offset == FRAME_HEADER_SIZE)
		dialogue->step = STEP_IDLE;
	return value;
}

static void begin_restore(struct mc68851 *chip, uint16_t format)
{
	struct mc68851_dialogue *const dialogue = &chip->dialogue;
	const unsigned size = mc68851_frame_size(format);
	*dialogue = (struct mc68851_dialogue){
		.step = size > FRAME_HEADER_SIZE ? STEP_TAKE_FRAME : STEP_IDLE,
		.frame_offset = FRAME_HEADER_SIZE,
		.restore_format = size ? format : INVALID_FORMAT,
		.frame = {(uint8_t)(format >> 8), (uint8_t)format},
	};
	if (size == FRAME_HEADER_SIZE)
		mc68851_restore(chip, dialogue->frame);
}

static void take_frame(struct mc68851 *chip, uint32_t value)
{
	struct mc68851_dialogue *const dialogue = &chip->dialogue;
	for (unsigned count = 0; count < 4; count++, value <<= 8)
		dialogue->frame[dialogue->frame_offset++] = (uint8_t)(value >> 24);
	if (dialogue->frame_offset == mc68851_frame_size(frame_format(dialogue)))
		mc68851_restore(chip, dialogue->frame);
}

static uint32_t read_operand(struct mc68851_dialogue *dialogue)
{
	const unsigned step = dialogue->step;
	if (step == STEP_GIVE_FRAME)
		return give_frame(dialogue);
	if (step != STEP_GIVE_HIGH && step != STEP_GIVE_LOW && step != STEP_GIVE_AN)
		return violate_protocol(dialogue);
	mc68851_dialogue_advance(dialogue);
	return (uint32_t)(dialogue->data >> (step == STEP_GIVE_HIGH ? 32 : 0));
}

static void write_operand(struct mc68851 *chip, uint32_t value)
{
	struct mc68851_dialogue *const dialogue = &chip->dialogue;
	switch (dialogue->step)
	{
	case STEP_TAKE_FC: dialogue->fc = (uint8_t)value; break;
	case STEP_TAKE_AN:
	case STEP_TAKE_HIGH:
	case STEP_TAKE_LOW: dialogue->data = dialogue->data << 32 | value; break;
	case STEP_TAKE_FRAME: take_frame(chip, value); return;
	default: violate_protocol(dialogue); return;
	}
	mc68851_dialogue_advance(dialogue);
}

static uint32_t read_register_select(struct mc68851_dialogue *dialogue)
{
	if (dialogue->step != STEP_SELECT_FC)
		return violate_protocol(dialogue);
	mc68851_dialogue_advance(dialogue);
	return mc68851_dialogue_select_code(dialogue);
}

static void write_operand_address(struct mc68851_dialogue *dialogue, uint32_t address)
{
	if (!awaits(dialogue, STEP_TAKE_ADDRESS))
		return;
	dialogue->address = address;
	mc68851_dialogue_advance(dialogue);
}

void mc68851_abort(struct mc68851 *chip)
{
	chip->dialogue = (struct mc68851_dialogue){.step = STEP_IDLE};
}

struct mc68851_answer mc68851_interface_read(struct mc68851 *chip, uint32_t address)
{
	switch (address)
	{
	case MC68851_CIR_RESPONSE: return mc68851_dialogue_respond(chip);
	case MC68851_CIR_SAVE: return (struct mc68851_answer){.data = begin_save(chip)};
	case MC68851_CIR_RESTORE: return (struct mc68851_answer){.data = chip->dialogue.restore_format};
	case MC68851_CIR_OPERAND: return (struct mc68851_answer){.data = read_operand(&chip->dialogue)};
	case MC68851_CIR_REGISTER_SELECT: return (struct mc68851_answer){.data = read_register_select(&chip->dialogue)};
	default: return (struct mc68851_answer){.data = UINT32_MAX};
	}
}

void mc68851_interface_write(struct mc68851 *chip, uint32_t address, uint32_t data)
{
	struct mc68851_dialogue *const dialogue = &chip->dialogue;
	switch (address)
	{
	case MC68851_CIR_CONTROL:
		if ((data & CONTROL_ABORT) || ((data & CONTROL_ACKNOWLEDGE) && dialogue->step == STEP_EXCEPTION))
			mc68851_abort(chip);
		break;
	case MC68851_CIR_RESTORE: begin_restore(chip, (uint16_t)data); break;
	case MC68851_CIR_COMMAND:
		if (awaits(dialogue, STEP_IDLE))
			mc68851_dialogue_begin_general(dialogue, (uint16_t)data);
		break;
	case MC68851_CIR_CONDITION:
		if (awaits(dialogue, STEP_IDLE))
			mc68851_dialogue_begin_conditional(dialogue, (uint16_t)data);
		break;
	case MC68851_CIR_OPERAND: write_operand(chip, data); break;
	case MC68851_CIR_OPERAND_ADDRESS: write_operand_address(dialogue, data); break;
	default: break;
	}
}
