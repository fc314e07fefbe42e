// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	The MC68851's arbitration of its two buses: the logical one from the CPU, and the physical one to memory

				   +-----------+
	   LBRI -----> |           | <---- PBR
	   LBRO <----- |           | ----> PBG
	   LBGI -----> |  MC68851  | <---- PBGACK
	   LBGO <----- |           | ----> PAS
	 LBGACK <----> |           |
	LAS, RMC ----> |           |
	   HALT <----- |           |
				   +-----------+

	A leading L or P says which bus a pin is on. BR, BG, BGACK and AS are request, grant, grant acknowledge and address
	strobe, as on a 68000, and a final I or O means in or out. RMC marks a read-modify-write cycle. A set bit means
	asserted. Outputs change on the clock's falling edge, two edges after the one that saw an input.

	Physical:  the chip owns this bus, and lends it as a 68000 does (m68000_arbiter.h), but not during RMC.
	Logical:   the CPU owns this bus. Its BR is LBRI or LBRO, and its BG is LBGI. While another master asserts LBRI, the
			   chip passes the grant on as LBGO. Otherwise it takes the bus itself, to search the translation tables.
	Retry:     a cycle whose translation is not cached ends in BERR, HALT and LBRO. Its master must give the bus up, and
			   may ask again once HALT is negated. Meanwhile the chip takes the bus, searches, and releases it.
*/

#ifndef MULTIMASTER_CHIPS_MC68851_ARBITER_H
#define MULTIMASTER_CHIPS_MC68851_ARBITER_H

#include "m68000_arbiter.h"
#include "mc68851.h"

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	// Inputs
	MC68851_LBRI = 0x01,
	MC68851_LBGI = 0x02,
	MC68851_LBGACK = 0x04, // as the other masters drive it
	MC68851_PBR = 0x08,
	MC68851_PBGACK = 0x10,
	MC68851_LAS = 0x20,
	MC68851_RMC_PIN = 0x40,
	MC68851_ARBITER_INPUTS = 0x7f,

	// Outputs
	MC68851_LBRO = 0x0100,
	MC68851_LBGO = 0x0200,
	MC68851_PULLS_LBGACK = 0x0400,
	MC68851_HALT = 0x0800,
	MC68851_PBG = 0x1000,
	MC68851_PAS = 0x2000, // of the chip's own cycles
	MC68851_ARBITER_OUTPUTS = 0x3f00
};

enum mc68851_cycle
{
	MC68851_CYCLE_RUNS,
	MC68851_CYCLE_WAITS, // the physical bus is lent: try again on a later clock
	MC68851_CYCLE_RETRY, // give the bus up for a search, and then repeat the cycle
	MC68851_CYCLE_BUS_ERROR
};

struct mc68851_arbiter
{
	struct m68000_arbiter physical;
	uint16_t pins;

	// LBRI, LBGI and LBGACK at each of the two stages of synchronisation
	uint8_t sampled;
	uint8_t valid;

	// The search that is wanted or under way
	uint32_t address;
	uint8_t fc;
	bool write;
	uint16_t clocks_left;
};

void mc68851_arbiter_reset(struct mc68851_arbiter *arbiter);

// Sets every input but the clock.
void mc68851_arbiter_drive(struct mc68851_arbiter *arbiter, unsigned inputs);

// One falling edge. It may run a table search.
void mc68851_arbiter_clock(struct mc68851_arbiter *arbiter, struct mc68851 *chip);

// While this is true, the caller may skip clock edges until an input other than LAS or RMC changes.
bool mc68851_arbiter_is_at_rest(const struct mc68851_arbiter *arbiter);

// The logical bus's master begins a cycle. If it runs, `physical` is its address.
enum mc68851_cycle mc68851_arbiter_begin_cycle(struct mc68851_arbiter *arbiter, struct mc68851 *chip, uint32_t address,
	unsigned fc, enum mc68851_access access, uint32_t *physical);

static inline bool mc68851_arbiter_has_physical_bus(const struct mc68851_arbiter *arbiter)
{
	return m68000_arbiter_has_bus(&arbiter->physical);
}

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_MC68851_ARBITER_H
