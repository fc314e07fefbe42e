// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What bus_memo.h promises to any logic, shown on one that does what the real arbiters seldom or never do.

#include "chips/bus_memo.h"

#include <gtest/gtest.h>

#include <cstddef>
#include <memory>
#include <vector>

namespace {

// A logic that counts its calls, in a chosen byte of its packed state, and acts whenever the count wraps
struct counter
{
	void (*act)(rendezvous *bus, uint64_t now) = [](rendezvous *, uint64_t) {};
	uint64_t delay = 1; // to its next step
	unsigned modulus = 4;
	size_t byte = 0;
	unsigned unpackable = ~0U; // a count that `pack` refuses
	uint32_t period = 1;
};

void cycle(rendezvous *bus, unsigned master, uint64_t start, uint64_t end)
{
	rendezvous_transfer(bus, master, start);
	rendezvous_finish(bus, master, end);
}

void plain_cycle(rendezvous *bus, uint64_t now)
{
	cycle(bus, 15, now, now + 2);
}

class rig
{
public:
	explicit rig(const counter &logic)
		: m_logic(logic)
	{
		const rendezvous_logic inner{request, step, this, nullptr};
		rendezvous_init(&bus, 0xffff, 0, inner, {transfer, wake, this});
		bus.horizon = 0;
		bus_memo_init(memo.get(), {inner, pack, unpack, logic.period});
	}

	enum route
	{
		DIRECT,
		STEPS,
		REQUESTS
	};

	// Returns all that the host has seen.
	const std::vector<uint64_t> &run(route how, unsigned moves)
	{
		while (moves--)
		{
			const uint64_t now = bus.now = bus.next_step = m_next;
			if (how == REQUESTS)
				m_next = bus_memo_request(memo.get(), &bus, 15, now);
			else
				m_next = how == STEPS ? bus_memo_step(memo.get(), &bus, now) : step(this, &bus, now);
			m_seen.push_back(m_next);
		}
		return m_seen;
	}

	rendezvous bus{};
	const std::unique_ptr<bus_memo> memo = std::make_unique<bus_memo>();
	unsigned count = 0;
	unsigned calls = 0;

private:
	static rig &self(const void *context) { return *static_cast<rig *>(const_cast<void *>(context)); }

	static uint64_t step(void *context, rendezvous *bus, uint64_t now)
	{
		rig &me = self(context);
		me.calls++;
		me.count = (me.count + 1) % me.m_logic.modulus;
		if (!me.count)
			me.m_logic.act(bus, now);
		return now + (me.count ? 1 : me.m_logic.delay);
	}

	static uint64_t request(void *context, rendezvous *bus, unsigned, uint64_t now) { return step(context, bus, now); }

	static bool pack(const void *context, uint64_t, bus_memo_state *state)
	{
		const rig &me = self(context);
		reinterpret_cast<uint8_t *>(state)[me.m_logic.byte] = uint8_t(me.count);
		state->masters[1] = me.count >> 8;
		return me.count != me.m_logic.unpackable;
	}

	static void unpack(void *context, uint64_t, const bus_memo_state *state)
	{
		rig &me = self(context);
		me.count = reinterpret_cast<const uint8_t *>(state)[me.m_logic.byte] | unsigned(state->masters[1]) << 8;
	}

	static bool transfer(void *context, bus_cycle *cycle)
	{
		rig &me = self(context);
		me.m_seen.insert(me.m_seen.end(), {'t', uint64_t(cycle - me.bus.cycles), me.bus.transfer_tick});
		return true;
	}

	static void wake(void *context, unsigned master)
	{
		rig &me = self(context);
		me.m_seen.insert(me.m_seen.end(), {'w', master, me.bus.ticks[master]});
	}

	const counter m_logic;
	uint64_t m_next = 1;
	std::vector<uint64_t> m_seen;
};

TEST(BusMemoMoves, EachIsWorkedOutOnceWhicheverFieldTellsTheStatesApart)
{
	constexpr size_t LINES = offsetof(bus_memo_state, lines);
	for (const size_t byte : {size_t(0), LINES - 1, LINES, LINES + 2, LINES + 4, offsetof(bus_memo_state, last_owner)})
	{
		for (const rig::route how : {rig::STEPS, rig::REQUESTS})
		{
			const counter logic{.act = plain_cycle, .byte = byte};
			rig cached(logic);
			EXPECT_EQ(cached.run(how, 103), rig(logic).run(rig::DIRECT, 103)) << byte;
			EXPECT_LE(cached.calls, 1U + 4);
			EXPECT_EQ(cached.memo->replayed, 102U);
			bus_memo_write_back(cached.memo.get());
			EXPECT_EQ(cached.count, 103U % 4);
		}
	}
}

TEST(BusMemoMoves, WhatItCannotRecordHappensAllTheSame)
{
	const counter logics[] = {
		{.act = [](rendezvous *bus, uint64_t now) { cycle(bus, 0, now + 1, now + 2); }},
		{.act = [](rendezvous *bus, uint64_t now) { cycle(bus, 0, now, now + 0x10000); }},
		{.act = [](rendezvous *bus, uint64_t now) { cycle(bus, 0, now, now), cycle(bus, 1, now, now); }},
		{.act = [](rendezvous *bus, uint64_t now) { rendezvous_transfer(bus, 0, now); }},
		{.act = [](rendezvous *bus, uint64_t now) { rendezvous_finish(bus, 0, now); }},
		{.act = [](rendezvous *bus, uint64_t now)
			{ rendezvous_transfer(bus, 0, now), rendezvous_finish(bus, 1, now); }},
		{.act = plain_cycle, .delay = BUS_MEMO_NO_DELAY},
		{.act = plain_cycle, .unpackable = 2},
		{.act = plain_cycle, .modulus = BUS_MEMO_STATES + 100},
	};
	for (const counter &logic : logics)
	{
		const unsigned moves = 100 + 2 * logic.modulus;
		EXPECT_EQ(rig(logic).run(rig::STEPS, moves), rig(logic).run(rig::DIRECT, moves)) << &logic - logics;
	}
}

TEST(BusMemoMoves, SilentStepsRunOnAsFarAsTheFrontierAndTheHorizon)
{
	for (const auto &[frontier, horizon] : {std::pair(50, 90), std::pair(90, 50)})
	{
		rig cached({});
		cached.run(rig::STEPS, 10);
		for (unsigned master = 0; master < BUS_MEMO_MAX_MASTERS; master++)
			rendezvous_reach(&cached.bus, master, frontier);
		cached.bus.horizon = horizon;
		EXPECT_EQ(cached.run(rig::STEPS, 1).back(), 51U);
		EXPECT_EQ(cached.bus.now, 50U);
	}
}

TEST(BusMemoMoves, TheLogicGetsEveryCallWhileWatchedOrUnansweredOrWithoutAPeriod)
{
	for (const rig::route how : {rig::STEPS, rig::REQUESTS})
	{
		rig watched({});
		rig unanswered({});
		rig unperiodic({.period = 0});
		watched.run(how, 20);
		watched.bus.watched = true;
		watched.calls = 0;
		rendezvous_hold(&unanswered.bus, 15, TIME_NEVER);
		for (rig *each : {&watched, &unanswered, &unperiodic})
		{
			each->run(how, 101);
			EXPECT_EQ(std::pair(each->calls, each->count), std::pair(101U, 1U));
		}
	}
}

TEST(BusMemoMoves, AfterALoadItGoesOnFromTheLoadedState)
{
	rig cached({});
	cached.run(rig::STEPS, 20);
	cached.count = 2;
	bus_memo_abandon(cached.memo.get());
	cached.run(rig::STEPS, 1);
	bus_memo_write_back(cached.memo.get());
	EXPECT_EQ(cached.count, 3U);
}

} // anonymous namespace
