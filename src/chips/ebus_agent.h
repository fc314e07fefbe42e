// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	The bus master on the example E-bus's dma and irq cards

	It is our own design, and docs/running/cortexeb.md describes its registers. When the guest sets RUN, it waits for
	DELAY clocks and copies COUNT bytes. If INTERRUPT is set, it then sends its interrupt vector over the bus.

	It is an agent (see rendezvous.h) on a bus of SN74LS2001s (sn74ls2001_bus.h): it posts its next cycle when the bus
	wakes it from the last, so the emulator does not have to schedule it.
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
	uint64_t begins_at; // the tick at which the delay ends
	uint16_t mode;      // the last mode that it wrote to its arbiter
	bool stale;         // RUN was set again while it waited for a cycle, whose outcome must be ignored
	bool holds_byte;    // `byte` has been read, and not yet written
	uint8_t byte;

	// From the configuration
	struct rendezvous *bus;
	unsigned master;
	struct wave clock;
};

void ebus_agent_reset(struct ebus_agent *agent, struct rendezvous *bus, unsigned master, struct wave clock);

// The guest reaches the registers one bit at a time, and bit b of register n is number 16 * n + b. Call these only
// during a transfer on the same bus.
bool ebus_agent_read(const struct ebus_agent *agent, unsigned bit);
void ebus_agent_write(struct ebus_agent *agent, unsigned bit, bool value);

// Call this when the rendezvous wakes this master.
void ebus_agent_wake(struct ebus_agent *agent);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_EBUS_AGENT_H
