// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Where we depart from MAME's core: the double bus fault, STOP, and the autovector cycle.

#include "emu.h"
#include "m68000master.h"

#include <algorithm>


namespace {

constexpr unsigned E_CLOCKS = 10;

} // anonymous namespace


// The core runs each state from a table, so a copy of that table is the only hook there is.
std::vector<m68000_device::handler> m68000_master_device::copy_with_ours(const handler *stock) const
{
	const u16 last_state = *std::max_element(m_decode_table.begin(), m_decode_table.end());
	std::vector<handler> copy(stock, stock + last_state + 1);
	copy[S_BUS_ERROR] = static_cast<handler>(&m68000_master_device::state_fault<S_BUS_ERROR>);
	copy[S_ADDRESS_ERROR] = static_cast<handler>(&m68000_master_device::state_fault<S_ADDRESS_ERROR>);
	copy[S_DOUBLE_FAULT] = static_cast<handler>(&m68000_master_device::state_halted);
	copy[m_decode_table[STOP_OPCODE]] = static_cast<handler>(&m68000_master_device::state_stop);
	return copy;
}

// All CPUs share the copies.
const m68000_device::handler *m68000_master_device::handlers_with_ours() const
{
	static const std::vector<handler> tables[] = {copy_with_ours(s_handlers_df), copy_with_ours(s_handlers_if)};
	return tables[m_mmu != nullptr].data();
}

// The core marks the accesses that must not fail, but then takes the exception again, for ever.
template <unsigned State> void m68000_master_device::state_fault()
{
	if (!(m_base_ssw & SSW_CRITICAL))
	{
		// A TAS whose read has failed makes no write to end its lock.
		if (m_link.signal(m_link.present(), false))
			m_link.leave_core();
		else
			(this->*stock_handlers()[State])();
		return;
	}

	const std::string name =
		m_link.connected() ? util::string_format("CPU %u (%s)", m_link.port().number(), tag()) : tag();
	osd_printf_error("Double bus fault: %s halted at PC %06X\n", name, m_ipc & 0xffffff);
	m_inst_state = S_DOUBLE_FAULT;
	if (m_link.let_go())
		m_link.leave_core();
}

void m68000_master_device::state_halted()
{
	debugger_wait_hook();
	m_icount = 0;
}

// The core repeats STOP every four clocks. No interrupt can arrive within a slice, so skip to its end.
void m68000_master_device::state_stop()
{
	const u16 stopped = m_inst_state;
	(this->*stock_handlers()[stopped])();
	if (m_inst_state == stopped && !m_int_next_state && m_icount > 0 && !debugger_enabled())
		m_icount = -(-m_icount & (CYCLE_CLOCKS - 1));
}

// The timing is the core's own, but for the phase of E.
void m68000_master_device::autovectors_map(address_map &map)
{
	if (m_cpu_space_id != AS_CPU_SPACE || has_configured_map(AS_CPU_SPACE))
		return;
	map(0xfffff0, 0xffffff)
		.before_time(*this, FUNC(m68000_master_device::autovector_time))
		.lr16(NAME([](offs_t level) -> u16 { return autovector(level); }));
}

u64 m68000_master_device::autovector_time(offs_t address, u64 clock)
{
	if (m_last_vpa_time >= clock)
		return m_last_vpa_time;
	if (m_icount <= 0)
		return clock;

	// E runs on through a reset. The core's count starts again, from wherever a waiting CPU had got to.
	const u64 phase = m_link.port().since_power_on(0) % E_CLOCKS;
	m_last_vpa_time = vpa_sync(address, phase + clock) - phase + vpa_after(address);
	return m_last_vpa_time;
}
