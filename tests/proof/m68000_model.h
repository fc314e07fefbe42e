// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A 68000 and three other masters on its bus. Of those, A has the highest fixed priority.

#ifndef TESTS_PROOF_M68000_MODEL_H
#define TESTS_PROOF_M68000_MODEL_H

#include "masters.h"

#include "chips/m68000_arbiter.h"
#include "chips/priority.h"

enum
{
	CPU = 1 << MASTERS
};

// BG goes to one master, picked by the scheme, until that master has no more use for it.
enum m68000_wiring
{
	THREE_WIRES,
	TWO_WIRES,
	THROUGH_MC68452 // as in dma68k, at 8 MHz; the scheme is not used
};

struct m68000_setup
{
	enum m68000_wiring wiring;
	enum priority_scheme scheme;
	bool nobody_withdraws; // the MC68452 forbids it

	// Each of these drops an assumption.
	bool br_may_linger;
	bool br_may_return_at_once;

	struct bad_pins bad_pins; // of the masters, and of the CPU as a fourth
	bool splits_tas;
	bool rotation_sticks;
};

extern const struct model m68000_model;

#endif // TESTS_PROOF_M68000_MODEL_H
