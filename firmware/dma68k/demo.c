// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// The demonstration of dma68k: the CPU times one piece of work alone, and beside each kind of DMA.

#include "host.h"
#include "interrupts.h"

#include <stdbool.h>

enum
{
	CHANNELS = 4,
	WORDS = 1000,
	WORK_TURNS = 4000
};

struct channel
{
	const uint16_t *source;
	uint16_t *destination;
	uint16_t count;
	uint16_t pause;
	uint16_t control;
	uint16_t status;
};

#define DMA ((volatile struct channel *)DMA_REGISTERS)

struct trial
{
	const char *name;
	uint16_t modes[CHANNELS]; // zero leaves a channel idle
	uint16_t pause;
};

static const struct trial trials[] = {
	{"one channel stealing cycles  ", {DMA_RUN}, 20},
	{"one channel in a burst       ", {DMA_RUN | DMA_BURST}, 0},
	{"three stealing cycles        ", {DMA_RUN, DMA_RUN, DMA_RUN}, 60},
	{"stealing, burst ignoring BCLR", {DMA_RUN | DMA_BURST, 0, 0, DMA_RUN}, 20},
	{"stealing, burst obeying BCLR ", {DMA_RUN | DMA_BURST | DMA_YIELD, 0, 0, DMA_RUN}, 20},
};

static uint16_t source[WORDS];
static uint16_t copies[CHANNELS][WORDS];
static volatile uint16_t busy_channels;

static INTERRUPT_HANDLER void channel_done(void)
{
	for (unsigned n = 0; n < CHANNELS; n++)
	{
		if (DMA[n].status)
		{
			DMA[n].status = 0;
			busy_channels--;
		}
	}
}

// Interrupts are masked meanwhile, so the time differs only by what the bus costs.
static __attribute__((noinline)) uint32_t time_work(const uint16_t *modes)
{
	const uint32_t began = clocks();
	for (unsigned n = CHANNELS; n--;)
		DMA[n].control = modes[n] | DMA_INTERRUPT;
	for (volatile uint16_t turn = 0; turn < WORK_TURNS; turn++)
		continue;
	return clocks() - began;
}

static void prepare(const struct trial *trial)
{
	for (unsigned n = 0; n < CHANNELS; n++)
	{
		for (unsigned i = 0; i < WORDS; i++)
			copies[n][i] = 0;
		DMA[n].source = source;
		DMA[n].destination = copies[n];
		DMA[n].count = WORDS;
		DMA[n].pause = n || !(trial->modes[0] & DMA_BURST) ? trial->pause : 0;
		if (trial->modes[n])
			busy_channels++;
	}
}

static uint32_t words_copied(void)
{
	uint32_t words = 0;
	for (unsigned n = 0; n < CHANNELS; n++)
	{
		for (unsigned i = 0; i < WORDS; i++)
			words += copies[n][i] == source[i];
	}
	return words;
}

static bool run_trial(const struct trial *trial, uint32_t undisturbed)
{
	prepare(trial);
	uint32_t expected = 0;
	for (unsigned n = 0; n < busy_channels; n++)
		expected += WORDS;

	const uint32_t lost = time_work(trial->modes) - undisturbed;
	while (busy_channels)
		wait_for_interrupt();

	const uint32_t words = words_copied();
	print(trial->name);
	print_number(words, 12);
	print_number(lost, 21);
	print("\n");
	return words == expected;
}

int main(void)
{
	static const uint16_t no_dma[CHANNELS];
	set_handler(VECTOR_LEVEL(4), channel_done);
	for (unsigned i = 0; i < WORDS; i++)
		source[i] = (uint16_t)(i << 6 ^ i) | 1;

	const uint32_t undisturbed = time_work(no_dma);
	print("dma68k: the CPU's work takes ");
	print_number(undisturbed, 0);
	print(" clocks with the bus to itself\n\nBeside it                    words copied  clocks that it lost\n");

	bool good = true;
	for (unsigned i = 0; i < sizeof trials / sizeof trials[0]; i++)
		good &= run_trial(&trials[i], undisturbed);
	return good ? 0 : 1;
}
