// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "set.h"

#include <inttypes.h>

enum
{
	FORMAT_VERSION = 1
};

static void write_label(const struct set *set, struct json *json, uint32_t seed)
{
	json_text(json, "format", "multimaster-vectors");
	json_number(json, "version", FORMAT_VERSION);
	json_text(json, "set", set->name);
	json_number(json, "seed", seed);
	json_text(json, "source", "model");
	json_new_line(json);
	json_text(json, "notice",
		"These answers come from multimaster's model of the chip, not from hardware. Where the data sheet is silent "
		"they show our choices, and a real chip may differ. The format is in multimaster's docs/drivers/vectors.md.");
	json_new_line(json);
	json_text(json, "left_out", set->left_out);
	json_new_line(json);
	if (!set->inputs)
		return;
	json_names(json, "inputs", set->inputs, UINT32_MAX);
	json_names(json, "outputs", set->outputs, UINT32_MAX);
	json_new_line(json);
}

static void write_state(const struct set *set, struct json *json, const char *key)
{
	json_new_line(json);
	json_open(json, key, '{');
	set->write_state(json);
	json_close(json, '}');
	json_new_line(json);
}

static void open_case(const struct set *set, struct json *json, const char *name, bool from_reset)
{
	json_new_line(json);
	json_open_hashed(json);
	json_text(json, "name", name);
	json_flag(json, "from_reset", from_reset);
	write_state(set, json, "initial");
	json_open(json, "steps", '[');
}

static void close_case(const struct set *set, struct json *json)
{
	json_close(json, ']');
	write_state(set, json, "final");
	json_close_hashed(json);
}

static void write_scenario(const struct set *set, struct json *json, const struct scenario *scenario)
{
	set->power_on();
	open_case(set, json, scenario->name, true);
	if (scenario->play)
		scenario->play(json);
	for (unsigned i = 0; i < MOST_PHASES && scenario->phases[i].length; i++)
		set->hold(json, scenario->phases[i]);
	close_case(set, json);
}

// Each has dice of its own, so that it does not depend on the count.
static void write_random_case(const struct set *set, struct json *json, uint32_t seed, uint32_t number)
{
	struct dice dice = {(uint64_t)seed << 32 | number};
	char summary[SUMMARY_SIZE];
	set->power_on();
	set->choose_system(&dice, summary);

	const bool from_reset = number % 2 == 0;
	if (!from_reset)
		set->run_system(&(struct json){.file = NULL}, &dice);

	char name[2 * SUMMARY_SIZE];
	snprintf(name, sizeof name, "random %" PRIu32 ": %s", number, summary);
	open_case(set, json, name, from_reset);
	set->run_system(json, &dice);
	close_case(set, json);
}

void set_write(const struct set *set, struct json *json, uint32_t seed, uint32_t count)
{
	json_open(json, NULL, '{');
	write_label(set, json, seed);
	json_open(json, "cases", '[');
	for (const struct scenario *scenario = set->scenarios; scenario->name; scenario++)
		write_scenario(set, json, scenario);
	for (uint32_t number = 0; number < count && !json->error; number++)
		write_random_case(set, json, seed, number);
	json_close(json, ']');
	json_close(json, '}');
}

void set_open_step(struct json *json)
{
	json_new_line(json);
	json_open(json, NULL, '{');
}
