// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A CPU tests its condition with interrupts on, so the ring can come before it sleeps.

#include "bugs.h"

static GLOBAL volatile uint16_t posted;

int main(void)
{
	on_doorbell(0);
	barrier();
	if (cpu_number() == 0)
	{
		work(400);
		posted = 1;
		ring_doorbell(1);
		return finish(false);
	}

	if (!FIXED)
		interrupts_on();
	while (!posted)
	{
		work(100);
		wait_for_interrupt();
	}
	return finish(false);
}
