// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	MAME's 68000, able to share a bus. See docs/chips/m68000.md.

	On a global bus, it waits inside an access for its grant:

		M68000_MASTER(config, m_cpu, 8_MHz_XTAL).set_bus(m_bus, 3).add_window(0x800000, 0xfeffff);

	An access within a window is a cycle on that bus, at the same address or from `base` on. TAS keeps the bus from its
	read to its write. A cycle that times out is a bus error.

	On its own bus, it gives way to other masters through BR, BG and BGACK, once bg_cb is bound. The
	lines are ASSERT_LINE when active. Drive the inputs from timers, or from this CPU's own accesses.

	It also halts on a double bus fault, and idles in STOP for next to nothing.

	A CPU with a window uses the core's TAS write callback, so its driver must not.

***************************************************************************/

#ifndef MAME_CPU_M68000_M68000MASTER_H
#define MAME_CPU_M68000_M68000MASTER_H

#pragma once

#include "m68000pins.h"

#include "bus/shared/link.h"
#include "cpu/m68000/m68000.h"
#include "machine/workerthreads.h"

#include <set>
#include <utility>


class m68000_master_device : public m68000_device, public head_start_cpu, private shared_bus_master
{
	friend class shared_bus_link;

public:
	m68000_master_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration
	template <typename T> m68000_master_device &set_bus(T &&tag, unsigned number)
	{
		m_link.port().set_bus(std::forward<T>(tag), number);
		return *this;
	}
	m68000_master_device &add_window(offs_t first, offs_t last) { return add_window(first, last, first); }
	m68000_master_device &add_window(offs_t first, offs_t last, offs_t base, u8 modifier = 0)
	{
		m_link.add_window({first, last, base, modifier});
		return *this;
	}

	// Address bits that the last window ignores
	m68000_master_device &mirror(offs_t bits)
	{
		m_link.mirror_last_window(bits);
		return *this;
	}

	// A word on the local bus that reaches this CPU's bus interface; see BUS_CONTROL.
	m68000_master_device &set_control_address(offs_t address)
	{
		m_link.add_window({address, address + 1, address, 0, BUS_CONTROL});
		return *this;
	}

	// RAM that nothing else reads or writes while the CPUs run. The CPU then reaches it faster, and
	// WORKER_THREADS can run the CPU while it keeps to that RAM.
	m68000_master_device &set_own_ram(offs_t first, offs_t last) ATTR_COLD;

	auto bg_cb() { return m_bg_cb.bind(); }

	// live signals
	void br_w(int state) { m_arbiter.drive(M68000_BR, state); }
	void bgack_w(int state) { m_arbiter.drive(M68000_BGACK, state); }
	int as_r();
	bool is_stopped() const { return m_inst_state == m_decode_table[STOP_OPCODE]; }
	bool has_bus() const { return m68000_arbiter_has_bus(&m_arbiter); }

	// For M68000_LENT_BUS, which plans the inputs. The CPU then runs last in each slice, so it is never past a plan.
	m68000_pins &lend() ATTR_COLD;

	// When the latest cycle ends, in clocks since power-on. TIME_NEVER while that is not known, or its work not done.
	u64 cycle_end();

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
	static constexpr int TAS_CLOCKS = 10;
	static constexpr u16 STOP_OPCODE = 0x4e72;

	std::set<address_space *> memory_spaces() const { return {m_s_program, m_s_opcodes, m_s_uprogram, m_s_uopcodes}; }

	u8 function_code() const { return (m_base_ssw & SSW_CPU) | (m_sr & SR_S ? SSW_S : 0); }

	// ILLEGAL matches the mask too, and the opcode is stale during an exception.
	bool reading_for_tas() const
	{
		return (m_irdi & 0xffc0) == 0x4ac0 && m_inst_state > S_LINEF &&
			(m_base_ssw & (SSW_CPU | SSW_R)) == (SSW_DATA | SSW_R);
	}

	// m68000master_states.cpp: where we depart from the core
	const handler *stock_handlers() const { return m_mmu ? s_handlers_if : s_handlers_df; }
	std::vector<handler> copy_with_ours(const handler *stock) const ATTR_COLD;
	const handler *handlers_with_ours() const ATTR_COLD;
	void autovectors_map(address_map &map) ATTR_COLD;
	u64 autovector_time(offs_t address, u64 clock);
	template <unsigned State> void state_fault();
	void state_halted();
	void state_stop();

	// m68000master_shared.cpp: cycles on a shared bus
	class direct_access;
	void start_windows() ATTR_COLD;
	void install(address_space &space, const bus_window &window) ATTR_COLD;
	void mute_watchpoints(bool mute);
	u64 announce(offs_t, u64 clock);
	u16 window_r(bus_cycle cycle);
	void window_w(const bus_cycle &cycle);
	bus_cycle cycle_in(const bus_window &window, offs_t offset, u16 data, u16 lanes, u8 flags) const;
	u16 read_directly(const bus_window &window, offs_t address, u16 lanes);
	void write_directly(const bus_window &window, offs_t address, u16 data, u16 lanes);
	void tas_w(offs_t address, u8 data);
	u16 read_access(bus_cycle cycle);
	u16 access(const bus_cycle &cycle);
	void abandon_access();
	void pay_debt();
	void run_core();
	int lead() const { return m_will_redo ? CYCLE_CLOCKS : 0; }

	// m68000master_pins.cpp: BR, BG and BGACK
	struct bus_claimer;
	void start_pins() ATTR_COLD;
	u64 edge_of(u64 clock) const { return 2 * m_link.port().since_power_on(clock); }
	unsigned cycle_clocks() const { return reading_for_tas() ? TAS_CLOCKS : CYCLE_CLOCKS; }
	bool is_in_cycle() const { return m_will_redo || m_cycle_open; }
	bool claim_bus();
	[[gnu::noinline]] bool wait_for_bus(u64 clock);
	void follow_access(int count_before);

	// m68000master_threads.cpp: running on a worker thread
	const handler *handlers_for_head_start() const;
	void state_hand_back();
	u16 cancel_access();
	void make_overdue_access();
	virtual bool can_take_head_start() override;
	virtual int take_head_start(int clocks) override;
	virtual void head_start_ended() override { m_link.end_turn(); }

	shared_bus_link m_link;
	std::shared_ptr<direct_access> m_direct;
	devcb_write_line m_bg_cb;
	std::shared_ptr<bus_claimer> m_claimer;
	bool m_gives_way = false; // to BR
	bool m_debugged = false;

	// within one execute_run
	bool m_announced = false;
	bool m_tas_writing = false;
	s64 m_access_clock = 0;
	int m_clocks_handed_back = 0;

	// saved
	bool m_will_redo = false;         // the core will repeat the access, and collect the cycle's outcome
	bool m_cycle_open = false;        // it has the bus for an access that it will repeat
	bool m_access_is_overdue = false; // a head start has cancelled one that was due at or after its end
	m68000_pins m_arbiter{*this};
};


DECLARE_DEVICE_TYPE(M68000_MASTER, m68000_master_device)

#endif // MAME_CPU_M68000_M68000MASTER_H
