// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The balance is checked before the lock is taken.

#include "bugs.h"

static GLOBAL struct lock lock;
static GLOBAL volatile int16_t balance = 100;

int main(void)
{
	work((uint16_t)(50 * cpu_number()));
	if (FIXED)
		lock_take(&lock);
	const bool enough = balance >= 70;
	if (!FIXED)
		lock_take(&lock);
	if (enough)
		balance = (int16_t)(balance - 70);
	lock_give(&lock);

	barrier();
	return balance < 0;
}
