// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	The core meets a shared access twice. The first time we post the cycle and cancel the access. When the
	bus has finished with it, we charge the wait and let the core repeat the access, which collects the outcome.
*/

#include "emu.h"
#include "m68000master.h"

#include <set>


DEFINE_DEVICE_TYPE(M68000_MASTER, m68000_master_device, "m68000_master", "Motorola MC68000 (bus master)")

m68000_master_device::m68000_master_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: m68000_device(mconfig, M68000_MASTER, tag, owner, clock)
	, m_port(*this)
{
	// The core's own TAS write cannot wait: cancelled, it goes back to the read.
	m_tas_write_callback = write8sm_delegate(*this, FUNC(m68000_master_device::tas_w));
}

void m68000_master_device::device_validity_check(validity_checker &) const
{
	m_port.validity_check();
}

void m68000_master_device::device_resolve_objects()
{
	m_port.resolve_objects();
}

void m68000_master_device::device_start()
{
	m68000_device::device_start();

	if (!m_windows.empty() && !m_port.connected())
		throw emu_fatalerror("%s has a window, but no shared bus", tag());
	for (address_space *const space : std::set{m_s_program, m_s_opcodes, m_s_uprogram, m_s_uopcodes})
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

void m68000_master_device::device_reset()
{
	m68000_device::device_reset();
	m_port.rebase();
	abandon_access();

	// A waiting CPU lags behind the machine, but must not start before the others.
	if (machine().time() > local_time())
		m_count_before_instruction_step = int(attotime_to_cycles(machine().time() - local_time()));
}

void m68000_master_device::device_clock_changed()
{
	m_port.rebase();
}

void m68000_master_device::state_import(const device_state_entry &entry)
{
	m68000_device::state_import(entry);
	if ((entry.index() == STATE_GENPC || entry.index() == STATE_GENPCBASE) && m_will_redo)
		abandon_access();
}

// The cycle runs its course, but nobody will collect it, or make the write that ends a TAS.
void m68000_master_device::abandon_access()
{
	m_will_redo = false;
	m_must_let_go = m_port.connected();
}


//  Accesses

// Only the core's own accesses come here first, which tells them from the debugger's and a script's.
u64 m68000_master_device::announce(offs_t, u64 clock)
{
	m_announced = m_icount > 0;
	return clock;
}

u16 m68000_master_device::window_r(offs_t address, u16 mem_mask, u8 flags)
{
	if (!std::exchange(m_announced, false))
		return flags & BUS_CONTROL ? 0 : m_port.space().read_word(address, mem_mask);

	if (in_tas() && (m_base_ssw & SSW_CPU) == SSW_DATA)
		flags |= BUS_LOCK;
	return access({.address = address, .data = 0, .lanes = mem_mask, .flags = flags});
}

void m68000_master_device::window_w(offs_t address, u16 data, u16 mem_mask, u8 flags)
{
	const bus_cycle cycle{.address = address, .data = data, .lanes = mem_mask, .flags = u8(flags | BUS_WRITE)};
	if (std::exchange(m_announced, false))
		access(cycle);
	else if (std::exchange(m_tas_writing, false))
		post(cycle);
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

u16 m68000_master_device::access(bus_cycle cycle)
{
	// The core makes an odd word access before it takes the address error. The chip runs no cycle.
	if (cycle.lanes == 0xffff && BIT(m_aob, 0))
		return 0xffff;

	if (!std::exchange(m_will_redo, false))
	{
		post(cycle);
		m_will_redo = true;
		defer_access();
		return 0xffff;
	}

	if (m_port.cycle().flags & BUS_TIMED_OUT)
		trigger_bus_error();
	return m_port.cycle().data;
}

// An empty count is what makes the core return, so execute_run gives the clocks back afterwards.
void m68000_master_device::post(bus_cycle cycle)
{
	m_port.post(present(), cycle);
	m_posted = true;
	m_unused_clocks = std::exchange(m_icount, 0);
}


//  Execution

void m68000_master_device::execute_run()
{
	if (!m_port.connected())
	{
		m68000_device::execute_run();
		return;
	}

	while (!m_posted || finish_waiting())
	{
		if (std::exchange(m_must_let_go, false))
			post({.address = 0, .data = 0, .lanes = 0xffff, .flags = BUS_CONTROL | BUS_WRITE});
		else
			m68000_device::execute_run();

		if (!m_posted)
		{
			m_port.reach(present());
			m_port.settle();
			return;
		}
		m_icount = std::max(m_unused_clocks, 0);
		m_count_before_instruction_step += m_icount - m_unused_clocks;
	}
	stall();
}

bool m68000_master_device::finish_waiting()
{
	if (m_port.waiting())
		m_port.settle();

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
