// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The writer of a ring moves its head on before it fills the slot.

#include "bugs.h"

enum
{
	SLOTS = 4,
	MESSAGES = 20
};

static GLOBAL volatile uint16_t slots[SLOTS];
static GLOBAL volatile uint16_t head;
static GLOBAL volatile uint16_t tail;

static void put(uint16_t number)
{
	while (number - tail == SLOTS)
		back_off();
	if (FIXED)
		slots[number % SLOTS] = (uint16_t)(100 + number);
	head = (uint16_t)(number + 1);
	if (!FIXED)
		slots[number % SLOTS] = (uint16_t)(100 + number);
}

static uint16_t get(uint16_t number)
{
	while (head == number)
		back_off();
	work(5);
	const uint16_t message = slots[number % SLOTS];
	tail = (uint16_t)(number + 1);
	return message;
}

int main(void)
{
	for (unsigned number = 0; number < MESSAGES; number++)
	{
		if (cpu_number() == 0)
			put((uint16_t)number);
		else if (get((uint16_t)number) != 100 + number)
			return 1;
	}
	return finish(false);
}
