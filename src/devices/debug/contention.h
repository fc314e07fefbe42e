// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Which addresses of a bus are used most, and which code waits longest for it.

#ifndef MAME_DEBUG_CONTENTION_H
#define MAME_DEBUG_CONTENTION_H

#pragma once

#include "commands.h"

#include "chips/bus_monitor.h"

#include <unordered_map>


class bus_watcher;

class bus_contention
{
public:
	void see(const bus_transfer &transfer, offs_t address, u64 waited);
	void report(command_call &call, const bus_watcher &watcher, size_t count) const;

private:
	static constexpr size_t MOST_PLACES = 1 << 18;

	struct tally
	{
		u64 transfers;
		u64 waited;
		u64 masters;
	};

	std::unordered_map<offs_t, tally> m_addresses;
	std::unordered_map<u64, tally> m_code; // by master and PC, as programs may differ
};

#endif // MAME_DEBUG_CONTENTION_H
