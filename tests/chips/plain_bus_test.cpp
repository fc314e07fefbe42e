// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The plain bus, against timelines worked out from its header, and against a model that looks at every tick.

#include "scripted_masters.h"

#include "chips/plain_bus.h"

#include "support/dice.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <optional>

namespace {

using scripted::action;
using scripted::read;
using scripts = std::vector<std::vector<action>>;
using testing::ElementsAre;
using grant = std::pair<uint64_t, unsigned>; // a tick and a master

constexpr uint64_t HORIZON = 2000;

// The scripted masters need two ticks to a clock.
std::vector<grant> grants_of(plain_bus_config config, const scripts &all, const scripted::schedule &how = {})
{
	config.cycle *= 2;
	config.timeout *= 2;
	plain_bus logic{};
	plain_bus_reset(&logic, &config);
	scripted::rig rig{plain_bus_logic(&logic), (uint64_t(1) << all.size()) - 1, 2 * HORIZON, [](auto &&...) {}};
	for (const std::vector<action> &script : all)
		rig.slots.push_back({script, wave_of(1, 2)});

	std::vector<grant> grants;
	for (const scripted::transfer &each : scripted::take_turns(rig, how))
		grants.emplace_back(each.tick / 2, each.master);
	return grants;
}

// Master 1 has the bus from 0 to 10, while 3, 0 and 2 ask in that order.
const scripts QUEUE{{read(4)}, {read(0)}, {read(6)}, {read(2)}};

TEST(PlainBus, EachRuleServesAQueueInItsOwnOrder)
{
	EXPECT_THAT(grants_of({PLAIN_BUS_FIRST_COME, 10, 0, 0}, QUEUE),
		ElementsAre(grant{0, 1}, grant{10, 3}, grant{20, 0}, grant{30, 2}));
	EXPECT_THAT(grants_of({PLAIN_BUS_PRIORITY, 10, 0, 0}, QUEUE),
		ElementsAre(grant{0, 1}, grant{10, 0}, grant{20, 2}, grant{30, 3}));
	EXPECT_THAT(grants_of({PLAIN_BUS_ROUND_ROBIN, 10, 0, 0}, QUEUE),
		ElementsAre(grant{0, 1}, grant{10, 2}, grant{20, 3}, grant{30, 0}));
	EXPECT_THAT(grants_of({PLAIN_BUS_TIME_SLOTS, 10, 5, 0}, QUEUE),
		ElementsAre(grant{10, 1}, grant{20, 2}, grant{30, 3}, grant{50, 0}));
}

TEST(PlainBus, ALockLastsUntilItsMastersNextCycleOrControlWordOrTimeOut)
{
	const plain_bus_config config{PLAIN_BUS_FIRST_COME, 4, 0, 30};
	const action locked{.flags = BUS_LOCK};
	EXPECT_THAT(
		grants_of(config, {{locked, read(9)}, {read(1)}}), ElementsAre(grant{0, 0}, grant{13, 0}, grant{17, 1}));
	EXPECT_THAT(grants_of(config, {{locked, scripted::mode(0, 9)}, {scripted::mode(0, 1), read()}}),
		ElementsAre(grant{0, 0}, grant{13, 1}));
	EXPECT_EQ(grants_of(config, {{{.flags = BUS_LOCK, .address = scripted::NOWHERE}}, {read(1)}}).back(), grant(30, 1));
}

TEST(PlainBus, AMasterIsWokenOnceWhetherItsSlaveIsLateOrSilent)
{
	for (const bool answers : {true, false})
	{
		const plain_bus_config config{PLAIN_BUS_FIRST_COME, 4, 0, 30};
		plain_bus logic{};
		plain_bus_reset(&logic, &config);
		unsigned wakes = 0;
		const rendezvous_host host{[](void *, bus_cycle *) { return false; },
			[](void *count, unsigned) { ++*static_cast<unsigned *>(count); }, &wakes};
		rendezvous bus{};
		rendezvous_init(&bus, 1, 0, plain_bus_logic(&logic), host);
		rendezvous_post(&bus, 0, 100);
		if (answers)
		{
			bus.horizon = 100;
			rendezvous_settle(&bus);
			rendezvous_answer(&bus, 0, 110);
			bus.horizon = TIME_NEVER;
		}
		rendezvous_settle(&bus);
		EXPECT_EQ(wakes, 1U);
		EXPECT_EQ(bus.ticks[0], answers ? 114U : 130U);
		EXPECT_EQ(bus.cycles[0].flags, answers ? 0 : BUS_TIMED_OUT);
	}
}

TEST(PlainBus, TheViewShowsTheOwnerAndThoseWhoWait)
{
	plain_bus logic{};
	EXPECT_EQ(plain_bus_view.holder(&logic).owner, BUS_NOBODY);
	logic.owner = 1;
	logic.waiting = 0b101;
	logic.busy = logic.locked = true;
	uint32_t masters[4]{9, 9, 9, 9};
	EXPECT_EQ(plain_bus_view.pins(&logic, masters, 3), 3U);
	EXPECT_THAT(masters, ElementsAre(1, 2, 1, 9));

	logic.busy = false;
	EXPECT_EQ(plain_bus_view.holder(&logic).owner, 1U);
	logic.busy = true;
	logic.locked = false;
	EXPECT_EQ(plain_bus_view.holder(&logic).owner, 1U);
}

class model
{
public:
	model(const plain_bus_config &config, const scripts &all)
		: m_config(config)
	{
		for (const std::vector<action> &script : all)
			m_masters.push_back({script, 0, script[0].pause, std::nullopt});
		for (uint64_t tick = 0; tick < HORIZON; tick++)
		{
			try_to_grant(tick);
			for (master &each : m_masters)
			{
				if (each.done < each.script.size() && each.asks_at == tick)
				{
					each.waiting_since = tick;
					try_to_grant(tick);
				}
			}
		}
	}

	std::vector<grant> grants;

private:
	struct master
	{
		std::vector<action> script;
		size_t done;
		uint64_t asks_at;
		std::optional<uint64_t> waiting_since;
	};

	void try_to_grant(uint64_t tick)
	{
		std::vector<std::pair<uint64_t, unsigned>> ranks;
		for (unsigned number = 0; number < m_masters.size() && tick >= m_free_at; number++)
		{
			const bool in_slot =
				tick % (uint64_t(m_config.cycle) * m_config.slots) == uint64_t(number) * m_config.cycle;
			const std::optional<uint64_t> since = m_masters[number].waiting_since;
			if (since && (!m_locked || number == m_last) && (m_config.rule != PLAIN_BUS_TIME_SLOTS || in_slot))
				ranks.emplace_back(std::array<uint64_t, 4>{*since, 0, number <= m_last, 0}[m_config.rule], number);
		}
		if (ranks.empty())
			return;

		m_last = std::ranges::min(ranks).second;
		master &winner = m_masters[m_last];
		grants.emplace_back(tick, m_last);
		m_free_at = tick + m_config.cycle;
		m_locked = winner.script[winner.done++].flags & BUS_LOCK;
		winner.waiting_since.reset();
		if (winner.done < winner.script.size())
			winner.asks_at = m_free_at + winner.script[winner.done].pause;
	}

	plain_bus_config m_config;
	std::vector<master> m_masters;
	uint64_t m_free_at = 0;
	unsigned m_last = 0;
	bool m_locked = false;
};

TEST(PlainBus, EveryGrantIsTheModelsUnderAnySchedule)
{
	for (unsigned seed = 0; seed < 400; seed++)
	{
		dice random(seed);
		scripts all(1 + random.below(5));
		for (std::vector<action> &script : all)
		{
			for (unsigned count = 0; count < 8; count++)
				script.push_back({random.below(12), uint8_t(count < 7 && random.one_in(5) ? BUS_LOCK : 0)});
		}
		const plain_bus_config config{
			plain_bus_rule(seed % 4), 1 + random.below(4), unsigned(all.size()) + random.below(2), 0};
		ASSERT_EQ(grants_of(config, all, {seed, 1 + random.below(50)}), model(config, all).grants) << "seed " << seed;
	}
}

} // anonymous namespace
