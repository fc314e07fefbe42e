// license:BSD-3-Clause
// copyright-holders:multimaster contributors
#include "emu.h"
#include "directory.h"

#include "machine/plainmemory.h"


slave_directory::slave_directory(address_space &space)
	: m_space(space)
	, m_remapping(space.add_change_notifier(
		  [this](read_or_write)
		  {
			  m_surveyed = false;
			  m_latest = {};
		  }))
{
}

const slave_directory::range *slave_directory::look_up(bool write, offs_t address)
{
	if (!std::exchange(m_surveyed, true))
		survey();
	const auto found = std::ranges::lower_bound(m_ranges[write], address, {}, &range::last);
	if (found == m_ranges[write].end() || found->first > address)
		return nullptr;
	return m_latest[write] = &*found;
}

void slave_directory::survey()
{
	const plain_memory plain(m_space);

	for (const bool write : {false, true})
	{
		m_ranges[write].clear();
		for (const memory_entry &entry : write ? plain.writes() : plain.reads())
		{
			const offs_t size = entry.end - entry.start + 1;
			void *memory = nullptr;
			if (plain_memory::is_plain(entry) && !m_space.addr_shift())
				memory = write ? plain.for_writes(entry.start, size) : plain.for_reads(entry.start, size);
			if (memory || (entry.context.empty() && entry.entry->name().starts_with(BACKGROUND)))
				m_ranges[write].push_back({entry.start, entry.end, static_cast<u8 *>(memory)});
		}
		std::ranges::sort(m_ranges[write], {}, &range::first);
	}
}
