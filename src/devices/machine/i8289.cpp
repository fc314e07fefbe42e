// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "i8289.h"


DEFINE_DEVICE_TYPE(I8289, i8289_device, "i8289", "Intel 8289 Bus Arbiter")

i8289_device::i8289_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: pin_device(mconfig, I8289, tag, owner, clock)
{
	i8289_reset(&m_chip);
}

void i8289_device::save_chip(device_t &device, i8289 &chip, int index)
{
	device.save_item(NAME(chip.pins), index);
	device.save_item(NAME(chip.needs_bus), index);
	device.save_item(NAME(chip.outranked), index);
	device.save_item(NAME(chip.asked), index);
}

void i8289_device::device_start()
{
	pin_device::device_start();
	save_chip(*this, m_chip);
	m_edges.start(*this, save_chip);
	save_item(NAME(m_clk));
	save_item(NAME(m_bclk));
	update();
}

void i8289_device::set_inputs(unsigned group, unsigned pins)
{
	i8289_drive(&m_chip, (m_chip.pins & ~group) | (pins & group));
	update();
}

void i8289_device::set_clock(bool &level, unsigned edge, int state)
{
	if (std::exchange(level, state) == bool(state) || !edge)
		return;
	m_edges.clock(m_chip, edge, machine().time());
	update();
}
