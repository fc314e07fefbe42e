// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "m68000master_direct.h"

#include "machine/plainmemory.h"

#include <algorithm>


namespace {

// A handler tells what it is only by its name, which begins with those of its wrappers.
bool is_untouched(const plain_memory &memory, const bus_window &window)
{
	const auto is_whole = [&window](const memory_entry &entry)
	{
		return entry.start == window.first && entry.end == window.last && entry.context.empty() &&
			entry.entry->name() == "(bt m68000_master_device::announce) shared bus";
	};
	return std::ranges::any_of(memory.reads(), is_whole) && std::ranges::any_of(memory.writes(), is_whole);
}

} // anonymous namespace


m68000_master_device &m68000_master_device::set_own_ram(offs_t first, offs_t last)
{
	m_direct = std::make_shared<direct_access>(*this, first, last);
	return *this;
}

m68000_master_device::direct_access::direct_access(m68000_master_device &cpu, offs_t first, offs_t last)
	: m_cpu(cpu)
	, m_ram_first(first & ~offs_t(1))
	, m_ram_last(last | 1)
{
}

void m68000_master_device::direct_access::start()
{
	m_remapping = m_cpu.m_s_program->add_change_notifier(
		[this](read_or_write)
		{
			m_ram_bytes = m_window_bytes = 0;
			m_remapped = true;
		});
}

void m68000_master_device::direct_access::examine_space()
{
	m_remapped = false;
	const plain_memory memory(*m_cpu.m_s_program);
	const offs_t bytes = m_ram_last - m_ram_first + 1;
	m_ram = static_cast<u16 *>(memory.for_writes(m_ram_first, bytes));
	m_ram_bytes = m_ram && m_ram == memory.for_reads(m_ram_first, bytes) ? bytes : 0;

	const std::vector<bus_window> &windows = m_cpu.m_link.windows();
	if (!windows.empty() && is_untouched(memory, windows[0]))
	{
		m_window = windows[0];
		m_window_bytes = m_window.last - m_window.first + 1;
	}

	m_cpu.m_mmu = m_ram_bytes ? this : nullptr;
	m_cpu.m_handlers_f = m_cpu.handlers_with_ours();
	m_cpu.m_handlers_p = m_ram_bytes ? s_handlers_ip : s_handlers_dp;
}

u16 m68000_master_device::direct_access::read_data(offs_t address, u16 mem_mask)
{
	address &= ADDRESS_MASK;
	if (address - m_ram_first < m_ram_bytes) [[likely]]
		return m_ram[(address - m_ram_first) / 2];
	if (m_in_head_start)
		return m_cpu.cancel_access();
	if (goes_to_window(address))
		return m_cpu.read_directly(m_window, address, mem_mask);
	return m_cpu.m_program.read_interruptible(address, mem_mask);
}

void m68000_master_device::direct_access::write_data(offs_t address, u16 data, u16 mem_mask)
{
	address &= ADDRESS_MASK;
	if (address - m_ram_first < m_ram_bytes) [[likely]]
		COMBINE_DATA(&m_ram[(address - m_ram_first) / 2]);
	else if (m_in_head_start)
		m_cpu.cancel_access();
	else if (goes_to_window(address))
		m_cpu.write_directly(m_window, address, data, mem_mask);
	else
		m_cpu.m_program.write_interruptible(address, data, mem_mask);
}

u16 m68000_master_device::direct_access::read_cpu(offs_t address, u16 mem_mask)
{
	return m_cpu.m_cpu_space.read_interruptible(address, mem_mask);
}

bool m68000_master_device::direct_access::translate(int space, int, offs_t &, address_space *&target)
{
	target = &m_cpu.space(space);
	return true;
}
