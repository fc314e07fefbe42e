// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "searches.h"
#include "sn74ls2001_model.h"

#define SETUP(...) \
	&sn74ls2001_model, &(const struct sn74ls2001_setup) \
	{ \
		__VA_ARGS__ \
	}
#define ROTATING(...) SETUP(.scheme = PRIORITY_ROTATING, __VA_ARGS__)

enum
{
	BELOW_A = B | C,
	BELOW_A_WITH_VECTORS = BELOW_A | VECTOR_OF(BELOW_A)
};

// Every feature on every master at once would not fit in memory.
const struct search sn74ls2001_searches[] = {
	{"LS2001 rotating, locks", ROTATING(.locks = EVERYONE), {SOUND, 0}, true, 0},
	{"LS2001 rotating, a time-out and a vector", ROTATING(.timeouts = A, .vectors = B), {SOUND, 0}, true, 0},
	{"LS2001 rotating, locks and time-outs", ROTATING(.locks = EVERYONE, .timeouts = EVERYONE), {SOUND, 0}, false, 0},
	{"LS2001 rotating, locks and vectors", ROTATING(.locks = EVERYONE, .vectors = EVERYONE), {SOUND, 0}, false, 0},
	{"LS2001 rotating, time-outs and vectors", ROTATING(.timeouts = EVERYONE, .vectors = EVERYONE), {SOUND, 0}, false,
		0},
	{"LS2001 rotating, everything on A and B", ROTATING(.locks = A | B, .timeouts = A | B, .vectors = A | B),
		{SOUND, 0}, false, 0},
	{"LS2001 rotating, exact time-outs on B", ROTATING(.timeouts = B, .exact_counters = true), {SOUND, 0}, false, 0},
	{"LS2001 rotating, exact vectors from B", ROTATING(.vectors = B, .exact_counters = true), {SOUND, 0}, false, 0},

	// A can keep the bus from cycle to cycle.
	{"LS2001 serial, locks", SETUP(.scheme = PRIORITY_SERIAL, .locks = EVERYONE), {STARVATION, BELOW_A}, true, 0},
	{"LS2001 serial, locks and vectors", SETUP(.scheme = PRIORITY_SERIAL, .locks = EVERYONE, .vectors = EVERYONE),
		{STARVATION, BELOW_A_WITH_VECTORS}, false, 0},
	{"LS2001 serial, exact vectors from A", SETUP(.scheme = PRIORITY_SERIAL, .vectors = A, .exact_counters = true),
		{STARVATION, BELOW_A}, false, 0},
	{"LS2001 parallel, time-outs and vectors",
		SETUP(.scheme = PRIORITY_PARALLEL, .timeouts = EVERYONE, .vectors = EVERYONE),
		{STARVATION, BELOW_A_WITH_VECTORS}, false, 0},
	{"LS2001 parallel, locks and time-outs",
		SETUP(.scheme = PRIORITY_PARALLEL, .locks = EVERYONE, .timeouts = EVERYONE), {STARVATION, BELOW_A}, false, 0},

	{"LS2001 hazard: a master's vectors come before its cycle", ROTATING(.vectors = A, .vector_is_no_turn = true),
		{STARVATION, A}, false, 0},
	{"LS2001 hazard: BCLK misses every gap between cycles", ROTATING(.vectors = A, .gaps_may_miss_bclk = true),
		{STARVATION, VECTOR_OF(A)}, false, 0},
	{"LS2001 hazard: two masters withdraw vectors in turn",
		ROTATING(.vectors = B | C, .vectors_are_often_withdrawn = true), {STARVATION, A}, false, 0},

	{"LS2001 fault: B does not see BUSYN", SETUP(.bad_pins = {B, SN74LS2001_BUSYN, 0}), {TWO_OWNERS, 0}, true, 0},
	{"LS2001 fault: C does not see LOCK", SETUP(.locks = C, .bad_pins = {C, SN74LS2001_LOCK, 0}), {LOCK_BROKEN, 0},
		true, 0},
	{"LS2001 fault: B does not see GRANTIN", SETUP(.bad_pins = {B, SN74LS2001_GRANTIN, 0}), {DEADLOCK, B | C}, true, 0},
	{"LS2001 fault: A does not see BRQIN", SETUP(.bad_pins = {A, SN74LS2001_BRQIN, 0}), {DEADLOCK, B | C}, true, 0},
	{"LS2001 fault: C does not see TOEN", SETUP(.timeouts = C, .bad_pins = {C, SN74LS2001_TOEN, 0}), {DEADLOCK, A | B},
		true, 0},
	{"LS2001 fault: the rotation sticks", ROTATING(.rotation_sticks = true), {STARVATION, BELOW_A}, true, 0},
	{0},
};
