// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "i8086timer.h"

#include "i8086scripts.h"

#include <algorithm>
#include <limits>


namespace {

constexpr int64_t NEVER = std::numeric_limits<int64_t>::max();
constexpr int8_t CARRIED_NEVER = std::numeric_limits<int8_t>::max();

// The queue holds six bytes, and is filled by words.
constexpr unsigned ROOM_AT = 4;

// From the decision to make a cycle until it begins
constexpr int LEAD = 2;

// The least gap before a fetch that does not follow straight on from another cycle
constexpr int RESTART = 3;

constexpr uint8_t FINISHED = '.';

enum : uint8_t
{
	STAGE_OPCODE,
	STAGE_MODRM,
	STAGE_ADDRESS,
	STAGE_OPERATION,
	STAGE_INTERRUPT
};

} // anonymous namespace


void i8086_timer::begin(const carry &from, int64_t start, uint16_t ip)
{
	now = start + from.now;
	bus_free = start + from.bus_free;
	fetch_at = from.fetch_at == CARRIED_NEVER ? NEVER : start + from.fetch_at;
	arrival = start + from.arrival;
	offset = ip;
	queued = from.queued;
	arriving = from.arriving;
	accesses = position = action = 0;
	stage = STAGE_OPCODE;
	suspended = false;
	text = {};
}

// What lies too far back to matter is all made alike.
i8086_timer::carry i8086_timer::end(int64_t next_start) const
{
	const int64_t unit = std::max(now, next_start + std::numeric_limits<int8_t>::min() / 2);
	const auto since = [=](int64_t time, int64_t least) { return int8_t(std::max(time, least) - next_start); };
	return {since(unit, unit), since(bus_free, unit - RESTART),
		fetch_at == NEVER ? CARRIED_NEVER : since(fetch_at, unit), since(arrival, unit), queued,
		arrival > unit ? arriving : uint8_t(0), 0};
}

inline std::string_view i8086_timer::script(const step &step)
{
	using namespace i8086_scripts;
	if (stage == STAGE_OPCODE && has_opcode(step.form))
		return "q";
	if (stage < STAGE_OPERATION && !has_modrm(step.form))
		stage = STAGE_OPERATION;
	switch (stage)
	{
	case STAGE_MODRM: return "1q";
	case STAGE_ADDRESS: return for_address(step.modrm);
	case STAGE_OPERATION: return for_operation(step.form, step.modrm);
	default: return INTERRUPT;
	}
}

[[gnu::always_inline]] inline uint8_t i8086_timer::read_action(const step &step)
{
	std::string_view letters = text.empty() ? script(step) : text;
	for (size_t at = position;; at = 0, letters = script(step))
	{
		int clocks = 0;
		while (at < letters.size() && letters[at] <= '9')
			clocks = 10 * clocks + letters[at++] - '0';
		now += clocks;
		if (at < letters.size())
		{
			text = letters;
			position = uint8_t(at + 1);
			return letters[at];
		}
		if (stage >= STAGE_OPERATION)
			return FINISHED;
		stage++;
	}
}

inline i8086_timer::event i8086_timer::await_byte()
{
	if (!queued && fetch_at == NEVER)
		fetch_at = std::max(now + LEAD, bus_free);
	if (queued && queued <= arriving)
		now = std::max(now, arrival);
	return !queued || fetch_at < now ? PREFETCH : BYTE;
}

inline void i8086_timer::await_rest(bool suspending)
{
	now = std::max(now, bus_free);
	suspended |= suspending;
	if (suspended)
		fetch_at = NEVER;
}

inline void i8086_timer::put_byte_back()
{
	offset--;
	if (++queued > ROOM_AT)
		fetch_at = NEVER;
}

i8086_timer::event i8086_timer::next(const step &step)
{
	for (;; action = 0)
	{
		if (!action)
			action = read_action(step);
		switch (action)
		{
		case 'q': return await_byte();

		// A request cancels a fetch that has yet to begin.
		case 't': return fetch_at < now - LEAD ? PREFETCH : TRANSFER;
		case 'j': return JUMP;
		case 's':
		case 'w':
			if (fetch_at < now)
				return PREFETCH;
			await_rest(action == 's');
			break;
		case 'v': now += step.variable_clocks; break;
		case 'u': put_byte_back(); break;
		case 'i':
			stage = STAGE_INTERRUPT;
			position = 0;
			text = {};
			break;
		case '?':
			if (step.branches)
				break;
			action = FINISHED;
			[[fallthrough]];
		default: return fetch_at < now ? PREFETCH : END;
		}
	}
}

// A request that just misses the end of a cycle, or that cancels a fetch, must be decided afresh.
int64_t i8086_timer::transfer_at() const
{
	if (now <= bus_free)
		return bus_free;
	return std::max(fetch_at < now ? fetch_at + LEAD : now, bus_free + LEAD);
}

inline void i8086_timer::ended_cycle(int64_t end)
{
	bus_free = end;
	fetch_at = queued <= ROOM_AT && !suspended ? end : NEVER;
}

void i8086_timer::prefetched(int64_t end)
{
	arriving = fetch_offset() & 1 ? 1 : 2;
	queued += arriving;
	arrival = end + 1;
	ended_cycle(end);
}

void i8086_timer::took_byte()
{
	offset++;
	if (--queued == ROOM_AT)
		fetch_at = now + LEAD <= bus_free ? bus_free : std::max(now + LEAD, bus_free + RESTART);
	accesses++;
	action = 0;
}

// Nothing comes between the halves of a word at an odd address.
void i8086_timer::transferred(int64_t end, bool whole)
{
	ended_cycle(end);
	now = end - 1;
	if (whole && action == 't')
	{
		accesses++;
		action = 0;
	}
}

void i8086_timer::jumped(uint16_t ip)
{
	offset = ip;
	queued = arriving = action = 0;
	suspended = false;
	fetch_at = std::max(now + LEAD, bus_free);
}

i8086_timer::event i8086_timer::run_unhindered(const step &step, unsigned access)
{
	for (;;)
	{
		const event due = next(step);
		if (due == PREFETCH)
			prefetched(fetch_at + CYCLE_CLOCKS);
		else if (due == JUMP || due == END || accesses >= access)
			return due;
		else if (due == BYTE)
			took_byte();
		else
			transferred(transfer_at() + CYCLE_CLOCKS);
	}
}

void i8086_timer::move(int64_t clocks, uint16_t bytes)
{
	now += clocks;
	bus_free += clocks;
	arrival += clocks;
	if (fetch_at != NEVER)
		fetch_at += clocks;
	offset += bytes;
}
