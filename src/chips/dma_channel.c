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

static uint32_t move_address(struct dma_channel *dma, bool write, int step)
{
	uint16_t *const halves = &dma->registers[write ? DMA_DESTINATION_HIGH : DMA_SOURCE_HIGH];
	const uint32_t address = (uint32_t)halves[0] << 16 | halves[1];
	const uint32_t next =
		has(dma, write ? DMA_FIXED_DESTINATION : DMA_FIXED_SOURCE) ? address : address + (uint32_t)step;
	halves[0] = (uint16_t)(next >> 16);
	halves[1] = (uint16_t)next;
	return address & ~UINT32_C(1);
}

static uint64_t cycle_clocks(const struct dma_channel *dma)
{
	return dma->answer == DMA_WAIT ? 1 : CYCLE_CLOCKS;
}

// The registers move on first, as the cycle may overwrite them, and move back if it does not take place.
static void run_cycle(struct dma_channel *dma, const struct dma_memory *memory)
{
	const uint64_t now = dma->next_step;
	const bool write = dma->holds_word;
	const bool counts = write && dma->registers[DMA_COUNT];
	const bool first = dma->phase == DMA_REQUESTING;
	dma->registers[DMA_COUNT] -= counts;
	enter(dma, first ? DMA_ACKNOWLEDGING : DMA_OWNING, now + 1);

	const enum dma_answer answer = memory->transfer(memory->context, move_address(dma, write, 2), write, &dma->word);
	dma->answer = (uint8_t)answer;
	if (dma->answer == DMA_ANSWERED)
	{
		dma->holds_word = !write;
	}
	else
	{
		dma->registers[DMA_COUNT] += counts;
		move_address(dma, write, -2);
	}
	if (!first)
		dma->next_step = now + cycle_clocks(dma);
}

static void stop(struct dma_channel *dma, unsigned status)
{
	if (has(dma, DMA_RUN))
		dma->registers[DMA_STATUS] |= (uint16_t)status;
	dma->registers[DMA_CONTROL] &= (uint16_t)~DMA_RUN;
	dma->holds_word = false;
	enter(dma, DMA_IDLE, TIME_NEVER);
}

static bool stop_if_finished(struct dma_channel *dma)
{
	if (has(dma, DMA_RUN) && dma->registers[DMA_COUNT])
		return false;
	stop(dma, DMA_DONE);
	return true;
}

static void end_cycle(struct dma_channel *dma, unsigned inputs, const struct dma_memory *memory)
{
	const uint64_t now = dma->next_step;
	const bool between_words = dma->answer == DMA_ANSWERED && !dma->holds_word;
	if (between_words && stop_if_finished(dma))
		return;

	if (dma->answer == DMA_BUS_ERROR)
		stop(dma, DMA_DONE | DMA_FAILED);
	else if (dma->answer == DMA_RETRY)
		enter(dma, DMA_HALTED, now + 1);
	else if (!between_words || (has(dma, DMA_BURST) && !(has(dma, DMA_YIELD) && (inputs & DMA_BCLR))))
		run_cycle(dma, memory);
	else
		enter(dma, DMA_PAUSING, now + 1 + dma->registers[DMA_PAUSE]);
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
	if (dma->phase == DMA_ACKNOWLEDGING && cycle_clocks(dma) > 1)
		enter(dma, DMA_OWNING, now + cycle_clocks(dma) - 1);
	else if (dma->phase >= DMA_ACKNOWLEDGING)
		end_cycle(dma, inputs, memory);
	else if (stop_if_finished(dma))
		return;
	else if (dma->phase == DMA_HALTED && (inputs & DMA_HALT))
		dma->next_step = now + 1;
	else if (dma->phase == DMA_REQUESTING && (inputs & M68000_BG) && m68000_bus_is_free(inputs))
		run_cycle(dma, memory);
	else
		enter(dma, DMA_REQUESTING, inputs & M68000_BG ? now + 1 : TIME_NEVER);
}

unsigned dma_channel_outputs(const struct dma_channel *dma)
{
	const bool asking = dma->phase == DMA_REQUESTING || dma->phase == DMA_ACKNOWLEDGING;
	const bool interrupting = has(dma, DMA_INTERRUPT) && (dma->registers[DMA_STATUS] & DMA_DONE);
	return (asking ? M68000_BR : 0U) | (dma->phase >= DMA_ACKNOWLEDGING ? M68000_BGACK : 0U) |
		(interrupting ? DMA_IRQ : 0U);
}
