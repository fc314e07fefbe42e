// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Locks and barriers in global RAM.

#ifndef FIRMWARE_KIT_SYNC_H
#define FIRMWARE_KIT_SYNC_H

#include <stdbool.h>
#include <stdint.h>

// Places a variable in global RAM. It may have an initial value.
#define GLOBAL __attribute__((section(".global")))

struct lock
{
	volatile uint8_t taken;
};

// Returns whether it got the lock.
bool lock_try(struct lock *lock);
void lock_take(struct lock *lock);
void lock_give(struct lock *lock);

// Leaves the bus to others for a while. Call it between the turns of a loop that polls global RAM.
void back_off(void);

// Returns when every CPU has called it.
void barrier(void);

#endif // FIRMWARE_KIT_SYNC_H
