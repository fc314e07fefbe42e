// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// CPU 0 reads commands, and has the other CPUs carry them out. Its own tick wakes it to look for keys.

#include "kit.h"
#include "mail.h"

#include <stdio.h>
#include <string.h>

enum
{
	LINE_SIZE = 60,
	KEY_POLL_CLOCKS = 5 * CLOCKS_PER_MILLISECOND,
	CONTROL_C = 3,
	CONTROL_D = 4,
	RUBOUT = 127
};

// Enter is CR from a terminal, and LF or both from a file. All come out as one LF.
static int next_key(void)
{
	static int previous;
	for (;;)
	{
		const int key = poll_input();
		if (key < 0)
		{
			wait_for_interrupt();
			continue;
		}
		const bool second_half = previous == '\r' && key == '\n';
		previous = key;
		if (!second_half)
			return key == '\r' ? '\n' : key;
	}
}

// Returns false if the user wants to leave.
static bool read_line(char line[LINE_SIZE])
{
	printf("> ");
	int length = 0;
	for (int key; (key = next_key()) != '\n';)
	{
		if (key == CONTROL_C || key == CONTROL_D)
			return false;
		if ((key == '\b' || key == RUBOUT) && length)
		{
			length--;
			printf("\b \b");
		}
		else if (key >= ' ' && key < RUBOUT && length < LINE_SIZE - 1)
		{
			line[length++] = (char)putchar(key);
		}
	}
	line[length] = 0;
	putchar('\n');
	return true;
}

// Whether the line is this word and a decimal number of up to 64 bits
static bool is_command(const char *line, const char *word, uint64_t *number)
{
	const size_t length = strlen(word);
	if (strncmp(line, word, length) != 0 || line[length] != ' ' || !line[length + 1])
		return false;

	*number = 0;
	for (const char *at = line + length + 1; *at; at++)
	{
		const unsigned digit = (unsigned)(*at - '0');
		if (digit > 9 || *number > (UINT64_MAX - digit) / 10)
			return false;
		*number = *number * 10 + digit;
	}
	return true;
}

static void ask_clock(enum subject subject, uint64_t value)
{
	send(CLOCK_CPU, subject, value);
	const struct message answer = receive();
	printf("CPU %u: it is %llu ms since reset\n", answer.sender, answer.value);
}

// The workers take turns.
static void ask_worker(uint64_t number)
{
	static unsigned jobs;
	const uint16_t worker = (uint16_t)(FIRST_WORKER + jobs++ % (cpu_count() - (unsigned)FIRST_WORKER));
	send(worker, FACTORISE, number);
	printf("CPU %u: %llu:", worker, number);
	for (struct message answer; (answer = receive()).subject == FACTOR;)
		printf(" %llu", answer.value);
	putchar('\n');
}

int main(void)
{
	if (cpu_count() <= FIRST_WORKER)
	{
		puts("The relay needs at least four CPUs.");
		return 1;
	}
	on_doorbell(NULL);
	start_tick(KEY_POLL_CLOCKS, NULL);

	static const char help[] = "Commands: factor NUMBER, sleep MILLISECONDS, time, quit";
	puts(help);
	for (char line[LINE_SIZE]; read_line(line) && strcmp(line, "quit") != 0;)
	{
		uint64_t number;
		if (is_command(line, "factor", &number))
			ask_worker(number);
		else if (is_command(line, "sleep", &number))
			ask_clock(SLEEP, number);
		else if (strcmp(line, "time") == 0)
			ask_clock(ASK_TIME, 0);
		else if (line[0])
			puts(help);
	}
	return 0;
}
