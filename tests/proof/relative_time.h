// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Keeps the cores' times near a fixed present, so that they have finitely many states.

#ifndef TESTS_PROOF_RELATIVE_TIME_H
#define TESTS_PROOF_RELATIVE_TIME_H

#include "chips/m68000_arbiter.h"
#include "chips/mc68452.h"

enum
{
	NOW = 1000
};

// The chip has advanced to NOW + `elapsed`, which becomes NOW.
void rebase_mc68452(struct mc68452 *chip, unsigned elapsed);

// The unit's own present becomes NOW, or NOW + 1 while its clock is low.
void rebase_m68000(struct m68000_arbiter *unit);

#endif // TESTS_PROOF_RELATIVE_TIME_H
