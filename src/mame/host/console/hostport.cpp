// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostport.h"

#include "debug/history.h"

#include "debugger.h"


DEFINE_DEVICE_TYPE(EXAMPLE_HOST_PORT, host_port_device, "example_host_port", "Example machine host port")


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
	std::vector<host_port_device *> &ports = m_host->m_ports;
	ports.insert(std::ranges::upper_bound(ports, m_number, {}, &host_port_device::m_number), this);

	save_item(NAME(m_quiet_until));
	save_item(NAME(m_latched_clocks));
	save_item(NAME(m_word));
	save_item(NAME(m_exit_high));
	save_item(NAME(m_first));
	save_item(NAME(m_count));
	save_item(NAME(m_bytes));
	save_item(NAME(m_byte_clocks));
	save_item(NAME(m_exit_clock));
	save_item(NAME(m_exit_code));
	save_item(NAME(m_line_length));
	save_item(NAME(m_line));
}

void host_port_device::device_reset()
{
	m_quiet_until = m_latched_clocks = m_word = m_exit_high = 0;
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

void host_port_device::map_unmapped(address_map &map, offs_t first, offs_t last)
{
	const auto access = [this, first](address_space &space, offs_t offset, bool write)
	{
		if (!machine().side_effects_disabled() && machine().allow_logging())
		{
			space.device().logerror("%s: unmapped %s memory %s %0*X\n", machine().describe_context(), space.name(),
				write ? "write to" : "read from", space.addrchars(), first + offset);
		}
		unmapped_access(first + offset, write);
		return u8(space.unmap());
	};
	map(first, last)
		.lr8([access](address_space &space, offs_t offset) { return access(space, offset, false); }, "unmapped")
		.lw8([access](address_space &space, offs_t offset, u8) { access(space, offset, true); }, "unmapped");
}

// A script can also run while the debugger holds a CPU.
void host_port_device::unmapped_access(offs_t address, bool write)
{
	const bool held = (machine().debug_flags & DEBUG_FLAG_ENABLED) && machine().debugger().within_instruction_hook();
	if (is_guest_access() && !held && !has_exited())
		m_host->note_unmapped(*this, address, write);
}

// That of its board. Where a board has several, they are in the order of their ports.
const cpu_device &host_port_device::cpu()
{
	for (device_t *board = owner(); board; board = board->owner())
	{
		const int index = device_type_enumerator<host_port_device>(*board).indexof(*this);
		if (const cpu_device *const found = device_interface_enumerator<cpu_device>(*board).byindex(index))
			return *found;
	}
	throw emu_fatalerror("%s has no CPU", tag());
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
	if (has_exited())
		return;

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

// Taking a byte from a pipe may have to wait, so it must not come before a prompt has been shown, or after an exit
// that we already know of.
std::optional<u8> host_port_device::take_from_host()
{
	const u64 now = m_host->clocks();
	host_recording &recording = *m_host->m_recording;
	std::optional<u8> byte;
	if (recording.is_playing())
		byte = recording.play(m_number);
	else if (m_console->has_input())
		byte = m_console->take();
	else if (!m_number && !has_exited() && now >= m_quiet_until && now <= m_host->m_exit.clock)
		byte = m_host->m_input->take();
	if (byte)
		recording.note(m_number, *byte);
	return byte;
}

u16 host_port_device::take_input()
{
	const std::optional<u8> byte = machine_history::input(*this, [this] { return take_from_host(); });
	if (!byte || byte != m_button.first)
		return byte ? *byte : NO_INPUT;
	m_button.second();
	return NO_INPUT;
}

bool host_port_device::input_is_live() const
{
	host_recording &recording = *m_host->m_recording;
	const bool live = recording.is_playing() ? recording.was_live(m_number)
											 : m_console->has_input() || m_host->m_input->is_terminal();
	recording.note_live(m_number, live);
	return live;
}

u16 host_port_device::input_r()
{
	return is_guest_access() ? take_input() : NO_INPUT;
}

void host_port_device::exit_w(u16 data)
{
	if (has_exited())
		return;
	m_exit_clock = m_host->clocks();
	m_exit_code = data;
	m_host->cpu_exited(*this);
}

void host_port_device::abort_w(u16 code)
{
	m_host->request_exit({m_host->clocks(), m_number}, code);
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
