// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What bushang prints.

#ifndef MAME_DEBUG_HANGREPORT_H
#define MAME_DEBUG_HANGREPORT_H

#pragma once

#include "buswatcher.h"


// Null for a CPU that is at work. It is set only where cpucondition.cpp is built, as that needs several of MAME's
// cores.
inline const char *(*cpu_rest)(const cpu_device &cpu) = nullptr;

void report_hang(command_call &call, const bus_watcher &watcher);

#endif // MAME_DEBUG_HANGREPORT_H
