// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The environment settings of the example machines. They exist to show that no guest can observe the scheduler.

#ifndef MAME_HOST_OPTIONS_HOSTENV_H
#define MAME_HOST_OPTIONS_HOSTENV_H

#pragma once

#include "machine/workerthreads.h"


namespace host_environment {

// MULTIMASTER_QUANTUM=N is a quantum of N clocks. Without it this is attotime::never.
attotime quantum(u32 clock);

// Returns whether there was one to set.
bool apply_quantum(machine_config &config, u32 clock);

// MULTIMASTER_ORDER=reverse
bool reverse_order();

// MULTIMASTER_PINS=step
bool step_pins();

// MULTIMASTER_THREADS=always or never
worker_threads_device::use threads();

// The settings above ignore a bad value, as MAME also builds configurations just to list them. This one throws.
void check();

} // namespace host_environment

#endif // MAME_HOST_OPTIONS_HOSTENV_H
