// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "pindevice.h"


pin_device::pin_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, type, tag, owner, clock)
	, m_output_cb(*this)
{
}

void pin_device::device_start()
{
	m_timer = timer_alloc(FUNC(pin_device::update_outputs), this);

	save_item(NAME(m_outputs));
	save_item(NAME(m_shown));
}

void pin_device::show(u32 outputs)
{
	if (m_outputs == m_shown && outputs != m_shown)
		m_timer->adjust(attotime::from_nsec(10));
	m_outputs = outputs;
}

TIMER_CALLBACK_MEMBER(pin_device::update_outputs)
{
	const u32 outputs = m_outputs;
	for (u32 changed = outputs ^ std::exchange(m_shown, outputs); changed; changed &= changed - 1)
		m_output_cb[std::countr_zero(changed)](BIT(outputs, std::countr_zero(changed)));
}
