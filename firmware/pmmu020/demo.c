// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The demonstration of pmmu020: two tasks use the same addresses, and each gets its own pages on demand. Then user
// code that may not read those pages calls a module that may.

#include "host.h"
#include "interrupts.h"

#include <stdbool.h>

enum
{
	PAGE_BITS = 12,
	ENTRIES = 1024,
	TASKS = 2,
	HEAP = 0x40000000,
	HEAP_PAGES = 20,
	FIRST_FREE_FRAME = 0x400000,
	USER_STACK_FRAME = 0x800000,

	// Descriptors
	PAGE = 1,
	SHORT_TABLE = 2,
	WRITE_PROTECT = 0x04,
	MODIFIED = 0x10,
	GATE = 0x80,

	PCSR_FLUSHED = 0x8000,

	// Modules on, with the top address bit as the access level and descriptors 16 bytes apart
	AC = 0x91,
	CAL_LEVEL_1 = 0x80
};

// Translation on, with 4 KB pages and two levels of ten bits
#define TC 0x80c0aa00U
#define TOP_4_MB 0xffc00000U

// Level 1 reaches only the upper half of the address space. It has a view of this program there, and a stack.
#define USER_VIEW 0x80000000U
#define USER_STACK 0xc0000000U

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

// Runs user code until it traps. Returns its d0, or zero after a bus error.
uint32_t run_user(uint32_t code, uint32_t stack);
void user_fault(void), user_exit(void);
__asm__("run_user: move.l 8(%sp), %a0\n"
		"	move.l %a0, %usp\n"
		"	move.l 4(%sp), %a0\n"
		"	move.l %sp, kernel_stack\n"
		"	clr.w -(%sp)\n"
		"	pea (%a0)\n"
		"	clr.w -(%sp)\n"
		"	rte\n"
		"user_fault: moveq #0, %d0\n"
		"user_exit: move.l kernel_stack, %sp\n"
		"	rts\n"
		".lcomm kernel_stack, 4");

// The user code. The gate describes a module of type 1 and level 0, whose entry word asks for its data area in a1.
void read_through_gate(void), read_directly(void);
__asm__("read_through_gate: callm #0, (gate, %pc)\n"
		"	trap #0\n"
		"read_directly: move.l 0x40000000, %d0\n"
		"	trap #0\n"
		".balign 16\n"
		"gate: .long 0x01000000, module, 0x40000000, 0\n"
		"module: .word 0x9000\n"
		"	move.l (%a1), %d0\n"
		"	rtm %a1");

static bool call_module(void)
{
	running->root[USER_VIEW >> 22] = GATE | WRITE_PROTECT | PAGE;
	running->root[USER_STACK >> 22] = USER_STACK_FRAME | PAGE;
	set_handler(VECTOR_BUS_ERROR, user_fault);
	set_handler(VECTOR_TRAP(0), user_exit);
	__asm__ volatile("pmove %0, %%ac\n\tpmove %1, %%cal" : : "d"(AC), "d"(CAL_LEVEL_1) : "memory");

	const uint32_t stack = USER_STACK + (1 << PAGE_BITS);
	const bool served = run_user(USER_VIEW + (uint32_t)read_through_gate, stack) == LONG_PORT(HEAP);
	print("level 1 code calls a level 0 module through a gate: ");
	print(served ? "it gets the heap's first word\n" : "the call fails\n");

	const bool denied = !run_user(USER_VIEW + (uint32_t)read_directly, stack);
	print("level 1 code reads that word itself: ");
	print(denied ? "bus error\n" : "nothing stops it\n");
	return served && denied;
}

int main(void)
{
	set_handler(VECTOR_BUS_ERROR, bus_error);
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
	return call_module() && good ? 0 : 1;
}
