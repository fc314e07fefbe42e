// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A watched bus as a VCD file. docs/debugging/debugging.md lists the signals.

#ifndef MAME_DEBUG_VCDTRACE_H
#define MAME_DEBUG_VCDTRACE_H

#pragma once

#include "bustrace.h"

#include "formats/vcd.h"


class vcd_trace final : public bus_trace
{
public:
	vcd_trace(const bus_watcher &watcher, std::string path, u64 start, u64 end, u64 mib);
	virtual ~vcd_trace();

	virtual bool approach(u64 tick) override { return tick == m_tick || leave_moment(tick); }
	virtual void sample() override;
	virtual void finish(u64 tick, const char *reason) override;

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
	void make_all_differ();
	void write(u64 tick);

	u64 m_tick; // of the latest sample. Only the last at each tick is written.
	bool m_started = false;
	u64 m_present = 0; // a bit for each master
	unsigned m_first_signals[RENDEZVOUS_MAX_MASTERS]{};
	snapshot m_now{};
	snapshot m_written{};
	vcd m_vcd{};
};

#endif // MAME_DEBUG_VCDTRACE_H
