// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The latest instructions of one CPU.

#ifndef MAME_TRAVEL_TRACK_H
#define MAME_TRAVEL_TRACK_H

#pragma once

#include "moment.h"

#include <span>


class cpu_track
{
public:
	static constexpr u64 LENGTH = 256;

	cpu_track(device_execute_interface &cpu, int number)
		: m_cpu(cpu)
		, m_number(number)
	{
	}

	device_execute_interface &cpu() const { return m_cpu; }
	int number() const { return m_number; }
	u64 period() const { return picoseconds::of(cycle()); }

	void note(offs_t pc, u64 cycles) { m_kept.starts[++m_kept.count % LENGTH] = {cycles, pc}; }
	void clear() { m_kept.count = 0; }

	// Instructions are counted from 1.
	u64 count() const { return m_kept.count; }
	u64 oldest() const { return std::max(count(), LENGTH) - LENGTH + 1; }
	offs_t pc_of(u64 instruction) const { return m_kept.starts[instruction % LENGTH].pc; }
	moment latest() const { return count() ? moment_of(count()) : moment(); }

	moment moment_of(u64 instruction) const
	{
		const u64 since = m_cpu.total_cycles() - m_kept.starts[instruction % LENGTH].cycles;
		const attotime elapsed = cycle() * u32(since) + cycle() * u32(since >> 32) * 0x10000 * 0x10000;
		const attotime now = m_cpu.local_time();
		return {picoseconds::of(now - std::min(now, elapsed)), m_number, instruction};
	}

	// For checkpoints
	std::span<std::byte> memory() { return std::as_writable_bytes(std::span(&m_kept, 1)); }

private:
	struct start
	{
		u64 cycles;
		offs_t pc;
	};

	// As the scheduler counts it
	attotime cycle() const
	{
		return attotime::from_hz(std::max<u32>(m_cpu.clocks_to_cycles(m_cpu.device().clock()), 1));
	}

	device_execute_interface &m_cpu;
	int m_number;
	struct
	{
		u64 count;
		start starts[LENGTH];
	} m_kept{};
};

#endif // MAME_TRAVEL_TRACK_H
