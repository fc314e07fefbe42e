// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A flag says that the answer is ready before it is.

#include "bugs.h"

static GLOBAL volatile uint16_t answer;
static GLOBAL volatile uint16_t ready;

int main(void)
{
	if (cpu_number() == 0)
	{
		work(50);
		if (FIXED)
			answer = 42;
		ready = 1;
		if (!FIXED)
			answer = 42;
		return finish(false);
	}

	while (!ready)
		back_off();
	return finish(answer != 42);
}
