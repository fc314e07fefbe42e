// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Tells a shared bus quickly whether an address is plain RAM or ROM, is unmapped, or belongs to a device

	A device's handler must see the right machine time, so the bus calls it from a timer, which is slow. For
	the other two kinds of address it needs no handler, and can finish the transfer at once. The directory
	lists those ranges of one address space, and is rebuilt after the map changes.

***************************************************************************/

#ifndef MAME_BUS_SHARED_DIRECTORY_H
#define MAME_BUS_SHARED_DIRECTORY_H

#pragma once

#include <array>
#include <vector>


class slave_directory
{
public:
	// The name of the handlers that a bus installs at every address which the driver's map leaves empty
	static constexpr char BACKGROUND[] = "no slave";

	struct range
	{
		offs_t first;
		offs_t last;
		u8 *memory; // null if nothing is mapped there
	};

	explicit slave_directory(address_space &space) ATTR_COLD;
	slave_directory(const slave_directory &) = delete;

	address_space &space() const { return m_space; }

	// Null if the address is neither plain memory nor unmapped, so that an access must go through the space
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
