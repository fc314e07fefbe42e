// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// CPU 1 keeps the time, by counting ticks, and wakes a CPU that has asked to sleep.

#include "kit.h"
#include "mail.h"

#include <stddef.h>

static volatile uint64_t milliseconds;

static void count_tick(void)
{
	milliseconds++;
}

// Interrupts are off except in wait_for_interrupt, so the count never changes under a read.
int main(void)
{
	on_doorbell(NULL);
	start_tick(CLOCKS_PER_MILLISECOND, count_tick);
	for (;;)
	{
		const struct message request = receive();
		if (request.subject == SLEEP)
		{
			for (const uint64_t began = milliseconds; milliseconds - began < request.value;)
				wait_for_interrupt();
		}
		send(request.sender, request.subject == SLEEP ? WOKEN : TIME, milliseconds);
	}
}
