// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "mc68452.h"

#include "clockedge.h"


DEFINE_DEVICE_TYPE(MC68452, mc68452_device, "mc68452", "Motorola MC68452 Bus Arbitration Module")

mc68452_device::mc68452_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, MC68452, tag, owner, clock)
	, m_dbg_cb(*this)
	, m_br_cb(*this)
	, m_bclr_cb(*this)
{
	mc68452_reset(&m_chip);
}

void mc68452_device::save_chip(device_t &device, mc68452 &chip, int index)
{
	device.save_item(NAME(chip.pins), index);
	device.save_item(NAME(chip.latch), index);
	device.save_item(NAME(chip.user), index);
	device.save_item(NAME(chip.serving), index);
	device.save_item(NAME(chip.winner), index);
	device.save_item(NAME(chip.latch_open_at), index);
	device.save_item(NAME(chip.acknowledged_at), index);
	device.save_item(NAME(chip.next_round_at), index);
	device.save_item(NAME(chip.br_at), index);
	device.save_item(NAME(chip.bclr_at), index);
	device.save_item(NAME(chip.grant_ends_at), index);
	device.save_item(NAME(chip.grant_begins_at), index);
}

void mc68452_device::device_start()
{
	m_timer = timer_alloc(FUNC(mc68452_device::update_outputs), this);

	save_chip(*this, m_chip);
	save_item(NAME(m_now));
	save_item(NAME(m_outputs));
}

void mc68452_device::set_input(u32 pin, int state)
{
	const u32 inputs = state ? m_chip.pins | pin : m_chip.pins & ~pin;
	if (inputs == m_chip.pins)
		return;

	m_now = std::max(m_now, machine().time().as_ticks(NANOSECONDS_PER_SECOND));
	const mc68452_faults faults = mc68452_drive(&m_chip, m_now, inputs);
	for (unsigned user = 0; user < MC68452_USERS; user++)
	{
		if (BIT(faults.released_early, user))
			logerror("%s: DBR%u released before its grant was acknowledged\n", machine().describe_context(), user);
		if (BIT(faults.released_late, user))
			logerror("%s: DBR%u still asserted when BGACK was released\n", machine().describe_context(), user);
	}
	schedule();
}

void mc68452_device::schedule()
{
	const bool unreported = (m_chip.pins ^ m_outputs) & ~MC68452_INPUTS;
	const u64 next = unreported ? m_now : mc68452_next_event(&m_chip);
	if (next == TIME_NEVER)
	{
		m_timer->enable(false);
		return;
	}
	m_timer->adjust(time_until(*this, next, NANOSECONDS_PER_SECOND));
}

TIMER_CALLBACK_MEMBER(mc68452_device::update_outputs)
{
	m_now = std::max(m_now, machine().time().as_ticks(NANOSECONDS_PER_SECOND));
	mc68452_advance(&m_chip, m_now);

	const u32 outputs = m_chip.pins;
	const u32 changed = outputs ^ std::exchange(m_outputs, outputs);
	if (changed & MC68452_BR)
		m_br_cb(outputs & MC68452_BR ? ASSERT_LINE : CLEAR_LINE);
	if (changed & MC68452_BCLR)
		m_bclr_cb(outputs & MC68452_BCLR ? ASSERT_LINE : CLEAR_LINE);

	// The old grant goes before the new one comes.
	for (const int state : {CLEAR_LINE, ASSERT_LINE})
	{
		for (unsigned user = 0; user < MC68452_USERS; user++)
		{
			if (changed & (state ? outputs : ~outputs) & MC68452_DBG(user))
				m_dbg_cb[user](state);
		}
	}
	schedule();
}
