// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Accesses of m68000_master_device that skip its address space

	The core offers all its accesses to an MMU, if it has one. This one makes those to the CPU's own RAM by pointer, and
	takes those in its first window straight to the bus. It does so only while the address space would do the same: a
	tap, a watchpoint or a part made ROM turns it off.
*/

#ifndef MAME_CPU_M68000_M68000MASTER_DIRECT_H
#define MAME_CPU_M68000_M68000MASTER_DIRECT_H

#pragma once

#include "m68000master.h"


#pragma GCC diagnostic ignored "-Wnon-virtual-dtor" // MAME's mmu

class m68000_master_device::direct_access final : public mmu
{
public:
	direct_access(m68000_master_device &cpu, offs_t first, offs_t last);

	void start() ATTR_COLD;

	// Only between runs of the core, as this puts the MMU in or takes it out
	void follow_space()
	{
		if (m_remapped) [[unlikely]]
			examine_space();
	}

	bool reaches_ram() const { return m_ram_bytes; }

	// While this is set, any access but to the CPU's own RAM is cancelled.
	void set_in_head_start(bool within) { m_in_head_start = within; }

	virtual u16 read_data(offs_t address, u16 mem_mask) override;
	virtual void write_data(offs_t address, u16 data, u16 mem_mask) override;
	virtual u16 read_program(offs_t address, u16 mem_mask) override { return read_data(address, mem_mask); }
	virtual void write_program(offs_t address, u16 data, u16 mem_mask) override { write_data(address, data, mem_mask); }
	virtual u16 read_cpu(offs_t address, u16 mem_mask) override;
	virtual void set_super(bool) override {}
	virtual bool translate(int space, int, offs_t &, address_space *&target) override;

private:
	static constexpr offs_t ADDRESS_MASK = 0xffffff;

	void examine_space() ATTR_COLD;
	bool goes_to_window(offs_t address) const
	{
		return address - m_window.first < m_window_bytes && m_cpu.m_icount > 0;
	}

	m68000_master_device &m_cpu;
	const offs_t m_ram_first;
	const offs_t m_ram_last;
	u16 *m_ram = nullptr;
	offs_t m_ram_bytes = 0; // each is zero while its shortcut is off
	offs_t m_window_bytes = 0;
	bus_window m_window{};
	bool m_in_head_start = false;
	bool m_remapped = true;
	util::notifier_subscription m_remapping;
};

#endif // MAME_CPU_M68000_M68000MASTER_DIRECT_H
