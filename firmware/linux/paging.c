// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The /init of the Linux test: each check needs the kernel to recover from another kind of page fault, or
// to pass on a trap of the FPU.

#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): it is glibc's switch

#include <fenv.h>
#include <math.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#define PAGE ((size_t)4096)
#define MANY_PAGES ((size_t)500)

static void *volatile faulted_at;

static uint8_t *new_pages(size_t count)
{
	return mmap(NULL, count * PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

static bool succeeds_in_child(bool (*check)(void *), void *memory)
{
	const pid_t child = fork();
	if (!child)
		_exit(!check(memory));
	int status = -1;
	return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static bool demand_paging(void)
{
	volatile uint8_t *const memory = new_pages(MANY_PAGES);
	bool good = true;
	for (size_t page = 0; page < MANY_PAGES; page++)
	{
		good &= memory[page * PAGE + 1] == 0;
		memory[page * PAGE] = (uint8_t)page;
	}
	for (size_t page = 0; page < MANY_PAGES; page++)
		good &= memory[page * PAGE] == (uint8_t)page;
	return good;
}

// The long word spans two pages, and the carry crosses between them.
static bool add_across_pages(void *memory)
{
	volatile uint32_t *const number = memory;
	*number += 1;
	return *number == 0x00010000;
}

static bool copy_on_write(void)
{
	uint32_t *const number = (void *)(new_pages(2) + PAGE - 2);
	*number = 0xffff;
	return succeeds_in_child(add_across_pages, number) && *number == 0xffff;
}

static bool swap_atomically(void *memory)
{
	return __sync_bool_compare_and_swap((uint32_t *)memory, 1, 2) && *(volatile uint32_t *)memory == 2;
}

static bool cas_on_a_shared_page(void)
{
	uint32_t *const number = (void *)new_pages(1);
	*number = 1;
	return succeeds_in_child(swap_atomically, number) && *number == 1;
}

static void unprotect(int number, siginfo_t *details, void *context)
{
	(void)number;
	(void)context;
	faulted_at = details->si_addr;
	mprotect((uint8_t *)faulted_at - (uintptr_t)faulted_at % PAGE, PAGE, PROT_READ | PROT_WRITE);
}

static bool protection(void)
{
	uint8_t *const memory = new_pages(1);
	volatile uint8_t *const byte = memory + 7;
	*byte = 40;
	const struct sigaction action = {.sa_sigaction = unprotect, .sa_flags = SA_SIGINFO};
	if (sigaction(SIGSEGV, &action, NULL) || mprotect(memory, PAGE, PROT_READ))
		return false;
	*byte += 2;
	return faulted_at == byte && *byte == 42;
}

static volatile sig_atomic_t fpu_traps;

static void count_trap(int number, siginfo_t *details, void *context)
{
	(void)number;
	(void)context;
	fpu_traps += details->si_code == FPE_FLTDIV || details->si_code == FPE_FLTOVF;
}

static bool divides_quietly(void *zero)
{
	fedisableexcept(FE_ALL_EXCEPT);
	return isinf(1 / *(volatile double *)zero);
}

// One trap comes with the instruction after its own, and one in the middle of a store.
static bool floating_point(void)
{
	volatile double zero = 0;
	volatile double large = 1e22;
	const bool exact = fmod(4 + zero, 2) == 0 && fmod(large, 7) == 4 && expl(zero - 20000) == 0;
	const struct sigaction action = {.sa_sigaction = count_trap, .sa_flags = SA_SIGINFO};
	if (sigaction(SIGFPE, &action, NULL) || feenableexcept(FE_DIVBYZERO | FE_OVERFLOW) < 0)
		return false;
	double child_zero = 0;
	const bool quiet = succeeds_in_child(divides_quietly, &child_zero);
	const volatile double kept = large / zero;
	const volatile float overflowed = (float)(large * large);
	return exact && quiet && fpu_traps == 2 && kept == large && isinf(overflowed);
}

static bool is_a_68851(void)
{
	char text[256] = "";
	FILE *const file =
		mkdir("/proc", 0755) || mount("proc", "/proc", "proc", 0, NULL) ? NULL : fopen("/proc/cpuinfo", "r");
	if (!file)
		return false;
	const bool found = fread(text, 1, sizeof text - 1, file) && strstr(text, "MMU:\t\t68851");
	fclose(file);
	return found;
}

static void report(const char *name, bool good)
{
	printf("%s: %s\n", name, good ? "ok" : "FAILED");
	fflush(stdout);
}

int main(void)
{
	report("68851", is_a_68851());
	report("demand paging", demand_paging());
	report("copy on write", copy_on_write());
	report("CAS", cas_on_a_shared_page());
	report("mprotect", protection());
	report("FPU", floating_point());
	tcdrain(STDOUT_FILENO);
	return reboot((int)RB_HALT_SYSTEM);
}
