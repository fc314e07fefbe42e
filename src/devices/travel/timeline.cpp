// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The debugger's hooks, and how a reason to stop becomes a stop.

#include "emu.h"
#include "timeline.h"

#include "debug/cpucondition.h"

#include "debug/debugcon.h"
#include "debug/debugcpu.h"
#include "debug/points.h"
#include "debugger.h"

#include "corestr.h"


namespace {

// For a CPU that should stop after its instruction, but sleeps or starves
constexpr attotime PATIENCE = attotime::from_msec(1);

bool ends_by_going_on(std::string_view action)
{
	const std::string last =
		strmakelower(strtrimspace(action.substr(action.find_last_of(';', action.find_last_not_of("; }")) + 1)));
	const std::string word = last.substr(0, last.find_first_of("; }"));
	return word == "g" || word == "go";
}

// Some cores save the variable through which they show a register. This leaves it the same each time.
void show_all_registers(const running_machine &machine)
{
	for (const device_state_interface &cpu : state_interface_enumerator(machine.root_device()))
	{
		for (const auto &entry : cpu.state_entries())
		{
			if (!entry->divider() && !entry->is_float())
				entry->value();
		}
	}
}

void name_watchpoint(device_debug &debug, int index)
{
	debug.set_triggered_watchpoint(nullptr);
	for (int space = 0; space < debug.watchpoint_space_count(); space++)
	{
		for (const auto &point : debug.watchpoint_vector(space))
		{
			if (point->index() == index)
				debug.set_triggered_watchpoint(point.get());
		}
	}
}

} // anonymous namespace


// A device that does not execute counts as the first that does.
timeline::processor &timeline::processor_of(const device_t &cpu)
{
	if (&m_latest_cpu->cpu().device() != &cpu) [[unlikely]]
	{
		const auto found = std::ranges::find(m_cpus, &cpu, [](const processor &each) { return &each.cpu().device(); });
		m_latest_cpu = found == m_cpus.end() ? &m_cpus.front() : &*found;
	}
	return *m_latest_cpu;
}

int timeline::shown_cpu()
{
	return has_debugger() ? processor_of(*m_machine.debugger().console().get_visible_cpu()).number() : 0;
}

timeline::visit timeline::instruction(device_t &cpu, offs_t pc, u64 cycles)
{
	processor &one = processor_of(cpu);
	one.note(pc, cycles);
	if (m_mode != LIVE || m_found || m_just_resumed || one.wish) [[unlikely]]
		return look_closely(one);
	return one.count() > std::exchange(one.traced, std::max(one.traced, one.count())) ? visit::FIRST : visit::AGAIN;
}

timeline::visit timeline::look_closely(processor &cpu)
{
	if (m_mode == SEARCHING)
		return visit::AGAIN;
	if (m_mode == LIVE)
	{
		if (cpu.latest() <= m_present || (m_found && cpu.latest() > m_found->when))
			return visit::QUIET;
	}
	else if (!m_arrival || m_arrival->when.cpu != cpu.number() || cpu.latest() < m_arrival->when)
	{
		return visit::QUIET;
	}

	if (cpu.wish || m_arrival)
		m_machine.debugger().cpu().set_execution_stopped();
	return cpu.count() > std::exchange(cpu.traced, std::max(cpu.traced, cpu.count())) ? visit::FIRST : visit::AGAIN;
}

std::pair<offs_t, bool> timeline::history_pc(const device_t &cpu, int index)
{
	const processor &one = processor_of(cpu);
	const s64 instruction = s64(one.count()) + index;
	return {one.pc_of(instruction), index <= 0 && instruction >= s64(one.oldest())};
}

bool timeline::holds_back(std::string_view output)
{
	if (m_stopped || m_in_action || m_machine.phase() != machine_phase::RUNNING)
		return false;
	if (m_machine.debugger().cpu().is_stopped() && m_machine.debugger().cpu().live_cpu() && !is_quiet())
	{
		m_held += output;
		return true;
	}
	return m_mode == QUIET || m_mode == SEARCHING;
}

void timeline::print(const std::string &text)
{
	const bool before = std::exchange(m_in_action, true);
	if (has_debugger())
		m_machine.debugger().console().printf("%s", text);
	m_in_action = before;
}

void timeline::run_action(device_t &cpu, const std::string &action, bool at_instruction)
{
	debugger_cpu &debugger = m_machine.debugger().cpu();
	const bool goes_on = ends_by_going_on(action);
	if (m_mode == SEARCHING || (at_instruction && !goes_on))
	{
		if (goes_on)
			debugger.set_execution_running();
		else if (m_mode != SEARCHING)
			m_held_action = action;
		return;
	}

	action_run run{time(), processor_of(cpu).number(), action, true};
	const auto known = std::ranges::find_if(m_actions_ahead, [&run](const action_run &each)
		{ return each.time == run.time && each.cpu == run.cpu && each.action == run.action; });
	if (known == m_actions_ahead.end())
	{
		m_in_action = true;
		m_machine.debugger().console().execute_command(action, false);
		m_in_action = false;
		run.stopped = debugger.is_stopped();
	}
	else
	{
		run.stopped = known->stopped;
		m_actions_ahead.erase(known);
		if (!run.stopped)
			debugger.set_execution_running();
	}
	m_actions.push_back(std::move(run));
}

void timeline::offer(stop_request request)
{
	if (m_mode == SEARCHING)
	{
		if (request.when < m_present && (!m_found || request.when > m_found->when))
			m_found = std::move(request);
	}
	else if (!m_found || request.when < m_found->when)
	{
		wake_by(request.when.time);
		m_found = std::move(request);
	}
}

void timeline::stop(device_t &cpu, bool at_instruction)
{
	const processor &one = processor_of(cpu);
	stop_request request{at_instruction ? one.latest() : moment{std::max(time(), m_present.time + one.period())},
		one.number(), std::exchange(m_held, "")};
	request.action = std::exchange(m_held_action, "");
	if (m_arrival)
	{
		stop_request awaited = std::move(*m_arrival);
		m_arrival.reset();
		awaited.when = request.when;
		halt(std::move(awaited));
	}
	else if (m_unrecorded && m_mode == LIVE)
	{
		halt(std::move(request));
	}
	else
	{
		m_machine.debugger().cpu().set_execution_running();
		offer(std::move(request));
	}
}

void timeline::stop_at(const attotime &time, device_t &cpu, const std::string &message)
{
	const moment when{picoseconds::of(time)};
	if (m_mode == SEARCHING || (m_mode == LIVE && when > m_present))
		offer({when, processor_of(cpu).number(), message});
}

void timeline::stop_after_instruction(device_t &cpu, const std::string &message, int watchpoint)
{
	if (m_stopped || m_mode == QUIET)
		return;
	processor &one = processor_of(cpu);
	stop_request request{one.latest(), one.number(), message};
	request.watchpoint = watchpoint;
	if (m_mode == SEARCHING)
	{
		offer(std::move(request));
		return;
	}

	if (!one.wish)
		one.wish = std::move(request);
	else if (one.wish->when == request.when && one.wish->message.find(message) == std::string::npos)
		one.wish->message += message;
	limit_wish(one);
}

void timeline::limit_wish(const processor &cpu)
{
	offer({{picoseconds::of(m_machine.time() + PATIENCE)}, cpu.number()});
}

// Wishes from beyond this moment will come again. Those of instructions that are still under way would not.
void timeline::halt(stop_request request)
{
	m_mode = LIVE;
	m_present = request.when;
	m_just_resumed = true;
	m_found.reset();
	m_held.clear();
	for (processor &each : m_cpus)
	{
		if (each.wish && each.wish->when >= request.when)
			each.wish.reset();
		if (each.wish && each.number() == request.shown)
		{
			request.message += each.wish->message;
			request.watchpoint = each.wish->watchpoint;
			each.wish.reset();
		}
	}

	if (const auto edit = m_edits.find(m_present); edit != m_edits.end() && !m_unrecorded)
		m_checkpoints->camera().apply(edit->second);
	if (!has_debugger())
		m_machine.pause();
	else if (request.passes)
		m_machine.debugger().cpu().set_execution_running();
	else
		wait_for_user(request);

	for (const processor &each : m_cpus)
	{
		if (each.wish && m_mode == LIVE)
			limit_wish(each);
	}
	m_pin = m_checkpoints->pinned_after(m_present.time);
}

void timeline::wait_for_user(const stop_request &request)
{
	const debugger_manager &debugger = m_machine.debugger();
	device_t &cpu = m_cpus[request.shown].cpu().device();
	show_all_registers(m_machine);
	const state_camera::image before = m_checkpoints->picture(m_present.time);
	const bool between = m_present.cpu == moment::NO_CPU;

	m_stopped = true;
	const bool was_within = debugger.cpu().within_instruction_hook();
	debugger.cpu().set_within_instruction(true);
	debugger.cpu().set_execution_stopped();
	debugger.console().set_visible_cpu(&cpu);
	name_watchpoint(*cpu.debug(), request.watchpoint);
	if (!request.action.empty())
		debugger.console().execute_command(request.action, false);
	if (debugger.cpu().is_stopped())
	{
		print(request.message);
		if (const auto *const core = dynamic_cast<const cpu_device *>(&cpu); core && between)
			print(cpu_condition::describe(*core) + '\n');
		debugger.cpu().wait_for_debugger(cpu);
	}
	debugger.cpu().set_within_instruction(was_within);

	show_all_registers(m_machine);
	const std::vector<state_camera::change> changes = m_checkpoints->camera().changes_since(before);
	if (!changes.empty())
		outside_change();
	m_stopped = false;
	if (!changes.empty() && !between)
		m_edits[m_present].insert(m_edits[m_present].end(), changes.begin(), changes.end());
	if (m_unrecorded && between && can_save())
		take_checkpoint();
}

void timeline::between_slices()
{
	if (!m_checkpoints)
		begin();
	set_leader(nullptr);
	m_frontier = std::max(m_frontier, time());
	m_just_resumed &= time() <= m_present.time;
	await_arrival();
	if (m_arrival)
		return;

	record();
	follow_pins();

	// A stop at a bare time is made from here, and may give another errand.
	while (!m_arrival && !m_machine.scheduled_event_pending())
	{
		const bool must_stop = m_found && time() >= m_found->when.time && !m_unrecorded;
		if ((!must_stop && !m_errand) || !m_machine.scheduler().can_save())
			break;
		set_out();
	}
	plan_slices();
}

void timeline::set_out()
{
	const std::function<stop_request()> errand = std::exchange(m_errand, nullptr);
	if (!m_checkpoints->count())
	{
		halt({{time()}, shown_cpu(), "Nothing has been recorded yet\n"});
		return;
	}

	m_mode = QUIET;
	m_unrecorded = false;
	m_actions_ahead.insert(m_actions_ahead.end(), m_actions.begin(), m_actions.end());
	m_actions.clear();
	if (errand)
		arrive(errand());
	else if (m_found)
		arrive(*m_found);
}

void timeline::plan_slices()
{
	const u64 soon = time() + m_cpus.front().period();
	if (m_found && !m_arrival)
		wake_by(m_found->when.time > time() ? m_found->when.time : soon);
	if (m_errand)
		wake_by(soon);
	if (m_pin && *m_pin > time())
		wake_by(*m_pin);
	if (m_due)
		wake_by(*m_due);

	const u64 behind_us = m_found ? m_present.time : time();
	for (std::vector<action_run> *const runs : {&m_actions, &m_actions_ahead})
		std::erase_if(*runs, [behind_us](const action_run &each) { return each.time < behind_us; });
}
