// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The demonstration of pmmu020: two tasks use the same addresses, and each gets its own pages on demand.

#include "host.h"

#include <stdbool.h>

enum
{
	PAGE_BITS = 12,
	ENTRIES = 1024,
	TASKS = 2,
	HEAP = 0x40000000,
	HEAP_PAGES = 20,
	FIRST_FREE_FRAME = 0x100000,

	// Descriptors
	PAGE = 1,
	SHORT_TABLE = 2,
	MODIFIED = 0x10,

	BUS_ERROR_VECTOR = 0x08,
	PCSR_FLUSHED = 0x8000
};

// Translation on, with 4 KB pages and two levels of ten bits
#define TC 0x80c0aa00U
#define TOP_4_MB 0xffc00000U

struct task
{
	_Alignas(16) uint32_t root[ENTRIES];
	uint32_t heap[ENTRIES];
};

static struct task tasks[TASKS];
static struct task *volatile running;
static volatile uint32_t faults;

// Called by the stub below, with the fault address from the frame
__attribute__((used)) static void give_page(uint32_t address)
{
	running->heap[(address >> PAGE_BITS) % ENTRIES] = (FIRST_FREE_FRAME + (faults++ << PAGE_BITS)) | PAGE;

	// The ATC remembers faults too.
	__asm__ volatile("pflush #0, #0, (%0)" : : "a"(address) : "memory");
}

void bus_error(void);
__asm__("bus_error: movem.l %d0-%d1/%a0-%a1, -(%sp)\n"
		"	move.l 16 + 16(%sp), -(%sp)\n"
		"	jsr give_page\n"
		"	addq.l #4, %sp\n"
		"	movem.l (%sp)+, %d0-%d1/%a0-%a1\n"
		"	rte");

// Returns whether the chip had to give the task a fresh alias.
static bool switch_to(struct task *task)
{
	const uint32_t root[2] = {0x7fff0000 | SHORT_TABLE, (uint32_t)task->root};
	uint16_t status;
	running = task;
	__asm__ volatile("pmove (%1), %%crp\n\tpmove %%pcsr, %0" : "=d"(status) : "a"(root), "m"(root) : "memory");
	return status & PCSR_FLUSHED;
}

static bool visit(unsigned number, bool fill)
{
	const uint32_t faults_before = faults;
	const bool fresh = switch_to(&tasks[number]);
	bool good = true;
	for (uint32_t page = 0; page < HEAP_PAGES; page++)
	{
		const uint32_t address = HEAP + (page << PAGE_BITS);
		if (fill)
			LONG_PORT(address) = address + number;
		good &= LONG_PORT(address) == address + number && (tasks[number].heap[page] & MODIFIED);
	}

	print("task ");
	print_number(number, 0);
	print(fill ? " writes its heap: " : " reads it again:  ");
	print_number(faults - faults_before, 2);
	print(fresh ? " page faults, a fresh task alias\n" : " page faults, its old task alias\n");
	return good;
}

int main(void)
{
	LONG_PORT(BUS_ERROR_VECTOR) = (uint32_t)bus_error;
	for (unsigned number = 0; number < TASKS; number++)
	{
		// The first and the last 4 MB map to themselves, by early termination.
		tasks[number].root[0] = PAGE;
		tasks[number].root[ENTRIES - 1] = TOP_4_MB | PAGE;
		tasks[number].root[HEAP >> 22] = (uint32_t)tasks[number].heap | SHORT_TABLE;
	}

	print("pmmu020: an MC68020 with an MC68851\n");
	switch_to(&tasks[0]);
	__asm__ volatile("pmove %0, %%tc" : : "d"(TC) : "memory");

	bool good = true;
	for (unsigned turn = 0; turn < 2 * TASKS; turn++)
		good &= visit(turn % TASKS, turn < TASKS);
	print(good ? "Each task kept its own data.\n" : "The tasks' data is wrong.\n");
	return good ? 0 : 1;
}
