// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	A whole Multibus, with an 8289 (i8289.h) for each master. It is a logic for a rendezvous: see rendezvous.h.

	Each master has its own clock, CLK, and the bus has BCLK, so the tick rate must suit them all (see wave.h). A period
	of either begins with a falling edge, so the waves here are those clocks inverted. This is a cycle of a master that
	already has the bus, in its CLK:

		clock      0     1     2     3     4
		status   __/^^^^^^^^^^^^^^^^^\_______      from just after the edge on which the master asks

	The chip sees the request half a clock after the status appears. The transfer is made as soon as the status and AEN
	are both there. If the master had to wait for AEN, its cycle ends three whole clocks after it. If no slave answers,
	the cycle lasts `timeout` clocks more. If one answers late, the cycle ends that much later.

	Post only the cycles for which i8289_is_request is true; during any other, the arbiter acts as if its CPU were idle.
	Each cycle sets the LOCK pin from its BUS_LOCK flag, and the pin keeps that level afterwards.

	To change LOCK or show a halt without a bus cycle, post a BUS_CONTROL write. It takes one clock, and leaves
	I8289_BUS_OWNER in its data if the master has the bus, or else 0.

	A board may tie its CBRQ pin low, so that its chip always acts as if another master were asking. The pin is then not
	connected to the bus's CBRQ line, so that master cannot ask an owner of higher priority to give the bus up.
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
	uint16_t straps[I8289_BUS_MAX_MASTERS]; // pins tied active: IOB, RESB, ANYRQST, CRQLCK or CBRQ
	uint32_t timeout;
	enum priority_scheme scheme;
	bool step_pins; // give the chips every edge, even those that change nothing
};

struct i8289_bus_master
{
	struct i8289 chip;
	bool asking;         // it has a cycle that is still to be granted
	uint64_t passive_at; // the edge after which its status goes passive, or TIME_NEVER
	uint64_t due;        // the tick of the next clock edges that can change anything
	uint8_t due_edges;   // which edges those are
	uint8_t edges_left;  // falls of CLK from the slave's answer to the end of the cycle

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

// Speeds the logic up with a cache (bus_memo.h), until the next reset. Call it again after a change of clock.
void i8289_bus_remember(struct i8289_bus *logic, struct bus_memo *memo);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_I8289_BUS_H
