// license:BSD-3-Clause
// copyright-holders:multimaster contributors

// Samples a watched bus for a VCD file. Another thread writes each batch of samples while the next is being taken.

#ifndef MAME_DEBUG_VCDTRACE_H
#define MAME_DEBUG_VCDTRACE_H

#pragma once

#include "bustrace.h"
#include "vcdwriter.h"


class vcd_trace final : public bus_trace
{
public:
	vcd_trace(const bus_watcher &watcher, std::string path, u64 start, u64 end, u64 mib);
	virtual ~vcd_trace();

	virtual bool approach(u64 tick) override { return tick == m_tick || leave_moment(tick); }
	virtual void sample() override;
	virtual void finish(u64 tick, const char *reason) override;

private:
	struct batch
	{
		std::vector<vcd_writer::moment> moments;
		std::vector<u32> pins;
		size_t count = 0;
	};

	bool leave_moment(u64 next);
	void keep_sample(u64 tick);
	bool hand_over();
	void wait_for_writer();
	void write_batch();

	u64 m_tick; // of the latest sample. Only the last at each tick is written.
	bool m_has_sample = false;
	batch m_filling;

	// These belong to the other thread while it has a batch.
	vcd_writer m_writer;
	batch m_writing;
	std::optional<u64> m_cut_at;

	const unsigned m_pin_words;
	const std::unique_ptr<osd_work_queue, void (*)(osd_work_queue *)> m_queue;
};

#endif // MAME_DEBUG_VCDTRACE_H
