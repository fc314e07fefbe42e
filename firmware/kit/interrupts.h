// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Exception handlers, the interrupt mask, doorbells and the tick. All of it needs supervisor mode.

#ifndef FIRMWARE_KIT_INTERRUPTS_H
#define FIRMWARE_KIT_INTERRUPTS_H

#include "host.h"

// clang, which only lints this code, has no such attribute for the 68000.
#ifdef __clang__
#define INTERRUPT_HANDLER
#else
#define INTERRUPT_HANDLER __attribute__((interrupt))
#endif

#define VECTOR_BUS_ERROR 2U
#define VECTOR_ADDRESS_ERROR 3U
#define VECTOR_ILLEGAL_INSTRUCTION 4U
#define VECTOR_DIVISION_BY_ZERO 5U
#define VECTOR_LEVEL(level) (24U + (level))
#define VECTOR_TRAP(number) (32U + (number))

typedef void handler(void);

// For this CPU. The handler must end in RTE, as an INTERRUPT_HANDLER does. Returns the one before.
handler *set_handler(unsigned vector, handler *entry);

// A program starts with interrupts off.
static inline void interrupts_on(void)
{
	__asm__ volatile("andi.w #0xf8ff, %%sr" : : : "cc", "memory");
}

// Returns what interrupts_restore needs.
static inline uint16_t interrupts_off(void)
{
	uint16_t status;
	__asm__ volatile("move.w %%sr, %0\n\tori.w #0x700, %%sr" : "=d"(status) : : "cc", "memory");
	return status;
}

static inline void interrupts_restore(uint16_t status)
{
	__asm__ volatile("move.w %0, %%sr" : : "d"(status) : "cc", "memory");
}

// Sleeps until a handler has run, even with interrupts off. Test your condition with them off, and no wake-up is lost.
static inline void wait_for_interrupt(void)
{
	const uint16_t status = interrupts_off();
	__asm__ volatile("stop #0x2000" : : : "cc", "memory");
	interrupts_restore(status);
}

// The rest is for mp68k. `action` is a plain function or NULL, and runs in the handler, after the acknowledgement.
void on_doorbell(handler *action);

static inline void ring_doorbell(uint16_t cpu)
{
	__asm__ volatile("" : : : "memory");
	WORD_PORT(DOORBELL_RING) = cpu;
}

// The period is in clocks.
void start_tick(uint32_t period, handler *action);
void stop_tick(void);

#endif // FIRMWARE_KIT_INTERRUPTS_H
