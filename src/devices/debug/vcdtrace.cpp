// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "vcdtrace.h"


namespace {

constexpr size_t BATCH_BYTES = 1 << 20;

} // anonymous namespace


vcd_trace::vcd_trace(const bus_watcher &watcher, std::string path, u64 start, u64 end, u64 mib)
	: bus_trace(watcher, std::move(path), start, end, mib)
	, m_tick(watcher.present())
	, m_writer(m_path, watcher.bus().device().basetag(), watcher.layout())
	, m_pin_words(m_writer.pin_words())
	, m_queue(osd_work_queue_alloc(WORK_QUEUE_FLAG_IO), osd_work_queue_free)
{
	m_filling.moments.resize(BATCH_BYTES / (sizeof(vcd_writer::moment) + m_pin_words * sizeof(u32)));
	m_filling.pins.resize(m_filling.moments.size() * m_pin_words);
	m_writing = m_filling;
}

vcd_trace::~vcd_trace()
{
	wait_for_writer();
}

void vcd_trace::sample()
{
	const bus_monitor &monitor = m_watcher.monitor();
	static constexpr bus_transfer NONE{};
	const bus_transfer &latest = monitor.logged ? monitor.log[(monitor.logged - 1) % BUS_MONITOR_LOG_SIZE] : NONE;
	vcd_writer::moment &now = m_filling.moments[m_filling.count];
	now.waiting = monitor.waiting;
	now.owner = monitor.holder.owner;
	now.address = latest.address;
	now.data = latest.data & latest.lanes;
	now.flags = (monitor.holder.locked ? vcd_writer::LOCKED : 0) | (latest.flags & BUS_WRITE ? vcd_writer::WRITE : 0) |
		(latest.flags & BUS_IO ? vcd_writer::IO : 0) | (latest.flags & BUS_TIMED_OUT ? vcd_writer::TIMED_OUT : 0);
	now.flags |= m_watcher.bus().pins(&m_filling.pins[m_filling.count * m_pin_words]) << vcd_writer::FIRST_LINE;
	m_has_sample = true;
}

inline void vcd_trace::keep_sample(u64 tick)
{
	if (std::exchange(m_has_sample, false))
		m_filling.moments[m_filling.count++].tick = tick;
}

bool vcd_trace::leave_moment(u64 next)
{
	if (next > m_start)
		keep_sample(std::max(m_tick, m_start));
	m_tick = next;

	if (next <= m_end && (m_filling.count < m_filling.moments.size() || hand_over())) [[likely]]
		return true;
	finish(m_end, nullptr);
	return false;
}

// Returns false if the file can take no more.
bool vcd_trace::hand_over()
{
	wait_for_writer();
	if (m_cut_at)
		return false;
	std::swap(m_filling, m_writing);
	m_filling.count = 0;

	const auto write = [](void *trace, int) -> void *
	{
		static_cast<vcd_trace *>(trace)->write_batch();
		return nullptr;
	};
	osd_work_item_queue(m_queue.get(), write, this, WORK_ITEM_FLAG_AUTO_RELEASE);
	return true;
}

void vcd_trace::wait_for_writer()
{
	while (!osd_work_queue_wait(m_queue.get(), osd_ticks_per_second()))
	{
	}
}

void vcd_trace::write_batch()
{
	const u32 *pins = m_writing.pins.data();
	for (const vcd_writer::moment &each : std::span(m_writing.moments.data(), m_writing.count))
	{
		if (m_writer.has_failed_or_reached(m_limit))
		{
			m_cut_at = each.tick - 1;
			return;
		}
		m_writer.write(nanoseconds(each.tick), each, pins);
		pins += m_writer.pin_words();
	}
}

void vcd_trace::finish(u64 tick, const char *reason)
{
	if (tick == m_tick && tick >= m_start)
		keep_sample(tick);
	hand_over();
	wait_for_writer();

	const u64 end = m_cut_at.value_or(tick);
	report_end(end, m_cut_at ? "at its size limit" : reason, m_writer.close(nanoseconds(end)));
}
