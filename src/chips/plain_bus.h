// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	The logic of a shared bus that has no arbiter chip, only a rule for whose turn it is

	A tick is one clock of the bus. Choosing takes no time: a master that asks for a free bus has its transfer on that
	tick, and the cycle ends `cycle` ticks after the slave has answered. Of masters that ask for a free bus on the same
	tick, the lowest number wins. One that asks on the tick at which a cycle ends comes after the choice that is made
	then among those already waiting.

	A cycle with BUS_LOCK keeps the bus for its master's next. A BUS_CONTROL cycle or a time-out ends the lock too.
*/

#ifndef MULTIMASTER_CHIPS_PLAIN_BUS_H
#define MULTIMASTER_CHIPS_PLAIN_BUS_H

#include "bus_view.h"
#include "rendezvous.h"

#ifdef __cplusplus
extern "C" {
#endif

enum plain_bus_rule
{
	PLAIN_BUS_FIRST_COME,
	PLAIN_BUS_PRIORITY,    // the lowest number first
	PLAIN_BUS_ROUND_ROBIN, // the next number after the last owner's
	PLAIN_BUS_TIME_SLOTS   // master n may begin only at tick n * cycle, and every slots * cycle ticks from there
};

struct plain_bus_config
{
	enum plain_bus_rule rule;
	uint32_t cycle;   // at least 1
	uint32_t slots;   // more than any master's number, if the rule is time slots
	uint32_t timeout; // ticks from a transfer until its master gives up; 0 is never
};

struct plain_bus
{
	uint64_t asked[RENDEZVOUS_MAX_MASTERS];
	uint64_t waiting;
	uint64_t busy_until; // the end of the latest cycle, or its time-out while it is unanswered
	uint8_t owner;       // the latest
	bool busy;
	bool unanswered;
	bool locked;

	struct plain_bus_config config;
};

void plain_bus_reset(struct plain_bus *logic, const struct plain_bus_config *config);
struct rendezvous_logic plain_bus_logic(struct plain_bus *logic);

extern const struct bus_view plain_bus_view;

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_PLAIN_BUS_H
