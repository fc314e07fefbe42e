// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// An early return keeps a lock.

#include "bugs.h"

static GLOBAL struct lock lock;
static GLOBAL volatile uint16_t stock;

static void take_one(void)
{
	lock_take(&lock);
	if (!stock && !FIXED)
		return;
	stock = 0;
	lock_give(&lock);
}

int main(void)
{
	if (cpu_number() == 1)
	{
		work(50);
		take_one();
		return finish(false);
	}

	lock_take(&lock);
	stock = 1;
	lock_give(&lock);
	return finish(false);
}
