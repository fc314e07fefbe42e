// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "checkpoints.h"

#include "machine/debughooks.h"

#include <limits>


void checkpoint_store::tell_devices(void (save_manager::*dispatch)())
{
	debugger_hooks::hidden_from_scripts = true;
	(m_machine.save().*dispatch)();
	debugger_hooks::hidden_from_scripts = false;
}

state_camera::image checkpoint_store::picture(u64 time)
{
	return m_all.empty() ? m_camera.take({}) : m_camera.take(m_all.at(latest_by(time)).picture);
}

void checkpoint_store::take(u64 time, bool pinned)
{
	if (!pinned && m_all.contains(time))
		return;
	tell_devices(&save_manager::dispatch_presave);
	m_all.insert_or_assign(time, checkpoint{picture(time), pinned});
	while (count() > 1 && (count() > MOST || bytes() > m_limit))
		drop_one(time);
}

void checkpoint_store::restore(u64 time)
{
	m_camera.put_back(m_all.at(time).picture);
	tell_devices(&save_manager::dispatch_postload);
}

std::optional<u64> checkpoint_store::pinned_after(u64 time) const
{
	const auto found =
		std::find_if(m_all.upper_bound(time), m_all.end(), [](const auto &each) { return each.second.pinned; });
	return found == m_all.end() ? std::nullopt : std::optional(found->first);
}

// Gaps grow with their distance from the present. When none may grow, the history loses its far end.
void checkpoint_store::drop_one(u64 present)
{
	auto victim = m_all.begin()->first == present ? std::prev(m_all.end()) : m_all.begin();
	double least = std::numeric_limits<double>::infinity();
	for (auto each = std::next(m_all.begin()); std::next(each) != m_all.end(); ++each)
	{
		if (each->second.pinned || each->first == present)
			continue;
		const double gap = double(std::next(each)->first - std::prev(each)->first);
		const double cost = gap / std::abs(double(each->first) - double(present));
		if (cost < least)
		{
			least = cost;
			victim = each;
		}
	}
	m_all.erase(victim);
}
