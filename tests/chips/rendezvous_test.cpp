// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The rendezvous with no arbiter. Expected values come from the contract in its header, and from a model that works
// out each master's history alone and then sorts the events.

#include "chips/rendezvous.h"

#include "support/dice.h"
#include "support/tally.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

namespace {

using testing::ElementsAre;
using testing::IsEmpty;

// As an emulator would: only the fields that the header says to save, into a bus that has a past of its own
void load_state(rendezvous &to, const rendezvous &from)
{
	to.transfer_tick = from.transfer_tick;
	to.next_step = from.next_step;
	to.now = from.now;
	std::ranges::copy(from.ticks, to.ticks);
	std::ranges::copy(from.states, to.states);
	std::ranges::copy(from.cycles, to.cycles);
	rendezvous_restore(&to);
}

// Logic and a host that only note each call. The tests make the transfers and end the cycles.
class Rendezvous : public testing::Test
{
protected:
	void start(uint64_t masters, uint64_t agents = 0)
	{
		const rendezvous_logic logic{.request = [](void *self, rendezvous *, unsigned master, uint64_t now)
			{ return of(self).note("request " + std::to_string(master), now); },
			.step = [](void *self, rendezvous *, uint64_t now) { return of(self).note("step", now); },
			.context = this,
			.answer = [](void *self, rendezvous *, unsigned master, uint64_t now)
			{ return of(self).note("answer " + std::to_string(master), now); }};
		const rendezvous_host host{.transfer = [](void *self, bus_cycle *cycle) { return of(self).slave(*cycle); },
			.wake = [](void *self, unsigned master) { of(self).woken.push_back(master); },
			.context = this};
		rendezvous_init(&bus, masters, agents, logic, host);
	}

	// The calls that the logic gets
	std::vector<std::string> settle()
	{
		EXPECT_TRUE(rendezvous_settle(&bus));
		return std::exchange(calls, {});
	}

	// Master 0 is alone, asks at 10, and has a transfer at 12 that nobody answers at once.
	void start_slow_transfer()
	{
		start(1);
		bus.cycles[0].flags = BUS_WRITE;
		rendezvous_post(&bus, 0, 10);
		settle();
		EXPECT_FALSE(rendezvous_transfer(&bus, 0, 12));
	}

	rendezvous bus{};
	std::set<uint64_t> steps; // that the logic will ask for, once it has had a request
	std::function<bool(bus_cycle &)> slave = [](bus_cycle &) { return false; };
	std::vector<std::string> calls;
	std::vector<unsigned> woken;

private:
	static Rendezvous &of(void *self) { return *static_cast<Rendezvous *>(self); }

	uint64_t note(const std::string &call, uint64_t now)
	{
		calls.push_back(call + " at " + std::to_string(now));
		const auto next = steps.upper_bound(now);
		return next == steps.end() ? TIME_NEVER : *next;
	}
};

TEST_F(Rendezvous, ARequestWaitsUntilNoMasterCanAskEarlier)
{
	start(0b11);
	rendezvous_post(&bus, 0, 100);
	rendezvous_reach(&bus, 1, 99);
	EXPECT_THAT(settle(), IsEmpty());
	EXPECT_EQ(rendezvous_frontier(&bus), 99U);
	EXPECT_EQ(rendezvous_earliest_master(&bus), 1U);
	EXPECT_TRUE(rendezvous_is_waiting(&bus, 0));
	EXPECT_FALSE(rendezvous_is_waiting(&bus, 1));

	rendezvous_reach(&bus, 1, 100);
	EXPECT_THAT(settle(), ElementsAre("request 0 at 100"));
	EXPECT_EQ(bus.states[0], RENDEZVOUS_QUEUED);
}

TEST_F(Rendezvous, WithinATickTheStepComesFirstAndThenTheMastersByNumber)
{
	start(0b1111);
	steps = {20};
	rendezvous_post(&bus, 3, 20);
	rendezvous_post(&bus, 2, 10);
	rendezvous_reach(&bus, 1, 20);
	rendezvous_reach(&bus, 0, 19);
	EXPECT_THAT(settle(), ElementsAre("request 2 at 10"));
	EXPECT_EQ(rendezvous_earliest_end(&bus), 19U);

	rendezvous_reach(&bus, 0, 20);
	EXPECT_THAT(settle(), ElementsAre("step at 20"));
	rendezvous_post(&bus, 1, 20);
	EXPECT_THAT(settle(), IsEmpty());
	rendezvous_post(&bus, 0, 20);
	EXPECT_THAT(settle(), ElementsAre("request 0 at 20", "request 1 at 20", "request 3 at 20"));
}

TEST_F(Rendezvous, EachOf64PlacesHoldsTheBusBackOnlyIfItHasAMaster)
{
	for (unsigned master = 0; master < RENDEZVOUS_MAX_MASTERS; master++)
	{
		start(uint64_t(1) << master);
		EXPECT_EQ(rendezvous_earliest_master(&bus), master);
		rendezvous_post(&bus, master, TIME_NEVER - 1);
		EXPECT_THAT(settle(), testing::SizeIs(1));
		EXPECT_EQ(rendezvous_frontier(&bus), TIME_NEVER);
	}
	start(0);
	EXPECT_THAT(settle(), IsEmpty());
	EXPECT_EQ(rendezvous_frontier(&bus), TIME_NEVER);
}

TEST_F(Rendezvous, AMasterCannotGoBackOnItsPromise)
{
	start(1);
	rendezvous_reach(&bus, 0, 50);
	rendezvous_reach(&bus, 0, 40);
	EXPECT_EQ(rendezvous_frontier(&bus), 50U);
	rendezvous_post(&bus, 0, 30);
	EXPECT_THAT(settle(), ElementsAre("request 0 at 50"));
}

TEST_F(Rendezvous, APostForATickThatTheBusHasPassedCountsAsNow)
{
	start(0b11);
	rendezvous_excuse(&bus, 0, 90);
	rendezvous_post(&bus, 1, 60);
	EXPECT_THAT(settle(), ElementsAre("request 1 at 60"));
	rendezvous_post(&bus, 0, 30);
	EXPECT_THAT(settle(), ElementsAre("request 0 at 60"));
}

TEST_F(Rendezvous, AnExcuseCanBeTakenBackAsFarAsThePromiseAndIsNotSaved)
{
	start(0b100);
	rendezvous_reach(&bus, 2, 20);
	rendezvous_excuse(&bus, 2, 90);
	EXPECT_EQ(rendezvous_frontier(&bus), 90U);
	EXPECT_EQ(rendezvous_earliest_master(&bus), 2U);
	rendezvous_excuse(&bus, 2, 50);
	EXPECT_EQ(rendezvous_frontier(&bus), 50U);
	rendezvous_excuse(&bus, 2, 0);
	EXPECT_EQ(rendezvous_frontier(&bus), 20U);

	rendezvous_excuse(&bus, 2, 90);
	load_state(bus, rendezvous(bus));
	EXPECT_EQ(rendezvous_frontier(&bus), 20U);
}

TEST_F(Rendezvous, RepeatingAPromiseLeavesAnExcuseAlone)
{
	start(1);
	rendezvous_reach(&bus, 0, 20);
	rendezvous_excuse(&bus, 0, 90);
	rendezvous_reach(&bus, 0, 20);
	EXPECT_EQ(rendezvous_frontier(&bus), 90U);
}

TEST_F(Rendezvous, OnlyARunningOrHeldMasterCanBeExcused)
{
	start(0b11, 0b10);
	rendezvous_post(&bus, 0, 10);
	rendezvous_excuse(&bus, 0, 90);
	rendezvous_excuse(&bus, 1, 5);
	EXPECT_THAT(settle(), ElementsAre("request 0 at 10"));
	rendezvous_excuse(&bus, 0, 90);
	EXPECT_EQ(rendezvous_frontier(&bus), TIME_NEVER);

	rendezvous_transfer(&bus, 0, 10);
	rendezvous_hold(&bus, 0, 15);
	rendezvous_excuse(&bus, 0, 90);
	EXPECT_EQ(rendezvous_frontier(&bus), 90U);
}

TEST_F(Rendezvous, AnAgentThatRetiresTakesBackItsPostAndItsTick)
{
	start(0b11, 0b10);
	EXPECT_EQ(bus.states[1], RENDEZVOUS_DORMANT);
	rendezvous_post(&bus, 1, 50);
	rendezvous_retire(&bus, 1);
	EXPECT_EQ(bus.states[1], RENDEZVOUS_DORMANT);
	rendezvous_reach(&bus, 0, 90);
	EXPECT_EQ(rendezvous_frontier(&bus), 90U);

	rendezvous_post(&bus, 1, 30);
	EXPECT_THAT(settle(), ElementsAre("request 1 at 30"));
}

TEST_F(Rendezvous, SettlingGoesUpToTheHorizonAndSaysIfThatStoppedIt)
{
	start(1);
	steps = {20, 21};
	rendezvous_post(&bus, 0, 10);
	bus.horizon = 9;
	EXPECT_FALSE(rendezvous_settle(&bus));
	EXPECT_THAT(calls, IsEmpty());
	bus.horizon = 20;
	EXPECT_FALSE(rendezvous_settle(&bus));
	EXPECT_THAT(std::exchange(calls, {}), ElementsAre("request 0 at 10", "step at 20"));
	EXPECT_EQ(rendezvous_earliest_end(&bus), 21U);

	bus.horizon = 21;
	EXPECT_THAT(settle(), ElementsAre("step at 21"));
	rendezvous_finish(&bus, 0, 30);
	EXPECT_THAT(settle(), IsEmpty());
}

TEST_F(Rendezvous, TheHostMakesTheTransferAndTheMasterGoesOnFromItsEnd)
{
	start(0b10);
	slave = [](bus_cycle &cycle)
	{
		cycle.data = cycle.address + 1;
		return true;
	};
	bus.cycles[1].address = 0x1234;
	rendezvous_post(&bus, 1, 10);
	settle();
	EXPECT_TRUE(rendezvous_transfer(&bus, 1, 12));
	EXPECT_EQ(bus.transfer_tick, 12U);
	EXPECT_EQ(bus.cycles[1].data, 0x1235U);
	EXPECT_EQ(bus.cycles[1].flags, 0);
	EXPECT_FALSE(rendezvous_is_unanswered(&bus, 1));
	EXPECT_THAT(woken, IsEmpty());

	rendezvous_finish(&bus, 1, 16);
	EXPECT_THAT(woken, ElementsAre(1));
	EXPECT_FALSE(rendezvous_is_waiting(&bus, 1));
	EXPECT_EQ(rendezvous_frontier(&bus), 16U);
}

TEST_F(Rendezvous, AnEmptyCycleIsAnsweredWithoutTheHost)
{
	start(1);
	bus.cycles[0].flags = BUS_EMPTY;
	rendezvous_post(&bus, 0, 10);
	settle();
	EXPECT_TRUE(rendezvous_transfer(&bus, 0, 10));
	EXPECT_EQ(bus.cycles[0].flags, BUS_EMPTY);
}

TEST_F(Rendezvous, ATransferCountsAsTimedOutUntilItsAnswerIsReached)
{
	start_slow_transfer();
	EXPECT_TRUE(rendezvous_is_unanswered(&bus, 0));
	rendezvous_answer(&bus, 0, 30);
	EXPECT_EQ(bus.cycles[0].flags, BUS_WRITE | BUS_TIMED_OUT);
	EXPECT_THAT(settle(), ElementsAre("answer 0 at 30"));
	EXPECT_EQ(bus.cycles[0].flags, BUS_WRITE);
	EXPECT_FALSE(rendezvous_is_unanswered(&bus, 0));
}

TEST_F(Rendezvous, AHoldKeepsTheTimeOutBackUntilNoAnswerCanCome)
{
	steps = {40};
	slave = [this](bus_cycle &)
	{
		rendezvous_hold(&bus, 0, 12);
		return false;
	};
	start(0b11);
	rendezvous_post(&bus, 0, 10);
	rendezvous_reach(&bus, 1, 10);
	settle();
	rendezvous_transfer(&bus, 0, 12);
	EXPECT_EQ(bus.states[0], RENDEZVOUS_HELD);
	rendezvous_reach(&bus, 1, 90);
	EXPECT_THAT(settle(), IsEmpty());
	rendezvous_hold(&bus, 0, 39);
	EXPECT_THAT(settle(), IsEmpty());

	rendezvous_hold(&bus, 0, TIME_NEVER);
	EXPECT_EQ(bus.states[0], RENDEZVOUS_UNANSWERED);
	EXPECT_THAT(settle(), ElementsAre("step at 40"));
}

TEST_F(Rendezvous, AnAnswerIsNeverBeforeItsTransferOrTheLatestStep)
{
	start_slow_transfer();
	rendezvous_answer(&bus, 0, 11);
	EXPECT_THAT(settle(), ElementsAre("answer 0 at 12"));

	steps = {20};
	start_slow_transfer();
	rendezvous_answer(&bus, 0, 15);
	EXPECT_THAT(settle(), ElementsAre("answer 0 at 20"));
}

TEST_F(Rendezvous, AResetForgetsEveryRequestAndStartsAllFromItsTick)
{
	start(0b1101, 0b1000);
	steps = {200};
	bus.cycles[0] = {.address = 1, .data = 2, .lanes = 3, .flags = BUS_LOCK, .modifier = 5};
	rendezvous_post(&bus, 0, 10);
	rendezvous_reach(&bus, 2, 20);
	rendezvous_post(&bus, 3, 150);
	settle();

	rendezvous_reset(&bus, 100);
	EXPECT_THAT(std::vector(bus.states, bus.states + 4),
		ElementsAre(RENDEZVOUS_RUNNING, RENDEZVOUS_ABSENT, RENDEZVOUS_RUNNING, RENDEZVOUS_DORMANT));
	EXPECT_THAT(bus.cycles[0], testing::FieldsAre(0, 0, 0, 0, 0));
	EXPECT_EQ(bus.now, 100U);
	EXPECT_EQ(bus.transfer_tick, 100U);
	EXPECT_EQ(rendezvous_frontier(&bus), 100U);
	rendezvous_reach(&bus, 0, 300);
	rendezvous_reach(&bus, 2, 300);
	EXPECT_THAT(settle(), IsEmpty());
}

// The seeded test's logic makes nobody wait for another, so each cycle's times follow from its plan alone.
constexpr uint64_t PATIENCE = 8; // from a transfer to its time-out

struct plan
{
	uint64_t pause;   // from the end of the master's last cycle to the request,
	uint64_t delay;   // from there to the transfer,
	uint64_t latency; // from there to the answer,
	uint64_t length;  // and from there to the end
};

// The first two happen in a step of the logic.
enum class kind
{
	TRANSFER,
	TIME_OUT,
	REQUEST,
	ANSWER
};

using plans = std::map<unsigned, std::vector<plan>>;
using event = std::tuple<uint64_t, unsigned, kind>; // a tick and a master

std::vector<event> modelled_history(const plans &all)
{
	std::vector<event> history;
	for (const auto &[master, cycles] : all)
	{
		uint64_t tick = 0;
		for (const plan &cycle : cycles)
		{
			history.emplace_back(tick += cycle.pause, master, kind::REQUEST);
			history.emplace_back(tick += cycle.delay, master, kind::TRANSFER);
			if (cycle.latency >= PATIENCE)
			{
				history.emplace_back(tick += PATIENCE, master, kind::TIME_OUT);
				continue;
			}
			if (cycle.latency)
				history.emplace_back(tick += cycle.latency, master, kind::ANSWER);
			tick += cycle.length;
		}
	}
	std::ranges::sort(history, {},
		[](const event &each) { return std::tuple(get<0>(each), get<2>(each) >= kind::REQUEST, get<1>(each)); });
	return history;
}

// Carries the plans out, with the masters and slaves taking turns of any length in any order
class random_schedule
{
public:
	random_schedule(const plans &all, dice &random, tally &seen)
		: m_random(random)
		, m_seen(seen)
	{
		for (const auto &[number, cycles] : all)
		{
			m_present |= uint64_t(1) << number;
			m_masters.push_back({number, {cycles.rbegin(), cycles.rend()}, cycles.front().pause});
		}
		power_on();
	}

	std::vector<event> history()
	{
		const auto busy = [](const master &each) { return !each.to_do.empty(); };
		for (unsigned turn = 0; turn < 100000 && std::ranges::any_of(m_masters, busy); turn++)
		{
			take_turn(m_masters[m_random.below(m_masters.size())]);
			if (m_random.one_in(20))
			{
				const rendezvous saved = m_bus;
				power_on();
				load_state(m_bus, saved);
			}
			m_bus.horizon = m_bus.now + m_random.below(30);
			m_seen.count("stopped by the horizon", !rendezvous_settle(&m_bus));
		}
		return m_history;
	}

private:
	struct master
	{
		unsigned number;
		std::vector<plan> to_do; // the next is last
		uint64_t next_call = 0;  // the tick of its next post, or of its slave's answer
		uint64_t next_step = TIME_NEVER;
	};

	static random_schedule &of(void *self) { return *static_cast<random_schedule *>(self); }
	master &numbered(unsigned number) { return *std::ranges::find(m_masters, number, &master::number); }
	uint64_t next_step() const { return std::ranges::min_element(m_masters, {}, &master::next_step)->next_step; }

	void power_on()
	{
		const rendezvous_logic logic{.request = [](void *self, rendezvous *, unsigned number, uint64_t now)
			{ return of(self).request(of(self).numbered(number), now); },
			.step = [](void *self, rendezvous *, uint64_t now) { return of(self).step(now); },
			.context = this,
			.answer = [](void *self, rendezvous *, unsigned number, uint64_t now)
			{ return of(self).answer(of(self).numbered(number), now); }};
		const rendezvous_host host{
			.transfer = [](void *self, bus_cycle *cycle) { return of(self).transfer(of(self).numbered(cycle->data)); },
			.wake = [](void *self, unsigned number) { of(self).wake(of(self).numbered(number)); },
			.context = this};
		rendezvous_init(&m_bus, m_present, 0, logic, host);
	}

	void take_turn(const master &each)
	{
		const bool held = m_bus.states[each.number] == RENDEZVOUS_HELD;
		if (!held && rendezvous_is_waiting(&m_bus, each.number))
			return;
		const uint64_t tick = each.to_do.empty() ? TIME_NEVER : m_bus.ticks[each.number] + m_random.below(12);
		m_bus.cycles[each.number].data = each.number;
		if (m_random.one_in(4))
			rendezvous_excuse(&m_bus, each.number, std::min(tick, each.next_call));
		else if (tick < each.next_call || each.to_do.empty())
			(held ? rendezvous_hold : rendezvous_reach)(&m_bus, each.number, tick);
		else
			(held ? rendezvous_answer : rendezvous_post)(&m_bus, each.number, each.next_call);
	}

	uint64_t request(master &each, uint64_t now)
	{
		m_history.emplace_back(now, each.number, kind::REQUEST);
		each.next_step = now + each.to_do.back().delay;
		return next_step();
	}

	uint64_t step(uint64_t now)
	{
		for (master &each : m_masters)
		{
			if (each.next_step != now)
				continue;
			const bool timed_out = rendezvous_is_unanswered(&m_bus, each.number);
			m_history.emplace_back(now, each.number, timed_out ? kind::TIME_OUT : kind::TRANSFER);
			m_seen.count("answer too late", m_bus.states[each.number] == RENDEZVOUS_ANSWERED);
			each.next_step = now + PATIENCE;
			if (timed_out)
				rendezvous_finish(&m_bus, each.number, now);
			else if (rendezvous_transfer(&m_bus, each.number, now))
				rendezvous_finish(&m_bus, each.number, now + each.to_do.back().length);
		}
		return next_step();
	}

	uint64_t answer(master &each, uint64_t now)
	{
		m_history.emplace_back(now, each.number, kind::ANSWER);
		m_seen.count("late answer", true);
		rendezvous_finish(&m_bus, each.number, now + each.to_do.back().length);
		return next_step();
	}

	bool transfer(master &each)
	{
		if (!each.to_do.back().latency)
			return true;
		each.next_call = m_bus.transfer_tick + each.to_do.back().latency;
		rendezvous_hold(&m_bus, each.number, m_bus.transfer_tick);
		return false;
	}

	void wake(master &each)
	{
		each.to_do.pop_back();
		each.next_step = TIME_NEVER;
		each.next_call = each.to_do.empty() ? TIME_NEVER : m_bus.ticks[each.number] + each.to_do.back().pause;
	}

	dice &m_random;
	tally &m_seen;
	uint64_t m_present = 0;
	std::vector<master> m_masters;
	std::vector<event> m_history;
	rendezvous m_bus{};
};

TEST(RendezvousModel, AnyScheduleGivesTheSameCallsInOrderOfTime)
{
	tally seen;
	for (unsigned seed = 0; seed < 100; seed++)
	{
		dice random(seed);
		plans all;
		const unsigned places = 1U << seed % 7;
		for (unsigned count = seed % 40 == 6 ? 100 : 1 + random.below(6); count > 0; count--)
			all[random.below(places)].resize(5);
		for (auto &[number, cycles] : all)
		{
			for (plan &cycle : cycles)
				cycle = {random.below(10), 1 + random.below(3), random.one_in(2) ? 0 : random.below(12),
					1 + random.below(4)};
		}
		ASSERT_EQ(random_schedule(all, random, seen).history(), modelled_history(all)) << "seed " << seed;
	}
	seen.expect_at_least(20, {"late answer", "answer too late", "stopped by the horizon"});
}

} // anonymous namespace
