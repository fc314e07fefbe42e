// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "borrower.h"

#include "chips/m68000_arbiter.h"

bool borrower_move(struct borrower *borrower, bool allowed, const char *name, struct step *step)
{
	const bool has_stayed = borrower->edges == BORROWER_STAYS_FOR;
	switch (borrower->phase++)
	{
	case BORROWER_IDLE: return optional_move(step, allowed, name, "asks");
	case BORROWER_ASKING: return move(step, allowed, name, "takes the bus");
	case BORROWER_ACKNOWLEDGING: return move(step, allowed, name, "negates BR");
	default: *borrower = (struct borrower){BORROWER_IDLE, 0}; return move(step, allowed && has_stayed, name, "leaves");
	}
}

void borrower_count_edge(struct borrower *borrower)
{
	if (borrower_owns(borrower) && borrower->edges < BORROWER_STAYS_FOR)
		borrower->edges++;
}

bool borrower_is_due(const struct borrower *borrower)
{
	return borrower->phase == BORROWER_ACKNOWLEDGING && borrower->edges == BORROWER_DROPS_BR_WITHIN;
}

unsigned borrower_pins(const struct borrower *borrower)
{
	return bits_if(borrower->phase == BORROWER_ASKING || borrower->phase == BORROWER_ACKNOWLEDGING, M68000_BR) |
		bits_if(borrower_owns(borrower), M68000_BGACK);
}

void borrower_show(const struct borrower *borrower, const char *name, FILE *out)
{
	static const char *const phases[] = {"", " asks", " owns, still asks", " owns"};
	(void)fprintf(out, " [%s%s]", name, phases[borrower->phase]);
}
