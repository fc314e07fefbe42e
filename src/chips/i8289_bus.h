// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	A Multibus on which each master has an 8289: the logic for a rendezvous whose ticks suit every clock (wave.h)

	The waves are CLK and BCLK inverted, so that their rises begin each clock. A master's cycle, in
	its own CLK, when it already has the bus:

		clock      0     1     2     3     4
		status   __/^^^^^^^^^^^^^^^^^\_______      from just after the edge on which the master asks

	The chip sees the request half a clock in. A master that has to wait for AEN ends its cycle three whole clocks after
	that. The transfer is made as soon as there are both the status and AEN. If nobody answers, the cycle lasts
	`timeout` clocks more. A late answer puts the rest of it off by as much.

	Post only the cycles that i8289_is_request picks: to its arbiter, any other is as good as idle. LOCK follows each
	cycle's BUS_LOCK, and stays so after it.

	A BUS_CONTROL write shows LOCK or a halt without a cycle. It takes a clock, and returns I8289_BUS_OWNER or 0.

	A CBRQ pin that is tied low is off the bus's line, so that master cannot ask an owner of higher priority to yield.
*/

#ifndef MULTIMASTER_CHIPS_I8289_BUS_H
#define MULTIMASTER_CHIPS_I8289_BUS_H

#include "i8289.h"
#include "priority.h"
#include "rendezvous.h"
#include "wave.h"

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	I8289_BUS_MAX_MASTERS = 16,
	I8289_BUS_CYCLE_CLOCKS = 4,

	// In a BUS_CONTROL write
	I8289_BUS_LOCK = 0x01,
	I8289_BUS_HALT = 0x02,
	I8289_BUS_OWNER = 0x40
};

struct bus_memo;

struct i8289_bus_config
{
	uint32_t tick_hz;
	uint32_t bclk_hz;
	uint32_t clk_hz[I8289_BUS_MAX_MASTERS]; // 0 where there is no master
	uint16_t straps[I8289_BUS_MAX_MASTERS]; // IOB, RESB, ANYRQST, CRQLCK, and CBRQ if it is tied low
	uint32_t timeout;
	enum priority_scheme scheme;
	bool step_pins; // give the chips every edge, even those that change nothing
};

struct i8289_bus_master
{
	struct i8289 chip;
	bool asking;         // it has a cycle that is still to be granted
	uint64_t passive_at; // the edge after which its status goes passive, or TIME_NEVER
	uint64_t due;        // the tick of the next edges that matter,
	uint8_t due_edges;   // and which they are
	uint8_t edges_left;  // from its transfer's answer to the end of the cycle

	// From the configuration
	struct wave clk;
	uint16_t straps;
};

struct i8289_bus
{
	struct i8289_bus_master masters[I8289_BUS_MAX_MASTERS];

	// A bit for each chip that asserts the line
	uint16_t breq;
	uint16_t busy;
	uint16_t cbrq;
	uint8_t last_owner;

	// From the configuration
	uint16_t present;
	struct wave bclk;
	uint32_t timeout;
	enum priority_scheme scheme;
	bool step_pins;

	struct bus_memo *memo; // or null
};

void i8289_bus_reset(struct i8289_bus *logic, const struct i8289_bus_config *config);
struct rendezvous_logic i8289_bus_logic(struct i8289_bus *logic);

// Speeds the logic up with a memo (bus_memo.h), until the next reset. Call it again after a change of clock.
void i8289_bus_remember(struct i8289_bus *logic, struct bus_memo *memo);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_I8289_BUS_H
