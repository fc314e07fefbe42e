// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	VMEbus arbitration (IEEE 1014). It is a logic for a rendezvous: see rendezvous.h, and docs/chips/vmebus.md.

	It models the arbiter and the bus timer of slot 1, and each master's requester, the circuit that asks for the bus on
	one of four levels. Master 0 is first on each level's daisy chain. The real bus is asynchronous, but this one acts
	on edges of SYSCLK, which are its ticks. A set bit means asserted. This is a cycle on a free bus:

		clock      0     1     2     3     4     5     6
		BRn      __/^^^^^^^^^^^\___________________________      just after the edge on which the master asks
		BGn      ________/^^^^^\___________________________      stops at the first requester of that level
		BBSY, AS ______________/^^^^^^^^^^^^^^^^^^^^^^^\___      the next grant may come on the edge that ends this

	A cycle ends four clocks after the slave answers, with DTACK or BERR. If none has answered `timeout` clocks after
	the cycle began, the bus timer answers with BERR. Either kind of BERR sets BUS_TIMED_OUT.

	A cycle with BUS_LOCK leaves AS and BBSY asserted, unless it ends in BERR. An owner's next cycle starts at once.

	Each requester has a mode register, for keeping the bus over several cycles. A BUS_CONTROL write sets it and ends
	its lock, and a read returns the mode and the status bits. Each takes one clock, and neither needs the bus.

	Not modelled: early release of BBSY, block transfers, and the utility bus.
*/

#ifndef MULTIMASTER_CHIPS_VME_BUS_H
#define MULTIMASTER_CHIPS_VME_BUS_H

#include "bus_view.h"
#include "rendezvous.h"

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	VME_BUS_LEVELS = 4,
	VME_BUS_GRANT_CLOCKS = 2, // from a request on a free bus to its cycle
	VME_BUS_CYCLE_CLOCKS = 4,

	// A requester's flags. With neither, it releases when done and asks whenever its master does.
	VME_BUS_RELEASE_ON_REQUEST = 0x01, // keeps the bus until any BR is asserted
	VME_BUS_FAIR = 0x02,               // having had the bus, does not ask again until its BR line has been free

	// The mode
	VME_BUS_HOLD = 0x01, // keep the bus until BCLR is asserted

	// The status, which only the owner sees
	VME_BUS_OWNER = 0x40,
	VME_BUS_ASKED_TO_CLEAR = 0x80
};

// The shared lines, as vme_bus_view reports them. Levels 1 to 3 have the bits above BR0 and BG0.
enum
{
	VME_BUS_BR0 = 0x001,
	VME_BUS_BG0 = 0x010,
	VME_BUS_BBSY = 0x100,
	VME_BUS_BCLR = 0x200,
	VME_BUS_AS = 0x400,
	VME_BUS_BERR = 0x800
};

// Each requester's pins, as vme_bus_view reports them
enum
{
	VME_BUS_WANTS = 0x01, // the master is waiting for the bus
	VME_BUS_PULLS_BR = 0x02,
	VME_BUS_BGIN = 0x04, // of its own level
	VME_BUS_PULLS_BBSY = 0x08
};

enum vme_bus_arbitration
{
	VME_BUS_PRI, // BR3 comes first, and BCLR tells the owner that a higher level is asking
	VME_BUS_RRS, // the levels take turns, downwards from the last to be granted
	VME_BUS_SGL  // only BR3 is served
};

enum vme_bus_phase
{
	VME_BUS_IDLE,
	VME_BUS_GRANTING,
	VME_BUS_ADDRESSING, // waiting for the slave, while the bus timer runs
	VME_BUS_ENDING,
	VME_BUS_KEPT // owned, between cycles
};

struct vme_bus_requester
{
	uint8_t level; // 0 to 3
	uint8_t flags;
};

struct vme_bus_config
{
	enum vme_bus_arbitration arbitration;
	uint32_t timeout; // clocks, at least 1
	struct vme_bus_requester requesters[RENDEZVOUS_MAX_MASTERS];
};

struct vme_bus
{
	// State, to be saved. The sets have a bit for each master.
	uint64_t waiting;
	uint64_t served;  // fair requesters whose line has not been free since they had the bus
	uint64_t holding; // requesters whose mode has VME_BUS_HOLD
	uint64_t next_step;
	uint8_t phase;
	uint8_t owner; // or the requester that the grant has reached
	uint8_t level; // of the latest grant
	bool locked;
	bool berr;

	// From the configuration
	uint8_t arbitration;
	uint32_t timeout;
	uint64_t chains[VME_BUS_LEVELS]; // the requesters on each level
	uint64_t releasing_on_request;
	uint64_t fair;
};

extern const struct bus_view vme_bus_view;

void vme_bus_reset(struct vme_bus *logic, const struct vme_bus_config *config);
struct rendezvous_logic vme_bus_logic(struct vme_bus *logic);

// Makes the slave's answer BERR in place of DTACK. The host calls it during the transfer, or before a late answer.
void vme_bus_refuse(struct vme_bus *logic);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_VME_BUS_H
