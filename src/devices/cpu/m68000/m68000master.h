// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	MAME's 68000, able to wait inside an access for a bus that it shares

		M68000_MASTER(config, m_cpu, 8_MHz_XTAL).set_bus(m_bus, 3).add_window(0x800000, 0xfeffff);

	An access within a window is a cycle on the shared bus, at the same address. TAS keeps the bus from
	its read to its write. A cycle that times out is a bus error.

	This class uses the core's TAS write callback, so a driver must not.

***************************************************************************/

#ifndef MAME_CPU_M68000_M68000MASTER_H
#define MAME_CPU_M68000_M68000MASTER_H

#pragma once

#include "bus/shared/sharedbus.h"
#include "cpu/m68000/m68000.h"

#include <utility>
#include <vector>


class m68000_master_device : public m68000_device
{
public:
	m68000_master_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration
	template <typename T> m68000_master_device &set_bus(T &&tag, unsigned number)
	{
		m_port.set_bus(std::forward<T>(tag), number);
		return *this;
	}
	m68000_master_device &add_window(offs_t first, offs_t last)
	{
		m_windows.push_back({first, last, 0});
		return *this;
	}

	// A word on the local bus that reaches this CPU's bus interface; see BUS_CONTROL.
	m68000_master_device &set_control_address(offs_t address)
	{
		m_windows.push_back({address, address + 1, BUS_CONTROL});
		return *this;
	}

	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void execute_run() override;
	virtual void state_import(const device_state_entry &entry) override;

protected:
	virtual void device_validity_check(validity_checker &valid) const override ATTR_COLD;
	virtual void device_resolve_objects() override ATTR_COLD;
	virtual void device_clock_changed() override;

private:
	static constexpr int CYCLE_CLOCKS = 4;

	struct window
	{
		offs_t first;
		offs_t last;
		u8 flags;
	};

	void install(address_space &space, const window &window) ATTR_COLD;
	u64 announce(offs_t address, u64 clock);
	u16 window_r(offs_t address, u16 mem_mask, u8 flags);
	void window_w(offs_t address, u16 data, u16 mem_mask, u8 flags);
	void tas_w(offs_t address, u8 data);

	u16 access(bus_cycle cycle);
	void post(bus_cycle cycle);
	bool finish_waiting();
	void abandon_access();

	bool in_tas() const { return (m_irdi & 0xffc0) == 0x4ac0 && m_inst_state > S_LINEF; }

	// The core keeps clocks that it has used beyond its slice as a debt.
	s64 present() const { return s64(total_cycles()) + m_count_before_instruction_step; }

	shared_bus_port m_port;
	std::vector<window> m_windows;

	// within one execute_run
	bool m_announced = false;
	bool m_tas_writing = false;
	int m_unused_clocks = 0;

	// saved
	bool m_posted = false;    // a cycle is with the bus
	bool m_will_redo = false; // the core will repeat the access, and collect the cycle's outcome
	bool m_must_let_go = false;
};


DECLARE_DEVICE_TYPE(M68000_MASTER, m68000_master_device)

#endif // MAME_CPU_M68000_M68000MASTER_H
