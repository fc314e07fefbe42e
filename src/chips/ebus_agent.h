// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	The master on the example E-bus's dma and irq cards. It is our own design; docs/running/cortexeb.md has its
   registers.

	Once told to run it waits for its delay, copies its bytes, and then may send a vector. It is an agent of a
	rendezvous with SN74LS2001s, so it needs no clock of the emulator's.
*/

#ifndef MULTIMASTER_CHIPS_EBUS_AGENT_H
#define MULTIMASTER_CHIPS_EBUS_AGENT_H

#include "rendezvous.h"
#include "wave.h"

#ifdef __cplusplus
extern "C" {
#endif

enum ebus_agent_register
{
	EBUS_AGENT_SOURCE_LOW,
	EBUS_AGENT_SOURCE_HIGH,
	EBUS_AGENT_DESTINATION_LOW,
	EBUS_AGENT_DESTINATION_HIGH,
	EBUS_AGENT_COUNT,
	EBUS_AGENT_DELAY,
	EBUS_AGENT_VECTOR,
	EBUS_AGENT_CONTROL,
	EBUS_AGENT_REGISTERS
};

enum
{
	EBUS_AGENT_BURST = 0x01,
	EBUS_AGENT_INTERRUPT = 0x02,
	EBUS_AGENT_RUN = 0x04,
	EBUS_AGENT_DONE = 0x08,
	EBUS_AGENT_ERROR = 0x10
};

struct ebus_agent
{
	uint16_t registers[EBUS_AGENT_REGISTERS];
	uint64_t begins_at;
	uint16_t mode; // as its arbiter has it
	bool stale;    // the cycle that it waits for belongs to an abandoned run
	bool holds_byte;
	uint8_t byte;

	// From the configuration
	struct rendezvous *bus;
	unsigned master;
	struct wave clock;
};

void ebus_agent_reset(struct ebus_agent *agent, struct rendezvous *bus, unsigned master, struct wave clock);

// From within a transfer on the bus. Register n has the bits from 16n.
bool ebus_agent_read(const struct ebus_agent *agent, unsigned bit);
void ebus_agent_write(struct ebus_agent *agent, unsigned bit, bool value);

// When the rendezvous wakes this master
void ebus_agent_wake(struct ebus_agent *agent);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_EBUS_AGENT_H
