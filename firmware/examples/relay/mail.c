// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Every program of the example links this file as SHARED, so all of them find the boxes at one address.

#include "mail.h"

#include "kit.h"

enum
{
	MAX_CPUS = 64,
	BOX_SIZE = 4
};

static GLOBAL struct box
{
	struct lock lock;
	uint16_t first;
	uint16_t count;
	struct message messages[BOX_SIZE];
} boxes[MAX_CPUS];

static bool try_put(struct box *box, const struct message *message)
{
	lock_take(&box->lock);
	const bool has_room = box->count < BOX_SIZE;
	if (has_room)
		box->messages[(box->first + box->count++) % BOX_SIZE] = *message;
	lock_give(&box->lock);
	return has_room;
}

void send(uint16_t cpu, enum subject subject, uint64_t value)
{
	const struct message message = {cpu_number(), subject, value};
	while (!try_put(&boxes[cpu], &message))
		back_off();
	ring_doorbell(cpu);
}

bool try_receive(struct message *message)
{
	struct box *const box = &boxes[cpu_number()];
	lock_take(&box->lock);
	const bool has_mail = box->count;
	if (has_mail)
	{
		*message = box->messages[box->first++ % BOX_SIZE];
		box->count--;
	}
	lock_give(&box->lock);
	return has_mail;
}

struct message receive(void)
{
	struct message message;
	while (!try_receive(&message))
		wait_for_interrupt();
	return message;
}
