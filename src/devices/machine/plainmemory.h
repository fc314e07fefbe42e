// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Where a host pointer may stand in for an address space.

#ifndef MAME_MACHINE_PLAINMEMORY_H
#define MAME_MACHINE_PLAINMEMORY_H

#pragma once

#include <algorithm>
#include <utility>
#include <vector>


// It holds until the space is remapped.
class plain_memory
{
public:
	explicit plain_memory(address_space &space)
		: m_space(space)
	{
		space.dump_maps(m_reads, m_writes);
		m_other_reads = others_among(m_reads);
		m_other_writes = others_among(m_writes);
	}

	// The space's maps, which are slow to dump
	const std::vector<memory_entry> &reads() const { return m_reads; }
	const std::vector<memory_entry> &writes() const { return m_writes; }

	// Null unless all of the page is one block of RAM or ROM, with no handler, bank, view or tap
	void *for_reads(offs_t first, offs_t size) const
	{
		return find(m_other_reads, &address_space::get_read_ptr, first, size);
	}
	void *for_writes(offs_t first, offs_t size) const
	{
		return find(m_other_writes, &address_space::get_write_ptr, first, size);
	}

	// A handler tells its kind only by its name.
	static bool is_plain(const memory_entry &entry)
	{
		return entry.context.empty() && entry.entry->name().starts_with("memory@");
	}

private:
	using ranges = std::vector<std::pair<offs_t, offs_t>>;

	static ranges others_among(const std::vector<memory_entry> &entries)
	{
		ranges others;
		for (const memory_entry &entry : entries)
		{
			if (!is_plain(entry))
				others.emplace_back(entry.start, entry.end);
		}
		return others;
	}

	void *find(const ranges &others, void *(address_space::*pointer_to)(offs_t) const, offs_t first, offs_t size) const
	{
		const offs_t last = first + size - m_space.data_width() / 8;
		void *const start = (m_space.*pointer_to)(first);
		const auto overlaps = [=](const auto &other) { return other.first <= last && other.second >= first; };
		const bool whole = start && static_cast<const u8 *>(start) + (last - first) == (m_space.*pointer_to)(last);
		return whole && std::ranges::none_of(others, overlaps) ? start : nullptr;
	}

	address_space &m_space;
	std::vector<memory_entry> m_reads;
	std::vector<memory_entry> m_writes;
	ranges m_other_reads;
	ranges m_other_writes;
};

#endif // MAME_MACHINE_PLAINMEMORY_H
