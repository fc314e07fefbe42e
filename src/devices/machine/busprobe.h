// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Lets the debugger's bus commands watch a bus that the driver wires pin by pin, with no shared_bus_device

	An example is a 68000 that lends its bus to a DMA controller through BR, BG and BGACK.

	Master 0 is the CPU. It owns the bus unless another master asserts its acknowledge line, and counts as
	waiting whenever one does. Connect each line by appending the function that the probe returns for it:

		BUS_PROBE(config, m_probe, CLOCK).set_cpu(m_cpu).tap_program_space();
		m_cpu->bg_cb().append(m_probe->line("BG"));
		m_dma->br_cb().append(m_probe->request(m_probe->add_master("dma")));

	The probe has no effect on the machine.

***************************************************************************/

#ifndef MAME_MACHINE_BUSPROBE_H
#define MAME_MACHINE_BUSPROBE_H

#pragma once

#include "watchedbus.h"

#include <functional>


class bus_probe_device : public device_t, public device_watched_bus_interface
{
public:
	using line_function = std::function<void(int)>;

	bus_probe_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration, for up to 32 masters and 28 lines
	template <typename T> bus_probe_device &set_cpu(T &&tag)
	{
		m_cpu.set_tag(std::forward<T>(tag));
		return *this;
	}
	unsigned add_master(std::string name) ATTR_COLD;
	line_function request(unsigned master) ATTR_COLD;
	line_function acknowledge(unsigned master) ATTR_COLD;
	line_function line(std::string name) ATTR_COLD;

	// Reports each access to the CPU's program space as a transfer by the bus's owner. The space must be 16 bits wide.
	void tap_program_space() { m_taps = true; }

	// In place of the above, a device that knows all of the bus's signals can report them, and the transfers, itself.
	void set_lines(std::string_view names) { m_line_names = bus_layout::split(names); }
	void on_watching_transfers(std::function<void()> notify) { m_notify = std::move(notify); }
	void show(u32 lines, u32 requests, u32 acknowledges);
	bool watches_transfers() const { return m_watches_transfers; }
	void show_transfer(offs_t address, u32 data, u32 lanes, u8 flags);

	virtual bus_layout layout() const override;
	virtual u64 certain_tick() const override;
	virtual u32 pins(u32 *masters) const override;

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void begin_telling(bool transfers) override;

private:
	static constexpr u64 CYCLE_CLOCKS = 4;

	line_function setter(u32 &levels, unsigned bit);
	unsigned bus_owner() const;
	void tell();

	optional_device<cpu_device> m_cpu;
	std::vector<std::string> m_master_names{""};
	std::vector<std::string> m_line_names;
	bool m_taps = false;
	bool m_watches_transfers = false;
	std::function<void()> m_notify;

	u32 m_lines = 0;
	u32 m_requests = 0;
	u32 m_acknowledges = 0;
};


DECLARE_DEVICE_TYPE(BUS_PROBE, bus_probe_device)

#endif // MAME_MACHINE_BUSPROBE_H
