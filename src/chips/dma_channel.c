// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "dma_channel.h"

enum
{
	CYCLE_CLOCKS = 4,
	CONTROL_BITS = 0x3f
};

static bool has(const struct dma_channel *dma, unsigned control)
{
	return dma->registers[DMA_CONTROL] & control;
}

static void enter(struct dma_channel *dma, enum dma_phase phase, uint64_t next_step)
{
	dma->phase = (uint8_t)phase;
	dma->next_step = next_step;
}

static uint32_t take_address(struct dma_channel *dma, enum dma_register high, unsigned fixed)
{
	const uint32_t address = (uint32_t)dma->registers[high] << 16 | dma->registers[high + 1];
	const uint32_t next = has(dma, fixed) ? address : address + 2;
	dma->registers[high] = (uint16_t)(next >> 16);
	dma->registers[high + 1] = (uint16_t)next;
	return address & ~UINT32_C(1);
}

static void read_word(struct dma_channel *dma, const struct dma_memory *memory)
{
	dma->word = memory->read(memory->context, take_address(dma, DMA_SOURCE_HIGH, DMA_FIXED_SOURCE));
}

static void write_word(struct dma_channel *dma, const struct dma_memory *memory)
{
	if (dma->registers[DMA_COUNT])
		dma->registers[DMA_COUNT]--;
	memory->write(memory->context, take_address(dma, DMA_DESTINATION_HIGH, DMA_FIXED_DESTINATION), dma->word);
}

static bool stop_if_finished(struct dma_channel *dma)
{
	if (has(dma, DMA_RUN) && dma->registers[DMA_COUNT])
		return false;
	if (has(dma, DMA_RUN))
		dma->registers[DMA_STATUS] |= DMA_DONE;
	dma->registers[DMA_CONTROL] &= (uint16_t)~DMA_RUN;
	enter(dma, DMA_IDLE, TIME_NEVER);
	return true;
}

void dma_channel_reset(struct dma_channel *dma)
{
	*dma = (struct dma_channel){.next_step = TIME_NEVER};
}

void dma_channel_write(struct dma_channel *dma, uint64_t now, enum dma_register number, uint16_t value)
{
	if (number == DMA_STATUS)
		dma->registers[number] = 0;
	else
		dma->registers[number] = number == DMA_CONTROL ? value & CONTROL_BITS : value;

	if (number == DMA_CONTROL && dma->phase <= DMA_PAUSING)
		enter(dma, DMA_PAUSING, now + CYCLE_CLOCKS);
	else if (number == DMA_CONTROL && dma->phase == DMA_REQUESTING)
		dma->next_step = time_earlier(dma->next_step, now + 1);
}

void dma_channel_granted(struct dma_channel *dma, uint64_t now)
{
	if (dma->phase == DMA_REQUESTING)
		dma->next_step = time_earlier(dma->next_step, now + 1);
}

void dma_channel_step(struct dma_channel *dma, unsigned inputs, const struct dma_memory *memory)
{
	const uint64_t now = dma->next_step;
	const bool between_words = dma->phase != DMA_ACKNOWLEDGING && dma->phase != DMA_READING;
	if (between_words && stop_if_finished(dma))
		return;

	switch (dma->phase)
	{
	case DMA_REQUESTING:
		if ((inputs & M68000_BG) && m68000_bus_is_free(inputs))
		{
			enter(dma, DMA_ACKNOWLEDGING, now + 1);
			read_word(dma, memory);
			break;
		}
		// fall through
	case DMA_PAUSING: enter(dma, DMA_REQUESTING, inputs & M68000_BG ? now + 1 : TIME_NEVER); break;

	case DMA_ACKNOWLEDGING: enter(dma, DMA_READING, now + CYCLE_CLOCKS - 1); break;

	case DMA_READING:
		enter(dma, DMA_WRITING, now + CYCLE_CLOCKS);
		write_word(dma, memory);
		break;

	default:
		if (has(dma, DMA_BURST) && !(has(dma, DMA_YIELD) && (inputs & DMA_BCLR)))
		{
			enter(dma, DMA_READING, now + CYCLE_CLOCKS);
			read_word(dma, memory);
		}
		else
		{
			enter(dma, DMA_PAUSING, now + 1 + dma->registers[DMA_PAUSE]);
		}
		break;
	}
}

unsigned dma_channel_outputs(const struct dma_channel *dma)
{
	const bool asking = dma->phase == DMA_REQUESTING || dma->phase == DMA_ACKNOWLEDGING;
	const bool interrupting = has(dma, DMA_INTERRUPT) && (dma->registers[DMA_STATUS] & DMA_DONE);
	return (asking ? M68000_BR : 0U) | (dma->phase >= DMA_ACKNOWLEDGING ? M68000_BGACK : 0U) |
		(interrupting ? DMA_IRQ : 0U);
}
