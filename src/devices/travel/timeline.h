// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Stops the whole machine at one instant, and runs it backwards. See docs/debugging/reverse.md.

	A run does not depend on the schedule, so any moment of it can be had again from a checkpoint. When a CPU wants
	to stop, the others may be ahead of it or behind. So we only note that, and let all reach its time, in case one
	has an earlier reason. Then we go back, run quietly to that time, let that CPU go first, and stop for real.

	timeline.cpp has the hooks and the stops, timeline_record.cpp the checkpoints, and timeline_travel.cpp the ways
	to get elsewhere.

***************************************************************************/

#ifndef MAME_TRAVEL_TIMELINE_H
#define MAME_TRAVEL_TIMELINE_H

#pragma once

#include "checkpoints.h"
#include "journal.h"
#include "track.h"

#include "debug/history.h"
#include "machine/debughooks.h"

#include <deque>


class bus_watcher;

class timeline final : public debugger_hooks, public machine_history
{
public:
	static constexpr const char *AT_START = "Stopped at the start of the history\n";

	timeline(running_machine &machine, size_t bytes) ATTR_COLD;

	// Null unless the machine is being recorded
	static timeline *current() { return static_cast<timeline *>(debugger_hooks::present); }

	bool is_stopped() const { return m_stopped; }
	const moment &now() const { return m_present; }
	u64 frontier() const { return m_frontier; }
	u64 futures() const { return m_futures; } // one more for each change from outside
	const checkpoint_store &checkpoints() const { return *m_checkpoints; }
	u64 clock_of(u64 time) const;

	// Call these at a stop. They let the machine go, and it stops again where they say.
	void step_back(device_t &cpu, u64 count);
	void run_back();
	void go_to_clock(u64 clock);
	void find_last_write(device_t &cpu, offs_t address, offs_t length);

	// This one goes on from there as if it had stopped.
	void go_on_from(const moment &when);

	virtual void between_slices() override;
	virtual bool replay_frame() override;
	virtual void outside_change() override;
	virtual bool can_rewind() const override { return m_stopped || m_machine.paused() || !has_debugger(); }
	virtual bool mark_for_rewind() override;
	virtual bool rewind() override;
	virtual visit instruction(device_t &cpu, offs_t pc, u64 cycles) override;
	virtual std::pair<offs_t, bool> history_pc(const device_t &cpu, int index) override;
	virtual bool is_quiet() const override { return m_mode == QUIET || m_mode == SKIPPING; }
	virtual bool holds_back(std::string_view output) override;
	virtual void run_action(device_t &cpu, const std::string &action, bool at_instruction) override;
	virtual void stop(device_t &cpu, bool at_instruction) override;
	virtual void stop_after_instruction(device_t &cpu, const std::string &message, int watchpoint) override;
	virtual void stop_at(const attotime &time, device_t &cpu, const std::string &message) override;
	virtual bool is_restoring() const override { return m_restoring; }

private:
	enum mode : u8
	{
		LIVE,
		SKIPPING, // on to a clock, past any breakpoints
		QUIET,    // to a moment that is known
		SEARCHING // for the latest stop before the present
	};

	struct stop_request
	{
		stop_request(moment place, int cpu, std::string text = "")
			: when(place)
			, shown(cpu)
			, message(std::move(text))
		{
		}

		moment when;
		int shown; // the CPU
		std::string message;
		std::string action;
		int watchpoint = 0;
		bool passes = false;
	};

	struct processor : cpu_track
	{
		using cpu_track::cpu_track;

		u64 traced = 0;
		std::optional<stop_request> wish; // to stop after the instruction that began `when`
	};

	// An action that a CPU ran while it was ahead must not run again.
	struct action_run
	{
		u64 time;
		int cpu;
		std::string action;
		bool stopped;
	};

	virtual bool has_said(const device_t &device) override { return m_journal.has_said(device); }
	virtual std::optional<u8> hear(const device_t &device, const source &take) override
	{
		return m_journal.hear(device, take);
	}

	u64 time() const { return picoseconds::of(m_machine.time()); }
	bool has_debugger() const { return m_machine.debug_flags & DEBUG_FLAG_ENABLED; }
	processor &processor_of(const device_t &cpu);
	int shown_cpu();

	// timeline.cpp
	visit look_closely(processor &cpu);
	void offer(stop_request request);
	void limit_wish(const processor &cpu);
	void halt(stop_request request);
	void wait_for_user(const stop_request &request);
	void set_out();
	void plan_slices();
	void print(const std::string &text);

	// timeline_record.cpp
	void begin() ATTR_COLD;
	void end() ATTR_COLD;
	void restart();
	void wake(s32) {}
	void wake_by(u64 time);
	bool can_save() const;
	void record();
	void take_checkpoint();
	void restore(u64 time);
	void begin_new_future(u64 time);
	void follow_pins();

	// timeline_travel.cpp
	void set_leader(device_execute_interface *cpu);
	void run_until(u64 time);
	void go_to_time(u64 time);
	void arrive(stop_request request);
	void await_arrival();
	void send(std::function<stop_request()> errand);
	void scan_back(u64 end, const std::function<bool(u64 start)> &found);
	stop_request at_start();

	// timeline_lastwrite.cpp
	std::string last_write_on(bus_watcher &bus, u64 first, u64 last);
	std::string last_write_in(device_t &cpu, address_space &space, offs_t first, offs_t last);

	running_machine &m_machine;
	const size_t m_limit;
	emu_timer *const m_timer;
	host_journal m_journal;
	std::unique_ptr<checkpoint_store> m_checkpoints;
	std::deque<processor> m_cpus;
	processor *m_latest_cpu = nullptr;
	std::vector<bus_watcher *> m_watchers;
	u32 m_clock_hz = 0;

	mode m_mode = LIVE;
	bool m_stopped = false;
	bool m_restoring = false;
	bool m_just_resumed = false; // so some instructions may start at or before the present
	bool m_in_action = false;
	moment m_present;   // of the latest stop
	u64 m_frontier = 0; // the latest time that has been seen
	u64 m_futures = 0;

	std::optional<stop_request> m_found;   // the earliest reason to stop; in a search, the latest
	std::optional<stop_request> m_arrival; // whose instruction is about to start
	std::function<stop_request()> m_errand;
	std::string m_held; // what the debugger has said of a stop that is yet to be made
	std::string m_held_action;
	std::vector<action_run> m_actions;
	std::vector<action_run> m_actions_ahead;
	std::vector<moment> m_marks;

	std::optional<u64> m_due;     // the next checkpoint, beyond which no CPU has been
	std::optional<u64> m_pin;     // the next pinned one, while we go through the past
	bool m_unrecorded = true;     // no checkpoint leads to this state
	osd_ticks_t m_next_ticks = 0; // when a checkpoint is wanted
	std::map<moment, std::vector<state_camera::change>> m_edits;
};

#endif // MAME_TRAVEL_TIMELINE_H
