// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A master that borrows a bus by the 68000's three wires. It can act between any two edges of the clock.

#ifndef TESTS_PROOF_BORROWER_H
#define TESTS_PROOF_BORROWER_H

#include "explorer.h"

// Edges of the clock, both ways, from taking the bus
enum
{
	BORROWER_DROPS_BR_WITHIN = 3,
	BORROWER_STAYS_FOR = 8 // one cycle
};

enum borrower_phase
{
	BORROWER_IDLE,
	BORROWER_ASKING,
	BORROWER_ACKNOWLEDGING,
	BORROWER_OWNING
};

struct borrower
{
	uint8_t phase;
	uint8_t edges;
};

// Goes on to its next phase, if it is `allowed` and the time has come.
bool borrower_move(struct borrower *borrower, bool allowed, const char *name, struct step *step);

void borrower_count_edge(struct borrower *borrower);

// It must drop BR before the next edge.
bool borrower_is_due(const struct borrower *borrower);

// M68000_BR and M68000_BGACK
unsigned borrower_pins(const struct borrower *borrower);

void borrower_show(const struct borrower *borrower, const char *name, FILE *out);

static inline bool borrower_owns(const struct borrower *borrower)
{
	return borrower->phase >= BORROWER_ACKNOWLEDGING;
}

#endif // TESTS_PROOF_BORROWER_H
