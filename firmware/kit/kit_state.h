// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The kit's own use of global RAM.

#ifndef FIRMWARE_KIT_KIT_STATE_H
#define FIRMWARE_KIT_KIT_STATE_H

#include "host.h"
#include "sync.h"

// The linker script puts this in the last 16 bytes, so that different programs agree on it.
extern struct kit_state
{
	struct lock console_lock;
	struct lock exception_lock;
	struct lock barrier_lock;
	volatile uint16_t arrived;
	volatile uint16_t round;
} kit_state;

// A lone CPU needs no lock, and its machine may have no global RAM.
static inline void lock_among_many(struct lock *lock)
{
	if (cpu_count() > 1)
		lock_take(lock);
}

static inline void unlock_among_many(struct lock *lock)
{
	if (cpu_count() > 1)
		lock_give(lock);
}

#endif // FIRMWARE_KIT_KIT_STATE_H
