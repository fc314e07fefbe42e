// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "m68000master.h"


DEFINE_DEVICE_TYPE(M68000_MASTER, m68000_master_device, "m68000_master", "Motorola MC68000 (bus master)")

m68000_master_device::m68000_master_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: m68000_device(mconfig, M68000_MASTER, tag, owner, clock)
	, m_link(*this, m_icount)
	, m_bg_cb(*this)
{
	// The core's own TAS write cannot wait: cancelled, it goes back to the read.
	m_tas_write_callback = write8sm_delegate(*this, FUNC(m68000_master_device::tas_w));

	m_cpu_space_config.m_internal_map = address_map_constructor(FUNC(m68000_master_device::autovectors_map), this);
}

void m68000_master_device::device_validity_check(validity_checker &) const
{
	m_link.validity_check(true);
	if (m_mmu)
		osd_printf_error("A 68000 behind an MMU cannot wait for a bus\n");
}

void m68000_master_device::device_resolve_objects()
{
	m_link.resolve_objects("m_posted");
}

void m68000_master_device::device_start()
{
	start_pins();
	m68000_device::device_start();
	m_handlers_f = handlers_with_ours();
	start_windows();
}

void m68000_master_device::device_reset()
{
	m68000_device::device_reset();
	m_link.rebase();
	abandon_access();
}

void m68000_master_device::device_clock_changed()
{
	m_link.rebase();
}

void m68000_master_device::state_import(const device_state_entry &entry)
{
	m68000_device::state_import(entry);
	if ((entry.index() == STATE_GENPC || entry.index() == STATE_GENPCBASE) && is_in_cycle())
		abandon_access();
}
