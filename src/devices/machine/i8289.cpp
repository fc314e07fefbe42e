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
	save_chip(*this, m_before_edge, 1);
	save_item(NAME(m_edge_time));
	save_item(NAME(m_edges));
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
	if (!std::exchange(level, state) || state)
		return;

	// MAME delivers edges that coincide one after the other, so the second makes us take both again.
	const attotime now = machine().time();
	if (now - std::exchange(m_edge_time, now) < attotime::from_nsec(1) && m_edges)
	{
		const unsigned inputs = m_chip.pins;
		m_chip = m_before_edge;
		i8289_clock(&m_chip, m_edges | edge);
		i8289_drive(&m_chip, inputs);
	}
	else
	{
		m_before_edge = m_chip;
		i8289_clock(&m_chip, edge);
	}
	m_edges = edge;
	update();
}
