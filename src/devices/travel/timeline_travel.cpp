// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Going to another moment, and searching the past. All of it runs the scheduler itself, between slices.

#include "emu.h"
#include "timeline.h"

#include "debug/cpucondition.h"

#include "debug/debugcpu.h"
#include "debugger.h"


namespace {

// An instruction that has not started so long after its time never will: the replay has gone another way.
constexpr u64 LATEST_ARRIVAL = picoseconds::PER_SECOND / 1000;

} // anonymous namespace


void timeline::set_leader(device_execute_interface *cpu)
{
	if (std::exchange(leader, cpu) == cpu)
		return;
	order_changed = true;
	m_machine.scheduler().suspend_resume_changed();
}

void timeline::run_until(u64 time)
{
	if (has_debugger())
	{
		debugger_cpu &debugger = m_machine.debugger().cpu();
		debugger.reset_transient_flags();
		debugger.set_break_cpu(nullptr);
		debugger.set_execution_running();
	}
	while (m_machine.time() < picoseconds::end_of(time) && !m_machine.exit_pending())
	{
		wake_by(std::min(time, m_due.value_or(time)));
		m_machine.scheduler().timeslice();
		record();
	}
}

void timeline::go_to_time(u64 time)
{
	restore(m_checkpoints->latest_by(time));
	run_until(time);
}

void timeline::arrive(stop_request request)
{
	if (request.when.time < m_checkpoints->first())
		request.when = {m_checkpoints->first()};
	m_found.reset();
	m_pin.reset();
	go_to_time(request.when.time);
	if (can_save())
		take_checkpoint();
	if (request.when.cpu == moment::NO_CPU)
	{
		halt(std::move(request));
		return;
	}

	// The slice lasts one cycle, so that going first does the CPU no good.
	const processor &cpu = m_cpus[request.when.cpu];
	cpu.cpu().device().debug()->ignore(false);
	set_leader(&cpu.cpu());
	wake_by(request.when.time + cpu.period() + 1);
	m_arrival = std::move(request);
}

void timeline::await_arrival()
{
	if (!m_arrival)
		return;
	const processor &cpu = m_cpus[m_arrival->when.cpu];
	if (time() < m_arrival->when.time + LATEST_ARRIVAL)
	{
		set_leader(&cpu.cpu());
		wake_by(time() + cpu.period() + 1);
		return;
	}
	m_arrival.reset();
	halt({{time()}, cpu.number(), "Stopped late: the machine did not run the same way again\n"});
}

void timeline::send(std::function<stop_request()> errand)
{
	m_mode = QUIET;
	m_errand = [this, errand = std::move(errand)]
	{
		stop_request request = errand();
		m_actions_ahead.clear();
		for (processor &each : m_cpus)
			each.wish.reset();
		return request;
	};
	wake_by(time());
	if (has_debugger())
		m_machine.debugger().cpu().set_execution_running();
}

timeline::stop_request timeline::at_start()
{
	return {{m_checkpoints->first()}, shown_cpu(), AT_START};
}

void timeline::go_on_from(const moment &when)
{
	send(
		[when]
		{
			stop_request request(when, std::max(when.cpu, 0));
			request.passes = true;
			return request;
		});
}

void timeline::step_back(device_t &cpu, u64 count)
{
	// A CPU in mid-instruction shows that instruction's address, so its start would look like no step.
	const processor &one = processor_of(cpu);
	const auto *const core = dynamic_cast<const cpu_device *>(&cpu);
	const bool shows_latest = one.number() == m_present.cpu || (core && cpu_condition::is_within_instruction(*core));
	const s64 target = s64(one.count() + !shows_latest - count);
	send(
		[this, &one, target]
		{
			while (
				target > 0 && u64(target) < one.oldest() && one.moment_of(one.oldest()).time > m_checkpoints->first())
				go_to_time(one.moment_of(one.oldest()).time);
			if (target < s64(one.oldest()) || one.moment_of(target).time < m_checkpoints->first())
				return at_start();
			return stop_request{one.moment_of(target), one.number()};
		});
}

void timeline::go_to_clock(u64 clock)
{
	const stop_request request{{picoseconds::of(attotime::from_ticks(clock, m_clock_hz))}, shown_cpu(),
		util::string_format("Stopped at clock %u\n", clock)};
	if (request.when.time <= m_frontier)
	{
		send([this, request] { return request.when.time < m_checkpoints->first() ? at_start() : request; });
		return;
	}
	m_mode = SKIPPING;
	offer(request);
	m_machine.debugger().cpu().set_execution_running();
}

// Runs each stretch between two checkpoints, from the last to the first.
void timeline::scan_back(u64 end, const std::function<bool(u64 start)> &found)
{
	for (u64 start = m_checkpoints->latest_by(m_present.time);; start = m_checkpoints->latest_by(start - 1))
	{
		restore(start);
		run_until(std::exchange(end, start));
		while (!m_machine.scheduler().can_save())
			run_until(time() + m_cpus.front().period());
		if (found(start) || start <= m_checkpoints->first())
			return;
	}
}

void timeline::run_back()
{
	send(
		[this]
		{
			// Instructions that start at the present time may come before the present.
			m_found.reset();
			m_mode = SEARCHING;
			scan_back(m_present.time + (m_present.cpu > 0 ? m_cpus.front().period() + 1 : 0),
				[this](u64 start) { return m_found && m_found->when.time >= start; });
			m_mode = QUIET;
			return m_found && m_found->when.time >= m_checkpoints->first() ? *m_found : at_start();
		});
}

bool timeline::mark_for_rewind()
{
	constexpr size_t MOST_MARKS = 100'000;
	if (m_marks.size() == MOST_MARKS)
		m_marks.erase(m_marks.begin(), m_marks.begin() + MOST_MARKS / 2);
	m_marks.push_back(m_stopped ? m_present : moment{time()});
	return true;
}

bool timeline::rewind()
{
	const moment present = m_stopped ? m_present : moment{time()};
	std::erase_if(m_marks, [&](const moment &each) { return each >= present; });
	if (m_marks.empty())
		return false;
	send([when = m_marks.back(), shown = shown_cpu()]
		{ return stop_request{when, when.cpu == moment::NO_CPU ? shown : when.cpu}; });
	return true;
}
