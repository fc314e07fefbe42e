// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Each CPU guards the total with a different lock.

#include "bugs.h"

static GLOBAL struct lock locks[2];
static GLOBAL volatile uint16_t total;

int main(void)
{
	struct lock *const lock = &locks[FIXED ? 0 : cpu_number()];
	work((uint16_t)(30 * cpu_number()));
	lock_take(lock);
	total = (uint16_t)(total + 1);
	lock_give(lock);

	barrier();
	return total != cpu_count();
}
