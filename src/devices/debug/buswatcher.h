// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What listens to a watched bus. It keeps the record, and passes each event to the stops, the detector and the trace.

#ifndef MAME_DEBUG_BUSWATCHER_H
#define MAME_DEBUG_BUSWATCHER_H

#pragma once

#include "busstops.h"
#include "contention.h"
#include "racefinder.h"

#include "machine/watchedbus.h"

#include "chips/bus_activity.h"

#include <span>


class bus_trace;

class bus_watcher final : public bus_listener
{
public:
	// The bytes that a transfer moved
	struct operand
	{
		offs_t address;
		unsigned size;
		u32 value;
	};

	explicit bus_watcher(device_watched_bus_interface &bus);
	virtual ~bus_watcher();

	// from the bus
	void restart();
	virtual void begin_wait(unsigned master, u64 tick) override;
	virtual void end_wait(unsigned master, u64 tick) override;
	virtual void transfer(bus_transfer transfer, u64 end) override;
	virtual void settled(bus_holder holder, u64 tick) override;
	virtual void stalling(unsigned master) override { m_stops.stalling(master); }
	virtual void looked_at(const bus_cycle &cycle) override;
	virtual void signalled(const device_t *sender, std::optional<unsigned> receiver, const attotime &arrival) override;

	// for looking
	device_watched_bus_interface &bus() const { return m_bus; }
	const bus_layout &layout() const { return m_layout; }
	const bus_monitor &monitor() const { return m_record.monitor; }
	const bus_activity &activity() const { return m_record.activity; }
	const bus_contention &contention() const { return m_contention; }
	cpu_device *cpu(unsigned master) const { return m_cpus[master]; }
	virtual u64 present() const override { return std::max(m_record.latest, m_bus.certain_tick()); }
	u64 clocks(u64 ticks) const { return bus_monitor_clocks(&monitor(), ticks); }
	u64 tick_of(u64 clock) const;
	operand operand_of(const bus_transfer &transfer) const;
	bool touches(const bus_transfer &transfer, u64 first, u64 last) const;

	// buswatcher_words.cpp. Code is described with its source line, and a PC without.
	std::string describe(const bus_transfer &transfer) const;
	std::string describe_address(unsigned master, offs_t address) const;
	std::string describe_code(unsigned master, offs_t pc) const;
	std::string describe_master(unsigned master) const;
	std::string describe_pc(const bus_transfer &transfer) const;
	std::string describe_target(const bus_transfer &transfer) const;
	std::string describe_value(const bus_transfer &transfer) const;

	// for the commands
	void study_transfers() { m_studies = true; } // which a panel or a trace has no use for
	void clear_totals();
	bus_stops &stops() { return m_stops; }
	race_finder &races() { return m_races; }
	void detect_races(bool detect, bool stop);
	void begin_trace(std::unique_ptr<bus_trace> trace);
	void end_trace();
	const bus_trace *trace() const { return m_trace.get(); }

	// For running backwards. Checkpoints hold this memory. What is not in it sees each transfer only the first time.
	std::span<std::byte> memory() { return std::as_writable_bytes(std::span(&m_record, 1)); }
	void restored() { catch_up(present()); }
	void forget_future();
	void on_transfer(std::function<void(const bus_transfer &)> observer) { m_observer = std::move(observer); }
	std::optional<offs_t> take_look() { return std::exchange(m_look, std::nullopt); }

private:
	void catch_up(u64 tick);
	void study(const bus_transfer &transfer, u64 asked, bool is_new);

	device_watched_bus_interface &m_bus;
	const bus_layout m_layout;
	std::vector<cpu_device *> m_cpus;
	std::vector<const device_state_entry *> m_pcs;

	struct
	{
		bus_monitor monitor;
		bus_activity activity;
		offs_t asking_pcs[RENDEZVOUS_MAX_MASTERS];
		u64 asking_ticks[RENDEZVOUS_MAX_MASTERS];
		u64 ends[RENDEZVOUS_MAX_MASTERS]; // of each master's latest transfer
		u64 latest;
	} m_record{};

	bus_stops m_stops{*this};
	race_finder m_races{*this};
	bus_contention m_contention;
	std::unique_ptr<bus_trace> m_trace;
	std::function<void(const bus_transfer &)> m_observer;
	std::optional<offs_t> m_look;
	bool m_studies = false;
	bool m_stop_on_race = false;

	u64 m_cleared = 0;         // the tick of busstats clear
	u64 m_seen = 0;            // transfers
	u64 m_raced = 0;           // ... by the race finder
	u64 m_traced = 0;          // ticks
	std::vector<u64> m_losses; // the numbers of the transfers at which busrace has stopped
};

#endif // MAME_DEBUG_BUSWATCHER_H
