// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Every CPU from 2 up finds prime factors, and sends each as it is found.

#include "kit.h"
#include "mail.h"

#include <stddef.h>

static void factorise(uint16_t client, uint64_t number)
{
	for (uint64_t factor = 2; factor <= number / factor; factor += factor == 2 ? 1 : 2)
	{
		for (; number % factor == 0; number /= factor)
			send(client, FACTOR, factor);
	}
	if (number > 1)
		send(client, FACTOR, number);
	send(client, DONE, 0);
}

int main(void)
{
	on_doorbell(NULL);
	for (;;)
	{
		const struct message request = receive();
		factorise(request.sender, request.value);
	}
}
