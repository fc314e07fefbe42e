// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Host pointers to pages of RAM, kept in front of an MMU. It only ever holds what the MMU would answer with no change
// of its own state, so a hit and a miss are the same to a guest.

#ifndef MAME_MACHINE_PAGECACHE_H
#define MAME_MACHINE_PAGECACHE_H

#pragma once

#include <array>
#include <bit>
#include <cstring>


class page_cache
{
public:
	// The page that holds the `Size` bytes at `address`, or null. Odd words and longs always miss.
	template <unsigned Size> u8 *find(bool write, unsigned fc, offs_t address) const
	{
		const slot &candidate = m_slots[index(write, fc, address)];
		return candidate.page == page_of<Size>(address) ? candidate.memory : nullptr;
	}

	// The same for a fetch, which is nearly always from the same page as the one before
	template <unsigned Size> const u8 *find_code(unsigned fc, offs_t address) const
	{
		if (m_code_page == page_of<Size>(address) + 4 * fc && (Size == 2 || offset_of(address + 2))) [[likely]]
			return m_code;
		const u8 *const memory = find<Size>(false, fc, address);
		if (memory)
		{
			m_code_page = (address & m_page_mask) + 4 * fc;
			m_code = memory;
		}
		return memory;
	}

	// For a page that `find` returned. MAME keeps a big-endian bus's RAM as long words in the host's order.
	template <unsigned Size> u32 load(const u8 *page, offs_t address) const
	{
		if constexpr (Size == 4)
			return load<2>(page, address) << 16 | load<2>(page, address + 2);
		if constexpr (Size == 1)
			return page[offset_of(address) ^ SWIZZLE];
		u16 word = 0;
		std::memcpy(&word, page + (offset_of(address) ^ (SWIZZLE & 2)), sizeof(word));
		return word;
	}

	template <unsigned Size> void store(u8 *page, offs_t address, u32 data) const
	{
		const offs_t offset = offset_of(address);
		const u16 words[] = {u16(data >> 16), u16(data)};
		if constexpr (Size == 1)
			page[offset ^ SWIZZLE] = u8(data);
		else
			std::memcpy(page + ((offset + Size - 2) ^ (SWIZZLE & 2)), &words[1], sizeof(u16));
		if constexpr (Size == 4)
			std::memcpy(page + (offset ^ (SWIZZLE & 2)), &words[0], sizeof(u16));
	}

	offs_t offset_of(offs_t address) const { return address & ~m_page_mask; }
	offs_t number_of(offs_t address) const { return address >> m_page_bits; }
	offs_t page_size() const { return ~m_page_mask + 1; }

	void remember(bool write, unsigned fc, offs_t address, u8 *memory)
	{
		const unsigned place = index(write, fc, address);
		m_used[m_used_count] = u16(place);
		m_used_count += !m_slots[place].listed;
		m_slots[place] = {.memory = memory, .page = address & m_page_mask, .listed = true};
	}

	void forget(offs_t page, unsigned fc)
	{
		for (const bool write : {false, true})
			m_slots[index(write, fc % FUNCTION_CODES, page)].page = NO_PAGE;
		if ((m_code_page & m_page_mask) == page)
			m_code_page = NO_PAGE;
	}

	void clear(unsigned page_bits)
	{
		while (m_used_count)
			m_slots[m_used[--m_used_count]] = {};
		m_code_page = NO_PAGE;
		m_page_bits = page_bits;
		m_page_mask = ~offs_t(0) << page_bits;
	}

private:
	static constexpr unsigned FUNCTION_CODES = 8;
	static constexpr unsigned PAGES = 256;
	static constexpr unsigned SLOTS = 2 * FUNCTION_CODES * PAGES;
	static constexpr offs_t NO_PAGE = 2;
	static constexpr offs_t SWIZZLE = std::endian::native == std::endian::little ? 3 : 0;

	struct slot
	{
		u8 *memory = nullptr;
		offs_t page = NO_PAGE;
		bool listed = false;
	};

	// Of the last word, and with bit 0 of a word's address, so that an odd or straddling operand matches no page
	template <unsigned Size> offs_t page_of(offs_t address) const
	{
		return (Size == 4 ? address + 2 : address) & (Size == 1 ? m_page_mask : m_page_mask | 1);
	}

	unsigned index(bool write, unsigned fc, offs_t address) const
	{
		return (2 * fc + write) * PAGES + number_of(address) % PAGES;
	}

	unsigned m_page_bits = 0;
	offs_t m_page_mask = 0;
	mutable offs_t m_code_page = NO_PAGE; // with the function code
	mutable const u8 *m_code = nullptr;
	std::array<slot, SLOTS> m_slots{};
	std::array<u16, SLOTS + 1> m_used{}; // the listed slots
	unsigned m_used_count = 0;
};

#endif // MAME_MACHINE_PAGECACHE_H
