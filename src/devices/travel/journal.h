// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What has passed between the machine and the host, so that the past can be run again without either noticing.

#ifndef MAME_TRAVEL_JOURNAL_H
#define MAME_TRAVEL_JOURNAL_H

#pragma once

#include "debug/history.h"

#include <deque>
#include <map>


class host_journal
{
public:
	explicit host_journal(running_machine &machine);

	bool has_said(const device_t &device);
	std::optional<u8> hear(const device_t &device, const machine_history::source &take);

	// If this frame has been seen, sets the input ports as it did, and returns true.
	bool replay_frame();

	// The machine has been put back to this time.
	void restored(u64 time);

	// What was heard after this time will be offered again.
	void forget_after(u64 time);
	void restart();

private:
	// Several things may be said or heard at one time.
	using place = std::pair<u64, u64>;

	struct talker
	{
		place saying;
		place said;
		place asking;
		place asked;
		std::map<place, u8> heard;
		std::deque<u8> unheard;
	};

	struct port_state
	{
		ioport_value digital;
		ioport_value defvalue;
		std::vector<dynamic_field> listeners; // each remembers what it was last told
	};

	u64 now() const;
	bool is_repeat(place &current, place &furthest) const;
	void note_ports();
	void end_frame();

	running_machine &m_machine;
	std::map<const device_t *, talker> m_talkers;
	std::map<ioport_port *, std::map<u64, port_state>> m_ports;
	u64 m_latest_frame = 0;
};

#endif // MAME_TRAVEL_JOURNAL_H
