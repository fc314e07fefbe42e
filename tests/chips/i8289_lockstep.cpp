// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The Multibus as it would be wired: a chip on each board, open-collector lines, and a chain or an encoder.

#include "i8289_model.h"
#include "i8289_scenario.h"
#include "oscillator.h"

#include <algorithm>
#include <numeric>

namespace multibus {

namespace {

struct board
{
	unsigned number = 0;
	const master *plan = nullptr;
	oscillator clk; // inverted, as is BCLK's
	i8289_model chip = {};
	i8289_model::inputs pins = {};

	size_t done = 0;
	unsigned idle_clocks = 0;
	bool awaits_aen = false;
	unsigned clocks_left = 0; // of an action that no longer waits
	result outcome = {};

	const action &current() const { return plan->script[done]; }
	bool is_between_actions() const { return !awaits_aen && !clocks_left && done < plan->script.size(); }

	// A pin that is tied low is not on the bus's line, or it would hold that low for everybody.
	bool cbrq_is_tied() const { return plan->straps & I8289_CBRQ; }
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
			m_boards.push_back({.number = number,
				.plan = &each,
				.clk = {each.hz},
				.pins = {.crqlck = (each.straps & I8289_CRQLCK) != 0,
					.iob = (each.straps & I8289_IOB) != 0,
					.resb = (each.straps & I8289_RESB) != 0,
					.anyrqst = (each.straps & I8289_ANYRQST) != 0}});
			m_tick_hz = std::min<uint64_t>(std::lcm(m_tick_hz, 2 * each.hz), 1000000000);
		}
		m_history.results.resize(plan.masters.size());
	}

	history run()
	{
		while (m_now <= m_plan.length * m_tick_hz / m_bclk.hz)
		{
			m_bclk.move_to(m_now, m_tick_hz);
			uint64_t next = m_bclk.next_tick;
			bool any_edge = m_bclk.rises;
			for (board &each : m_boards)
			{
				each.clk.move_to(m_now, m_tick_hz);
				next = std::min(next, each.clk.next_tick);
				any_edge |= each.clk.rises;
				if (each.clk.rises || each.clk.falls || m_bclk.rises)
					clock(each);
			}
			if (any_edge)
				drive_lines();
			m_now = next;
		}
		return m_history;
	}

private:
	void clock(board &self)
	{
		const bool had_bus = self.chip.aen();
		self.chip.clock(self.clk.falls, self.clk.rises, m_bclk.rises);
		if (m_plan.scheme == PRIORITY_ROTATING && self.chip.aen() && !had_bus)
			m_head = &self - m_boards.data() + 1;

		if (self.clk.rises && self.clocks_left)
			count_clock(self);
		if (self.awaits_aen && self.chip.aen())
			make_transfer(self, self.clk.rises ? 3 : 4);
		if (!self.clk.rises || !self.is_between_actions() || self.idle_clocks++ < self.current().pause)
			return;
		if (self.current().flags & BUS_CONTROL)
			begin_control(self);
		else
			begin_cycle(self);
	}

	void count_clock(board &self)
	{
		if (--self.clocks_left > 1)
			return;
		self.pins.status = i8289_model::PASSIVE;
		self.pins.sysb = false;
		if (self.clocks_left)
			return;
		self.outcome.end = m_now;
		m_history.results[self.number].push_back(self.outcome);
		self.done++;
		self.idle_clocks = 0;
	}

	void begin_control(board &self)
	{
		const action &control = self.current();
		if (control.flags & BUS_WRITE)
		{
			self.pins.lock = control.data & I8289_BUS_LOCK;
			if (control.data & I8289_BUS_HALT)
				self.pins.status = i8289_model::HALT;
		}
		self.outcome = {.data = self.chip.aen() ? unsigned(I8289_BUS_OWNER) : 0};
		self.clocks_left = 1;
	}

	void begin_cycle(board &self)
	{
		const unsigned flags = self.current().flags;
		self.pins.status = (flags & BUS_IO ? 0 : 0b100) | (flags & BUS_WRITE ? 0b010 : 0b001);
		self.pins.sysb = true;
		self.pins.lock = flags & BUS_LOCK;
		self.awaits_aen = true;
		if (self.chip.aen())
			make_transfer(self, 4);
	}

	void make_transfer(board &self, unsigned clocks)
	{
		const action &cycle = self.current();
		self.awaits_aen = false;
		self.clocks_left = clocks;
		self.outcome = {.data = cycle.data};
		if (cycle.flags & BUS_EMPTY)
			return;

		self.outcome.timed_out = cycle.address == NOWHERE;
		if (self.outcome.timed_out)
			self.clocks_left += m_plan.timeout;
		if (!(cycle.flags & BUS_WRITE))
			self.outcome.data = self.outcome.timed_out ? 0xff : m_byte;
		else if (!self.outcome.timed_out)
			m_byte = cycle.data;
		m_history.transfers.push_back({m_now, self.number, self.outcome.data});
	}

	void drive_lines()
	{
		bool busy = false;
		bool cbrq = false;
		for (const board &each : m_boards)
		{
			busy |= each.chip.pulls_busy();
			cbrq |= each.chip.pulls_cbrq() && !each.cbrq_is_tied();
		}

		const bool chained = m_plan.scheme == PRIORITY_SERIAL;
		bool priority = true;
		levels low;
		for (size_t link = 0; link < m_boards.size(); link++)
		{
			board &each = m_boards[(m_head + link) % m_boards.size()];
			each.pins.bprn = priority && (chained || each.chip.breq());
			each.pins.busy = busy;
			each.pins.cbrq = cbrq || each.cbrq_is_tied();
			each.chip.drive(each.pins);
			priority = chained ? each.chip.bpro() : priority && !each.chip.breq();

			low.breq |= each.chip.breq() << each.number;
			low.bprn |= each.pins.bprn << each.number;
			low.busy |= each.pins.busy << each.number;
			low.cbrq |= each.pins.cbrq << each.number;
			low.aen |= each.chip.aen() << each.number;
		}
		m_history.note(m_now, low);
	}

	const scenario &m_plan;
	oscillator m_bclk;
	uint64_t m_tick_hz;
	uint64_t m_now = 0;
	std::vector<board> m_boards;
	size_t m_head = 0; // the board with the highest priority
	unsigned m_byte = 0;
	history m_history;
};

} // anonymous namespace

history run_in_lockstep(const scenario &plan)
{
	return backplane(plan).run();
}

} // namespace multibus
