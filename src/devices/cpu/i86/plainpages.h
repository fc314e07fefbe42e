// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Host pointers to the pages of an 8086's memory that are plain RAM or ROM: no handler, bank, view or tap.

#ifndef MAME_CPU_I86_PLAINPAGES_H
#define MAME_CPU_I86_PLAINPAGES_H

#pragma once

#include "endianness.h"

#include <array>
#include <vector>


class plain_pages
{
public:
	static constexpr offs_t ADDRESS_MASK = 0xfffff;

	// Null for any other page
	const u16 *for_read(offs_t address) const { return m_reads[page_of(address)]; }
	u16 *for_write(offs_t address) const { return m_writes[page_of(address)]; }

	// Within a page
	static unsigned word_of(offs_t address) { return address % PAGE_BYTES / 2; }
	static unsigned byte_of(offs_t address) { return (address % PAGE_BYTES) ^ NATIVE_ENDIAN_VALUE_LE_BE(0, 1); }

	void find(address_space &space)
	{
		std::vector<memory_entry> reads;
		std::vector<memory_entry> writes;
		space.dump_maps(reads, writes);
		find(m_reads, reads, [&space](offs_t address) { return space.get_read_ptr(address); });
		find(m_writes, writes, [&space](offs_t address) { return space.get_write_ptr(address); });
	}

private:
	static constexpr offs_t PAGE_BYTES = 0x1000;
	using table = std::array<u16 *, (ADDRESS_MASK + 1) / PAGE_BYTES>;

	static unsigned page_of(offs_t address) { return (address & ADDRESS_MASK) / PAGE_BYTES; }

	static void find(table &pages, const std::vector<memory_entry> &entries, auto pointer_to)
	{
		for (offs_t page = 0; page < pages.size(); page++)
		{
			auto *const first = static_cast<u16 *>(pointer_to(page * PAGE_BYTES));
			const bool whole = first && first + PAGE_BYTES / 2 - 1 == pointer_to((page + 1) * PAGE_BYTES - 2);
			pages[page] = whole ? first : nullptr;
		}

		// A handler tells its kind only by its name.
		for (const memory_entry &entry : entries)
		{
			if (!entry.context.empty() || !entry.entry->name().starts_with("memory@"))
				std::fill(pages.begin() + page_of(entry.start), pages.begin() + page_of(entry.end) + 1, nullptr);
		}
	}

	table m_reads{};
	table m_writes{};
};

#endif // MAME_CPU_I86_PLAINPAGES_H
