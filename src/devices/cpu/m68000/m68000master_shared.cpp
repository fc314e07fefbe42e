// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Cycles on a shared bus

	To wait, we cancel the access. The core repeats it for the last four clocks of the cycle, and collects the outcome.
*/

#include "emu.h"
#include "m68000master_direct.h"

#include "debug/debugcpu.h"
#include "debugger.h"


void m68000_master_device::start_windows()
{
	m_debugged = machine().debug_flags & DEBUG_FLAG_ENABLED;
	for (address_space *const space : memory_spaces())
	{
		for (const bus_window &each : m_link.windows())
			install(*space, each);
	}

	if (m_debugged || m_gives_way || memory_spaces().size() > 1)
		m_direct.reset();
	if (m_direct)
		m_direct->start();

	save_item(NAME(m_will_redo));
	save_item(NAME(m_access_is_overdue));
}

inline bus_cycle m68000_master_device::cycle_in(
	const bus_window &window, offs_t offset, u16 data, u16 lanes, u8 flags) const
{
	return {window.base + offset, data, lanes, u8(window.flags | flags), u8(window.modifier | function_code())};
}

void m68000_master_device::install(address_space &space, const bus_window &window)
{
	const auto read = [this, window](offs_t offset, u16 mem_mask)
	{ return window_r(cycle_in(window, 2 * offset, 0, mem_mask, 0)); };
	const auto write = [this, window](offs_t offset, u16 data, u16 mem_mask)
	{ window_w(cycle_in(window, 2 * offset, data, mem_mask, BUS_WRITE)); };

	space.install_readwrite_handler(window.first, window.last, 0, window.mirror, 0,
		read16s_delegate(*this, read, "shared bus"), write16s_delegate(*this, write, "shared bus"));
	space.install_readwrite_before_time(
		window.first, window.last, window.mirror, ws_time_delegate(*this, FUNC(m68000_master_device::announce)));
}

// A watchpoint on writes fires before we know whether the access must be repeated. So under the debugger every access
// is, and watchpoints see only the repeat.
inline void m68000_master_device::mute_watchpoints(bool mute)
{
	if (m_debugged) [[unlikely]]
		machine().debugger().cpu().set_within_instruction(mute);
}

// Only the core's own accesses come here first, which tells them from the debugger's and a script's.
u64 m68000_master_device::announce(offs_t, u64 clock)
{
	m_announced = m_icount > 0;
	m_access_clock = clock;
	if (m_debugged && m_announced && !m_will_redo)
		mute_watchpoints(true);
	return clock;
}

// Only copies of the cycle go to functions that are not inline, as in shared_bus_link::post.
ATTR_FORCE_INLINE inline u16 m68000_master_device::window_r(bus_cycle cycle)
{
	if (!std::exchange(m_announced, false))
		return cycle.flags & BUS_CONTROL ? 0 : m_link.port().bypass(bus_cycle(cycle));
	return read_access(cycle);
}

ATTR_FORCE_INLINE inline void m68000_master_device::window_w(const bus_cycle &cycle)
{
	if (std::exchange(m_announced, false))
	{
		access(cycle);
	}
	else if (std::exchange(m_tas_writing, false))
	{
		m_link.post(m_link.present(), cycle);
		m_link.leave_core();
	}
	else if (!(cycle.flags & BUS_CONTROL))
	{
		m_link.port().bypass(bus_cycle(cycle));
	}
}

u16 m68000_master_device::read_directly(const bus_window &window, offs_t address, u16 lanes)
{
	m_access_clock = m_link.present();
	return read_access(cycle_in(window, address - window.first, 0, lanes, 0));
}

void m68000_master_device::write_directly(const bus_window &window, offs_t address, u16 data, u16 lanes)
{
	m_access_clock = m_link.present();
	access(cycle_in(window, address - window.first, data, lanes, BUS_WRITE));
}

void m68000_master_device::tas_w(offs_t address, u8 data)
{
	// The core goes on to the write even after a bus error on the read.
	if (m_post_run)
		return;
	m_tas_writing = true;
	m_program.write_byte(address, data);
	m_tas_writing = false;
}

ATTR_FORCE_INLINE inline u16 m68000_master_device::read_access(bus_cycle cycle)
{
	cycle.flags |= reading_for_tas() ? BUS_LOCK : 0;
	return access(cycle);
}

ATTR_FORCE_INLINE inline u16 m68000_master_device::access(const bus_cycle &cycle)
{
	mute_watchpoints(false);

	// The core makes an odd word access before it takes the address error. The chip runs no cycle.
	if (cycle.lanes == 0xffff && BIT(m_aob, 0))
		return 0xffff;

	if (!m_will_redo)
	{
		m_will_redo = true;
		m_link.post(m_access_clock, cycle);

		// BR, BG and BGACK learn how long the cycle lasts from the repeat.
		if (m_debugged || m_gives_way || !m_link.wait(*this))
		{
			mute_watchpoints(true);
			m_link.leave_core();
			defer_access();
			return 0xffff;
		}
	}

	m_will_redo = false;
	const bus_cycle &outcome = m_link.port().cycle();
	if (outcome.flags & BUS_TIMED_OUT)
		trigger_bus_error();
	return outcome.data;
}

// The cycle runs its course, but nobody will collect it, or make the write that ends a TAS.
void m68000_master_device::abandon_access()
{
	m_will_redo = m_cycle_open = m_access_is_overdue = false;
	m_link.abandon();
}

// The core keeps clocks that it has used beyond its slice as a debt, which the link would not know of.
void m68000_master_device::pay_debt()
{
	m_icount -= std::exchange(m_count_before_instruction_step, 0);
}

void m68000_master_device::run_core()
{
	if (m_access_is_overdue) [[unlikely]]
		make_overdue_access();
	m68000_device::execute_run();
	mute_watchpoints(false);
	if (m_link.pending())
		pay_debt();
}

void m68000_master_device::execute_run()
{
	if (m_direct)
		m_direct->follow_space();
	if (m_link.pending())
		pay_debt();
	m_link.run(*this);
}
