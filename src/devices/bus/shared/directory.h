// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Remembers which addresses of a bus have plain memory, or nothing at all. A transfer there calls no handler, so it
// need not wait for MAME's time to reach it.

#ifndef MAME_BUS_SHARED_DIRECTORY_H
#define MAME_BUS_SHARED_DIRECTORY_H

#pragma once

#include <array>
#include <vector>


class slave_directory
{
public:
	// The name of the handlers that lie beneath a bus's map
	static constexpr char BACKGROUND[] = "no slave";

	struct range
	{
		offs_t first;
		offs_t last;
		u8 *memory; // null in the background
	};

	explicit slave_directory(address_space &space) ATTR_COLD;
	slave_directory(const slave_directory &) = delete;

	address_space &space() const { return m_space; }

	// Null where a device answers, or anything else that is not plain
	const range *find(bool write, offs_t address)
	{
		const range *const found = latest(write, address);
		return found ? found : look_up(write, address);
	}

	// The range that was found last, if the address is in it
	const range *latest(bool write, offs_t address) const
	{
		const range *const last = m_latest[write];
		return last && address >= last->first && address <= last->last ? last : nullptr;
	}

private:
	const range *look_up(bool write, offs_t address);
	void survey() ATTR_COLD;

	address_space &m_space;
	util::notifier_subscription m_remapping;
	bool m_surveyed = false;
	std::array<std::vector<range>, 2> m_ranges; // for reads and for writes, in order
	std::array<const range *, 2> m_latest{};
};

#endif // MAME_BUS_SHARED_DIRECTORY_H
