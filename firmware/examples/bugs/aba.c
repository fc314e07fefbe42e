// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A stack is popped by compare-and-swap, and its top can leave and come back meanwhile.

#include "bugs.h"

// The fixed version counts the changes in the high byte, so that the top never looks the same again.
enum
{
	NODE = 0xff,
	CHANGE = FIXED ? 0x100 : 0
};

static GLOBAL struct lock lock;
static GLOBAL volatile uint16_t top = 1;
static GLOBAL volatile uint16_t below[] = {0, 2, 3, 0};
static GLOBAL volatile uint16_t kept[2];

// The 68000 has no CAS, so a lock makes each of these indivisible.
static uint16_t load(const volatile uint16_t *word)
{
	lock_take(&lock);
	const uint16_t value = *word;
	lock_give(&lock);
	return value;
}

static bool swap_top(uint16_t old, uint16_t node, bool link)
{
	lock_take(&lock);
	const bool same = top == old;
	if (same && link)
		below[node] = old & NODE;
	if (same)
		top = (uint16_t)(((old & ~NODE) + CHANGE) | node);
	lock_give(&lock);
	return same;
}

static uint16_t pop(void)
{
	for (;;)
	{
		const uint16_t old = load(&top);
		const uint16_t next = load(&below[old & NODE]);
		work(cpu_number() == 0 ? 150 : 0);
		if (swap_top(old, next, false))
			return old & NODE;
	}
}

int main(void)
{
	if (cpu_number() == 1)
	{
		work(200);
		const uint16_t first = pop();
		kept[1] = pop();
		while (!swap_top(load(&top), first, true))
			back_off();
	}
	else
	{
		kept[0] = pop();
	}

	barrier();
	return (top & NODE) == kept[1];
}
