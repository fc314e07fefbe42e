// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	A search of every state that a model can reach. docs/internals/search.md gives the properties.

	A model is one function that takes a step. Wherever more than one thing can happen it calls `choose`, and the
	explorer runs it again for each answer. States are compared as bytes, and start as zeros.
*/

#ifndef TESTS_PROOF_EXPLORER_H
#define TESTS_PROOF_EXPLORER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

enum verdict
{
	SOUND,
	TWO_OWNERS,
	LOCK_BROKEN,
	MISWIRED, // the model breaks a rule that it claims to keep
	DEADLOCK,
	STARVATION
};

enum
{
	MAX_CHOICES = 16
};

struct step
{
	enum verdict verdict;
	unsigned duties; // those that this step fulfils
	bool optional;   // nobody has to take it, so it is no way out of a deadlock
	bool rare;       // a fair run takes only finitely many such steps

	// The explorer's own
	FILE *story;
	unsigned asked;
	unsigned answered;
	uint8_t answers[MAX_CHOICES];
	uint8_t counts[MAX_CHOICES];
};

struct model
{
	size_t state_size;
	unsigned duties;        // a fair run fulfils each of these again and again; from 1 to 16 bits
	const char *waiters[9]; // the names of the bits of `waiting`, and then null

	void (*start)(const void *setup, unsigned variant, void *state);
	bool (*step)(const void *setup, void *state, struct step *step); // false if these choices are impossible
	unsigned (*waiting)(const void *setup, const void *state);
	void (*show)(const void *state, FILE *out);
};

struct finding
{
	enum verdict verdict;
	unsigned victims; // every waiter that can be deadlocked, or else starved
};

struct search
{
	const char *name;
	const struct model *model;
	const void *setup;
	struct finding expected;
	bool quick;
	unsigned last_variant; // each from 0 is searched by itself
};

struct search_outcome
{
	struct finding found;
	uint64_t states;
	uint64_t steps;
};

// Stops at the first variant that is not as expected. The last one's counter-example goes to `story`, unless null.
struct search_outcome explore(const struct search *search, FILE *story);

bool is_as_expected(const struct search *search, struct finding found);
void print_finding(const struct model *model, struct finding finding, FILE *out);

// For models: a number below `count`
unsigned choose(struct step *step, unsigned count);

// For models: adds to this step's line in a counter-example.
void say(const struct step *step, const char *who, const char *what);

// For models: the names, separated by spaces, of the set bits. A null name is left out.
void show_bits(FILE *out, unsigned bits, const char *const *names, size_t count);
#define SHOW_BITS(out, bits, names) show_bits(out, bits, names, sizeof(names) / sizeof *(names))

static inline unsigned bits_if(bool condition, unsigned bits)
{
	return condition ? bits : 0;
}

// For models: a move that can be made only if `possible`
static inline bool move(struct step *step, bool possible, const char *who, const char *what)
{
	if (possible)
		say(step, who, what);
	return possible;
}

static inline bool optional_move(struct step *step, bool possible, const char *who, const char *what)
{
	step->optional = true;
	return move(step, possible, who, what);
}

#ifdef __cplusplus
}
#endif

#endif // TESTS_PROOF_EXPLORER_H
