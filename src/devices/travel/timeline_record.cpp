// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// When checkpoints are taken, and what makes the history void.

#include "emu.h"
#include "timeline.h"

#include "debug/busdebugger.h"

#include "debug/debugcpu.h"
#include "debugger.h"

#include "osdepend.h"


namespace {

// The time between checkpoints is the host's, as that is what a stop then costs.
constexpr unsigned CHECKPOINTS_PER_SECOND = 30;
constexpr unsigned RUNNING_PER_RECORDING = 15;

} // anonymous namespace


timeline::timeline(running_machine &machine, size_t bytes)
	: m_machine(machine)
	, m_limit(bytes)
	, m_timer(machine.scheduler().timer_alloc(timer_expired_delegate(FUNC(timeline::wake), this)))
	, m_journal(machine)
	, m_clock_hz(watched_bus_enumerator(machine.root_device()).first()->layout().clock_hz)
{
	for (device_execute_interface &cpu : execute_interface_enumerator(machine.root_device()))
		m_cpus.emplace_back(cpu, int(m_cpus.size()));
	m_latest_cpu = &m_cpus.front();

	machine.save().register_postload(save_prepost_delegate(FUNC(timeline::restart), this));
	machine.add_notifier(MACHINE_NOTIFY_RESET, machine_notify_delegate(&timeline::restart, this));
	machine.add_notifier(MACHINE_NOTIFY_EXIT, machine_notify_delegate(&timeline::end, this));
	debugger_hooks::present = this;
	machine_history::present = this;
}

// The buses' records go back with the machine, so a stop does not show in them.
void timeline::begin()
{
	std::vector<state_camera::block> extras;
	extras.reserve(m_cpus.size());
	for (processor &each : m_cpus)
		extras.push_back(each.memory());
	for (const device_watched_bus_interface &bus : watched_bus_enumerator(m_machine.root_device()))
	{
		if (has_debugger())
			extras.push_back(m_watchers.emplace_back(&bus_debugger::of(bus).watcher())->memory());
	}
	m_checkpoints = std::make_unique<checkpoint_store>(m_machine, extras, m_limit);
}

void timeline::end()
{
	debugger_hooks::present = nullptr;
	machine_history::present = nullptr;
	leader = nullptr;
}

// After a reset, or a state of the user's
void timeline::restart()
{
	if (m_restoring)
		return;
	if (m_checkpoints)
		m_checkpoints->clear();
	m_journal.restart();
	for (processor &each : m_cpus)
	{
		each.clear();
		each.traced = 0;
		each.wish.reset();
	}

	// Whoever was about to stop still wants to.
	if (has_debugger() && (m_found || m_errand || m_arrival))
		m_machine.debugger().cpu().set_execution_stopped();
	m_mode = LIVE;
	m_present = {};
	m_frontier = time();
	m_futures++;
	m_unrecorded = true;
	m_errand = nullptr;
	m_found = m_arrival = std::nullopt;
	m_due = m_pin = std::nullopt;
	m_timer->adjust(attotime::never);
	m_actions.clear();
	m_actions_ahead.clear();
	m_marks.clear();
	m_edits.clear();
}

void timeline::wake_by(u64 time)
{
	if (!m_timer->enabled() || picoseconds::end_of(time) < m_timer->expire())
		m_timer->expire_at(picoseconds::end_of(time));
}

bool timeline::can_save() const
{
	return !m_machine.scheduler().unsavable_device() && m_machine.scheduler().can_save();
}

// A CPU may be ahead of the machine's time, so a checkpoint is planned for a time that none has passed.
void timeline::record()
{
	if (!m_due && (m_unrecorded || osd_ticks() >= m_next_ticks))
	{
		m_due = time();
		for (const processor &each : m_cpus)
			m_due = std::max(*m_due, picoseconds::of(each.cpu().local_time()));
		m_timer->expire_at(
			std::min(picoseconds::end_of(*m_due), m_timer->enabled() ? m_timer->expire() : attotime::never));
	}
	if (!m_due || m_machine.time() < picoseconds::end_of(*m_due))
		return;
	m_due.reset();
	if (can_save())
		take_checkpoint();
}

void timeline::take_checkpoint()
{
	const osd_ticks_t start = osd_ticks();
	m_checkpoints->take(time(), std::exchange(m_unrecorded, false));
	m_edits.erase(m_edits.begin(), m_edits.lower_bound({m_checkpoints->first()}));
	const osd_ticks_t end = osd_ticks();
	m_next_ticks =
		end + std::max(osd_ticks_per_second() / CHECKPOINTS_PER_SECOND, RUNNING_PER_RECORDING * (end - start));
	m_due.reset();
}

void timeline::restore(u64 time)
{
	m_restoring = true;
	m_timer->adjust(attotime::never);
	m_checkpoints->restore(time);
	m_journal.restored(time);
	m_restoring = false;
	m_due.reset();
	m_next_ticks = std::max(m_next_ticks, osd_ticks() + osd_ticks_per_second() / CHECKPOINTS_PER_SECOND);
}

// A change from outside does not happen again by itself, so we take up the checkpoint that has it.
void timeline::follow_pins()
{
	if (!m_pin || m_machine.time() < picoseconds::end_of(*m_pin) || !m_machine.scheduler().can_save())
		return;
	const u64 pin = *m_pin;
	if (m_checkpoints->latest_by(pin) == pin)
		restore(pin);
	m_pin = m_checkpoints->pinned_after(pin);
}

void timeline::outside_change()
{
	if (m_checkpoints && (m_stopped || m_mode == LIVE || m_mode == SKIPPING))
		begin_new_future(m_stopped ? m_present.time : time());
}

void timeline::begin_new_future(u64 time)
{
	if (clock_of(m_frontier) > clock_of(time) + 1 && m_stopped)
	{
		print(
			util::string_format("The change starts a new future from clock %u. The old one, up to clock %u, is gone.\n",
				clock_of(time), clock_of(m_frontier)));
	}
	if (m_stopped || time < m_frontier)
	{
		m_journal.forget_after(time);
		for (bus_watcher *const watcher : m_watchers)
			watcher->forget_future();
	}
	m_checkpoints->forget_after(time);
	m_edits.erase(m_edits.upper_bound(m_present), m_edits.end());
	m_frontier = std::min(m_frontier, time);
	m_pin.reset();
	m_futures++;
	if (!std::exchange(m_unrecorded, true) && !m_stopped)
		wake_by(time);
}

// The host has already been shown these frames, and must not be kept waiting for them.
bool timeline::replay_frame()
{
	const bool travels = m_mode == QUIET || m_mode == SEARCHING;
	if ((m_machine.paused() && !travels) || m_machine.phase() != machine_phase::RUNNING || !m_journal.replay_frame())
		return false;
	if (!travels)
		m_machine.osd().update(true);
	return true;
}

u64 timeline::clock_of(u64 time) const
{
	return (picoseconds::end_of(time) + attotime::from_hz(m_clock_hz) / 2).as_ticks(m_clock_hz);
}
