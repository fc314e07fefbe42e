// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What the bus commands print or save.

#ifndef MAME_DEBUG_BUSREPORTS_H
#define MAME_DEBUG_BUSREPORTS_H

#pragma once

#include "buswatcher.h"
#include "commands.h"


void report_bus(command_call &call, const bus_watcher &watcher);
void report_transfers(command_call &call, const bus_watcher &watcher, u64 count);
void report_statistics(command_call &call, const bus_watcher &watcher);

// As JSON if the name ends in .json, and otherwise as CSV. Throws std::invalid_argument if it cannot.
void save_statistics(const std::string &path, const bus_watcher &watcher);

#endif // MAME_DEBUG_BUSREPORTS_H
