// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	The rendezvous: puts the accesses to a shared bus in order of emulated time, whatever order its masters run in

	MAME runs one CPU for a whole timeslice, and then the next. Say that CPU 0 runs first and writes to shared RAM at
	clock 100. The write cannot be made yet, because CPU 1 is still at clock 0 and might want the bus at 50:

		rendezvous_post(bus, 0, 100);   // CPU 0 asks for the cycle in bus->cycles[0], and stops
		rendezvous_settle(bus);         // does nothing yet
		rendezvous_reach(bus, 1, 1000); // CPU 1 has run its timeslice without using the bus
		rendezvous_settle(bus);         // the arbiter grants the request, the write is made, and CPU 0 is woken

	CPU 0 then finds the outcome in bus->cycles[0], and the time at which its cycle ended in bus->ticks[0].

	The rule is that the bus never moves past a time at which some master might still ask for it. The bus makes each
	transfer itself, at the grant, so a master need not be running for its cycle to take place.

		master     whatever can ask for the bus, such as a CPU. They are numbered from 0.
		slave      whatever answers a cycle, such as RAM
		tick       the unit of time, often one clock of the bus
		transfer   the moment in a cycle at which the slave is read or written
		post       to ask for a cycle at a given tick, and then wait for it
		settle     to handle, in order of time, every event that nothing can now come before
		logic      the model of the arbiter, which decides who gets the bus and when (struct rendezvous_logic)
		step       a call that the logic has asked to get at a certain tick, like a timer's
		host       the emulator, which makes the transfers and wakes the masters (struct rendezvous_host)
		agent      a master that the host's scheduler does not run, such as a DMA card written in C. It is dormant
				   until a transfer gives it work, and makes its calls from within the host's functions.

	Within one tick the logic's step comes first, then the requests and late answers in order of master number.

	A slave may answer late. Say that a transfer at 100 goes to a device that is not ready. The host's transfer
	function calls rendezvous_hold(bus, master, 100), so that the bus waits there, and returns false. On learning that
	the device answers at 130, the host calls rendezvous_answer(bus, master, 130). If the logic's time-out falls at or
	before 130, the cycle times out all the same.
*/

#ifndef MULTIMASTER_CHIPS_RENDEZVOUS_H
#define MULTIMASTER_CHIPS_RENDEZVOUS_H

#include "timebase.h"

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	RENDEZVOUS_NUMBER_BITS = 6,
	RENDEZVOUS_MAX_MASTERS = 1 << RENDEZVOUS_NUMBER_BITS
};

// bus_cycle.flags
enum
{
	BUS_WRITE = 0x01,
	BUS_LOCK = 0x02,    // keep the bus for this master's next cycle
	BUS_CONTROL = 0x04, // no transfer: reads or writes the master's own bus interface, as the logic defines
	BUS_IO = 0x08,      // not in the memory space
	BUS_EMPTY = 0x10,   // occupies the bus, but the master's own board answers it, so the host is not called

	// Set by the bus
	BUS_TIMED_OUT = 0x20,  // no slave has answered
	BUS_NOT_GRANTED = 0x40 // the master gave up waiting for the bus, so there was no transfer
};

struct bus_cycle
{
	uint32_t address;
	uint32_t data;
	uint32_t lanes; // the data bits that take part
	uint8_t flags;
	uint8_t modifier; // a 68000's function code in the low three bits; the bus defines the others
};

struct rendezvous;

// rendezvous_settle calls `request` when the bus reaches a master's post. From there or from a later `step`, the logic
// grants the bus with rendezvous_transfer, and ends the cycle with rendezvous_finish.
//
// Each function returns the tick of the logic's next step, which is later than `now`, or TIME_NEVER.
//
// Every logic takes a BUS_CONTROL write of 0 to mean that the master gives up its lock, and any mode that it has set.
struct rendezvous_logic
{
	uint64_t (*request)(void *context, struct rendezvous *bus, unsigned master, uint64_t now);
	uint64_t (*step)(void *context, struct rendezvous *bus, uint64_t now);
	void *context;

	// A slave has answered late. Null if the logic treats the result of rendezvous_transfer as final.
	uint64_t (*answer)(void *context, struct rendezvous *bus, unsigned master, uint64_t now);
};

// Both functions are called from within rendezvous_settle. They may call only rendezvous_hold, rendezvous_answer,
// rendezvous_post for the master that is woken, and rendezvous_post or rendezvous_retire for an agent.
struct rendezvous_host
{
	// Performs the cycle, storing what a read returns. False means that no slave has answered yet.
	bool (*transfer)(void *context, struct bus_cycle *cycle);

	// The master's cycle has ended or failed, so it can run again.
	void (*wake)(void *context, unsigned master);

	void *context;
};

// What each master is doing. "Its tick" is its entry in rendezvous.ticks.
enum rendezvous_state
{
	RENDEZVOUS_ABSENT,     // no master has this number
	RENDEZVOUS_DORMANT,    // an agent with nothing to do
	RENDEZVOUS_RUNNING,    // will post nothing before its tick
	RENDEZVOUS_POSTED,     // wants a cycle at its tick, which the bus has yet to reach
	RENDEZVOUS_QUEUED,     // the logic has its request
	RENDEZVOUS_UNANSWERED, // its transfer has begun, and will time out unless a slave answers
	RENDEZVOUS_HELD,       // the same, and the bus waits at its tick, as an answer may come from then on
	RENDEZVOUS_ANSWERED    // a slave answers at its tick, which the bus has yet to reach
};

struct rendezvous
{
	// State, to be saved
	uint64_t transfer_tick; // of the latest transfer
	uint64_t next_step;
	uint64_t now; // of the latest step, request or answer
	uint64_t ticks[RENDEZVOUS_MAX_MASTERS];
	uint8_t states[RENDEZVOUS_MAX_MASTERS];
	struct bus_cycle cycles[RENDEZVOUS_MAX_MASTERS];

	// Finds the earliest master without a search. It is a binary tree, in which order[first_leaf + n] is master n's
	// tick and number, and order[i] is the lower of order[2 * i] and order[2 * i + 1]. So order[1] is the earliest.
	uint64_t order[2 * RENDEZVOUS_MAX_MASTERS];
	unsigned first_leaf;
	uint64_t agents;

	// The horizon is the last tick that rendezvous_settle may handle, and is TIME_NEVER unless the host sets it. When
	// every CPU is waiting, nothing else would stop an agent or a logic that always has more to do.
	uint64_t horizon;

	// A trace or the like looks at the bus after each step and request, so the logic must not work ahead of `now`.
	bool watched;

	struct rendezvous_logic logic;
	struct rendezvous_host host;
};

// `masters` has a bit for each master that is present, and `agents` for those of them that are agents.
void rendezvous_init(struct rendezvous *bus, uint64_t masters, uint64_t agents, struct rendezvous_logic logic,
	struct rendezvous_host host);

// Forgets every request. The caller resets the logic too.
void rendezvous_reset(struct rendezvous *bus, uint64_t now);

// Call this after loading the saved fields.
void rendezvous_restore(struct rendezvous *bus);

// A running master promises to post nothing before `tick`.
void rendezvous_reach(struct rendezvous *bus, unsigned master, uint64_t tick);

// A running master or an agent asks for the cycle that it has put in `cycles`. If the master or the bus is already
// past `tick`, the request is put off until the later of their two times.
void rendezvous_post(struct rendezvous *bus, unsigned master, uint64_t tick);

// Say that a CPU is suspended until a timer fires at 500. It makes no promises, so it would stop the bus. An excuse
// lets the bus go on to `tick` without waiting for a running or held master. Unlike a promise it is not saved, and each
// call replaces the last, so a lower tick takes it back if an earlier timer is set.
void rendezvous_excuse(struct rendezvous *bus, unsigned master, uint64_t tick);

// Makes an agent dormant, and cancels its post if it has one. The logic must not have its request yet.
void rendezvous_retire(struct rendezvous *bus, unsigned master);

// Calls the logic for each step, request and late answer in turn, until it must wait for a master or a slave, or none
// is left. Returns false if it stopped only because the next one is after `horizon`.
bool rendezvous_settle(struct rendezvous *bus);

// For the logic: makes a master's transfer at `tick`, which is not in the past, and says whether it was answered.
// If not, a logic that has an `answer` function finishes the cycle only in that, or at its time-out.
bool rendezvous_transfer(struct rendezvous *bus, unsigned master, uint64_t tick);

// For the host, during a transfer or while it is unanswered: no answer will come before `tick`, and the bus must
// wait there for news. TIME_NEVER means that none will come.
void rendezvous_hold(struct rendezvous *bus, unsigned master, uint64_t tick);

// For the host, at the same times: the slave answers at `tick`, unless the cycle has timed out by then.
void rendezvous_answer(struct rendezvous *bus, unsigned master, uint64_t tick);

// For the logic: ends a master's cycle at `tick`, which is not in the past, and has the host wake the master.
void rendezvous_finish(struct rendezvous *bus, unsigned master, uint64_t tick);

// True from a master's post until the logic finishes its cycle
static inline bool rendezvous_is_waiting(const struct rendezvous *bus, unsigned master)
{
	return bus->states[master] > RENDEZVOUS_RUNNING;
}

// True from a transfer that no slave answered at once, until the bus reaches the answer or the time-out
static inline bool rendezvous_is_unanswered(const struct rendezvous *bus, unsigned master)
{
	return bus->states[master] >= RENDEZVOUS_UNANSWERED;
}

// The frontier is the earliest tick at which the logic may yet get a request or a late answer. It is TIME_NEVER if no
// master is running, posted, held or answered.
static inline uint64_t rendezvous_frontier(const struct rendezvous *bus)
{
	return bus->order[1] >> RENDEZVOUS_NUMBER_BITS;
}

// No cycle that is still awaited ends before this.
static inline uint64_t rendezvous_earliest_end(const struct rendezvous *bus)
{
	return time_earlier(rendezvous_frontier(bus), bus->next_step);
}

// The master that is furthest behind, and so sets the frontier. It means nothing if the frontier is TIME_NEVER.
static inline unsigned rendezvous_earliest_master(const struct rendezvous *bus)
{
	return (unsigned)(bus->order[1] % RENDEZVOUS_MAX_MASTERS);
}

// Its name in release 0.1.0
static inline unsigned rendezvous_laggard(const struct rendezvous *bus)
{
	return rendezvous_earliest_master(bus);
}

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_RENDEZVOUS_H
