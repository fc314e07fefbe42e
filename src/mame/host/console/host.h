// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The host of the example machines, to which every CPU's host port reports. Its clock is the CPUs'.

	MAME runs CPUs one after another, so output and exits are stamped with their clock and held back.
	The host delivers them in order from a timer, by when every CPU has caught up.

***************************************************************************/

#ifndef MAME_HOST_CONSOLE_HOST_H
#define MAME_HOST_CONSOLE_HOST_H

#pragma once

#include "hostconsole.h"
#include "hostinput.h"
#include "hostrecording.h"
#include "hostremarks.h"

#include "machine/autosave.h"

#include <functional>
#include <memory>
#include <utility>
#include <vector>


class host_port_device;

class host_device : public device_t, public device_autosave_judge
{
	friend class host_port_device;

public:
	// What one CPU does for others, or for the host, takes effect at a multiple of this many clocks.
	static constexpr u64 DELIVERY_PERIOD = 1024;

	host_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration: the defaults of -lines and -end
	void set_tagged_lines(bool tagged) { m_tagged_lines = tagged; }
	void set_exit_when_all(bool all) { m_exit_when_all = all; }

	// Clocks since reset, as the running CPU sees them
	u64 clocks() const;
	const attotime &reset_time() const { return m_reset_time; }

	// How long from now until the clock count reaches this
	attotime time_until(u64 clock) const;

	static u64 next_delivery(u64 clock) { return (clock / DELIVERY_PERIOD + 1) * DELIVERY_PERIOD; }

	// For a window: each byte as it is printed, and the guest's exit code just before the run ends
	void on_output(std::function<void(u8)> listener) { m_on_output = std::move(listener); }
	void on_exit(std::function<void(u16)> listener) { m_on_exit = std::move(listener); }

	void add_key(u8 key);

	virtual const char *objection_to_resuming(const saved_value &saved) const override;

protected:
	virtual ioport_constructor device_input_ports() const override ATTR_COLD;
	virtual void device_config_complete() override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_post_load() override;

private:
	static constexpr u64 NEVER = ~u64(0);
	static constexpr unsigned MAX_CPUS = 64;
	static constexpr int CUTOFF_STATUS = 10; // the first that MAME does not use

	struct stamp
	{
		u64 clock;
		u16 cpu;

		bool operator<(const stamp &that) const { return std::pair(clock, cpu) < std::pair(that.clock, that.cpu); }
	};

	struct unmapped_access
	{
		stamp when{NEVER, 0};
		offs_t address = 0;
		offs_t pc = 0;
		bool write = false;
		bool told = false;
	};

	// host.cpp
	void open_consoles() ATTR_COLD;
	void slice_lone_cpu();
	void request_delivery(u64 clock);
	void request_exit(stamp when, u16 code);
	void cpu_exited(const host_port_device &port);
	void before_stop() ATTR_COLD;
	void show(u8 byte);
	void flush();
	void show_line(host_port_device &port);
	void show_unfinished_lines();
	void print(host_port_device &port, u8 byte);
	stamp limit_at(u64 clock) const;
	void print_until(u64 clock);
	void end_run();
	TIMER_CALLBACK_MEMBER(deliver);
	void end_slice(s32) {}

	// hostwarnings.cpp
	void note_unmapped(host_port_device &port, offs_t address, bool write);
	void warn_of_unmapped(u64 clock);
	void end_frame() { warn_of_unmapped(clocks()); }
	void report_cutoff() const ATTR_COLD;

	std::vector<host_port_device *> m_ports; // in order of number
	bool m_tagged_lines = false;
	bool m_exit_when_all = false;
	std::optional<u8> m_break_key;
	bool m_cutoff_fails = false;
	bool m_unmapped_quiet = false;
	emu_timer *m_timer = nullptr;
	emu_timer *m_slice_timer = nullptr;
	std::unique_ptr<host_input> m_input;
	std::unique_ptr<host_recording> m_recording;
	host_remarks m_remarks;
	std::string m_shown; // and not yet written
	bool m_output_failed = false;
	bool m_consoles_open = false;
	bool m_unmapped_shown = false; // which a state does not take back
	bool m_guest_ended = false;
	std::function<void(u8)> m_on_output;
	std::function<void(u16)> m_on_exit;

	attotime m_reset_time;
	u64 m_delivery_clock = NEVER;
	stamp m_exit{NEVER, 0};
	u16 m_exit_code = 0;
	unmapped_access m_unmapped; // the earliest
};


DECLARE_DEVICE_TYPE(EXAMPLE_HOST, host_device)

#endif // MAME_HOST_CONSOLE_HOST_H
