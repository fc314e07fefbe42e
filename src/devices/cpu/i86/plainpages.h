// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Host pointers to the pages of an 8086's memory that are plain RAM or ROM.

#ifndef MAME_CPU_I86_PLAINPAGES_H
#define MAME_CPU_I86_PLAINPAGES_H

#pragma once

#include "machine/plainmemory.h"

#include "endianness.h"

#include <array>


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
		const plain_memory memory(space);
		for (offs_t page = 0; page < m_reads.size(); page++)
		{
			m_reads[page] = static_cast<u16 *>(memory.for_reads(page * PAGE_BYTES, PAGE_BYTES));
			m_writes[page] = static_cast<u16 *>(memory.for_writes(page * PAGE_BYTES, PAGE_BYTES));
		}
	}

private:
	static constexpr offs_t PAGE_BYTES = 0x1000;
	using table = std::array<u16 *, (ADDRESS_MASK + 1) / PAGE_BYTES>;

	static unsigned page_of(offs_t address) { return (address & ADDRESS_MASK) / PAGE_BYTES; }

	table m_reads{};
	table m_writes{};
};

#endif // MAME_CPU_I86_PLAINPAGES_H
