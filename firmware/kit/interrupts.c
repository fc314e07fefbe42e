// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "interrupts.h"

enum
{
	DOORBELL_LEVEL = 4,
	TICK_LEVEL = 6
};

extern handler *volatile exception_vectors[];

static handler *volatile doorbell_action;
static handler *volatile tick_action;

handler *set_handler(unsigned vector, handler *entry)
{
	handler *const before = exception_vectors[vector];
	exception_vectors[vector] = entry;
	return before;
}

// It clears first, so that a ring during the action is not lost.
static INTERRUPT_HANDLER void doorbell_rang(void)
{
	WORD_PORT(DOORBELL_CLEAR) = 0;
	if (doorbell_action)
		doorbell_action();
}

void on_doorbell(handler *action)
{
	doorbell_action = action;
	set_handler(VECTOR_LEVEL(DOORBELL_LEVEL), doorbell_rang);
}

static INTERRUPT_HANDLER void tick_fell(void)
{
	WORD_PORT(TICK_ACKNOWLEDGE) = 0;
	if (tick_action)
		tick_action();
}

void start_tick(uint32_t period, handler *action)
{
	stop_tick();
	tick_action = action;
	set_handler(VECTOR_LEVEL(TICK_LEVEL), tick_fell);
	LONG_PORT(TICK_PERIOD) = period;
}

void stop_tick(void)
{
	LONG_PORT(TICK_PERIOD) = 0;
	WORD_PORT(TICK_ACKNOWLEDGE) = 0;
}
