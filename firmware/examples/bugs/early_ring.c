// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The doorbell is rung before the message is written.

#include "bugs.h"

static GLOBAL volatile uint16_t message;

int main(void)
{
	on_doorbell(0);
	barrier();
	if (cpu_number() == 1)
	{
		wait_for_interrupt();
		return finish(message != 42);
	}

	if (FIXED)
		message = 42;
	ring_doorbell(1);
	if (!FIXED)
		message = 42;
	return finish(false);
}
