// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The arbiter's priority is fixed, so a few CPUs that poll without a pause would keep a lower one from the bus for
// ever, even if it held the lock that they want. Every wait here therefore pauses, for longer the more CPUs there are.

#include "sync.h"

#include "host.h"

#include <stdbool.h>

static GLOBAL struct
{
	struct lock lock;
	volatile uint16_t arrived;
	volatile uint16_t round;
} meeting;

static void pause(void)
{
	for (uint16_t turns = (uint16_t)(cpu_count() * 4); turns; turns--)
		__asm__ volatile("");
}

static bool test_and_set(struct lock *lock)
{
	uint8_t was_taken;
	__asm__ volatile("tas %1\n\tsne %0" : "=d"(was_taken), "+m"(lock->taken) : : "cc", "memory");
	return was_taken;
}

void lock_take(struct lock *lock)
{
	while (test_and_set(lock))
		pause();
}

void lock_give(struct lock *lock)
{
	__asm__ volatile("" : : : "memory");
	lock->taken = 0;
}

void barrier(void)
{
	lock_take(&meeting.lock);
	const uint16_t round = meeting.round;
	if (++meeting.arrived == cpu_count())
	{
		meeting.arrived = 0;
		meeting.round++;
	}
	lock_give(&meeting.lock);

	while (meeting.round == round)
		pause();
}
