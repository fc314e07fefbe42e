// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "sn74ls2001_scenario.h"

#include "support/dice.h"

namespace ebus {

namespace {

class turn_taker
{
public:
	turn_taker(const scenario &plan, const schedule &how)
		: m_plan(plan)
		, m_how(how)
		, m_progress(plan.masters.size())
	{
		sn74ls2001_bus_config config{.tick_hz = wave_tick_rate(1, plan.bclk_hz),
			.bclk_hz = plan.bclk_hz,
			.lclk_hz = {},
			.scheme = plan.scheme,
			.step_pins = how.step_pins};
		for (unsigned number = 0; number < plan.masters.size(); number++)
		{
			config.lclk_hz[number] = plan.masters[number].hz;
			if (config.lclk_hz[number])
				config.tick_hz = wave_tick_rate(config.tick_hz, config.lclk_hz[number]);
		}
		sn74ls2001_bus_reset(&m_logic, &config);
		rendezvous_init(&m_bus, m_logic.present, 0, sn74ls2001_bus_logic(&m_logic),
			{.transfer = make_transfer, .wake = wake, .context = this});
		m_bus.horizon = wave_tick_of(&m_logic.bclk, 2 * uint64_t(plan.length));
		m_history.results.resize(plan.masters.size());
	}

	history run()
	{
		dice dice(m_how.seed);
		while (rendezvous_frontier(&m_bus) <= m_bus.horizon)
		{
			take_turn(dice.below(m_progress.size()));
			take_turn(rendezvous_laggard(&m_bus) % m_progress.size());
		}
		return m_history;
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
		self.m_history.transfers.push_back(
			{self.m_bus.transfer_tick, unsigned(cycle - self.m_bus.cycles), cycle->data});
		return answered;
	}

	static void wake(void *context, unsigned number)
	{
		turn_taker &self = *static_cast<turn_taker *>(context);
		const sn74ls2001_bus_master &card = self.m_logic.masters[number];
		const bus_cycle &cycle = self.m_bus.cycles[number];
		result outcome{self.m_bus.ticks[number], cycle.data, unsigned(cycle.flags & (BUS_TIMED_OUT | BUS_NOT_GRANTED))};
		if (cycle.flags & BUS_CONTROL && card.vector_tick != TIME_NEVER)
			outcome.latched = {card.vector_tick, card.vector};
		if (outcome.end <= self.m_bus.horizon)
			self.m_history.results[number].push_back(outcome);

		const uint64_t clock = wave_edge_after(&card.lclk, outcome.end) / 2;
		self.m_progress[number] = {self.m_progress[number].done + 1, clock, clock};
	}

	void take_turn(unsigned number)
	{
		if (m_bus.states[number] != RENDEZVOUS_RUNNING)
			return;

		const auto tick_of = [&](uint64_t clock) { return wave_tick_of(&m_logic.masters[number].lclk, 2 * clock); };
		const std::vector<action> &script = m_plan.masters[number].script;
		progress &self = m_progress[number];
		self.clock += m_how.quantum;
		if (self.done == script.size() || self.clock <= self.last_end + script[self.done].pause)
		{
			rendezvous_reach(&m_bus, number, tick_of(self.clock));
		}
		else
		{
			const action &next = script[self.done];
			m_bus.cycles[number] = {next.address, next.data, 0xff, next.flags};
			rendezvous_post(&m_bus, number, tick_of(self.last_end + next.pause));
		}
		rendezvous_settle(&m_bus);
	}

	const scenario &m_plan;
	const schedule m_how;
	history m_history;
	std::vector<progress> m_progress;
	sn74ls2001_bus m_logic{};
	rendezvous m_bus{};
	uint16_t m_byte = 0;
};

uint16_t random_mode(dice &dice, unsigned masters)
{
	unsigned mode = dice.below(masters << 4);
	mode |= dice.one_in(3) ? SN74LS2001_BUS_IRQI : 0;
	mode |= dice.one_in(8) ? SN74LS2001_BUS_LOCK : 0;
	mode |= dice.one_in(16) ? 0 : SN74LS2001_BUS_TOEN;
	mode |= dice.one_in(4) ? 0 : SN74LS2001_BUS_RECEIVE;
	return mode;
}

std::vector<action> random_script(dice &dice, unsigned masters, unsigned longest_pause)
{
	std::vector<action> script = {{.flags = BUS_CONTROL | BUS_WRITE, .data = SN74LS2001_BUS_TOEN}};
	for (unsigned count = 0; count < 60; count++)
	{
		action next{.pause = dice.below(dice.one_in(40) ? 300 : longest_pause)};
		if (dice.one_in(4))
		{
			next.flags = BUS_CONTROL | BUS_WRITE;
			next.data = random_mode(dice, masters);
		}
		else
		{
			next.flags = dice.below(2) * BUS_WRITE;
			next.data = dice.below(0x100);
			next.address = dice.one_in(16) ? NOWHERE : 0;
		}
		script.push_back(next);
	}
	script.push_back({.flags = BUS_CONTROL | BUS_WRITE, .data = SN74LS2001_BUS_RECEIVE});
	return script;
}

} // anonymous namespace

history run_on_rendezvous(const scenario &plan, const schedule &how)
{
	return turn_taker(plan, how).run();
}

scenario random_scenario(unsigned seed, const std::vector<uint32_t> &rates)
{
	dice dice(seed);
	const unsigned slots = dice.one_in(10) ? unsigned(SN74LS2001_BUS_MAX_MASTERS) : 1 + dice.below(5);
	scenario plan{.masters = std::vector<master>(slots),
		.scheme = priority_scheme(dice.below(3)),
		.bclk_hz = rates[dice.below(rates.size())]};
	const unsigned longest_pause = 1U << dice.below(6);
	for (master &each : plan.masters)
	{
		if (&each != &plan.masters.back() && dice.one_in(8))
			each.hz = 0;
		else
			each = {random_script(dice, slots, longest_pause), rates[dice.below(rates.size())]};
	}
	return plan;
}

} // namespace ebus
