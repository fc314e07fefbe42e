// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// For eight CPUs. Those that poll without a pause keep the lowest from the bus.

#include "bugs.h"

static GLOBAL volatile uint16_t started;

int main(void)
{
	if (cpu_number() == 0)
	{
		work(5000);
		started = 1;
	}
	while (!started)
	{
		if (FIXED)
			back_off();
	}
	return finish(false);
}
