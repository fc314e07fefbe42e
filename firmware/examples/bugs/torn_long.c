// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A long word crosses the 16-bit bus in two halves, and a reader can come between them.

#include "bugs.h"

static GLOBAL struct lock lock;
static GLOBAL volatile uint32_t position = 0x0000ffff;

int main(void)
{
	uint32_t seen = 0x10000;
	work((uint16_t)(20 * cpu_number()));
	if (FIXED)
		lock_take(&lock);
	if (cpu_number() == 0)
		position = 0x10000;
	else
		seen = position;
	if (FIXED)
		lock_give(&lock);
	return finish(seen != 0xffff && seen != 0x10000);
}
