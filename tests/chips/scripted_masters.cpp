// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "scripted_masters.h"

#include "support/dice.h"

namespace scripted {

namespace {

class turn_taker
{
public:
	turn_taker(const rig &bus, const schedule &how)
		: m_rig(bus)
		, m_how(how)
		, m_progress(bus.slots.size())
	{
		rendezvous_init(&m_bus, bus.present, 0, bus.logic, {.transfer = make_transfer, .wake = wake, .context = this});
		m_bus.horizon = bus.horizon;
	}

	std::vector<transfer> run()
	{
		dice dice(m_how.seed);
		while (rendezvous_frontier(&m_bus) <= m_bus.horizon)
		{
			take_turn(dice.below(m_progress.size()));
			take_turn(rendezvous_earliest_master(&m_bus) % m_progress.size());
		}
		return m_transfers;
	}

private:
	// In the master's own clocks
	struct progress
	{
		size_t done = 0;
		uint64_t clock = 0;
		uint64_t last_end = 0;
	};

	static bool make_transfer(void *context, bus_cycle *cycle)
	{
		turn_taker &self = *static_cast<turn_taker *>(context);
		const bool answered = cycle->address != NOWHERE;
		if (!(cycle->flags & BUS_WRITE))
			cycle->data = answered ? self.m_byte : 0xff;
		else if (answered)
			self.m_byte = cycle->data;
		self.m_transfers.push_back({self.m_bus.transfer_tick, unsigned(cycle - self.m_bus.cycles), cycle->data});
		return answered;
	}

	static void wake(void *context, unsigned number)
	{
		turn_taker &self = *static_cast<turn_taker *>(context);
		const uint64_t end = self.m_bus.ticks[number];
		if (end <= self.m_bus.horizon)
			self.m_rig.ended(number, end, self.m_bus.cycles[number]);

		const uint64_t clock = wave_edge_after(&self.m_rig.slots[number].clock, end) / 2;
		self.m_progress[number] = {self.m_progress[number].done + 1, clock, clock};
	}

	void take_turn(unsigned number)
	{
		if (m_bus.states[number] != RENDEZVOUS_RUNNING)
			return;

		const auto tick_of = [&](uint64_t clock) { return wave_tick_of(&m_rig.slots[number].clock, 2 * clock); };
		const std::vector<action> &script = m_rig.slots[number].script;
		progress &self = m_progress[number];
		self.clock += m_how.quantum;
		if (self.done == script.size() || self.clock <= self.last_end + script[self.done].pause)
		{
			rendezvous_reach(&m_bus, number, tick_of(self.clock));
		}
		else
		{
			const action &next = script[self.done];
			m_bus.cycles[number] = {next.address, next.data, 0xff, next.flags, 0};
			rendezvous_post(&m_bus, number, tick_of(self.last_end + next.pause));
		}
		rendezvous_settle(&m_bus);
	}

	const rig &m_rig;
	const schedule m_how;
	std::vector<transfer> m_transfers;
	std::vector<progress> m_progress;
	rendezvous m_bus{};
	uint16_t m_byte = 0;
};

} // anonymous namespace

std::vector<transfer> take_turns(const rig &bus, const schedule &how)
{
	return turn_taker(bus, how).run();
}

} // namespace scripted
