// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "bustrace.h"

#include "commands.h"
#include "tracktrace.h"
#include "vcdtrace.h"

#include "machine/clockedge.h"

#include "corestr.h"

#include <cstring>


namespace {

// More than any one moment can take
constexpr u64 LAST_MOMENT_BYTES = 0x2000;

} // anonymous namespace


std::unique_ptr<bus_trace> bus_trace::open(const bus_watcher &watcher, std::string path, u64 start, u64 end, u64 mib)
{
	if (strmakelower(path).ends_with(".json"))
		return std::make_unique<track_trace>(watcher, std::move(path), start, end, mib);
	return std::make_unique<vcd_trace>(watcher, std::move(path), start, end, mib);
}

bus_trace::bus_trace(const bus_watcher &watcher, std::string path, u64 start, u64 end, u64 mib)
	: m_watcher(watcher)
	, m_path(std::move(path))
	, m_start(std::max(watcher.tick_of(start), watcher.present()))
	, m_end(watcher.tick_of(end))
	, m_limit((std::min<u64>(mib, 1 << 30) << 20) - LAST_MOMENT_BYTES)
	, m_tick_ns(
		  NANOSECONDS_PER_SECOND % watcher.layout().tick_hz ? 0 : NANOSECONDS_PER_SECOND / watcher.layout().tick_hz)
{
}

void bus_trace::report_end(u64 tick, const char *reason, int error) const
{
	running_machine &machine = m_watcher.bus().device().machine();
	if (error)
	{
		report_error(machine, util::string_format("cannot write the trace %s: %s", m_path, std::strerror(error)));
	}
	else if (reason)
	{
		report_to_user(machine,
			util::string_format("The trace %s ends at clock %u, %s\n", m_path, m_watcher.clocks(tick), reason));
	}
}
