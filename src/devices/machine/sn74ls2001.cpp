// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "sn74ls2001.h"


DEFINE_DEVICE_TYPE(SN74LS2001, sn74ls2001_device, "sn74ls2001", "TI SN74LS2001 Bus Arbiter")

sn74ls2001_device::sn74ls2001_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: pin_device(mconfig, SN74LS2001, tag, owner, clock)
{
	sn74ls2001_reset(&m_chip);
}

void sn74ls2001_device::save_chip(device_t &device, sn74ls2001 &chip, int index)
{
	device.save_item(NAME(chip.pins), index);
	device.save_item(NAME(chip.ungranted), index);
	device.save_item(NAME(chip.unanswered), index);
	device.save_item(NAME(chip.vector_wait), index);
	device.save_item(NAME(chip.resuming), index);
}

void sn74ls2001_device::device_start()
{
	pin_device::device_start();
	save_chip(*this, m_chip);
	m_edges.start(*this, save_chip);
	save_item(NAME(m_lclk));
	save_item(NAME(m_bclk));
	update();
}

void sn74ls2001_device::set_input(unsigned pin, int state)
{
	sn74ls2001_drive(&m_chip, state ? m_chip.pins | pin : m_chip.pins & ~pin);
	update();
}

void sn74ls2001_device::lclk_w(int state)
{
	if (std::exchange(m_lclk, state) != bool(state))
		m_edges.clock(m_chip, state ? SN74LS2001_LCLK_RISES : SN74LS2001_LCLK_FALLS, machine().time());
	update();
}

void sn74ls2001_device::bclk_w(int state)
{
	if (!std::exchange(m_bclk, state) && state)
		m_edges.clock(m_chip, SN74LS2001_BCLK_RISES, machine().time());
	update();
}
