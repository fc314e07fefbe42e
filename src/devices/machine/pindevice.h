// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The base of a device that wires a clocked C core pin by pin

	Outputs start negated, and each callback fires on a change, from a timer, shortly after its cause.
	So chips that share a clock all see one another as they were before the edge.

***************************************************************************/

#ifndef MAME_MACHINE_PINDEVICE_H
#define MAME_MACHINE_PINDEVICE_H

#pragma once

#include <bit>
#include <utility>


class pin_device : public device_t
{
protected:
	pin_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock);

	virtual void device_start() override ATTR_COLD;

	auto bind_output(u32 pin) { return m_output_cb[std::countr_zero(pin)].bind(); }
	void show(u32 outputs);

private:
	TIMER_CALLBACK_MEMBER(update_outputs);

	devcb_write_line::array<32> m_output_cb;
	emu_timer *m_timer = nullptr;
	u32 m_outputs = 0;
	u32 m_shown = 0;
};


// MAME delivers edges that coincide one after the other, so the second makes the chip take both again.
template <typename Chip, auto Clock, auto Drive, unsigned Bclk> class edge_joiner
{
public:
	void start(device_t &device, void (&save_chip)(device_t &, Chip &, int))
	{
		save_chip(device, m_before, 1);
		device.save_item(m_time, "edge.time");
		device.save_item(m_edge, "edge.kind");
	}

	void clock(Chip &chip, unsigned edge, const attotime &now)
	{
		const bool coincides = now - std::exchange(m_time, now) < attotime::from_nsec(1);
		if (coincides && m_edge && ((m_edge ^ edge) & Bclk))
		{
			const unsigned inputs = std::exchange(chip, m_before).pins;
			Clock(&chip, std::exchange(m_edge, 0) | edge);
			Drive(&chip, inputs);
			return;
		}
		m_before = chip;
		m_edge = edge;
		Clock(&chip, edge);
	}

private:
	Chip m_before{};
	attotime m_time;
	u8 m_edge = 0;
};

#endif // MAME_MACHINE_PINDEVICE_H
