// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	A whole bus with an SN74LS2001 (sn74ls2001.h) for each master. It is a logic for a rendezvous: see rendezvous.h.

	Each master has its own clock, LCLK, and the bus has BCLK, so the tick rate must suit them all (see wave.h). This
	is a cycle of a master that already has the bus, in its LCLK:

		clock      0     1     2
		BRQ      __/^^^^^^^^^^^\___      just after the edge on which the master asks
		TRACK    __/^^^^^^^^^^^\___      when the slave answers, which is usually as soon as there is BEN
		READY    ________/^^\______
		CYEND    ___________/^^\___      just before the falling edge that follows READY

	A cycle that times out gets BUS_TIMED_OUT, and BUS_NOT_GRANTED too if it never had the bus. Without TOEN, a cycle
	that no slave answers never ends.

	Each master has a mode register, which drives its chip's IRQI, LOCK and TOEN pins and holds the vector to send. A
	BUS_CONTROL cycle writes or reads it at once, without the bus. With `follows_lock`, a cycle's BUS_LOCK flag also
	asserts LOCK, until that master's next cycle or BUS_CONTROL write.

	The sheet gives an interrupt vector no format. Ours is a byte whose high four bits are the receiving master's
	number. Each master has a latch for one vector, and ignores others until it empties that by clearing RECEIVE in
	its mode.
*/

#ifndef MULTIMASTER_CHIPS_SN74LS2001_BUS_H
#define MULTIMASTER_CHIPS_SN74LS2001_BUS_H

#include "priority.h"
#include "rendezvous.h"
#include "sn74ls2001.h"
#include "wave.h"

#ifdef __cplusplus
extern "C" {
#endif

enum
{
	SN74LS2001_BUS_MAX_MASTERS = 16,

	// The mode
	SN74LS2001_BUS_VECTOR = 0x00ff,
	SN74LS2001_BUS_IRQI = 0x0100,
	SN74LS2001_BUS_LOCK = 0x0200,
	SN74LS2001_BUS_TOEN = 0x0400,
	SN74LS2001_BUS_RECEIVE = 0x0800 // without it, the vector latch is held empty
};

enum sn74ls2001_bus_phase
{
	SN74LS2001_BUS_IDLE,
	SN74LS2001_BUS_ASKING,
	SN74LS2001_BUS_TRANSFERRING,
	SN74LS2001_BUS_READY,
	SN74LS2001_BUS_ENDING
};

struct bus_memo;

struct sn74ls2001_bus_config
{
	uint32_t tick_hz;
	uint32_t bclk_hz;
	uint32_t lclk_hz[SN74LS2001_BUS_MAX_MASTERS]; // 0 where there is no master
	enum priority_scheme scheme;
	bool step_pins; // give the chips every edge, even those that change nothing
	bool follows_lock;
	uint16_t straps; // bits of the mode that are always set, such as TOEN
};

struct sn74ls2001_bus_master
{
	struct sn74ls2001 chip;
	uint16_t mode;
	uint8_t phase;
	uint8_t vector;       // in its latch
	uint64_t vector_tick; // when that arrived, or TIME_NEVER if the latch is empty
	uint64_t due;         // the tick of the next clock edges that can change anything
	uint8_t due_edges;    // which edges those are

	struct wave lclk; // from the configuration
};

struct sn74ls2001_bus
{
	struct sn74ls2001_bus_master masters[SN74LS2001_BUS_MAX_MASTERS];
	uint16_t requests;
	uint16_t owners;
	uint8_t last_owner;

	// From the configuration
	uint16_t present;
	struct wave bclk;
	enum priority_scheme scheme;
	bool step_pins;
	bool follows_lock;
	uint16_t straps;

	struct bus_memo *memo; // or null
};

void sn74ls2001_bus_reset(struct sn74ls2001_bus *logic, const struct sn74ls2001_bus_config *config);
struct rendezvous_logic sn74ls2001_bus_logic(struct sn74ls2001_bus *logic);

// Speeds the logic up with a cache (bus_memo.h), until the next reset. Call it again after a change of clock.
void sn74ls2001_bus_remember(struct sn74ls2001_bus *logic, struct bus_memo *memo);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_SN74LS2001_BUS_H
