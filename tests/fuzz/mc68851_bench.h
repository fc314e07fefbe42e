// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What the parts of the MC68851's fuzz target share: the chip, its memory, and the input that is left.

#ifndef TESTS_FUZZ_MC68851_BENCH_H
#define TESTS_FUZZ_MC68851_BENCH_H

#include "chips/mc68851_arbiter.h"

#include <stddef.h>

enum
{
	BENCH_LONGS = 256,

	// A function code table, four more, and an indirect descriptor's target
	MOST_DESCRIPTORS = 6
};

struct cycle
{
	uint32_t address;
	unsigned fc;
	enum mc68851_access access;
};

struct bench
{
	struct mc68851 chip;
	struct mc68851_arbiter arbiter;

	// It repeats throughout the bus, so every pointer finds a descriptor.
	uint32_t memory[BENCH_LONGS];
	unsigned reads_allowed;
	unsigned writes_allowed;
	bool inspecting;

	// The latest cycle that passed, until the chip says to forget it
	struct cycle kept;
	struct mc68851_translation kept_result;
	bool keeps;

	const uint8_t *input;
	size_t left;
	const char *broken;
};

void bench_init(struct bench *bench, const uint8_t *input, size_t size);
void promise(struct bench *bench, bool holds, const char *otherwise);

// Until the next call, the chip may use the bus for so many searches, and no more.
void allow_searches(struct bench *bench, unsigned count);

// Past the end of the input, these give zeros.
uint32_t take(struct bench *bench, unsigned bytes);
uint64_t take_double(struct bench *bench);
uint32_t take_address(struct bench *bench);
struct cycle take_cycle(struct bench *bench);

struct mc68851_translation run_cycle(struct bench *bench, struct cycle cycle);
bool same_registers_and_caches(const struct mc68851 *one, const struct mc68851 *other);

// What must hold between any two actions
void check_state(struct bench *bench);

// mc68851_instructions.c
void run_instruction(struct bench *bench);
void run_dialogue(struct bench *bench);
void access_interface(struct bench *bench);
void access_cpu_space(struct bench *bench);
void call_module(struct bench *bench);
void save_and_restore(struct bench *bench);
void restore_any_frame(struct bench *bench);

#endif // TESTS_FUZZ_MC68851_BENCH_H
