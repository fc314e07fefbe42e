// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Messages between CPUs. Each has a box in global RAM, and its doorbell rings when something is put there.

#ifndef FIRMWARE_EXAMPLES_RELAY_MAIL_H
#define FIRMWARE_EXAMPLES_RELAY_MAIL_H

#include <stdbool.h>
#include <stdint.h>

enum
{
	PROMPT_CPU = 0,
	CLOCK_CPU = 1,
	FIRST_WORKER = 2,
	CLOCKS_PER_MILLISECOND = 8000
};

enum subject
{
	SLEEP, // to the clock, in milliseconds
	WOKEN,
	ASK_TIME,
	TIME,
	FACTORISE, // to a worker, which answers with each factor and then DONE
	FACTOR,
	DONE
};

struct message
{
	uint16_t sender;
	enum subject subject;
	uint64_t value;
};

// Waits while the box is full.
void send(uint16_t cpu, enum subject subject, uint64_t value);

// Returns false if this CPU's box is empty.
bool try_receive(struct message *message);

// Sleeps until there is a message.
struct message receive(void);

#endif // FIRMWARE_EXAMPLES_RELAY_MAIL_H
