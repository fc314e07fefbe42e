// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "watchedbus.h"

#include "buswatcher.h"

#include <sstream>


std::vector<std::string> bus_layout::split(std::string_view names)
{
	std::istringstream stream{std::string(names)};
	return {std::istream_iterator<std::string>(stream), {}};
}


device_watched_bus_interface::device_watched_bus_interface(device_t &device)
	: device_interface(device, "watched bus")
	, device_commands(device)
{
}

device_watched_bus_interface::~device_watched_bus_interface() = default;

void device_watched_bus_interface::interface_post_start()
{
	add_bus_commands();
}

void device_watched_bus_interface::interface_pre_stop()
{
	if (m_watcher)
		m_watcher->end_trace();
}

bus_watcher &device_watched_bus_interface::watcher(bool transfers)
{
	if (m_watcher && transfers <= m_transfers)
		return *m_watcher;
	if (!m_watcher)
		m_watcher = std::make_unique<bus_watcher>(*this);
	m_transfers |= transfers;
	begin_telling(m_transfers);
	return *m_watcher;
}

void device_watched_bus_interface::restart()
{
	if (m_watcher)
	{
		m_watcher->restart();
		begin_telling(m_transfers);
	}
	if (device().machine().debug_flags & DEBUG_FLAG_ENABLED)
		watcher();
}
