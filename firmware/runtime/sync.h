// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Locks and barriers in global RAM.

#ifndef FIRMWARE_RUNTIME_SYNC_H
#define FIRMWARE_RUNTIME_SYNC_H

#include <stdint.h>

// Places a variable in global RAM, where it starts as zero.
#define GLOBAL __attribute__((section(".global")))

struct lock
{
	volatile uint8_t taken;
};

void lock_take(struct lock *lock);
void lock_give(struct lock *lock);

// Returns when every CPU has called it.
void barrier(void);

#endif // FIRMWARE_RUNTIME_SYNC_H
