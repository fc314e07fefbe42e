// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Where a CPU is and what it is doing, in words.

#ifndef MAME_DEBUG_CPUCONDITION_H
#define MAME_DEBUG_CPUCONDITION_H

#pragma once

#include <string>


namespace cpu_condition {

// With the symbol, if there is one
std::string describe_pc(const cpu_device &cpu, offs_t pc);

// Call these between slices, or at a stop.
offs_t pc(const cpu_device &cpu);
std::string activity(const cpu_device &cpu);

// If so, its PC is that of an instruction which it has begun, and otherwise that of the next.
bool is_within_instruction(const cpu_device &cpu);

// Its activity, with the access for which it waits; and that in a line with its tag and PC
std::string doing(const cpu_device &cpu);
std::string describe(const cpu_device &cpu);

} // namespace cpu_condition

#endif // MAME_DEBUG_CPUCONDITION_H
