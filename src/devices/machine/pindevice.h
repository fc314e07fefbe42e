// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The base class of a device that gives a clocked chip model from src/chips a MAME line for each of its pins

	Say that two chips share a clock, and one's output is the other's input. MAME gives the edge to one and then
	to the other, so the second would see a change that a real chip sees only on the next edge. To prevent that,
	an output's callback is called from a timer, 10 ns after its cause. Outputs start negated, and a callback is
	called only when its pin changes.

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

	// `pin` is a mask with one bit set. The subclass calls show with all of its outputs whenever they may have changed.
	auto bind_output(u32 pin) { return m_output_cb[std::countr_zero(pin)].bind(); }
	void show(u32 outputs);

private:
	TIMER_CALLBACK_MEMBER(update_outputs);

	devcb_write_line::array<32> m_output_cb;
	emu_timer *m_timer = nullptr;
	u32 m_outputs = 0;
	u32 m_shown = 0;
};


// For a chip with two clocks, where `Bclk` is the bit for the bus clock's edge. If their edges coincide, MAME delivers
// them one after the other, in no fixed order. So at the second we undo the first, and give the chip both together.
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
