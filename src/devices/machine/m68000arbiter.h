// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The 68000's arbitration unit is part of three devices, which save it alike.

#ifndef MAME_MACHINE_M68000ARBITER_H
#define MAME_MACHINE_M68000ARBITER_H

#pragma once

#include "chips/m68000_arbiter.h"


inline void save_m68000_arbiter(device_t &owner, m68000_arbiter &unit)
{
	owner.save_item(NAME(unit.now));
	owner.save_item(NAME(unit.pins));
	owner.save_item(NAME(unit.sampled));
	owner.save_item(NAME(unit.valid));
	owner.save_item(NAME(unit.acted_on));
	owner.save_item(NAME(unit.grant_rest));
	owner.save_item(NAME(unit.grant_is_new));
	owner.save_item(NAME(unit.taken));
	owner.save_item(NAME(unit.cycle_began));
	owner.save_item(NAME(unit.cycle_ends));
}

#endif // MAME_MACHINE_M68000ARBITER_H
