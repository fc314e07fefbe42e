// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "workerthreads.h"

#include <algorithm>


namespace {

using namespace std::chrono_literals;

// With fewer in a slice, over all CPUs, handing the work out costs about what it saves.
constexpr s64 LEAST_CLOCKS = 12000;

// The threads have an account of host time, which begins with some credit, and they rest when it is overdrawn. Each
// rest is twice the last until they have filled the account, so a host with no free core is hardly slowed.
constexpr auto FIRST_CREDIT = 200us;
constexpr auto FULL_ACCOUNT = 5ms;
constexpr auto SHORTEST_REST = 2ms;
constexpr auto LONGEST_REST = 256ms;

} // anonymous namespace


DEFINE_DEVICE_TYPE(WORKER_THREADS, worker_threads_device, "worker_threads", "Worker threads for CPUs")

worker_threads_device::worker_threads_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, WORKER_THREADS, tag, owner, clock)
{
}

void worker_threads_device::device_start()
{
	for (device_execute_interface &execute : execute_interface_enumerator(machine().root_device()))
	{
		if (auto *const cpu = dynamic_cast<head_start_cpu *>(&execute))
			m_cpus.push_back({&execute, cpu});
	}
	if (m_use == use::NEVER || (machine().debug_flags & DEBUG_FLAG_ENABLED))
		return;
	if (m_use == use::WHEN_FASTER && m_cpus.size() < 2)
		return;

	m_queue.reset(osd_work_queue_alloc(WORK_QUEUE_FLAG_MULTI | WORK_QUEUE_FLAG_HIGH_FREQ));
	m_threads = std::clamp(std::thread::hardware_concurrency(), 1U, MAX_THREADS);
	m_main_thread = std::this_thread::get_id();
	m_credit = FIRST_CREDIT;
	m_rest = SHORTEST_REST;
	machine().scheduler().set_slice_callback([this](const attotime &end) { begin_slice(end); });
}

void worker_threads_device::device_stop()
{
	m_queue.reset();
	osd_printf_verbose(
		"Head starts covered %u clocks, %u of them on worker threads\n", m_clocks, m_clocks_on_others.load());
}

void worker_threads_device::begin_slice(const attotime &end)
{
	const host_clock::time_point began = host_clock::now();
	if (began < m_rest_ends)
		return;
	if (choose_jobs(end))
		run_jobs();
	if (m_use == use::WHEN_FASTER)
		judge(began);
}

bool worker_threads_device::choose_jobs(const attotime &end)
{
	s64 total = 0;
	m_jobs.clear();
	for (job each : m_cpus)
	{
		const attotime time = each.execute->local_time();
		if (time >= end || each.execute->suspended() || !each.cpu->can_take_head_start())
			continue;
		each.period = each.execute->cycles_to_attotime(1).as_attoseconds();
		each.clocks = int((end - time).as_attoseconds() / each.period);
		total += each.clocks;
		if (each.clocks)
			m_jobs.push_back(each);
	}
	return m_use == use::ALWAYS ? !m_jobs.empty() : m_jobs.size() > 1 && total >= LEAST_CLOCKS;
}

void worker_threads_device::run_jobs()
{
	for (unsigned thread = 0; thread < m_threads; thread++)
	{
		m_portions[thread].next.store(m_jobs.size() * thread / m_threads, std::memory_order_relaxed);
		m_portions[thread].end = m_jobs.size() * (thread + 1) / m_threads;
	}

	const auto work = [](void *device, int thread) -> void *
	{
		static_cast<worker_threads_device *>(device)->work(thread);
		return nullptr;
	};
	osd_work_item_queue_multiple(m_queue.get(), work, s32(m_threads), this, 0, WORK_ITEM_FLAG_AUTO_RELEASE);
	while (!osd_work_queue_wait(m_queue.get(), osd_ticks_per_second()))
	{
	}

	// As the scheduler would, to the attosecond
	for (const job &each : m_jobs)
	{
		each.execute->set_local_time(each.execute->local_time() + attotime(0, each.period * each.clocks),
			each.execute->total_cycles() + each.clocks);
		m_clocks += each.clocks;
	}
	for (const job &each : m_jobs)
		each.cpu->head_start_ended();
}

// Having finished its own portion, a thread helps with the others.
void worker_threads_device::work(unsigned thread)
{
	const host_clock::time_point began = host_clock::now();
	u64 clocks = 0;
	for (unsigned turn = 0; turn < m_threads; turn++)
	{
		portion &jobs = m_portions[(thread + turn) % m_threads];
		for (size_t index = jobs.next++; index < jobs.end; index = jobs.next++)
		{
			job &each = m_jobs[index];
			each.clocks = each.cpu->take_head_start(each.clocks);
			clocks += each.clocks;
		}
	}

	if (std::this_thread::get_id() == m_main_thread)
	{
		m_main_worked += host_clock::now() - began;
		return;
	}
	m_others_worked += (host_clock::now() - began).count();
	m_clocks_on_others += clocks;
}

// The gain is the work that other threads took over, less what this one spent on handing it out and waiting. Only half
// of that work counts, as a second core is not worth taking for a small gain.
void worker_threads_device::judge(host_clock::time_point began)
{
	const host_clock::time_point ended = host_clock::now();
	const host_clock::duration overhead = ended - began - std::exchange(m_main_worked, {});
	m_credit += host_clock::duration(m_others_worked.exchange(0)) / 2 - overhead;
	if (m_credit >= FULL_ACCOUNT)
	{
		m_credit = FULL_ACCOUNT;
		m_rest = SHORTEST_REST;
	}
	else if (m_credit < 0s)
	{
		m_credit = FIRST_CREDIT;
		m_rest_ends = ended + m_rest;
		m_rest = std::min<host_clock::duration>(2 * m_rest, LONGEST_REST);
	}
}
