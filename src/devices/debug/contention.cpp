// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "contention.h"

#include "buswatcher.h"

#include <bit>
#include <map>


void bus_contention::see(const bus_transfer &transfer, offs_t address, u64 waited)
{
	const auto count = [&](auto &places, auto key)
	{
		if (places.size() == MOST_PLACES && !places.contains(key))
			return;
		tally &one = places[key];
		one = {one.transfers + 1, one.waited + waited, one.masters | u64(1) << transfer.master};
	};
	if (!(transfer.flags & (BUS_IO | BUS_EMPTY)))
		count(m_addresses, address);
	count(m_code, u64(transfer.master) << 32 | transfer.pc);
}

void bus_contention::report(command_call &call, const bus_watcher &watcher, size_t count) const
{
	const auto table = [&](const char *title, const auto &places, u64 tally::*order, const auto &name_of)
	{
		std::map<std::string, tally> named;
		for (const auto &[key, one] : places)
		{
			tally &sum = named[name_of(key, unsigned(std::countr_zero(one.masters)))];
			sum = {sum.transfers + one.transfers, sum.waited + one.waited, sum.masters | one.masters};
		}
		std::vector<std::pair<std::string, tally>> rows(named.begin(), named.end());
		std::ranges::stable_sort(rows, std::greater(), [order](const auto &row) { return row.second.*order; });
		rows.resize(std::min(rows.size(), count));

		call.print(" Transfers     Waited Masters  %s\n", title);
		for (const auto &[name, sum] : rows)
			call.print(
				"%10u %10u %7d  %s\n", sum.transfers, watcher.clocks(sum.waited), std::popcount(sum.masters), name);
	};
	table("Address", m_addresses, &tally::transfers,
		[&](offs_t address, unsigned master) { return watcher.describe_address(master, address); });
	table("Code", m_code, &tally::waited,
		[&](u64 key, unsigned master) { return watcher.describe_code(master, offs_t(key)); });
	if (m_addresses.size() == MOST_PLACES || m_code.size() == MOST_PLACES)
		call.print("Only the first %u addresses were counted\n", MOST_PLACES);
}
