// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "host.h"

#include "host/options/hostdisplay.h"
#include "host/options/hostenv.h"
#include "host/options/hostoption.h"
#include "host/options/hostpaths.h"
#include "hostport.h"
#include "hostterminal.h"

#include "debug/commands.h"
#include "debug/history.h"

#include "main.h"

#include <iostream>


DEFINE_DEVICE_TYPE(EXAMPLE_HOST, host_device, "example_host", "Example machine host")


host_device::host_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, EXAMPLE_HOST, tag, owner, clock)
	, m_remarks(mconfig.options())
{
	host_display::spare(mconfig);
	host_terminal::watch_exit();
}

// This is the only call that we get before MAME empties the file of -record.
ioport_constructor host_device::device_input_ports() const
{
	if (has_running_machine())
		refuse_shared_files(machine());
	return nullptr;
}

void host_device::device_config_complete()
{
	host_option::offer(
		mconfig(), "lines", "print bytes as they come, or lines led by the CPU's number: plain or tagged");
	host_option::offer(mconfig(), "end", "how many CPUs must exit to end the run: first or all");
	host_option::offer(mconfig(), "cutoff", "result of a run that -seconds_to_run cuts off: pass or fail");
	host_option::offer(mconfig(), "unmapped", "on the first access to unmapped local memory: warn or quiet");
	host_option::offer(mconfig(), "break", "key that sends a serial break, such as ^B");
	host_option::offer_numbered(
		mconfig(), "console", MAX_CPUS, "file, socket or pty for CPU 0's console; -consoleN for CPU N");
}

void host_device::device_start()
{
	host_environment::check();
	host_display::check(mconfig());
	m_tagged_lines = host_option::is_second(machine(), "lines", "plain", "tagged", m_tagged_lines);
	m_exit_when_all = host_option::is_second(machine(), "end", "first", "all", m_exit_when_all);
	m_cutoff_fails = host_option::is_second(machine(), "cutoff", "pass", "fail", false);
	m_unmapped_quiet = host_option::is_second(machine(), "unmapped", "warn", "quiet", false);
	m_break_key = host_option::key(machine(), "break");
	m_input = std::make_unique<host_input>(machine());
	m_recording = std::make_unique<host_recording>(machine(), clock());
	m_timer = timer_alloc(FUNC(host_device::deliver), this);
	machine().add_notifier(MACHINE_NOTIFY_EXIT, machine_notify_delegate(&host_device::before_stop, this), true);
	machine().add_notifier(MACHINE_NOTIFY_FRAME, machine_notify_delegate(&host_device::end_frame, this));
	m_slice_timer = timer_alloc(FUNC(host_device::end_slice), this);

	save_item(NAME(m_reset_time));
	save_item(NAME(m_delivery_clock));
	save_item(NAME(m_exit.clock));
	save_item(NAME(m_exit.cpu));
	save_item(NAME(m_exit_code));
	save_item(NAME(m_unmapped.when.clock));
	save_item(NAME(m_unmapped.when.cpu));
	save_item(NAME(m_unmapped.address));
	save_item(NAME(m_unmapped.pc));
	save_item(NAME(m_unmapped.write));
	save_item(NAME(m_unmapped.told));
}

void host_device::open_consoles()
{
	for (unsigned number = 0; number < MAX_CPUS; number++)
	{
		const std::string path = host_option::value(machine(), "console" + std::to_string(number));
		if (path.empty())
			continue;
		const auto port = std::ranges::find(m_ports, number, &host_port_device::m_number);
		if (port == m_ports.end())
		{
			throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "-console%u: %s", number,
				host_option::no_such_cpu(machine(), number, m_ports.size()));
		}
		(*port)->m_console->open(path, number);
	}
}

void host_device::device_reset()
{
	if (!std::exchange(m_consoles_open, true))
	{
		open_consoles();
		m_remarks.start(machine().time());
	}
	print_until(NEVER);
	for (host_port_device *const port : m_ports)
	{
		port->m_count = 0;
		port->m_exit_clock = NEVER;
	}
	m_reset_time = machine().time();
	m_delivery_clock = NEVER;
	m_exit.clock = m_unmapped.when.clock = NEVER;
	m_timer->enable(false);
	slice_lone_cpu();
}

void host_device::device_post_load()
{
	m_remarks.start(machine().time());
	slice_lone_cpu();
}

// MAME ignores the quantum of a machine with one CPU.
void host_device::slice_lone_cpu()
{
	const bool lone = execute_interface_enumerator(machine().root_device()).count() == 1;
	const attotime period = lone ? host_environment::quantum(clock()) : attotime::never;
	if (period.is_never())
		m_slice_timer->enable(false);
	else
		m_slice_timer->adjust(period, 0, period);
}

void host_device::before_stop()
{
	print_until(NEVER);
	show_unfinished_lines();
	report_cutoff();
	m_recording->stop();
	m_remarks.stop(machine().time());
}

void host_device::add_key(u8 key)
{
	if (!m_recording->is_playing())
		m_input->add_key(key);
}

const char *host_device::objection_to_resuming(const saved_value &saved) const
{
	return saved("m_exit.clock").value_or(NEVER) == NEVER ? nullptr : "its guest has already exited";
}

u64 host_device::clocks() const
{
	const attotime present = machine().time();
	return present > m_reset_time ? (present - m_reset_time + clocks_to_attotime(1) / 2).as_ticks(clock()) : 0;
}

attotime host_device::time_until(u64 clock) const
{
	const attotime present = machine().time();
	return std::max(m_reset_time + clocks_to_attotime(clock), present) - present;
}

void host_device::request_delivery(u64 clock)
{
	if (next_delivery(clock) >= m_delivery_clock)
		return;
	m_delivery_clock = next_delivery(clock);
	m_timer->adjust(time_until(m_delivery_clock));
}

void host_device::request_exit(stamp when, u16 code)
{
	if (!(when < m_exit))
		return;
	m_exit = when;
	m_exit_code = code;
	request_delivery(when.clock);
}

// Exits become known in the scheduler's order, so only their stamps count.
void host_device::cpu_exited(const host_port_device &port)
{
	if (!m_exit_when_all)
	{
		request_exit(port.exit_stamp(), port.m_exit_code);
	}
	else if (std::ranges::all_of(m_ports, &host_port_device::has_exited))
	{
		const auto failures_first = [](const host_port_device *each)
		{ return std::pair(!each->m_exit_code, each->m_exit_clock); };
		request_exit(std::ranges::max(m_ports, std::less(), &host_port_device::exit_stamp)->exit_stamp(),
			std::ranges::min(m_ports, {}, failures_first)->m_exit_code);
	}
}

void host_device::show(u8 byte)
{
	if (machine_history::repeats_output(*this))
		return;
	m_shown += char(byte);
	if (m_on_output)
		m_on_output(byte);
}

void host_device::flush()
{
	const std::error_condition failure =
		m_output_failed ? std::error_condition() : host_terminal::write_output(m_shown);
	m_shown.clear();
	if (!failure)
		return;
	m_output_failed = true;
	report_error(machine(), "cannot write standard output: " + failure.message());
	machine().schedule_exit();
}

void host_device::show_line(host_port_device &port)
{
	const std::string_view text(port.m_line, std::exchange(port.m_line_length, 0));
	for (const char letter : util::string_format("[%u] %s\n", port.m_number, text))
		show(letter);
}

void host_device::show_unfinished_lines()
{
	for (host_port_device *const port : m_ports)
	{
		if (port->m_line_length)
			show_line(*port);
	}
	flush();
}

void host_device::print(host_port_device &port, u8 byte)
{
	if (port.m_console->is_open())
	{
		if (!machine_history::repeats_output(port))
			port.m_console->put(byte);
	}
	else if (!m_tagged_lines)
	{
		show(byte);
	}
	else if (byte != '\r')
	{
		if (byte == '\n' || port.m_line_length == host_port_device::LONGEST_LINE)
			show_line(port);
		if (byte != '\n')
			port.m_line[port.m_line_length++] = char(byte);
	}
}

// A device may send a CPU's last byte and its exit in the same clock.
host_device::stamp host_device::limit_at(u64 clock) const
{
	return std::min(stamp{clock, 0}, stamp{m_exit.clock, u16(m_exit.cpu + 1)});
}

void host_device::print_until(u64 clock)
{
	const stamp limit = limit_at(clock);
	for (;;)
	{
		host_port_device *earliest = nullptr;
		stamp best = limit;
		for (host_port_device *const port : m_ports)
		{
			const stamp next{port->m_byte_clocks[port->m_first], port->m_number};
			if (port->m_count && next < best)
			{
				best = next;
				earliest = port;
			}
		}
		if (!earliest)
			break;
		print(*earliest, earliest->m_bytes[earliest->m_first]);
		earliest->m_first = (earliest->m_first + 1) % host_port_device::CAPACITY;
		earliest->m_count--;
	}
	flush();
	warn_of_unmapped(clock);
}

TIMER_CALLBACK_MEMBER(host_device::deliver)
{
	const u64 present = std::exchange(m_delivery_clock, NEVER);
	print_until(present);

	if (m_exit.clock != NEVER)
		request_delivery(std::max(m_exit.clock, present));
	for (const host_port_device *const port : m_ports)
	{
		if (port->m_count)
			request_delivery(std::max(port->m_byte_clocks[port->m_first], present));
	}

	if (m_exit.clock < present)
		end_run();
}

void host_device::end_run()
{
	m_guest_ended = true;
	show_unfinished_lines();
	if (m_on_exit)
		m_on_exit(m_exit_code);
	if (machine_history::on_guest_exit)
		machine_history::on_guest_exit(m_exit_code);
	host_terminal::forget_request_to_end();
	if (m_exit_code)
	{
		const int status = 64 + std::min<int>(m_exit_code, 63);
		host_terminal::end_with(status);
		throw emu_fatalerror(status, "guest exit %u", m_exit_code);
	}
	std::cerr << "guest exit 0\n";
	machine().schedule_exit();
}
