// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	BR, BG and BGACK

	MAME ends the slice at each change of the arbitration unit, and begins no access at or after the end of a slice. So
	the CPU and the other masters always agree on who has the bus.
*/

#include "emu.h"
#include "m68000master.h"

#include "machine/clockedge.h"


void m68000_master_device::start_pins()
{
	m_arbiter.start("m68000_master_device::update_pins", [this](int state) { m_bg_cb(state); });
	if (m_bg_cb.isunset())
		return;
	std::set<address_space *> spaces = memory_spaces();
	const auto is_timed = [](const address_map_entry &entry) { return !entry.m_before_time.isnull(); };
	if (has_configured_map(AS_CPU_SPACE) &&
		std::none_of(m_s_cpu_space->map()->m_entrylist.begin(), m_s_cpu_space->map()->m_entrylist.end(), is_timed))
		spaces.insert(m_s_cpu_space);
	for (address_space *const space : spaces)
	{
		space->install_readwrite_before_time(
			0, space->addrmask(), ws_time_delegate(*this, FUNC(m68000_master_device::claim_bus)));
	}
}

u64 m68000_master_device::claim_bus(offs_t, u64 clock)
{
	// MAME cancels this access whatever we say.
	if (m_icount <= 0)
		return clock;

	const unsigned clocks = reading_for_tas() ? TAS_CLOCKS : CYCLE_CLOCKS;
	const bool already_begun = m_will_redo || m_last_vpa_time >= clock;
	if (already_begun)
		m68000_arbiter_prolong_cycle(&m_arbiter, edge_of(clock + clocks));
	else if (!m68000_arbiter_begin_cycle(&m_arbiter, edge_of(clock), clocks))
		return clock + m_icount;
	return clock;
}

int m68000_master_device::as_r()
{
	const u64 now = half_clocks_now(*this);
	const bool on_shared_bus = (m_link.pending() || m_will_redo) && now > m_arbiter.cycle_began + 1;
	return on_shared_bus || m68000_arbiter_as(&m_arbiter, now) ? ASSERT_LINE : CLEAR_LINE;
}
