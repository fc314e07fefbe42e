// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The emulator's half of `make check-schedule`: it runs under a given schedule, and writes checksums of its state.

#ifndef MAME_STATE_DIGESTS_H
#define MAME_STATE_DIGESTS_H

#pragma once

#include <fstream>


// Call this before any device starts, as that makes MAME choose its quantum.
void force_schedule();

class state_digests
{
public:
	// Call this when every device has started. It does nothing unless the environment asks.
	explicit state_digests(running_machine &machine);

private:
	void set_timer();
	TIMER_CALLBACK_MEMBER(write);

	running_machine &m_machine;
	std::ofstream m_file;
	emu_timer *m_timer = nullptr;
	u64 m_next = 0; // in nanoseconds
	u64 m_step = 0;
	u64 m_last = 0;
};

#endif // MAME_STATE_DIGESTS_H
