// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "mc68851_arbiter.h"

#include "mc68851_internal.h"

enum
{
	LOGICAL_INPUTS = MC68851_LBRI | MC68851_LBGI | MC68851_LBGACK,
	SEARCH_PENDING = MC68851_LBRO | MC68851_PULLS_LBGACK
};

static void set_outputs(struct mc68851_arbiter *arbiter, unsigned outputs, bool asserted)
{
	arbiter->pins = (uint16_t)(asserted ? arbiter->pins | outputs : arbiter->pins & ~outputs);
}

static void clock_physical(struct mc68851_arbiter *arbiter, unsigned inputs)
{
	// A locked sequence that has yet to get the physical bus holds nobody off.
	struct m68000_arbiter *const unit = &arbiter->physical;
	m68000_arbiter_set_rmc(unit, (inputs & MC68851_RMC_PIN) && m68000_arbiter_has_bus(unit));
	m68000_arbiter_drive(
		unit, unit->now + 2, (inputs & MC68851_PBR ? M68000_BR : 0U) | (inputs & MC68851_PBGACK ? M68000_BGACK : 0U));
	m68000_arbiter_set_rmc(unit, false);
	set_outputs(arbiter, MC68851_PBG, unit->pins & M68000_BG);
}

// LBGI must still be there: after a short search, the CPU can miss again while its last grant is on the way in.
static bool may_take_logical_bus(const struct mc68851_arbiter *arbiter, unsigned inputs)
{
	return arbiter->valid == MC68851_LBGI && !(arbiter->pins & MC68851_LBGO) &&
		(inputs & (MC68851_LBGI | MC68851_LAS | MC68851_LBGACK)) == MC68851_LBGI;
}

static void search(struct mc68851_arbiter *arbiter, struct mc68851 *chip)
{
	uint16_t clocks = 0;
	set_outputs(arbiter, MC68851_PAS, true);
	if (mc68851_is_enabled(chip))
		mc68851_atc_load(chip, arbiter->address, arbiter->fc, arbiter->write, &clocks);
	arbiter->clocks_left = clocks > ARBITRATION_CLOCKS ? clocks - ARBITRATION_CLOCKS : 1;
}

void mc68851_arbiter_reset(struct mc68851_arbiter *arbiter)
{
	*arbiter = (struct mc68851_arbiter){.pins = 0};
	m68000_arbiter_reset(&arbiter->physical);
}

void mc68851_arbiter_drive(struct mc68851_arbiter *arbiter, unsigned inputs)
{
	arbiter->pins = (uint16_t)((arbiter->pins & MC68851_ARBITER_OUTPUTS) | (inputs & MC68851_ARBITER_INPUTS));
}

void mc68851_arbiter_clock(struct mc68851_arbiter *arbiter, struct mc68851 *chip)
{
	const unsigned inputs = arbiter->pins & MC68851_ARBITER_INPUTS;
	clock_physical(arbiter, inputs);

	if (arbiter->clocks_left == 1)
		set_outputs(arbiter, MC68851_PULLS_LBGACK | MC68851_PAS, false);
	if (arbiter->clocks_left)
		arbiter->clocks_left--;
	if ((arbiter->pins & MC68851_LBRO) && may_take_logical_bus(arbiter, inputs))
	{
		set_outputs(arbiter, MC68851_LBRO | MC68851_HALT, false);
		set_outputs(arbiter, MC68851_PULLS_LBGACK, true);
	}
	if ((arbiter->pins & MC68851_PULLS_LBGACK) && !arbiter->clocks_left && mc68851_arbiter_has_physical_bus(arbiter))
		search(arbiter, chip);

	set_outputs(arbiter, MC68851_LBGO, (arbiter->valid & MC68851_LBRI) && (arbiter->valid & MC68851_LBGI));
	arbiter->valid = arbiter->sampled;
	arbiter->sampled = inputs & LOGICAL_INPUTS;
}

bool mc68851_arbiter_is_at_rest(const struct mc68851_arbiter *arbiter)
{
	const bool passes_grant = (arbiter->valid & MC68851_LBRI) && (arbiter->valid & MC68851_LBGI);
	return m68000_arbiter_is_at_rest(&arbiter->physical) && arbiter->sampled == arbiter->valid &&
		(arbiter->pins & (SEARCH_PENDING | MC68851_LBGO)) == (passes_grant ? MC68851_LBGO : 0);
}

enum mc68851_cycle mc68851_arbiter_begin_cycle(struct mc68851_arbiter *arbiter, struct mc68851 *chip, uint32_t address,
	unsigned fc, enum mc68851_access access, uint32_t *physical)
{
	if (mc68851_needs_search(chip, address, fc, access))
	{
		arbiter->address = address;
		arbiter->fc = (uint8_t)fc;
		arbiter->write = access != MC68851_READ;
		set_outputs(arbiter, MC68851_LBRO | MC68851_HALT, true);
		return MC68851_CYCLE_RETRY;
	}

	const struct mc68851_translation result = mc68851_translate(chip, address, fc, access);
	*physical = result.physical;
	if (result.denied)
		return MC68851_CYCLE_BUS_ERROR;
	return mc68851_arbiter_has_physical_bus(arbiter) ? MC68851_CYCLE_RUNS : MC68851_CYCLE_WAITS;
}
