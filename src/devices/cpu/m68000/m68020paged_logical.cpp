// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	The space called "logical", which is there for the debugger

	MAME's watchpoints are taps on an address space, and the program space has physical addresses. So while this one has
	a tap, each of the guest's operands is shown to it as well.
*/

#include "emu.h"
#include "m68020paged.h"


device_memory_interface::space_config_vector m68020_paged_device::memory_space_config() const
{
	space_config_vector spaces = m68000_musashi_device::memory_space_config();
	spaces.emplace_back(AS_LOGICAL, &m_logical_config);
	return spaces;
}

void m68020_paged_device::logical_map(address_map &map)
{
	map(0x00000000, 0xffffffff).rw(FUNC(m68020_paged_device::logical_r), FUNC(m68020_paged_device::logical_w));
}

void m68020_paged_device::start_logical_space()
{
	m_logical_notifier = space(AS_LOGICAL).add_change_notifier([this](read_or_write) { m_always_slow_until = NONE; });
}

u8 m68020_paged_device::logical_r(offs_t address)
{
	if (m_shown)
		return u8(m_shown->data >> 8 * (m_shown->last - address));
	address_space *physical = nullptr;
	return memory_translate(AS_PROGRAM, TR_READ, address, physical) ? physical->read_byte(address) : 0xff;
}

void m68020_paged_device::logical_w(offs_t address, u8 data)
{
	address_space *physical = nullptr;
	if (!m_shown && memory_translate(AS_PROGRAM, TR_WRITE, address, physical))
		physical->write_byte(address, data);
}

// As one cycle for each long word that it touches
void m68020_paged_device::show_operand(offs_t address, unsigned size, bool write, u32 data)
{
	m_shown = {address + size - 1, data};
	while (size)
	{
		const unsigned part = std::min(size, 4 - address % 4);
		const unsigned shift = 8 * (4 - address % 4 - part);
		const u32 lanes = make_bitmask<u32>(8 * part) << shift;
		size -= part;
		if (write)
			space(AS_LOGICAL).write_dword(address & ~3U, data >> 8 * size << shift, lanes);
		else
			space(AS_LOGICAL).read_dword(address & ~3U, lanes);
		address += part;
	}
	m_shown.reset();
}
