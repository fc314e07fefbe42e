// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The bus as it would be wired: a chip on each card, open-collector lines, and a gate for each link of the chain.

#include "oscillator.h"
#include "sn74ls2001_model.h"
#include "sn74ls2001_scenario.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

namespace ebus {

namespace {

struct card
{
	unsigned number = 0;
	const std::vector<action> *script = nullptr;
	oscillator lclk;
	sn74ls2001_model chip = {};
	sn74ls2001_model::inputs pins = {};

	size_t done = 0;
	unsigned idle_clocks = 0;
	bool saw_ready = false;
	std::optional<result> outcome = {}; // once the transfer is made
	unsigned mode = 0;
	std::optional<latch> latched = {};

	const action &current() const { return (*script)[done]; }
};

class backplane
{
public:
	explicit backplane(const scenario &plan)
		: m_plan(plan)
		, m_bclk{plan.bclk_hz}
		, m_tick_hz(2 * m_bclk.hz)
	{
		for (unsigned number = 0; number < plan.masters.size(); number++)
		{
			const master &each = plan.masters[number];
			if (!each.hz)
				continue;
			m_cards.push_back({.number = number, .script = &each.script, .lclk = {each.hz}});
			m_tick_hz = std::min<uint64_t>(std::lcm(m_tick_hz, 2 * each.hz), 1000000000);
		}
		m_history.results.resize(plan.masters.size());
	}

	history run()
	{
		while (m_now <= m_plan.length * m_tick_hz / m_bclk.hz)
		{
			m_bclk.move_to(m_now, m_tick_hz);
			for (card &each : m_cards)
				clock_chip(each);
			for (card &each : m_cards)
				run_master(each);
			drive_lines();

			m_now = m_bclk.next_tick;
			for (const card &each : m_cards)
				m_now = std::min(m_now, each.lclk.next_tick);
		}
		return m_history;
	}

private:
	void clock_chip(card &self)
	{
		self.lclk.move_to(m_now, m_tick_hz);
		if (self.lclk.rises)
			self.chip.lclk_rises();
		if (self.lclk.falls)
		{
			self.pins.cyend = self.saw_ready;
			self.chip.drive(self.pins);
			self.chip.lclk_falls();
		}
		if (!m_bclk.rises)
			return;

		const bool had_bus = self.chip.ben();
		self.chip.bclk_rises();
		if (m_plan.scheme == PRIORITY_ROTATING && (self.chip.inte() || (self.chip.ben() && !had_bus)))
			m_head = &self - m_cards.data() + 1;
		if (self.chip.inte())
			send_vector(self.mode & SN74LS2001_BUS_VECTOR);
	}

	void send_vector(unsigned vector)
	{
		for (card &each : m_cards)
		{
			if (each.number == vector / 16 && each.mode & SN74LS2001_BUS_RECEIVE && !each.latched)
				each.latched = {m_now, vector};
		}
	}

	void run_master(card &self)
	{
		if (self.lclk.rises)
		{
			if (self.pins.cyend)
				end_action(self, self.outcome.value_or(result{0, 0xff, BUS_TIMED_OUT | BUS_NOT_GRANTED}));
			self.saw_ready = self.chip.ready();
			while (!self.pins.brq && self.done < self.script->size() && self.idle_clocks++ == self.current().pause)
				begin_action(self);
		}
		if (self.pins.brq && self.chip.ben() && !self.outcome && !self.saw_ready)
			make_transfer(self);
	}

	void begin_action(card &self)
	{
		if (!(self.current().flags & BUS_CONTROL))
		{
			self.pins.brq = true;
			return;
		}
		self.mode = self.current().data;
		self.pins.irqi = self.mode & SN74LS2001_BUS_IRQI;
		self.pins.lock = self.mode & SN74LS2001_BUS_LOCK;
		self.pins.toen = self.mode & SN74LS2001_BUS_TOEN;
		if (!(self.mode & SN74LS2001_BUS_RECEIVE))
			self.latched.reset();
		end_action(self, {.data = self.mode, .latched = self.latched});
	}

	void end_action(card &self, result outcome)
	{
		outcome.end = m_now;
		m_history.results[self.number].push_back(outcome);
		self.done++;
		self.idle_clocks = 0;
		self.outcome.reset();
		self.pins.brq = self.pins.cyend = false;
		self.chip.drive(self.pins);
	}

	void make_transfer(card &self)
	{
		const action &cycle = self.current();
		result outcome{.data = cycle.flags & BUS_WRITE ? cycle.data : 0xffU, .faults = BUS_TIMED_OUT};
		if (cycle.address != NOWHERE)
		{
			if (cycle.flags & BUS_WRITE)
				m_byte = cycle.data;
			outcome = {.data = m_byte};
		}
		self.outcome = outcome;
		m_history.transfers.push_back({m_now, self.number, outcome.data});
	}

	// TRACK is one line too, so every chip sees the answers to the others.
	void drive_lines()
	{
		bool busy = false;
		bool requested = false;
		bool answered = false;
		unsigned drivers = 0;
		for (const card &each : m_cards)
		{
			busy |= each.chip.ben();
			requested |= !each.chip.grantout();
			answered |= each.chip.ben() && each.outcome && !each.outcome->faults;
			drivers += each.chip.ben() + each.chip.inte();
		}
		if (drivers > 1)
			ADD_FAILURE() << "two cards drive the bus at " << m_now;

		bool grant = true;
		for (size_t link = 0; link < m_cards.size(); link++)
		{
			card &each = m_cards[(m_head + link) % m_cards.size()];
			each.pins.grantin = grant;
			each.pins.busy = busy;
			each.pins.brqin = requested;
			each.pins.track = answered;
			each.chip.drive(each.pins);
			grant &= m_plan.scheme == PRIORITY_SERIAL ? each.chip.grantout() : !each.chip.pbrq();
		}
	}

	const scenario &m_plan;
	oscillator m_bclk;
	uint64_t m_tick_hz;
	uint64_t m_now = 0;
	std::vector<card> m_cards;
	size_t m_head = 0; // the card at the start of the chain
	unsigned m_byte = 0;
	history m_history;
};

} // anonymous namespace

history run_in_lockstep(const scenario &plan)
{
	return backplane(plan).run();
}

} // namespace ebus
