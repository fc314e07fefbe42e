// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Three users ask an MC68452 for the bus at once, and each keeps it for 500 ns.
//
//     cc arbitrate.c $(pkg-config --cflags --libs multimaster)

#include <multimaster/multimaster.h>

#include <inttypes.h>
#include <stdio.h>

// Sets the inputs, and returns the time at which the outputs have come to rest.
static uint64_t settle(struct mc68452 *chip, uint64_t now, uint32_t inputs)
{
	mc68452_drive(chip, now, inputs | MC68452_BG); // with no CPU above it, the chip always has BG
	while (mc68452_next_event(chip) != TIME_NEVER)
	{
		now = mc68452_next_event(chip);
		mc68452_advance(chip, now);
	}
	return now;
}

int main(void)
{
	struct mc68452 chip;
	mc68452_reset(&chip);

	uint32_t requests = MC68452_DBR(1) | MC68452_DBR(4) | MC68452_DBR(6);
	uint64_t now = 0;
	while (requests)
	{
		now = settle(&chip, now, requests);
		unsigned user = 0;
		while (!(chip.pins & MC68452_DBG(user)))
			user++;
		printf("%4" PRIu64 " ns: user %u has the bus\n", now, user);

		const uint64_t answered = settle(&chip, now, requests | MC68452_BGACK);
		requests &= ~MC68452_DBR(user);
		settle(&chip, answered, requests | MC68452_BGACK);
		now += 500;
	}
	return 0;
}
