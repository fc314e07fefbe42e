// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Worker threads: CPUs that are using only their own RAM run side by side on the host's cores

		WORKER_THREADS(config, "workers");
		M68000_MASTER(config, m_cpu, 8_MHz_XTAL).set_own_ram(0x000000, 0x03ffff);

	Say that a timeslice runs from clock 0 to 1000. Before MAME's scheduler runs any CPU, this device gives
	each a head start, on whichever thread is free. CPU 0 uses nothing but its own RAM, so it gets all the
	way to 1000. CPU 1 is about to read shared RAM at 300, so it stops there. The scheduler then finds
	nothing to do for CPU 0, and runs CPU 1 from 300 as usual.

	Nothing else can see what a CPU does in a head start, so this is just another order of running the
	CPUs. A machine whose results do not depend on that order gives the same results, to the clock.

***************************************************************************/

#ifndef MAME_MACHINE_WORKERTHREADS_H
#define MAME_MACHINE_WORKERTHREADS_H

#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <memory>
#include <thread>
#include <vector>


// What a CPU supplies in order to take part
class head_start_cpu
{
	friend class worker_threads_device;

public:
	virtual ~head_start_cpu() = default;

private:
	virtual bool can_take_head_start() = 0;

	// On any thread, so it must touch nothing but the core and its own RAM. Returns the clocks used, at most `clocks`.
	virtual int take_head_start(int clocks) = 0;

	// The CPU's local time has now been moved on.
	virtual void head_start_ended() = 0;
};

class worker_threads_device : public device_t
{
public:
	enum class use : u8
	{
		WHEN_FASTER,
		ALWAYS,
		NEVER
	};

	worker_threads_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	// The debugger turns the threads off whatever this says.
	worker_threads_device &set_use(use when)
	{
		m_use = when;
		return *this;
	}

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void device_stop() override ATTR_COLD;

private:
	using host_clock = std::chrono::steady_clock;

	static constexpr unsigned MAX_THREADS = 4; // of a work queue that spins
	static constexpr size_t CACHE_LINE = 64;

	struct job
	{
		device_execute_interface *execute;
		head_start_cpu *cpu;
		attoseconds_t period = 0;
		int clocks = 0; // those offered, and then those used
	};

	// A thread begins with the same CPUs each time, which are then still in its core's cache.
	struct alignas(CACHE_LINE) portion
	{
		std::atomic<size_t> next;
		size_t end;
	};

	void begin_slice(const attotime &end);
	bool choose_jobs(const attotime &end);
	void run_jobs();
	void work(unsigned thread);
	void judge(host_clock::time_point began);

	use m_use = use::WHEN_FASTER;
	std::unique_ptr<osd_work_queue, void (*)(osd_work_queue *)> m_queue{nullptr, osd_work_queue_free};
	unsigned m_threads = 0;
	std::vector<job> m_cpus;
	std::vector<job> m_jobs;
	std::array<portion, MAX_THREADS> m_portions{};

	// In host time
	std::thread::id m_main_thread;
	host_clock::duration m_main_worked{};
	std::atomic<host_clock::rep> m_others_worked = 0;
	host_clock::duration m_credit{};
	host_clock::duration m_rest{};
	host_clock::time_point m_rest_ends;

	// For -verbose
	u64 m_clocks = 0;
	std::atomic<u64> m_clocks_on_others = 0;
};

DECLARE_DEVICE_TYPE(WORKER_THREADS, worker_threads_device)

#endif // MAME_MACHINE_WORKERTHREADS_H
