// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Peterson's algorithm, with the turn given away before the flag is raised.

#include "bugs.h"

enum
{
	ROUNDS = 20
};

static GLOBAL volatile uint16_t wants[2];
static GLOBAL volatile uint16_t turn;
static GLOBAL volatile uint16_t total;

int main(void)
{
	const uint16_t self = cpu_number();
	const uint16_t other = 1 - self;
	for (int round = 0; round < ROUNDS; round++)
	{
		if (!FIXED)
			turn = other;
		wants[self] = 1;
		if (FIXED)
			turn = other;
		while (wants[other] && turn == other)
			back_off();

		const uint16_t before = total;
		work(20);
		total = (uint16_t)(before + 1);
		wants[self] = 0;
	}

	barrier();
	return total != 2 * ROUNDS;
}
