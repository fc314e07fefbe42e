// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A watched bus in the Trace Event format, which Perfetto opens, with a track for each master.

#ifndef MAME_DEBUG_TRACKTRACE_H
#define MAME_DEBUG_TRACKTRACE_H

#pragma once

#include "bustrace.h"

#include <fstream>


class track_trace final : public bus_trace
{
public:
	track_trace(const bus_watcher &watcher, std::string path, u64 start, u64 end, u64 mib);

	virtual bool approach(u64 tick) override;
	virtual void transfer(const bus_transfer &transfer, u64 asked, u64 end) override;
	virtual void finish(u64 tick, const char *reason) override;

private:
	using details = std::vector<std::pair<const char *, std::string>>;

	void event(unsigned master, const std::string &name, std::optional<std::pair<u64, u64>> span, const details &args);

	std::ofstream m_file;
	u64 m_size = 0;
};

#endif // MAME_DEBUG_TRACKTRACE_H
