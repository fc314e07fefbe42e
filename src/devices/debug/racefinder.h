// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What busrace knows of one bus: its lost updates, and its accesses that nothing orders.

#ifndef MAME_DEBUG_RACEFINDER_H
#define MAME_DEBUG_RACEFINDER_H

#pragma once

#include "commands.h"
#include "readuse.h"

#include "chips/race_detector.h"
#include "chips/race_order.h"

#include <cstdlib>
#include <map>
#include <memory>
#include <tuple>


class bus_watcher;

class race_finder
{
public:
	explicit race_finder(const bus_watcher &watcher)
		: m_watcher(watcher)
	{
	}

	bool is_on() const { return bool(m_work); }

	// Turning it on forgets what was found. To restart is to forget only how the masters are ordered.
	void turn(bool on);
	void restart();

	// The user's word that a range is synchronisation, or is not to be reported at all
	void name(offs_t first, offs_t last, bool is_ignored) { m_named.push_back({first, last, is_ignored}); }

	// Returns whether the transfer loses an update. `tell` prints even one of a kind that is known.
	bool see(const bus_transfer &transfer, bus_deed deed, bool follows_at_once, bool tell);
	void signal(u64 senders, u64 receivers, u64 tick);

	void report(command_call &call) const;
	void report_synchronisation(command_call &call) const;

private:
	static constexpr size_t MOST_KINDS = 100;
	static constexpr size_t MOST_RACES = 1 << 18;

	// calloc's pages take no memory until they are used.
	struct freer
	{
		void operator()(void *memory) const { std::free(memory); }
	};
	template <typename T> using zeros = std::unique_ptr<T, freer>;

	struct reader
	{
		read_use use{};
		std::optional<offs_t> address; // the first on which it raced
	};

	struct workings
	{
		race_detector detector;
		race_order order;
		zeros<u32> index;
		zeros<race_cell> cells;
		zeros<u64> known;
		std::map<std::pair<unsigned, offs_t>, reader> readers;
	};

	struct range
	{
		offs_t first;
		offs_t last;
		bool is_ignored;
	};

	struct loss
	{
		lost_update first;
		u64 count;
	};

	struct race
	{
		offs_t address;
		race_access first;
		race_access second;
		u64 count;
	};

	// The address, and the two instructions in either order
	using race_key = std::tuple<offs_t, offs_t, offs_t>;

	void note(offs_t address, const race_access &first, const race_access &second);
	reader &reader_at(unsigned master, offs_t pc);
	bool is_named(offs_t address) const;
	bool is_synchronisation(offs_t address) const;
	std::string describe(const lost_update &update) const;
	std::string describe(const race_access &access) const;

	const bus_watcher &m_watcher;
	std::unique_ptr<workings> m_work;
	std::vector<range> m_named;
	std::map<std::pair<offs_t, offs_t>, loss> m_losses;
	u64 m_lost_updates = 0;
	std::map<race_key, race> m_races;
	std::vector<offs_t> m_learned; // before the latest restart, in order
};

#endif // MAME_DEBUG_RACEFINDER_H
