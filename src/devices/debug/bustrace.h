// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A watched bus, written to a file. docs/debugging/debugging.md has the formats.

#ifndef MAME_DEBUG_BUSTRACE_H
#define MAME_DEBUG_BUSTRACE_H

#pragma once

#include "buswatcher.h"


class bus_trace
{
public:
	static constexpr u64 USUAL_MIB = 256;

	// The name chooses the format. Times are in clocks. Throws std::invalid_argument if the file cannot be written.
	static std::unique_ptr<bus_trace> open(
		const bus_watcher &watcher, std::string path, u64 start = 0, u64 end = TIME_NEVER, u64 mib = USUAL_MIB);
	virtual ~bus_trace() = default;

	const std::string &path() const { return m_path; }

	// Before each sample. False means that the trace has finished.
	virtual bool approach(u64 tick) = 0;
	virtual void sample() {}
	virtual void transfer(const bus_transfer & /*transfer*/, u64 /*asked*/, u64 /*end*/) {}

	// The reason is null if it is the user's own.
	virtual void finish(u64 tick, const char *reason) = 0;

protected:
	bus_trace(const bus_watcher &watcher, std::string path, u64 start, u64 end, u64 mib);

	u64 nanoseconds(u64 tick) const
	{
		return m_tick_ns ? tick * m_tick_ns : time_convert(tick, m_watcher.layout().tick_hz, 1'000'000'000);
	}
	void report_end(u64 tick, const char *reason, int error) const;

	const bus_watcher &m_watcher;
	const std::string m_path;
	const u64 m_start;
	const u64 m_end;
	const u64 m_limit; // in bytes

private:
	const u64 m_tick_ns; // or 0 if that is no whole number
};

#endif // MAME_DEBUG_BUSTRACE_H
