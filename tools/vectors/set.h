// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A set is the file of cases for one chip. Each keeps its chip, and what is wired to it, in a static bench.

#ifndef VECTORS_SET_H
#define VECTORS_SET_H

#include "dice.h"
#include "json.h"

enum
{
	SUMMARY_SIZE = 80,
	MOST_PHASES = 10
};

// A scenario holds these inputs for so long. The set says in what unit.
struct phase
{
	uint32_t inputs;
	unsigned length;
};

struct scenario
{
	const char *name; // null ends a table

	// Either or both
	struct phase phases[MOST_PHASES];
	void (*play)(struct json *json);
};

struct set
{
	const char *name;
	const char *left_out;
	const struct named_bit *inputs;
	const struct named_bit *outputs;
	const struct scenario *scenarios;

	void (*power_on)(void);
	void (*write_state)(struct json *json);
	void (*hold)(struct json *json, struct phase phase);

	// After power-on: chooses the chip's surroundings, and sums them up for the case's name.
	void (*choose_system)(struct dice *dice, char summary[SUMMARY_SIZE]);

	// Runs that system for a while. A second call carries on from the first.
	void (*run_system)(struct json *json, struct dice *dice);
};

extern const struct set MC68452_SET, M68000_SET, I8289_SET, SN74LS2001_SET, MC68851_ARBITRATION_SET,
	MC68851_TRANSLATION_SET;

// The scenarios, and then `count` random cases. It stops early if a write fails.
void set_write(const struct set *set, struct json *json, uint32_t seed, uint32_t count);

// json_close ends it.
void set_open_step(struct json *json);

#endif // VECTORS_SET_H
