// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Texas Instruments SN74LS2001 bus arbiter and E-bus interrupt controller, after its preliminary sheet of March 1982

						+-----------+
			  BRQ-  --> |           | <--  GRANTIN
			CYEND-  --> |           | -->  GRANTOUT
			 LOCK-  --> |           | -->  PBRQ-
			 IRQI-  --> |           | <--  BRQIN-
			  TOEN  --> |           | <--  BUSYN-
			READY-  <-- |           | <--  TRACK-
			   TO-  <-- |           | -->  BEN
			 RESET- --> |           | -->  INTE-
			  LCLK  --> |           | <--  BCLK
						+-----------+

	Each master has one. The master asserts BRQ for a cycle, and the chip asserts BEN once it has the bus. With IRQI the
	master asks to send an interrupt vector over the bus. docs/chips/sn74ls2001.md explains the other pins.

	A set bit in `pins` is a low level on a pin whose name ends in "-", and a high level on any other. So GRANTOUT is
	set while the chip does not ask for the bus. Outside the chip, BEN drives BUSY-, GRANTOUT drives BRQIN-, and a
	gate makes the next GRANTIN of a chain from this GRANTIN and GRANTOUT.

		sn74ls2001_reset(&chip);
		sn74ls2001_drive(&chip, SN74LS2001_BRQ | SN74LS2001_GRANTIN);
		sn74ls2001_clock(&chip, SN74LS2001_BCLK_RISES); // PBRQ-
		sn74ls2001_clock(&chip, SN74LS2001_BCLK_RISES); // BEN

	Propagation delays are not modelled. docs/chips/sn74ls2001.md lists what we chose where the sheet is silent.
*/

#ifndef MULTIMASTER_CHIPS_SN74LS2001_H
#define MULTIMASTER_CHIPS_SN74LS2001_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	SN74LS2001_RESET = 0x0001,
	SN74LS2001_BRQ = 0x0002,
	SN74LS2001_CYEND = 0x0004,
	SN74LS2001_LOCK = 0x0008,
	SN74LS2001_IRQI = 0x0010,
	SN74LS2001_TOEN = 0x0020,
	SN74LS2001_TRACK = 0x0040,
	SN74LS2001_GRANTIN = 0x0080,
	SN74LS2001_BRQIN = 0x0100,
	SN74LS2001_BUSYN = 0x0200,
	SN74LS2001_INPUTS = 0x03ff,

	SN74LS2001_GRANTOUT = 0x0400,
	SN74LS2001_PBRQ = 0x0800,
	SN74LS2001_BEN = 0x1000,
	SN74LS2001_INTE = 0x2000,
	SN74LS2001_READY = 0x4000,
	SN74LS2001_TO = 0x8000
};

// The edges that the chip acts on
enum
{
	SN74LS2001_LCLK_RISES = 1, // the chip updates READY and TO
	SN74LS2001_LCLK_FALLS = 2, // it may give the bus up
	SN74LS2001_BCLK_RISES = 4  // it may ask for the bus, take it, or send a vector
};

enum
{
	SN74LS2001_GRANT_TIMEOUT = 128, // BCLK
	SN74LS2001_ANSWER_TIMEOUT = 16, // LCLK
	SN74LS2001_VECTOR_PERIOD = 128  // BCLK
};

struct sn74ls2001
{
	uint16_t pins;
	uint8_t ungranted;   // BCLK edges for which this cycle has waited for the bus
	uint8_t unanswered;  // LCLK edges for which it has waited for TRACK
	uint8_t vector_wait; // BCLK edges until the vector is due again
	bool resuming;       // it negated BEN for a clock to send its vector, and will take the bus back
};

void sn74ls2001_reset(struct sn74ls2001 *chip);

// Sets every input but the clocks.
void sn74ls2001_drive(struct sn74ls2001 *chip, unsigned inputs);

// Edges that come together act in the order in which they are listed above.
void sn74ls2001_clock(struct sn74ls2001 *chip, unsigned edges);

// The edges that would change anything. Others can be left out, until the inputs change.
unsigned sn74ls2001_awaited_edges(const struct sn74ls2001 *chip);

// How many arbiters a serial chain can have, by the sheet's formula
unsigned sn74ls2001_longest_chain(uint32_t bclk_hz);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_SN74LS2001_H
