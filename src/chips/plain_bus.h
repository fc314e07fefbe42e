// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	A shared bus that has no arbiter chip, only a rule for whose turn it is. It is a logic: see rendezvous.h.

	A tick is one clock of the bus, and choosing a master takes no time. Say that `cycle` is 3, and masters 0 and 1 both
	ask at tick 10. Master 0 has its transfer at 10, and its cycle ends at 13. Master 1 has its transfer at 13, and its
	cycle ends at 16. If a slave answers late, the `cycle` ticks count from its answer.

	Except with time slots, a free bus goes to the first master to ask, and within a tick to the lowest number. When a
	cycle ends, the rule chooses among the masters that were already waiting, before any that ask on that very tick.

	A cycle with BUS_LOCK keeps the bus until the end of that master's next cycle without it. A BUS_CONTROL cycle from
	that master, or a time-out, also ends the lock.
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
	uint64_t asked[RENDEZVOUS_MAX_MASTERS]; // the tick of each master's latest request
	uint64_t waiting;                       // a bit for each master
	uint64_t busy_until;                    // the end of the latest cycle, or its time-out while it is unanswered
	uint8_t owner;                          // the master that has the bus, or had it last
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
