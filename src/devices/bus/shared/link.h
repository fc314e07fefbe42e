// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The link: how a CPU waits for its shared buses, of which it may have two

	A CPU's execute_run calls run() here. When the core accesses a shared address, it posts the cycle to the
	bus (see sharedbus.h). If every other master is already past that moment, the bus decides at once: the
	link takes the wait from the core's cycle count, and the instruction goes on. Otherwise the CPU leaves
	its core in a way that lets it come back to that access, and MAME's scheduler skips it until the bus has
	made the transfer.

	What the CPU does after a wait comes after every timer that was due during the wait, whatever the
	quantum and the order of the CPUs.

***************************************************************************/

#ifndef MAME_BUS_SHARED_LINK_H
#define MAME_BUS_SHARED_LINK_H

#pragma once

#include "port.h"

#include "chips/disturbance.h"

#include <algorithm>


// Addresses of a CPU whose accesses are cycles on a bus
struct bus_window
{
	offs_t on_bus(offs_t address) const { return address - first + base; }

	offs_t first;
	offs_t last;
	offs_t base; // where `first` is on the bus
	u8 modifier = 0;
	u8 flags = 0; // as in a bus_cycle
	u8 port = 0;
	offs_t mirror = 0;
	int space = AS_PROGRAM; // of the CPU
};

// What a CPU family supplies, as a friend of the link: run_core, and any of these in place of ours. They are not
// virtual, as a saturated bus spends a tenth of its time here.
//
// run_core runs until the clocks are used up, or something posted has yet to be collected. It may be given no clocks.
class shared_bus_master
{
protected:
	// So many clocks before the end of its cycle, the core goes on.
	int lead() const { return 0; }

	// For a core that must itself run through a wait: takes so many from its count.
	void wait(int &count, int clocks) { count -= clocks; }

	void collected() {}
};

class shared_bus_link
{
public:
	shared_bus_link(device_execute_interface &cpu, int &count);

	// For a core whose count is not known until it runs
	explicit shared_bus_link(device_execute_interface &cpu);
	void set_count(int &count) { m_count = &count; }

	shared_bus_port &port(unsigned index = 0) { return m_ports.at(index); }
	const shared_bus_port &port(unsigned index = 0) const { return m_ports.at(index); }
	bool connected() const { return m_ports[0].connected() || m_ports[1].connected(); }

	void add_window(const bus_window &window) { m_windows.push_back(window); }
	void mirror_last_window(offs_t bits) ATTR_COLD;
	const std::vector<bus_window> &windows() const { return m_windows; }

	// The CPU calls these from its functions of the same names. After a reset or a change of clock it calls rebase.
	// `name` is that under which a state keeps what is pending.
	void validity_check(bool needs_window = false) const ATTR_COLD;
	void resolve_objects(const char *name) ATTR_COLD;
	void rebase() ATTR_COLD;

	s64 present() const { return s64(m_cpu.total_cycles()); }
	bool pending() const { return m_pending; }
	template <typename Master> void run(Master &master);

	// For a CPU that runs its core outside run(): whether it may, and telling the buses how far it has got
	bool is_at_rest() const { return !m_pending && !m_must_let_go && !m_disturbance.start; }
	void end_turn();

	ATTR_FORCE_INLINE void post(s64 clock, const bus_cycle &cycle, unsigned index = 0)
	{
		// The copy lets `cycle` stay in registers. Built in memory and read back whole, it stalls the host.
		if (m_disturbance.longest_stall) [[unlikely]]
			clock += stall_before(bus_cycle(cycle), index);
		m_ports[index].post(clock, cycle);
		m_pending |= 1 << index;
		m_ports[index].settle();
	}

	// A seed's stalls and the debugger must see every access. See shared_bus_port::note_read.
	bool may_skip_polls() const
	{
		return !m_disturbance.longest_stall && !(m_cpu.device().machine().debug_flags & DEBUG_FLAG_ENABLED);
	}

	// Waits for what has been posted. Returns whether the CPU may go on; if not, it must leave its core.
	template <typename Master> ATTR_FORCE_INLINE bool wait(Master &master) { return collect(master) && *m_count > 0; }

	// An empty count is what makes a core return, so run gives the clocks back afterwards.
	void leave_core() { m_hidden_clocks += std::exchange(*m_count, 0); }

	// As the ports' functions, for every bus. If they return true, the CPU must leave its core.
	bool signal(s64 clock, bool locked, bool halting = false)
	{
		return (locked || halting || m_ports[0].shows_lock() || m_ports[1].shows_lock()) &&
			signal_each(clock, locked, halting);
	}
	bool let_go();

	// A CPU that was waiting lags behind the machine. After a reset this holds it until the time of its buses.
	void catch_up();

	// The same, for a CPU that may have left an access unfinished. That runs its course, and then the link lets go.
	void abandon();

private:
	std::string mistake_in(const bus_window &window) const ATTR_COLD;
	const address_space_config *space_config(int space) const ATTR_COLD;
	bool signal_each(s64 clock, bool locked, bool halting);
	template <typename F> bool post_on_each(F &&post);
	template <typename Master> bool collect(Master &master);
	void seed() ATTR_COLD;
	u32 stall_before(const bus_cycle &cycle, unsigned index);
	void drop_absent_ports() { m_pending &= m_ports[0].connected() | m_ports[1].connected() << 1; }

	shared_bus_port *waiter()
	{
		if ((m_pending & 1) && m_ports[0].waiting())
			return &m_ports.front();
		return (m_pending & 2) && m_ports[1].waiting() ? &m_ports.back() : nullptr;
	}

	void settle();

	device_execute_interface &m_cpu;
	int *m_count = nullptr;
	std::array<shared_bus_port, 2> m_ports;
	std::vector<bus_window> m_windows;
	disturbance m_disturbance{};
	int m_hidden_clocks = 0;
	bool m_must_let_go = false;
	u8 m_pending = 0; // a bit for each port whose wait has yet to be charged
};

// Time passes for a CPU that starves too, or it would fall ever further behind the scheduler.
template <typename Master> ATTR_FORCE_INLINE inline bool shared_bus_link::collect(Master &master)
{
	bool ended = !waiter();
	s64 end = m_pending & 1 ? m_ports[0].earliest_end() : 0;
	if (m_pending & 2) [[unlikely]]
		end = std::max(end, m_ports[1].earliest_end());

	const s64 clocks = end - master.lead() - present();
	if (clocks > 0)
	{
		ended &= clocks <= *m_count;
		if (*m_count > 0)
			master.wait(*m_count, int(std::min<s64>(clocks, *m_count)));
	}
	if (!ended)
		return false;
	m_pending = 0;
	master.collected();
	return true;
}

template <typename Master> void shared_bus_link::run(Master &master)
{
	if (m_disturbance.start) [[unlikely]]
	{
		const int late = int(std::min<s64>(m_disturbance.start, std::max(*m_count, 0)));
		m_disturbance.start -= late;
		*m_count -= late;
		if (*m_count <= 0)
		{
			end_turn();
			return;
		}
	}

	// If the other CPUs are all suspended, nobody else will move the bus on.
	if (waiter())
		settle();

	while (!m_pending || collect(master))
	{
		if (m_must_let_go) [[unlikely]]
		{
			m_must_let_go = false;
			if (let_go())
				continue;
		}
		master.run_core();
		*m_count += std::exchange(m_hidden_clocks, 0);
		if (!m_pending)
			break;
	}

	if (shared_bus_port *const port = waiter())
		port->stall();
	else
		end_turn();
}

#endif // MAME_BUS_SHARED_LINK_H
