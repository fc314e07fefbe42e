// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Each of GDB's breakpoints and watchpoints is one of MAME's on every CPU of its process.

#include "emu.h"
#include "server.h"

#include "debug/cpucondition.h"

#include "debug/debugcpu.h"
#include "debug/points.h"


namespace {

// As in Z packets
enum : u8
{
	SOFTWARE,
	HARDWARE,
	WRITE,
	READ,
	ACCESS
};

constexpr const char *REASONS[] = {"swbreak", "hwbreak", "watch", "rwatch", "awatch"};
constexpr read_or_write DIRECTIONS[] = {read_or_write::WRITE, read_or_write::READ, read_or_write::READWRITE};

address_space *logical_space_of(const cpu_device &cpu)
{
	for (int index = 0; index < cpu.max_space_count(); index++)
	{
		if (cpu.has_space(index) && cpu.space(index).name() == std::string_view("logical"))
			return &cpu.space(index);
	}
	return nullptr;
}

} // anonymous namespace


// A packet that is repeated changes nothing.
std::string gdb_server::change_point(bool insert, reader packet)
{
	const u64 kind = packet.number();
	if (kind > ACCESS)
		return "";
	packet.expect(",");
	const offs_t address = packet.number();
	packet.expect(",");
	const offs_t length = kind < WRITE ? 1 : packet.number();
	const unsigned process = m_names_processes ? m_chosen->process : 0;
	const point asked(process, kind, address, length);
	if (!insert)
		remove_point(asked);
	if (!insert || m_points.contains(asked))
		return "OK";

	std::vector<std::pair<device_debug *, int>> made;
	for (const thread &each : m_threads)
	{
		if (process && each.process != process)
			continue;
		device_debug *const debug = each.cpu.debug();
		offs_t place = address;
		address_space *space = logical_space_of(each.cpu);
		if (kind < WRITE)
		{
			made.emplace_back(debug, debug->breakpoint_set(address));
		}
		else if ((space || each.cpu.translate(AS_PROGRAM, device_memory_interface::TR_READ, place, space)) && length &&
			length - 1 <= (~place & space->addrmask()))
		{
			made.emplace_back(
				debug, debug->watchpoint_set(*space, DIRECTIONS[kind - WRITE], place & space->addrmask(), length));
		}
	}
	if (made.empty())
		return REFUSED;
	m_points.emplace(asked, std::move(made));
	return "OK";
}

void gdb_server::remove_point(const point &old)
{
	const auto found = m_points.find(old);
	if (found == m_points.end())
		return;
	for (const auto &[debug, index] : found->second)
		std::get<1>(old) < WRITE ? debug->breakpoint_clear(index) : debug->watchpoint_clear(index);
	m_points.erase(found);
}

// For the stop reply. It is empty if the cause is none of GDB's points.
std::string gdb_server::cause_of_stop(const thread &one)
{
	device_debug *const debug = one.cpu.debug();
	const debug_watchpoint *const watched = debug->triggered_watchpoint();
	std::string cause;
	for (const auto &[key, made] : m_points)
	{
		const auto [process, kind, address, length] = key;
		const auto own = std::ranges::find(made, debug, &std::pair<device_debug *, int>::first);
		if (own == made.end())
			continue;
		if (kind >= WRITE && watched && watched->index() == own->second)
			return util::string_format("%s:%x;", REASONS[kind], address);
		if (kind < WRITE && address == cpu_condition::pc(one.cpu))
			cause = m_knows_breakpoints ? std::string(REASONS[kind]) + ":;" : "core:0;";
	}
	return cause;
}
