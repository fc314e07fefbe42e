// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The states from which the past can be run again, within a limit of memory.

#ifndef MAME_TRAVEL_CHECKPOINTS_H
#define MAME_TRAVEL_CHECKPOINTS_H

#pragma once

#include "camera.h"

#include <map>
#include <optional>


class checkpoint_store
{
public:
	checkpoint_store(running_machine &machine, const std::vector<state_camera::block> &extras, size_t limit)
		: m_machine(machine)
		, m_camera(machine, extras)
		, m_limit(limit)
	{
	}

	// Call these between slices. A checkpoint is pinned if running from the one before would not lead to it.
	void take(u64 time, bool pinned);
	void restore(u64 time);

	void forget_after(u64 time) { m_all.erase(m_all.upper_bound(time), m_all.end()); }
	void clear() { m_all.clear(); }

	// These give times. The second gives the first checkpoint's if none is early enough.
	u64 first() const { return m_all.begin()->first; }
	u64 latest_by(u64 time) const { return std::prev(m_all.upper_bound(std::max(time, first())))->first; }
	std::optional<u64> pinned_after(u64 time) const;

	size_t count() const { return m_all.size(); }
	size_t bytes() const { return m_camera.bytes_in_pages() + count() * m_camera.bytes_in_index(); }
	size_t limit() const { return m_limit; }

	state_camera &camera() { return m_camera; }
	state_camera::image picture(u64 time);

private:
	static constexpr size_t MOST = 2000;

	struct checkpoint
	{
		state_camera::image picture;
		bool pinned = false;
	};

	void tell_devices(void (save_manager::*dispatch)());
	void drop_one(u64 present);

	running_machine &m_machine;
	state_camera m_camera;
	const size_t m_limit;
	std::map<u64, checkpoint> m_all;
};

#endif // MAME_TRAVEL_CHECKPOINTS_H
