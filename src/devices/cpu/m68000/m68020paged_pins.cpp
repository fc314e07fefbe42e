// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	BR, BG and BGACK, which the 68020 handles as the 68000 does

	The core makes all of an instruction's accesses at its start, and MAME lets it finish one that a timer falls in. So
	AS lasts as long as the instruction, and the bus changes hands between two.
*/

#include "emu.h"
#include "m68020paged.h"

#include "machine/clockedge.h"


void m68020_paged_device::wire_pins()
{
	m_pmmu->set_cpu(*this);
	m_pmmu->las_cb().set(FUNC(m68020_paged_device::as_r));
	m_pmmu->rmc_cb().set(FUNC(m68020_paged_device::rmc_r));
	m_pmmu->lbr_cb().set([this](int state) { m_arbiter.drive(M68000_BR, state); });
	m_pmmu->lbgack_cb().set([this](int state) { m_arbiter.drive(M68000_BGACK, state); });
}

void m68020_paged_device::start_pins()
{
	m_arbiter.start("m68020_paged_device::update_pins", [this](int state) { m_pmmu->lbgi_w(state); });
	save_item(NAME(m_rmc_ends));
}

int m68020_paged_device::as_r()
{
	return m_waited || m_link.pending() || half_clocks_at(local_time(), clock()) > half_clocks_now(*this);
}

int m68020_paged_device::rmc_r()
{
	return half_clocks_now(*this) < m_rmc_ends;
}
