// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Two CPUs add to a total without a lock.

#include "bugs.h"

static GLOBAL struct lock lock;
static GLOBAL volatile uint16_t total;

int main(void)
{
	work((uint16_t)(30 * cpu_number()));
	if (FIXED)
		lock_take(&lock);
	total = (uint16_t)(total + 1);
	if (FIXED)
		lock_give(&lock);

	barrier();
	return total != cpu_count();
}
