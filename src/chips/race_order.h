// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Finds races: two masters access a byte, one of them writes, and nothing orders the two. See docs/debugging/races.md.

	Each master has a vector clock, which says how much of each other master's past it knows of. It learns by reading
	what another wrote, and by being interrupted. So every such read orders what follows, even one that is itself a
   race.

	Locks and flags race by design. Which bytes they are may be learned only later, so every race is passed on, and the
	caller asks afterwards what the byte has turned out to be.
*/

#ifndef MULTIMASTER_CHIPS_RACE_ORDER_H
#define MULTIMASTER_CHIPS_RACE_ORDER_H

#include "bus_activity.h"

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	RACE_ORDER_BYTES = 3 << 19, // that can be followed
	RACE_ORDER_CELLS = 1 << 21,
	RACE_ORDER_FLAG_READERS = 256,
	RACE_ORDER_READERS = 3 // of a byte that are remembered
};

// What a byte has turned out to be
enum race_role
{
	RACE_DATA,
	RACE_LOCK,   // a locked instruction has used it
	RACE_POLLED, // a master has waited for it to change
	RACE_GUARD,  // a master has tested it, and only that ordered an access to something else
	RACE_TURN    // several masters write it, between setting one flag and reading another
};

struct race_access
{
	uint64_t time; // the tick plus 1; or 0 for no access
	uint32_t pc;
	uint8_t master;
	bool is_write;
};

// Whole bytes, by their addresses
struct race_operand
{
	uint32_t address;
	uint32_t size;
	uint8_t values[4];
	bool follows_at_once; // its master asked for it as the transfer before ended
};

struct race_cell
{
	struct race_access write;
	struct race_access reads[RACE_ORDER_READERS];
	uint32_t address;
	uint32_t polled_by;  // a PC
	uint32_t updated_by; // the PC of a racing read that led to a plain write
	uint32_t set_before; // addresses that its writer used just before, and just after
	uint32_t read_after;
	uint16_t marks;
	uint8_t value;
};

// How a master last learned of another
struct race_lesson
{
	uint64_t known_before;
	uint32_t first; // the bytes that it read
	uint32_t last;
	uint32_t read_pc;
	uint32_t write_pc;
	bool is_read;
};

struct race_master
{
	uint64_t knows[RENDEZVOUS_MAX_MASTERS];
	struct race_lesson lessons[RENDEZVOUS_MAX_MASTERS];
	uint64_t mail[RENDEZVOUS_MAX_MASTERS]; // what an interrupt will tell it,
	uint64_t mail_time;                    // and when

	// The bytes that its latest instruction accessed, and those of the one before
	struct race_run
	{
		struct race_access access;
		uint32_t first;
		uint32_t last;
		bool changed;
		bool raced;
	} latest, earlier;
};

struct race_host
{
	void (*race)(void *context, uint32_t address, const struct race_access *first, const struct race_access *second);

	// Whether a conditional branch soon follows the instruction
	bool (*is_tested)(void *context, unsigned master, uint32_t pc);

	void *context;
};

// Begin with all zeros, and set the first five. The arrays begin as zeros too, and are used from their starts.
struct race_order
{
	struct race_host host;
	unsigned master_count;
	uint32_t *index;         // RACE_ORDER_CELLS
	struct race_cell *cells; // RACE_ORDER_BYTES
	uint64_t *known;         // master_count for each cell: what its writer knew

	uint32_t cell_count;
	bool is_full;
	uint32_t flag_reader_count;
	uint32_t flag_readers[RACE_ORDER_FLAG_READERS]; // the PCs of instructions that have tested flags
	struct race_master masters[RENDEZVOUS_MAX_MASTERS];
};

// Give it every transfer in order, with what bus_activity_see made of it.
void race_order_see(struct race_order *order, const struct bus_transfer *transfer, const struct race_operand *operand,
	enum bus_deed deed);

// Each is a set of masters. From `tick` on, the receivers know what the senders know now.
void race_order_signal(struct race_order *order, uint64_t senders, uint64_t receivers, uint64_t tick);

// The caller has other grounds to think that a master waits for this byte.
void race_order_await(const struct race_order *order, uint32_t address);

enum race_role race_order_role(const struct race_order *order, uint32_t address);

// Whether the instruction before a master's latest set a flag that only it writes, as in Peterson's algorithm
bool race_order_follows_own_flag(const struct race_order *order, unsigned master);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_RACE_ORDER_H
