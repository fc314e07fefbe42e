// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The host port of the example machines: console, exit, CPU number and clock counter

	Each CPU has a host_port_device. They all report to one host_device, whose clock is the CPUs'.

	MAME runs CPUs one after another, so output and exits are stamped with their clock and held back.
	The host delivers them in order from a timer, by when every CPU has caught up.

***************************************************************************/

#ifndef MAME_EXAMPLE_HOSTPORT_H
#define MAME_EXAMPLE_HOSTPORT_H

#pragma once

#include "hostconsole.h"
#include "hostinput.h"

#include <functional>
#include <memory>
#include <utility>
#include <vector>


class host_port_device;

class host_device : public device_t, private osd_output
{
	friend class host_port_device;

public:
	// What one CPU does for others, or for the host, takes effect at a multiple of this many clocks.
	static constexpr u64 DELIVERY_PERIOD = 1024;

	host_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);
	virtual ~host_device();

	// Clocks since reset, as the running CPU sees them
	u64 clocks() const;

	// How long from now until the clock count reaches this
	attotime time_until(u64 clock) const;

	static u64 next_delivery(u64 clock) { return (clock / DELIVERY_PERIOD + 1) * DELIVERY_PERIOD; }

	// For a window: each byte as it is printed, and the guest's exit code just before the run ends
	void on_output(std::function<void(u8)> listener) { m_on_output = std::move(listener); }
	void on_exit(std::function<void(u16)> listener) { m_on_exit = std::move(listener); }

	void add_key(u8 key) { m_input->add_key(key); }

protected:
	virtual void device_config_complete() override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_post_load() override { slice_lone_cpu(); }

private:
	static constexpr u64 NEVER = ~u64(0);
	static constexpr unsigned MAX_CPUS = 64;

	struct stamp
	{
		u64 clock;
		u16 cpu;

		bool operator<(const stamp &that) const { return std::pair(clock, cpu) < std::pair(that.clock, that.cpu); }
	};

	virtual void output_callback(osd_output_channel channel, const util::format_argument_pack<char> &args) override;

	void open_consoles() ATTR_COLD;
	void slice_lone_cpu();
	void request_delivery(u64 clock);
	void request_exit(stamp when, u16 code);
	void before_stop() ATTR_COLD;
	void print(host_console_device &own, u8 byte);
	void print_until(u64 clock);
	void end_run();
	TIMER_CALLBACK_MEMBER(deliver);
	void end_slice(s32) {}

	std::vector<host_port_device *> m_ports;
	emu_timer *m_timer = nullptr;
	emu_timer *m_slice_timer = nullptr;
	std::unique_ptr<host_input> m_input;
	bool m_consoles_open = false;
	bool m_guarding_stdout = false;
	std::function<void(u8)> m_on_output;
	std::function<void(u16)> m_on_exit;

	attotime m_reset_time;
	u64 m_delivery_clock = NEVER;
	stamp m_exit{NEVER, 0};
	u16 m_exit_code = 0;
};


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

	void console_w(u8 data);
	void exit_w(u16 data);

	// For a device that stands between the guest and its console: the next byte of input, or NO_INPUT
	static constexpr u16 NO_INPUT = 0xffff;
	u16 take_input();

	// Whether input comes when somebody types it, so that taking it never waits
	bool input_is_live() const { return m_console->has_input() || m_host->m_input->is_terminal(); }

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD { m_quiet_until = 0; }
	virtual void device_start() override ATTR_COLD;

private:
	// No CPU writes more than once a clock, or overruns a timer by as much as the margin.
	static constexpr unsigned CAPACITY = host_device::DELIVERY_PERIOD + 64;

	bool is_guest_access() const
	{
		return machine().scheduler().currently_executing() && !machine().side_effects_disabled();
	}

	template <u16 (host_port_device::*Read)()> u8 byte_r(offs_t offset);
	void exit_byte_w(offs_t offset, u8 data);
	u16 input_r();
	u16 number_r();
	u16 count_r();
	u32 latch_clocks();
	u16 clocks_high_r();
	u16 clocks_low_r();

	required_device<host_device> m_host;
	required_device<host_console_device> m_console;
	u16 m_number = 0;

	u64 m_quiet_until = 0; // when its output will all have been delivered
	u32 m_latched_clocks = 0;
	u16 m_word = 0; // that is being read by bytes
	u8 m_exit_high = 0;
	u16 m_first = 0; // of the ring of bytes that await delivery
	u16 m_count = 0;
	u8 m_bytes[CAPACITY]{};
	u64 m_byte_clocks[CAPACITY]{};
};


DECLARE_DEVICE_TYPE(EXAMPLE_HOST, host_device)
DECLARE_DEVICE_TYPE(EXAMPLE_HOST_PORT, host_port_device)

#endif // MAME_EXAMPLE_HOSTPORT_H
