// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Cycles on a shared bus

	We post the cycle from within the access. If the bus can settle it there and then, we charge the wait and the
	access goes on. Otherwise we cancel the access, and stall. When the bus has finished with the cycle, we charge
	the wait and let the core repeat the access, which collects the outcome.
*/

#include "emu.h"
#include "m68000master.h"

#include "debug/debugcpu.h"
#include "debugger.h"


void m68000_master_device::start_windows()
{
	if (!m_windows.empty() && !m_port.connected())
		throw emu_fatalerror("%s has a window, but no shared bus", tag());
	m_debugged = machine().debug_flags & DEBUG_FLAG_ENABLED;
	for (address_space *const space : memory_spaces())
	{
		for (const window &each : m_windows)
			install(*space, each);
	}

	save_item(NAME(m_posted));
	save_item(NAME(m_will_redo));
	save_item(NAME(m_must_let_go));
}

void m68000_master_device::install(address_space &space, const window &window)
{
	const offs_t first = window.first;
	const u8 flags = window.flags;
	const auto read = [this, first, flags](offs_t offset, u16 mem_mask)
	{ return window_r(first + 2 * offset, mem_mask, flags); };
	const auto write = [this, first, flags](offs_t offset, u16 data, u16 mem_mask)
	{ window_w(first + 2 * offset, data, mem_mask, flags); };

	space.install_readwrite_handler(
		first, window.last, read16s_delegate(*this, read, "shared bus"), write16s_delegate(*this, write, "shared bus"));
	space.install_readwrite_before_time(
		first, window.last, ws_time_delegate(*this, FUNC(m68000_master_device::announce)));
}

// A watchpoint on writes fires before we know whether the access must be repeated. So under the debugger every access
// is, and watchpoints see only the repeat.
inline void m68000_master_device::mute_watchpoints(bool mute)
{
	if (m_debugged) [[unlikely]]
		machine().debugger().cpu().set_within_instruction(mute);
}

// Only the core's own accesses come here first, which tells them from the debugger's and a script's.
u64 m68000_master_device::announce(offs_t address, u64 clock)
{
	const u64 start = m_bg_cb.isunset() ? clock : claim_bus(address, clock);
	m_announced = m_icount > 0 && start == clock;
	m_access_clock = clock;
	if (m_debugged && m_announced && !m_will_redo)
		mute_watchpoints(true);
	return start;
}

u16 m68000_master_device::window_r(offs_t address, u16 mem_mask, u8 flags)
{
	if (!std::exchange(m_announced, false))
		return flags & BUS_CONTROL ? 0 : m_port.space().read_word(address, mem_mask);
	return access(address, 0, mem_mask, reading_for_tas() ? flags | BUS_LOCK : flags);
}

void m68000_master_device::window_w(offs_t address, u16 data, u16 mem_mask, u8 flags)
{
	if (std::exchange(m_announced, false))
		access(address, data, mem_mask, flags | BUS_WRITE);
	else if (std::exchange(m_tas_writing, false))
		post_and_leave(address, data, mem_mask, flags | BUS_WRITE);
	else if (!(flags & BUS_CONTROL))
		m_port.space().write_word(address, data, mem_mask);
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

inline u16 m68000_master_device::access(offs_t address, u16 data, u16 mem_mask, u8 flags)
{
	mute_watchpoints(false);

	// The core makes an odd word access before it takes the address error. The chip runs no cycle.
	if (mem_mask == 0xffff && BIT(m_aob, 0))
		return 0xffff;

	if (!std::exchange(m_will_redo, false))
	{
		post(m_access_clock, address, data, mem_mask, flags);
		if (m_debugged || !charge_wait_at_once())
		{
			mute_watchpoints(true);
			leave_core();
			m_will_redo = true;
			defer_access();
			return 0xffff;
		}
	}

	if (m_port.cycle().flags & BUS_TIMED_OUT)
		trigger_bus_error();
	return m_port.cycle().data;
}

inline void m68000_master_device::post(s64 clock, offs_t address, u16 data, u16 mem_mask, u8 flags)
{
	m_port.post(clock, {.address = address, .data = data, .lanes = mem_mask, .flags = flags});
	m_port.settle();
}

// A cycle that begins after this slice must wait for the timers at its end.
inline bool m68000_master_device::charge_wait_at_once()
{
	if (m_port.waiting())
		return false;
	const s64 wait = std::max<s64>(m_port.end() - CYCLE_CLOCKS - m_access_clock, 0);
	if (wait >= m_icount || !m_bg_cb.isunset())
		return false;
	m_icount -= int(wait);
	return true;
}

// An empty count is what makes the core return, so execute_run gives the clocks back afterwards.
inline void m68000_master_device::leave_core()
{
	m_posted = true;
	m_unused_clocks = std::exchange(m_icount, 0);
}

// For a cycle whose outcome nobody collects
void m68000_master_device::post_and_leave(offs_t address, u16 data, u16 mem_mask, u8 flags)
{
	post(present(), address, data, mem_mask, flags);
	leave_core();
}

// The cycle runs its course, but nobody will collect it, or make the write that ends a TAS.
void m68000_master_device::abandon_access()
{
	m_will_redo = false;
	m_must_let_go = m_port.connected();
}

void m68000_master_device::let_go()
{
	if (m_port.connected() && m_port.has_posted())
		post_and_leave(0, 0, 0xffff, BUS_CONTROL | BUS_WRITE);
}

inline bool m68000_master_device::finish_waiting()
{
	if (m_port.waiting())
	{
		// Time passes for a CPU that starves, or it would fall ever further behind the scheduler.
		m_icount -= int(std::clamp<s64>(m_port.earliest_end() - CYCLE_CLOCKS - present(), 0, m_icount));
		return false;
	}

	const s64 resume_at = m_port.end() - (m_will_redo ? CYCLE_CLOCKS : 0);
	m_count_before_instruction_step += int(std::max<s64>(resume_at - present(), 0));
	m_posted = false;
	return true;
}

void m68000_master_device::execute_run()
{
	if (!m_port.connected())
	{
		m68000_device::execute_run();
		return;
	}

	// If the other CPUs are all suspended, nobody else will move the bus on.
	if (m_port.waiting())
		m_port.settle();

	while (!m_posted || finish_waiting())
	{
		if (std::exchange(m_must_let_go, false))
			let_go();
		if (!m_posted)
			m68000_device::execute_run();
		mute_watchpoints(false);

		if (!m_posted)
		{
			m_port.reach(present());
			m_port.settle();
			return;
		}
		m_icount = std::max(m_unused_clocks, 0);
		m_count_before_instruction_step += m_icount - m_unused_clocks;
	}
	m_port.stall();
}
