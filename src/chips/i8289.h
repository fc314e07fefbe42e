// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Intel 8289 bus arbiter, after Fujitsu's sheet for its MBL 8289 (edition 4.0, April 1986)

						  +-----------+
		  S0- S1- S2- --> |           | <--  INIT-
				LOCK- --> |           | <--  BPRN-
			  CRQLCK- --> |           | -->  BPRO-
		   SYSB/RESB- --> |           | -->  BREQ-
				 RESB --> |           | <->  BUSY-
				 IOB- --> |           | <->  CBRQ-
			  ANYRQST --> |           | -->  AEN-
				  CLK --> |           | <--  BCLK-
						  +-----------+

	Each master on a Multibus has one. It asks for the bus when the CPU's status, S0 to S2, shows a cycle that needs it,
	and asserts AEN once it has the bus. docs/chips/i8289.md explains the other pins.

	A set bit in `pins` is a low level on a pin whose name ends in "-", and a high level on any other. There are two
	exceptions: I8289_SYSB is set when high, and the status is the three levels, as in the sheet's table 2.

	BUSY and CBRQ are open-collector, so each has an output bit, for this chip's pull, and an input bit, for the line.

		i8289_reset(&chip);
		i8289_drive(&chip, I8289_READ_MEMORY | I8289_BPRN);
		i8289_clock(&chip, I8289_CLK_GOES_HIGH);
		i8289_clock(&chip, I8289_BCLK_FALLS); // BREQ
		i8289_clock(&chip, I8289_BCLK_FALLS); // BUSY and AEN

	Propagation delays are not modelled. docs/chips/i8289.md lists what we chose where the sheet is silent.
*/

#ifndef MULTIMASTER_CHIPS_I8289_H
#define MULTIMASTER_CHIPS_I8289_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	// The status
	I8289_ACKNOWLEDGE,
	I8289_READ_IO,
	I8289_WRITE_IO,
	I8289_HALT,
	I8289_FETCH,
	I8289_READ_MEMORY,
	I8289_WRITE_MEMORY,
	I8289_PASSIVE,
	I8289_STATUS = 0x00007,

	I8289_SYSB = 0x00008,
	I8289_LOCK = 0x00010,
	I8289_CRQLCK = 0x00020,
	I8289_IOB = 0x00040,
	I8289_RESB = 0x00080,
	I8289_ANYRQST = 0x00100,
	I8289_INIT = 0x00200,
	I8289_BPRN = 0x00400,
	I8289_BUSY = 0x00800,
	I8289_CBRQ = 0x01000,
	I8289_INPUTS = 0x01fff,

	I8289_BREQ = 0x02000,
	I8289_BPRO = 0x04000,
	I8289_PULLS_BUSY = 0x08000,
	I8289_PULLS_CBRQ = 0x10000,
	I8289_AEN = 0x20000
};

// The edges that the chip acts on
enum
{
	I8289_CLK_GOES_LOW = 1,  // the chip sees a request end, or gives the bus up
	I8289_BCLK_FALLS = 2,    // it samples and drives the bus's lines
	I8289_CLK_GOES_HIGH = 4, // it sees a request begin

	// For a caller that gives one edge of CLK a period. A request is then seen up to half a clock late.
	I8289_CLK_FALLS = I8289_CLK_GOES_HIGH | I8289_CLK_GOES_LOW
};

struct i8289
{
	uint32_t pins;
	bool needs_bus; // the status asked for it at a rise of CLK, and at every fall since
	bool outranked; // it owned the bus at the latest edge of BCLK, and BPRN was negated
	bool asked;     // it owned the bus at that edge, and CBRQ was asserted
};

void i8289_reset(struct i8289 *chip);

// Sets every input but the clocks.
void i8289_drive(struct i8289 *chip, unsigned inputs);

// `edges` may have several that coincide. Each then acts on the state as it was before any of them.
void i8289_clock(struct i8289 *chip, unsigned edges);

// The edges that would change anything. Others can be left out, until the inputs change.
unsigned i8289_awaited_edges(const struct i8289 *chip);

// The sheet's table 2: whether the status, SYSB, IOB and RESB in `inputs` ask for the bus
bool i8289_is_request(unsigned inputs);

// How many arbiters a serial chain can have, by the sheet's delays
unsigned i8289_longest_chain(uint32_t bclk_hz);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_I8289_H
