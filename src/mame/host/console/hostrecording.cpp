// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostrecording.h"

#include "host/options/hostfile.h"
#include "host/options/hostpaths.h"

#include "debug/commands.h"

#include "emuopts.h"

#include "multibyte.h"

#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>


namespace {

// Each byte is a clock, a CPU and itself. Then come the live consoles, the last clock, the count of bytes and the mark.
constexpr size_t ENTRY_SIZE = 10;
constexpr size_t FOOTER_SIZE = 32;
constexpr u64 MARK = 0x1a54'5550'4e49'4d4d; // MMINPUT

void append(std::vector<u8> &bytes, u64 value)
{
	bytes.resize(bytes.size() + sizeof(value));
	put_u64le(&bytes[bytes.size() - sizeof(value)], value);
}

} // anonymous namespace


host_recording::host_recording(running_machine &machine, u32 hz)
	: m_machine(machine)
	, m_hz(hz)
{
	const emu_options &options = machine.options();
	if (*options.playback() && !read(read_host_file(path_in(options.input_directory(), options.playback()))))
		osd_printf_warning("Warning: %s holds no console input, so that is taken as usual\n", options.playback());
	if (*options.record())
		m_path = path_in(options.input_directory(), options.record());
}

host_recording::~host_recording()
{
	if (m_path.empty())
		return;
	for (const u64 value : {m_live, m_end, u64(m_recorded.size() / ENTRY_SIZE), MARK})
		append(m_recorded, value);
	std::ofstream file(m_path, std::ios::binary | std::ios::app);
	if (file.write(reinterpret_cast<const char *>(m_recorded.data()), std::streamsize(m_recorded.size())).flush())
		return;
	std::cerr << "Error: cannot write the recording " << m_path << ": " << std::strerror(errno) << '\n';
	note_lost_output();
}

u64 host_recording::now() const
{
	return (m_machine.time() + attotime::from_hz(m_hz) / 2).as_ticks(m_hz);
}

bool host_recording::read(std::span<const u8> file)
{
	if (file.size() < FOOTER_SIZE)
		return false;
	const u8 *const footer = file.last(FOOTER_SIZE).data();
	const u64 count = get_u64le(footer + 16);
	if (get_u64le(footer + 24) != MARK || count > (file.size() - FOOTER_SIZE) / ENTRY_SIZE)
		return false;

	m_played_live = get_u64le(footer);
	m_played_until = get_u64le(footer + 8);
	for (const u8 *place = footer - count * ENTRY_SIZE; place != footer; place += ENTRY_SIZE)
		m_to_play[place[8]].push_back({get_u64le(place), place[9]});
	return true;
}

std::optional<u8> host_recording::play(unsigned cpu)
{
	std::deque<entry> &entries = m_to_play[cpu];
	if (entries.empty() || entries.front().clock > now())
		return std::nullopt;
	const u8 byte = entries.front().byte;
	entries.pop_front();
	return byte;
}

void host_recording::note(unsigned cpu, u8 byte)
{
	if (m_path.empty())
		return;
	append(m_recorded, now());
	m_recorded.insert(m_recorded.end(), {u8(cpu), byte});
}
