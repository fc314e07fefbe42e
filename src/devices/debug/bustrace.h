// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A watched bus as a VCD file. docs/debugging.md lists the signals.

#ifndef MAME_DEBUG_BUSTRACE_H
#define MAME_DEBUG_BUSTRACE_H

#pragma once

#include "buswatcher.h"

#include "formats/vcd.h"


class bus_trace
{
public:
	static constexpr u64 USUAL_MIB = 256;

	// Times are in clocks. Throws std::invalid_argument if the file cannot be written.
	bus_trace(const bus_watcher &watcher, std::string path, u64 start = 0, u64 end = TIME_NEVER, u64 mib = USUAL_MIB);
	~bus_trace();

	const std::string &path() const { return m_path; }
	u64 size() const { return vcd_size(&m_vcd); }

	// Before each sample. False means that the trace has finished.
	bool approach(u64 tick) { return tick == m_tick || leave_moment(tick); }
	void sample();

	void finish(u64 tick, const char *reason = nullptr);

private:
	// The first signals
	enum : u8
	{
		OWNER,
		ADDRESS,
		DATA,
		FLAGS
	};

	struct snapshot
	{
		u32 owner, address, data;
		u32 flags; // as named in declare, and then the lines
		u64 waiting;
		u32 masters[RENDEZVOUS_MAX_MASTERS];
	};

	void declare();
	bool leave_moment(u64 next);
	void write(u64 tick, bool all);
	u64 nanoseconds(u64 tick) const;

	const bus_watcher &m_watcher;
	const std::string m_path;
	const u64 m_end;
	const u64 m_limit;
	const u64 m_tick_ns; // or 0 if that is no whole number
	const u64 m_start;
	u64 m_tick; // of the latest sample. Only the last at each tick is written.
	bool m_started = false;
	std::vector<unsigned> m_first_signals; // of each master
	snapshot m_now{};
	snapshot m_written{};
	vcd m_vcd{};
};

#endif // MAME_DEBUG_BUSTRACE_H
