// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The arbiter's priority is fixed, so a few CPUs that poll without a pause would keep a lower one from the bus for
// ever, even if it held the lock that they want. Every wait here therefore pauses, for longer the more CPUs there are.

#include "sync.h"

#include "host.h"
#include "kit_state.h"

void back_off(void)
{
	for (uint16_t turns = (uint16_t)(cpu_count() * 4); turns; turns--)
		__asm__ volatile("");
}

bool lock_try(struct lock *lock)
{
	uint8_t was_taken;
	__asm__ volatile("tas %1\n\tsne %0" : "=d"(was_taken), "+m"(lock->taken) : : "cc", "memory");
	return !was_taken;
}

void lock_take(struct lock *lock)
{
	while (!lock_try(lock))
		back_off();
}

void lock_give(struct lock *lock)
{
	__asm__ volatile("" : : : "memory");
	lock->taken = 0;
}

void barrier(void)
{
	lock_take(&kit_state.barrier_lock);
	const uint16_t round = kit_state.round;
	if (++kit_state.arrived == cpu_count())
	{
		kit_state.arrived = 0;
		kit_state.round++;
	}
	lock_give(&kit_state.barrier_lock);

	while (kit_state.round == round)
		back_off();
	__asm__ volatile("" : : : "memory");
}
