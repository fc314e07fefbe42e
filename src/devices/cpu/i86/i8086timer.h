// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The time that an 8086's queue and bus interface keep, through one step's script.

	Its owner asks what comes next, does that, and says so. Until then the answer stays the same, so a step
	that has to wait for a bus can ask again.

***************************************************************************/

#ifndef MAME_CPU_I86_I8086TIMER_H
#define MAME_CPU_I86_I8086TIMER_H

#pragma once

#include <cstdint>
#include <string_view>


struct i8086_timer
{
	static constexpr int CYCLE_CLOCKS = 4;

	enum event : uint8_t
	{
		PREFETCH, // a cycle at `fetch_at`
		BYTE,
		TRANSFER, // a cycle at transfer_at()
		JUMP,
		END
	};

	// As much as is known: the timer looks at each part only after the accesses that decide it.
	struct step
	{
		uint16_t form;
		uint8_t modrm;
		bool branches;
		uint16_t variable_clocks;
	};

	// What one step leaves to the next, in few enough bits to look up. Times count from the next step's start.
	struct carry
	{
		int8_t now, bus_free, fetch_at, arrival;
		uint8_t queued, arriving;
		uint16_t spare;
	};

	void begin(const carry &from, int64_t start, uint16_t ip);
	carry end(int64_t next_start) const;

	event next(const step &step);
	int64_t transfer_at() const;
	uint16_t fetch_offset() const { return offset + queued; }

	void prefetched(int64_t end);
	void took_byte();
	void transferred(int64_t end, bool whole = true);
	void jumped(uint16_t ip);

	// All of that, while no cycle waits and every word is at an even address. Stops before an access, a jump or the
	// end.
	event run_unhindered(const step &step, unsigned access);

	// As if the step had begun so much later, and so much further on
	void move(int64_t clocks, uint16_t bytes);

	int64_t now;      // for the execution unit
	int64_t bus_free; // the end of the latest cycle
	int64_t fetch_at;
	int64_t arrival; // when the latest fetch's bytes can be taken
	uint16_t offset; // of the first byte in the queue
	uint8_t queued;  // with those on their way
	uint8_t arriving;
	uint8_t accesses; // bytes and transfers so far
	uint8_t stage;
	uint8_t position;
	uint8_t action; // the letter that is due, or 0
	bool suspended;
	std::string_view text; // the stage's script. If it is emptied, the timer looks it up again.

private:
	std::string_view script(const step &step);
	uint8_t read_action(const step &step);
	event await_byte();
	void await_rest(bool suspending);
	void put_byte_back();
	void ended_cycle(int64_t end);
};

#endif // MAME_CPU_I86_I8086TIMER_H
