// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	A DMA channel for a 68000 bus. It is our own design, for the example machines, and no real chip.

				  +---------+
		BG -----> |         | ----> BR
	AS, DTACK --> |   DMA   | <---> BGACK
	BCLR, HALT -> |         | ----> IRQ
				  +---------+

	The channel borrows the bus from the CPU with BR, BG and BGACK (see m68000_arbiter.h). It copies each word with a
	read and a write of four clocks each. docs/running/dma68k.md describes the registers.

	A set bit means asserted. Time is in clocks, and everything happens on rising edges. The caller need not supply
	every edge: it calls dma_channel_step only at the time in `next_step`.
*/

#ifndef MULTIMASTER_CHIPS_DMA_CHANNEL_H
#define MULTIMASTER_CHIPS_DMA_CHANNEL_H

#include "m68000_arbiter.h"

#ifdef __cplusplus
extern "C" {
#endif

// Pins, in addition to those of m68000_arbiter.h
enum
{
	DMA_BCLR = 0x40,
	DMA_HALT = 0x80,
	DMA_IRQ = 0x100
};

// Word registers
enum dma_register
{
	DMA_SOURCE_HIGH,
	DMA_SOURCE_LOW,
	DMA_DESTINATION_HIGH,
	DMA_DESTINATION_LOW,
	DMA_COUNT,
	DMA_PAUSE,
	DMA_CONTROL,
	DMA_STATUS,
	DMA_REGISTERS
};

enum
{
	// DMA_CONTROL
	DMA_RUN = 0x01,
	DMA_BURST = 0x02,
	DMA_YIELD = 0x04,
	DMA_INTERRUPT = 0x08,
	DMA_FIXED_SOURCE = 0x10,
	DMA_FIXED_DESTINATION = 0x20,

	// DMA_STATUS
	DMA_DONE = 0x01,
	DMA_FAILED = 0x02
};

enum dma_phase
{
	DMA_IDLE,
	DMA_PAUSING,
	DMA_HALTED,
	DMA_REQUESTING,
	DMA_ACKNOWLEDGING,
	DMA_OWNING
};

// How a cycle ends
enum dma_answer
{
	DMA_ANSWERED,
	DMA_WAIT,  // a wait state: the transfer is tried again in the next clock
	DMA_RETRY, // give the bus up until HALT is negated
	DMA_BUS_ERROR
};

struct dma_channel
{
	uint16_t registers[DMA_REGISTERS];
	uint16_t word;
	bool holds_word; // it has been read, and not yet written
	uint8_t phase;
	uint8_t answer;     // to the present cycle
	uint64_t next_step; // or TIME_NEVER
};

// The caller's function for a bus cycle. The address may be that of one of this channel's own registers.
struct dma_memory
{
	enum dma_answer (*transfer)(void *context, uint32_t address, bool write, uint16_t *word);
	void *context;
};

void dma_channel_reset(struct dma_channel *dma);

// `now` is the start of the write cycle.
void dma_channel_write(struct dma_channel *dma, uint64_t now, enum dma_register number, uint16_t value);

// Call this when BG becomes asserted. `now` is the last rising edge before that.
void dma_channel_granted(struct dma_channel *dma, uint64_t now);

// Call this at next_step, with the inputs as they are on that edge.
void dma_channel_step(struct dma_channel *dma, unsigned inputs, const struct dma_memory *memory);

// BR, BGACK and IRQ
unsigned dma_channel_outputs(const struct dma_channel *dma);

#ifdef __cplusplus
}
#endif

#endif // MULTIMASTER_CHIPS_DMA_CHANNEL_H
