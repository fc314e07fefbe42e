// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "writerelay.h"


DEFINE_DEVICE_TYPE(WRITE_RELAY, write_relay_device, "write_relay", "Relay for a CPU's writes")

write_relay_device::write_relay_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, WRITE_RELAY, tag, owner, clock)
	, m_write_cb(*this)
{
}

void write_relay_device::device_start()
{
	m_timer = timer_alloc(FUNC(write_relay_device::pass_on), this);

	save_item(NAME(m_offset));
	save_item(NAME(m_data));
}

void write_relay_device::write(offs_t offset, u16 data)
{
	// Only the debugger, a script or the second half of a split word can write again so soon.
	if (m_timer->enabled())
		pass_on(0);
	m_offset = offset;
	m_data = data;
	m_timer->adjust(attotime::zero);
	end_slice();
}

void write_relay_device::end_slice()
{
	if (!machine().side_effects_disabled())
		machine().scheduler().abort_timeslice();
}

TIMER_CALLBACK_MEMBER(write_relay_device::pass_on)
{
	m_write_cb(m_offset, m_data);
}
