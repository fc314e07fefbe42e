// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The demonstration of mp68k: the CPUs count primes from a queue of jobs, then race for two counters.

#include "host.h"
#include "sync.h"

#include <stdbool.h>

enum
{
	JOB_SIZE = 5000,
	JOBS = 200,
	PRIMES_BELOW_A_MILLION = 78498,
	LARGEST_FACTOR = 1000,

	INCREMENTS = 500,
	BARRIER_CLOCKS_PER_CPU = 4000,
	MAX_CPUS = 64
};

struct report
{
	uint32_t jobs;
	uint32_t primes;
	uint32_t lock_wait;
	uint32_t bus_wait;
};

static GLOBAL struct
{
	struct lock lock;
	uint16_t next_job;
	uint32_t primes;
} queue;

static GLOBAL volatile uint32_t race_start;
static GLOBAL struct lock counter_lock;
static GLOBAL volatile uint16_t locked_counter;
static GLOBAL volatile uint16_t bare_counter;
static GLOBAL struct report reports[MAX_CPUS];

// Each CPU has its own copy of these, in local RAM.
static struct report mine;
static uint16_t factors[LARGEST_FACTOR / 2];
static uint16_t factor_count;
static bool composite[JOB_SIZE];

static uint32_t product_of(uint16_t a, uint16_t b)
{
	uint32_t product = a;
	__asm__("mulu.w %1, %0" : "+d"(product) : "d"(b) : "cc");
	return product;
}

// The quotient must fit in 16 bits.
static uint16_t remainder_of(uint32_t dividend, uint16_t divisor)
{
	__asm__("divu.w %1, %0" : "+d"(dividend) : "d"(divisor) : "cc");
	return (uint16_t)(dividend >> 16);
}

static void find_factors(void)
{
	for (unsigned candidate = 2; candidate <= LARGEST_FACTOR; candidate++)
	{
		if (composite[candidate])
			continue;
		factors[factor_count++] = (uint16_t)candidate;
		for (unsigned multiple = candidate; multiple <= LARGEST_FACTOR; multiple += candidate)
			composite[multiple] = true;
	}
}

// Never inlined, which would leave its loops short of registers.
static __attribute__((noinline)) uint32_t count_primes(uint16_t job)
{
	const uint32_t first = product_of(job, JOB_SIZE);
	for (unsigned i = 0; i < JOB_SIZE; i++)
		composite[i] = first + i < 2;

	for (unsigned i = 0; i < factor_count; i++)
	{
		const uint16_t factor = factors[i];
		const uint16_t past = remainder_of(product_of(job, remainder_of(JOB_SIZE, factor)), factor);
		const unsigned start = past ? (unsigned)factor - past : 0;
		for (unsigned multiple = job ? start : 2U * factor; multiple < JOB_SIZE; multiple += factor)
			composite[multiple] = true;
	}

	uint32_t primes = 0;
	for (unsigned i = 0; i < JOB_SIZE; i++)
		primes += !composite[i];
	return primes;
}

static void take_timed(struct lock *lock)
{
	const uint32_t began = clocks();
	lock_take(lock);
	mine.lock_wait += clocks() - began;
}

static void work_through_queue(void)
{
	for (uint32_t primes = 0;;)
	{
		take_timed(&queue.lock);
		queue.primes += primes;
		const uint16_t job = queue.next_job++;
		lock_give(&queue.lock);
		if (job >= JOBS)
			return;

		primes = count_primes(job);
		mine.primes += primes;
		mine.jobs++;
	}
}

// Never inlined, so that both of its calls run the very same instructions.
static __attribute__((noinline)) uint32_t time_increments(volatile uint16_t *counter)
{
	const uint32_t began = clocks();
	for (unsigned i = 0; i < INCREMENTS; i++)
		(*counter)++;
	return clocks() - began;
}

// CPUs leave a barrier one by one, but their clock counters agree.
static void start_together(void)
{
	barrier();
	if (cpu_number() == 0)
		race_start = clocks() + product_of(cpu_count(), BARRIER_CLOCKS_PER_CPU);
	barrier();
	for (const uint32_t start = race_start; clocks() < start;)
		continue;
}

static void race_for_counters(void)
{
	volatile uint16_t local_counter = 0;
	const uint32_t undisturbed = time_increments(&local_counter);
	start_together();
	mine.bus_wait = time_increments(&bare_counter) - undisturbed;
	barrier();

	for (unsigned i = 0; i < INCREMENTS; i++)
	{
		take_timed(&counter_lock);
		locked_counter++;
		lock_give(&counter_lock);
	}
}

static bool print_result(const char *what, uint32_t found, uint32_t expected, const char *otherwise)
{
	print(what);
	print_number(found, 7);
	print(" of ");
	print_number(expected, 0);
	print(found == expected ? "\n" : otherwise);
	return found == expected;
}

static bool print_results(void)
{
	print("\nCPU  jobs  primes  clocks in locks  clocks lost to the bus in the race\n");
	for (unsigned cpu = 0; cpu < cpu_count(); cpu++)
	{
		print_number(cpu, 3);
		print_number(reports[cpu].jobs, 6);
		print_number(reports[cpu].primes, 8);
		print_number(reports[cpu].lock_wait, 17);
		print_number(reports[cpu].bus_wait, 10);
		print("\n");
	}
	print("\n");

	const uint32_t total = product_of(cpu_count(), INCREMENTS);
	const bool counted = print_result("Primes below a million:", queue.primes, PRIMES_BELOW_A_MILLION, ": wrong\n");
	print_result("Counter with no lock:  ", bare_counter, total, ": updates were lost\n");
	return print_result("Counter with TAS lock: ", locked_counter, total, ": wrong\n") && counted;
}

int main(void)
{
	if (cpu_number() == 0)
	{
		print("mp68k: ");
		print_number(cpu_count(), 0);
		print(" x MC68000 at 8 MHz, sharing one bus\n");
	}

	find_factors();
	work_through_queue();
	race_for_counters();

	reports[cpu_number()] = mine;
	barrier();

	return cpu_number() != 0 || print_results() ? 0 : 1;
}
