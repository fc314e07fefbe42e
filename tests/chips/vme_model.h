// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A plain model of docs/chips/vmebus.md that shares no code with the product. It steps every board on every clock, and
// passes each grant from slot to slot.

#ifndef TESTS_CHIPS_VME_MODEL_H
#define TESTS_CHIPS_VME_MODEL_H

#include "bus_scenario.h"

#include "chips/vme_bus.h"

#include <algorithm>

class vme_model
{
public:
	vme_model(const scripts &masters, const vme_bus_config &config)
		: m_config(config)
	{
		for (size_t slot = 0; slot < masters.size(); slot++)
			m_boards.push_back({masters[slot], config.requesters[slot].level, config.requesters[slot].flags});
	}

	// Appends the lines as they are after each clock, in the bits of vme_bus_view.
	history run(std::vector<uint32_t> &trace)
	{
		for (; std::ranges::any_of(m_boards, [](const board &each) { return !each.is_done(); }); m_clock++)
		{
			for (board &each : m_boards)
				clock_requester(each);
			clock_arbiter();
			for (board &each : m_boards)
				clock_master(each);
			trace.push_back(lines());
		}

		history all;
		for (const board &each : m_boards)
			all.push_back(each.past);
		return all;
	}

private:
	static constexpr int NO_LEVEL = -1;

	struct board
	{
		bool is_done() const { return past.size() == script.size(); }
		const action &next() const { return script[past.size()]; }
		bool br() const { return wants && !had_turn; }

		std::vector<action> script;
		int level;
		uint8_t flags;
		std::vector<result> past = {};
		bool wants = false;
		bool had_turn = false;
		bool granted = false;
		bool bbsy = false;
		bool holds = false;
		bool locks = false;
	};

	bool br(int level) const
	{
		return std::ranges::any_of(m_boards, [level](const board &each) { return each.level == level && each.br(); });
	}

	bool any(bool board::*signal) const { return std::ranges::any_of(m_boards, signal); }

	bool bclr() const
	{
		bool higher = false;
		for (int level = m_last_level + 1; level < 4; level++)
			higher = higher || br(level);
		return m_config.arbitration == VME_BUS_PRI && any(&board::bbsy) && higher;
	}

	uint32_t lines() const
	{
		uint32_t all = any(&board::granted) ? VME_BUS_BG0 << m_last_level : 0;
		for (int level = 0; level < 4; level++)
			all |= br(level) ? VME_BUS_BR0 << level : 0;
		all |= any(&board::bbsy) ? VME_BUS_BBSY : 0;
		all |= bclr() ? VME_BUS_BCLR : 0;
		all |= m_clock < m_cycle_end || any(&board::locks) ? VME_BUS_AS : 0;
		return all | (m_failed && m_clock < m_cycle_end && m_clock + 4 >= m_cycle_end ? VME_BUS_BERR : 0);
	}

	int level_to_grant() const
	{
		const int first = m_config.arbitration == VME_BUS_RRS ? m_last_level + 3 : 3;
		for (int tried = 0; tried < (m_config.arbitration == VME_BUS_SGL ? 1 : 4); tried++)
		{
			if (const int level = (first - tried) % 4; br(level))
				return level;
		}
		return NO_LEVEL;
	}

	void clock_arbiter()
	{
		const int level = level_to_grant();
		if (any(&board::bbsy) || level == NO_LEVEL)
			return;
		m_last_level = level;
		bool bgin = true;
		for (board &each : m_boards)
		{
			each.granted = bgin && each.level == level && each.br();
			bgin = bgin && !each.granted;
		}
	}

	void clock_requester(board &self)
	{
		if (self.granted)
		{
			self.granted = self.wants = false;
			self.bbsy = true;
			self.had_turn = self.flags & VME_BUS_FAIR;
			const bool line_is_free = !br(self.level);
			for (board &each : m_boards)
				each.had_turn = each.had_turn && (!line_is_free || each.level != self.level);
			transfer(self);
		}
		else if (self.bbsy && m_clock >= m_cycle_end && !self.locks)
		{
			const bool anyone_asks = br(0) || br(1) || br(2) || br(3);
			self.bbsy = self.holds ? !bclr() : (self.flags & VME_BUS_RELEASE_ON_REQUEST) && !anyone_asks;
		}
	}

	void transfer(board &self)
	{
		const action &cycle = self.next();
		const unsigned lateness = cycle.address & LATE ? cycle.address & 0xff : 0;
		const unsigned delay = cycle.address == NOWHERE ? m_config.timeout : std::min(lateness, m_config.timeout);
		const bool reaches_word = cycle.address != NOWHERE && !(cycle.address & REFUSED);
		m_failed = !reaches_word || delay == m_config.timeout;
		m_cycle_end = m_clock + delay + 4;
		self.locks = (cycle.flags & BUS_LOCK) && !m_failed;
		if (reaches_word && (cycle.flags & BUS_WRITE))
			m_word = cycle.data;
		self.past.push_back({m_cycle_end, reaches_word ? m_word : cycle.data, m_failed});
	}

	void use_register(board &self)
	{
		uint16_t data = self.next().data;
		if (self.next().flags & BUS_WRITE)
		{
			self.holds = data & VME_BUS_HOLD;
			self.locks = false;
		}
		else
		{
			data = self.holds ? VME_BUS_HOLD : 0;
			data |= self.bbsy ? VME_BUS_OWNER | (bclr() ? VME_BUS_ASKED_TO_CLEAR : 0) : 0;
		}
		self.past.push_back({m_clock + 1, data, false});
	}

	void clock_master(board &self)
	{
		if (self.is_done() || m_clock != (self.past.empty() ? 0 : self.past.back().end) + self.next().pause)
			return;
		if (self.next().flags & BUS_CONTROL)
			use_register(self);
		else if (self.bbsy)
			transfer(self);
		else
			self.wants = true;
	}

	const vme_bus_config m_config;
	std::vector<board> m_boards;
	uint64_t m_clock = 0;
	uint64_t m_cycle_end = 0;
	int m_last_level = 0;
	bool m_failed = false;
	uint16_t m_word = 0;
};

#endif // TESTS_CHIPS_VME_MODEL_H
