// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Turns a master's access into cycles on a bus of another width

	Say that a 68000 writes the word 1234 at address 100 of an 8-bit bus. That takes two cycles: 12 at 100, and then 34
	at 101. When a Z80 writes a byte at 101 of a big-endian 16-bit bus, there is one cycle at 100, with the lanes (the
	data bits that take part) 00FF.

	So a wider master makes a cycle for each of the bus's words that it touches, from the lowest address up, and stops
	at the first that times out. A narrower master makes one, on the lanes that the bus's byte order gives its address.

		struct bus_cycle cycle = bus_sizer_begin(&sizer, &access);
		do ... run the cycle ... while (bus_sizer_next(&sizer, &cycle));
		... sizer.access has the outcome ...
*/

#ifndef MULTIMASTER_CHIPS_BUS_SIZER_H
#define MULTIMASTER_CHIPS_BUS_SIZER_H

#include "rendezvous.h"

#ifdef __cplusplus
extern "C" {
#endif

struct bus_shape
{
	uint8_t bytes; // 1, 2 or 4
	bool big_endian;
};

struct bus_sizer
{
	// The configuration
	struct bus_shape master;
	struct bus_shape bus;

	struct bus_cycle access;
	uint8_t offset; // in bytes, of the present cycle within the access
};

// Returns the first cycle. The access's address must be aligned to the master's width, and its lanes must not be 0.
struct bus_cycle bus_sizer_begin(struct bus_sizer *sizer, const struct bus_cycle *access);

// Takes a cycle's outcome. If another is needed, it replaces the cycle and returns true.
bool bus_sizer_next(struct bus_sizer *sizer, struct bus_cycle *cycle);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_BUS_SIZER_H
