// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "m68000_model.h"
#include "searches.h"

#define SETUP(...) \
	&m68000_model, &(const struct m68000_setup) \
	{ \
		__VA_ARGS__ \
	}
#define ROTATING(...) SETUP(.scheme = PRIORITY_ROTATING, __VA_ARGS__)

// The CPU comes after any request, so it is outside the rotation and can always be starved.
const struct search m68000_searches[] = {
	{"68000 three wires, rotating", ROTATING(.wiring = THREE_WIRES), {STARVATION, CPU}, true, 0},
	{"68000 two wires, rotating", ROTATING(.wiring = TWO_WIRES), {STARVATION, CPU}, true, 0},
	{"68000 three wires, fixed", SETUP(.wiring = THREE_WIRES), {STARVATION, B | C | CPU}, true, 0},
	{"68000 through an MC68452", SETUP(.wiring = THROUGH_MC68452, .nobody_withdraws = true), {STARVATION, B | C | CPU},
		true, 0},

	// BG stays, and passes on as soon as A leaves, so it takes both A and B to starve C.
	{"68000 two wires, fixed", SETUP(.wiring = TWO_WIRES), {STARVATION, C | CPU}, false, 0},

	{"68000 hazard: BR lingers after BGACK", SETUP(.nobody_withdraws = true, .br_may_linger = true), {TWO_OWNERS, 0},
		false, 0},
	{"68000 hazard: BR returns before BG has gone, three wires", SETUP(.br_may_return_at_once = true), {TWO_OWNERS, 0},
		false, 0},
	{"68000 hazard: BR returns before BG has gone, two wires",
		SETUP(.wiring = TWO_WIRES, .nobody_withdraws = true, .br_may_return_at_once = true), {TWO_OWNERS, 0}, false, 0},

	{"68000 fault: the CPU does not see BGACK", SETUP(.bad_pins = {CPU, M68000_BGACK, 0}), {TWO_OWNERS, 0}, true, 0},
	{"68000 fault: B does not see AS", SETUP(.bad_pins = {B, M68000_AS, 0}), {TWO_OWNERS, 0}, true, 0},
	{"68000 fault: TAS is two cycles", SETUP(.splits_tas = true), {LOCK_BROKEN, 0}, true, 0},
	{"68000 fault: the CPU does not see BR", SETUP(.bad_pins = {CPU, M68000_BR, 0}), {DEADLOCK, EVERYONE}, true, 0},
	{"68000 fault: the rotation sticks", ROTATING(.rotation_sticks = true), {STARVATION, B | C | CPU}, true, 0},
	{0},
};
