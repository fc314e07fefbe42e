// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	A whole shared bus, arbitrated by MC68452s (mc68452_tree.h). It is a logic for a rendezvous: see rendezvous.h.

	A tick is one clock of the bus. Each master has an interface circuit like the one that the data sheet describes, but
	clocked. This is a cycle on a free bus:

		clock      0     1     2     3     4     5     6
		DBRn     __/^^^^^^\_____________________________      just after the edge on which the master asks
		DBGn     ____/^^^^^\____________________________      from the chips, sampled at each edge
		BGACK    ________/^^^^^^^^^^^^^^^^^^^^^^^\______      the transfer takes four clocks

	A cycle with BUS_LOCK leaves BGACK asserted, and that master's next cycle starts at once. If a slave answers late,
	the cycle ends four clocks after the answer. If none does, it ends `timeout` clocks after its grant, and frees the
	bus.

	Each interface has a mode register, for block transfers. A BUS_CONTROL write sets it, and gives the bus up unless
	the mode says to hold it. A BUS_CONTROL read returns the mode and the status bits. Neither needs the bus.

	The chips' priority is fixed, so busy masters can starve the lower ones. With `fair`, a master that gives the bus up
	while others are asking may not assert DBR again until they have all been served. That is when a cycle without
	BUS_LOCK ends with no DBR asserted; the masters that were held back then ask together.
*/

#ifndef MULTIMASTER_CHIPS_MC68452_BUS_H
#define MULTIMASTER_CHIPS_MC68452_BUS_H

#include "mc68452_tree.h"
#include "rendezvous.h"

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	MC68452_BUS_CYCLE_CLOCKS = 4,
	MC68452_BUS_MAX_HZ = 50000000,

	// The mode
	MC68452_BUS_HOLD = 0x01,  // keep the bus after each cycle
	MC68452_BUS_YIELD = 0x02, // ... except while BCLR is asserted

	// The status
	MC68452_BUS_OWNER = 0x40,
	MC68452_BUS_BCLR = 0x80 // only the owner sees it
};

enum mc68452_bus_phase
{
	MC68452_BUS_IDLE,
	MC68452_BUS_ARBITRATING,
	MC68452_BUS_TRANSFERRING,
	MC68452_BUS_KEPT // owned, between cycles
};

struct mc68452_bus_config
{
	unsigned masters; // 1 to 64
	uint32_t hz;      // up to MC68452_BUS_MAX_HZ
	uint32_t timeout; // clocks, at least 4
	bool step_pins;   // always simulate the chips, even if the clock is slow enough to skip their delays
	bool fair;
};

struct mc68452_bus
{
	uint64_t requests;
	uint64_t next_step;
	uint8_t phase;
	uint8_t owner;
	bool locked;    // the owner's last cycle had BUS_LOCK
	bool timed_out; // nobody answered the owner's last cycle
	uint8_t modes[RENDEZVOUS_MAX_MASTERS];
	uint64_t served;   // on a fair bus, the masters that may not ask yet
	uint64_t deferred; // those of them that want to

	bool step_pins;
	struct mc68452_tree arbiter; // with step_pins
	uint64_t round;              // without step_pins: the requests that the chips' latches would hold
	uint64_t round_began;

	// From the configuration
	uint32_t period; // nanoseconds
	uint32_t timeout;
	bool fair;
};

void mc68452_bus_reset(struct mc68452_bus *logic, const struct mc68452_bus_config *config);
struct rendezvous_logic mc68452_bus_logic(struct mc68452_bus *logic);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_MC68452_BUS_H
