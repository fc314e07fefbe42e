// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostport.h"

#include "hostenv.h"
#include "hostoption.h"
#include "hostterminal.h"

#include "main.h"

#include <cstdio>
#include <iostream>


DEFINE_DEVICE_TYPE(EXAMPLE_HOST, host_device, "example_host", "Example machine host")
DEFINE_DEVICE_TYPE(EXAMPLE_HOST_PORT, host_port_device, "example_host_port", "Example machine host port")


host_device::host_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, EXAMPLE_HOST, tag, owner, clock)
{
	host_environment::spare_display(mconfig);
}

host_device::~host_device()
{
	if (m_guarding_stdout)
		osd_output::pop(this);
}

void host_device::device_config_complete()
{
	for (unsigned number = 0; number < MAX_CPUS; number++)
		host_option::offer(mconfig(), "console" + std::to_string(number));
}

void host_device::device_start()
{
	host_environment::check();
	m_input = std::make_unique<host_input>(machine());
	m_timer = timer_alloc(FUNC(host_device::deliver), this);
	machine().add_notifier(MACHINE_NOTIFY_EXIT, machine_notify_delegate(&host_device::before_stop, this), true);
	m_slice_timer = timer_alloc(FUNC(host_device::end_slice), this);

	save_item(NAME(m_reset_time));
	save_item(NAME(m_delivery_clock));
	save_item(NAME(m_exit.clock));
	save_item(NAME(m_exit.cpu));
	save_item(NAME(m_exit_code));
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
			throw emu_fatalerror(EMU_ERR_INVALID_CONFIG,
				"-console%u: there is no CPU %u; this machine has CPUs 0 to %u", number, number, m_ports.size() - 1);
		}
		(*port)->m_console->open(path);
	}
}

void host_device::device_reset()
{
	if (!std::exchange(m_consoles_open, true))
		open_consoles();
	print_until(NEVER);
	for (host_port_device *const port : m_ports)
		port->m_count = 0;
	m_reset_time = machine().time();
	m_delivery_clock = NEVER;
	m_exit.clock = NEVER;
	m_timer->enable(false);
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
	if (!std::exchange(m_guarding_stdout, true))
		osd_output::push(this);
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

void host_device::print(host_console_device &own, u8 byte)
{
	if (own.is_open())
	{
		own.put(byte);
		return;
	}
	std::putchar(byte);
	if (m_on_output)
		m_on_output(byte);
}

void host_device::print_until(u64 clock)
{
	const stamp limit = std::min(stamp{clock, 0}, m_exit);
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
		print(*earliest->m_console, earliest->m_bytes[earliest->m_first]);
		earliest->m_first = (earliest->m_first + 1) % host_port_device::CAPACITY;
		earliest->m_count--;
	}
	std::fflush(stdout);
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
	if (m_on_exit)
		m_on_exit(m_exit_code);
	host_terminal::forget_request_to_end();
	if (m_exit_code)
		throw emu_fatalerror(64 + std::min<int>(m_exit_code, 63), "guest exit %u", m_exit_code);
	std::cerr << "guest exit 0\n";
	machine().schedule_exit();
}

// MAME's parting report of its speed would otherwise join the guest's output.
void host_device::output_callback(osd_output_channel channel, const util::format_argument_pack<char> &args)
{
	if (channel == OSD_OUTPUT_CHANNEL_INFO && util::string_format(args).starts_with("Average speed"))
		channel = OSD_OUTPUT_CHANNEL_VERBOSE;
	chain_output(channel, args);
}


host_port_device::host_port_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, EXAMPLE_HOST_PORT, tag, owner, clock)
	, m_host(*this, finder_base::DUMMY_TAG)
	, m_console(*this, "console")
{
}

void host_port_device::device_add_mconfig(machine_config &config)
{
	EXAMPLE_CONSOLE(config, m_console);
}

void host_port_device::device_start()
{
	m_host->m_ports.push_back(this);

	save_item(NAME(m_quiet_until));
	save_item(NAME(m_latched_clocks));
	save_item(NAME(m_word));
	save_item(NAME(m_exit_high));
	save_item(NAME(m_first));
	save_item(NAME(m_count));
	save_item(NAME(m_bytes));
	save_item(NAME(m_byte_clocks));
}

void host_port_device::map(address_map &map)
{
	map(0x0, 0x0).w(FUNC(host_port_device::console_w));
	map(0x2, 0x3).r(FUNC(host_port_device::input_r));
	map(0x4, 0x5).w(FUNC(host_port_device::exit_w));
	map(0x8, 0x9).r(FUNC(host_port_device::number_r));
	map(0xa, 0xb).r(FUNC(host_port_device::count_r));
	map(0xc, 0xd).r(FUNC(host_port_device::clocks_high_r));
	map(0xe, 0xf).r(FUNC(host_port_device::clocks_low_r));
}

void host_port_device::byte_map(address_map &map)
{
	map(0x0, 0x0).w(FUNC(host_port_device::console_w));
	map(0x2, 0x3).r(FUNC(host_port_device::byte_r<&host_port_device::input_r>));
	map(0x4, 0x5).w(FUNC(host_port_device::exit_byte_w));
	map(0x8, 0x9).lr8(NAME([this](offs_t offset) { return u8(number_r() >> (offset ? 0 : 8)); }));
	map(0xa, 0xb).lr8(NAME([this](offs_t offset) { return u8(count_r() >> (offset ? 0 : 8)); }));
	map(0xc, 0xd).r(FUNC(host_port_device::byte_r<&host_port_device::clocks_high_r>));
	map(0xe, 0xf).lr8(NAME([this](offs_t offset) { return u8(clocks_low_r() >> (offset ? 0 : 8)); }));
}

void host_port_device::little_endian_map(address_map &map)
{
	this->map(map);
	map(0xc, 0xd).lr16(NAME([this] { return u16(latch_clocks()); }));
	map(0xe, 0xf).lr16(NAME([this] { return u16(m_latched_clocks >> 16); }));
}

template <u16 (host_port_device::*Read)()> u8 host_port_device::byte_r(offs_t offset)
{
	const u16 word = offset ? m_word : (this->*Read)();
	if (is_guest_access())
		m_word = word;
	return u8(offset ? word : word >> 8);
}

void host_port_device::exit_byte_w(offs_t offset, u8 data)
{
	if (offset)
		exit_w(std::exchange(m_exit_high, 0) << 8 | data);
	else
		m_exit_high = data;
}

void host_port_device::console_w(u8 data)
{
	// Only a script, a block transfer or an overclocked CPU can fill the ring; order gives way before any byte does.
	if (m_count == CAPACITY)
		m_host->print_until(host_device::NEVER);
	if (m_count == CAPACITY)
		return;

	const unsigned last = (m_first + m_count++) % CAPACITY;
	m_bytes[last] = data;
	m_byte_clocks[last] = m_host->clocks();
	m_host->request_delivery(m_byte_clocks[last]);
	m_quiet_until = host_device::next_delivery(m_byte_clocks[last]);
}

// Taking a byte from a pipe may have to wait, so it must not come before a prompt has been shown, or after an exit.
u16 host_port_device::take_input()
{
	const u64 now = m_host->clocks();
	std::optional<u8> byte;
	if (m_console->has_input())
		byte = m_console->take();
	else if (!m_number && now >= m_quiet_until && now <= m_host->m_exit.clock)
		byte = m_host->m_input->take();
	return byte ? *byte : NO_INPUT;
}

u16 host_port_device::input_r()
{
	return is_guest_access() ? take_input() : NO_INPUT;
}

void host_port_device::exit_w(u16 data)
{
	m_host->request_exit({m_host->clocks(), m_number}, data);
}

u16 host_port_device::number_r()
{
	return m_number;
}

u16 host_port_device::count_r()
{
	return u16(m_host->m_ports.size());
}

u32 host_port_device::latch_clocks()
{
	const u32 clocks = u32(m_host->clocks());
	if (is_guest_access())
		m_latched_clocks = clocks;
	return clocks;
}

u16 host_port_device::clocks_high_r()
{
	return latch_clocks() >> 16;
}

u16 host_port_device::clocks_low_r()
{
	return u16(m_latched_clocks);
}
