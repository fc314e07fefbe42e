// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "bus_scenario.h"

#include "support/dice.h"

#include <algorithm>

namespace {

class turn_taker
{
public:
	turn_taker(rendezvous_logic logic, const scripts &masters, const schedule &how, const std::function<void()> &refuse)
		: m_scripts(masters)
		, m_how(how)
		, m_history(masters.size())
		, m_masters(masters.size())
		, m_logic(logic)
		, m_refuse(refuse)
	{
		connect();
	}

	history run()
	{
		dice dice(m_how.seed);
		for (unsigned first = 0; rendezvous_frontier(&m_bus) != TIME_NEVER; first = dice.below(m_masters.size()))
		{
			take_turn(first);
			take_turn(rendezvous_earliest_master(&m_bus) % m_masters.size());
			if (m_how.reload)
				reload();
		}
		return m_history;
	}

private:
	struct master
	{
		uint64_t clock = 0;
		uint64_t last_end = 0;
	};

	static bool transfer(void *context, bus_cycle *cycle)
	{
		turn_taker &self = *static_cast<turn_taker *>(context);
		if (cycle->address == NOWHERE)
			return false;
		if (cycle->address & REFUSED)
			self.m_refuse();
		else if (cycle->flags & BUS_WRITE)
			self.m_word = cycle->data;
		else
			cycle->data = self.m_word;

		if (!(cycle->address & LATE))
			return true;
		rendezvous_answer(&self.m_bus, cycle - self.m_bus.cycles, self.m_bus.transfer_tick + (cycle->address & 0xff));
		return false;
	}

	static void wake(void *context, unsigned number)
	{
		turn_taker &self = *static_cast<turn_taker *>(context);
		const bus_cycle &cycle = self.m_bus.cycles[number];
		const uint64_t end = self.m_bus.ticks[number];
		self.m_history[number].push_back({end, uint16_t(cycle.data), (cycle.flags & BUS_TIMED_OUT) != 0});
		self.m_masters[number] = {end, end};
	}

	void connect()
	{
		rendezvous_init(&m_bus, ~uint64_t(0) >> (64 - m_masters.size()), 0, m_logic,
			{.transfer = transfer, .wake = wake, .context = this});
	}

	void reload()
	{
		const rendezvous saved = m_bus;
		connect();
		m_bus.next_step = saved.next_step;
		std::ranges::copy(saved.ticks, m_bus.ticks);
		std::ranges::copy(saved.states, m_bus.states);
		std::ranges::copy(saved.cycles, m_bus.cycles);
		rendezvous_restore(&m_bus);
	}

	void post(unsigned number, uint64_t tick, const action &next)
	{
		m_bus.cycles[number] = {next.address, next.data, 0xffff, next.flags, 0};
		rendezvous_post(&m_bus, number, tick);
	}

	void take_turn(unsigned number)
	{
		if (rendezvous_is_waiting(&m_bus, number))
			return;

		master &self = m_masters[number];
		const size_t done = m_history[number].size();
		self.clock += m_how.quantum;
		if (done == m_scripts[number].size())
			rendezvous_reach(&m_bus, number, TIME_NEVER);
		else if (const action &next = m_scripts[number][done]; self.clock <= self.last_end + next.pause)
			rendezvous_reach(&m_bus, number, self.clock);
		else
			post(number, self.last_end + next.pause, next);
		rendezvous_settle(&m_bus);
	}

	const scripts &m_scripts;
	const schedule m_how;
	history m_history;
	std::vector<master> m_masters;
	const rendezvous_logic m_logic;
	const std::function<void()> &m_refuse;
	rendezvous m_bus{};
	uint16_t m_word = 0;
};

} // anonymous namespace

history run_on_rendezvous(const scripts &masters, const schedule &how)
{
	const mc68452_bus_config config{unsigned(masters.size()), how.hz, TIMEOUT, how.step_pins, how.fair};
	mc68452_bus logic{};
	mc68452_bus_reset(&logic, &config);
	return run_on_logic(mc68452_bus_logic(&logic), masters, how);
}

history run_on_logic(
	rendezvous_logic logic, const scripts &masters, const schedule &how, const std::function<void()> &refuse)
{
	return turn_taker(logic, masters, how, refuse).run();
}

scripts random_scripts(unsigned seed, unsigned masters)
{
	dice dice(seed);
	const unsigned longest_pause = 1U << dice.below(9);
	scripts all(masters);
	for (std::vector<action> &script : all)
	{
		for (unsigned count = 0; count < 25; count++)
		{
			const unsigned pause = dice.below(longest_pause);
			const auto data = uint16_t(dice.below(0x10000));
			switch (dice.below(12))
			{
			case 0: script.push_back({.pause = pause, .address = NOWHERE}); break;
			case 1: script.push_back({.pause = pause, .flags = BUS_CONTROL | BUS_WRITE, .data = data}); break;
			case 2: script.push_back({.pause = pause, .flags = BUS_CONTROL}); break;
			case 3:
				script.push_back({.pause = pause, .flags = BUS_LOCK});
				script.push_back({.pause = 2, .flags = BUS_WRITE, .data = data});
				break;
			default: script.push_back({.pause = pause, .flags = uint8_t(data & BUS_WRITE), .data = data}); break;
			}
		}
		script.push_back({.flags = BUS_CONTROL | BUS_WRITE});
	}
	return all;
}
