// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What the parts of the MC68851's coprocessor interface share. Not for use outside the chip.

#ifndef MULTIMASTER_CHIPS_MC68851_INTERFACE_H
#define MULTIMASTER_CHIPS_MC68851_INTERFACE_H

#include "mc68851_cpu_space.h"
#include "mc68851_instruction.h"

// Each step waits for one access. State frames hold these numbers.
enum dialogue_step
{
	STEP_IDLE,

	// A general instruction takes those that it needs, in this order.
	STEP_CHECK_PRIVILEGE,
	STEP_ASK_FC,
	STEP_SELECT_FC,
	STEP_TAKE_FC,
	STEP_ASK_ADDRESS,
	STEP_TAKE_ADDRESS,
	STEP_ASK_AN,
	STEP_TAKE_AN,
	STEP_ASK_DATA,
	STEP_TAKE_HIGH,
	STEP_TAKE_LOW,
	STEP_EXECUTE,
	STEP_OFFER_DATA,
	STEP_GIVE_HIGH,
	STEP_GIVE_LOW,
	STEP_OFFER_AN,
	STEP_GIVE_AN,

	STEP_CHECK_CONDITIONAL,
	STEP_EVALUATE,
	STEP_EXCEPTION,

	STEP_GIVE_FRAME,
	STEP_TAKE_FRAME
};

enum
{
	FRAME_HEADER_SIZE = 4
};

// mc68851_interface.c: the registers
struct mc68851_answer mc68851_interface_read(struct mc68851 *chip, uint32_t address);
void mc68851_interface_write(struct mc68851 *chip, uint32_t address, uint32_t data);

// mc68851_dialogue.c: the order of the steps, and their primitives
void mc68851_dialogue_begin_general(struct mc68851_dialogue *dialogue, uint16_t command);
void mc68851_dialogue_begin_conditional(struct mc68851_dialogue *dialogue, uint16_t word);
void mc68851_dialogue_advance(struct mc68851_dialogue *dialogue);
bool mc68851_dialogue_takes_address(const struct mc68851_dialogue *dialogue);
uint16_t mc68851_dialogue_select_code(const struct mc68851_dialogue *dialogue);
struct mc68851_answer mc68851_dialogue_respond(struct mc68851 *chip);

// For a dialogue from a state frame, which may hold anything
void mc68851_dialogue_resume(struct mc68851_dialogue *dialogue);

static inline bool is_mid_instruction(const struct mc68851_dialogue *dialogue)
{
	return dialogue->step != STEP_IDLE && dialogue->step <= STEP_EXCEPTION;
}

static inline void raise_exception(struct mc68851_dialogue *dialogue, unsigned vector)
{
	dialogue->step = STEP_EXCEPTION;
	dialogue->vector = (uint8_t)vector;
}

#endif // MULTIMASTER_CHIPS_MC68851_INTERFACE_H
