// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	A CPU's host port on the example machines: console, exit, CPU number and clock counter

***************************************************************************/

#ifndef MAME_HOST_CONSOLE_HOSTPORT_H
#define MAME_HOST_CONSOLE_HOSTPORT_H

#pragma once

#include "host.h"

#include <utility>


class host_port_device : public device_t
{
	friend class host_device;

public:
	host_port_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	// configuration
	template <typename T> void set_host(T &&tag) { m_host.set_tag(std::forward<T>(tag)); }
	void set_number(u16 number) { m_number = number; }
	u16 number() const { return m_number; }

	// for big-endian CPUs with 16-bit and 8-bit buses, and little-endian ones with 16
	void map(address_map &map) ATTR_COLD;
	void byte_map(address_map &map) ATTR_COLD;
	void little_endian_map(address_map &map) ATTR_COLD;

	// For the warning of a CPU's first access to unmapped memory. The first goes beneath the rest of a map, and acts as
	// no entry would. The second is for a board that has its own handler there.
	void map_unmapped(address_map &map, offs_t first, offs_t last) ATTR_COLD;
	void unmapped_access(offs_t address, bool write);

	void console_w(u8 data);

	// Only a CPU's first exit counts, and its later output is dropped.
	void exit_w(u16 data);

	// Ends the run with this code, even if it was to wait for all CPUs.
	void abort_w(u16 code);

	// For a device that stands between the guest and its console: the next byte of input, or NO_INPUT
	static constexpr u16 NO_INPUT = 0xffff;
	u16 take_input();

	// Whether a serial line should send a break in place of this byte of input
	bool means_break(u16 byte) const { return m_host->m_break_key == byte; }

	// This byte of input then calls the function, and does not reach the guest.
	void set_button(u8 key, std::function<void()> press) { m_button = {key, std::move(press)}; }

	bool has_special_keys() const { return m_host->m_break_key || m_button.first; }

	// Whether input comes when somebody types it, so that taking it never waits
	bool input_is_live() const;

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;

private:
	// No CPU writes more than once a clock, or overruns a timer by as much as the margin.
	static constexpr unsigned CAPACITY = host_device::DELIVERY_PERIOD + 64;

	static constexpr unsigned LONGEST_LINE = 4096;

	const cpu_device &cpu();
	bool has_exited() const { return m_exit_clock != host_device::NEVER; }
	host_device::stamp exit_stamp() const { return {m_exit_clock, m_number}; }

	bool is_guest_access() const
	{
		return machine().scheduler().currently_executing() && !machine().side_effects_disabled();
	}

	template <u16 (host_port_device::*Read)()> u8 byte_r(offs_t offset);
	void exit_byte_w(offs_t offset, u8 data);
	std::optional<u8> take_from_host();
	u16 input_r();
	u16 number_r();
	u16 count_r();
	u32 latch_clocks();
	u16 clocks_high_r();
	u16 clocks_low_r();

	required_device<host_device> m_host;
	required_device<host_console_device> m_console;
	u16 m_number = 0;
	std::pair<std::optional<u8>, std::function<void()>> m_button;

	u64 m_quiet_until = 0; // when its output will all have been delivered
	u32 m_latched_clocks = 0;
	u16 m_word = 0; // that is being read by bytes
	u8 m_exit_high = 0;
	u16 m_first = 0; // of the ring of bytes that await delivery
	u16 m_count = 0;
	u8 m_bytes[CAPACITY]{};
	u64 m_byte_clocks[CAPACITY]{};
	u64 m_exit_clock = host_device::NEVER;
	u16 m_exit_code = 0;
	u16 m_line_length = 0; // of the tagged line that awaits its end
	char m_line[LONGEST_LINE]{};
};


DECLARE_DEVICE_TYPE(EXAMPLE_HOST_PORT, host_port_device)

#endif // MAME_HOST_CONSOLE_HOSTPORT_H
