// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Decides when to type the next byte of a script at a serial port. See docs/running/serial.md.

	Monitors throw away what arrives while they print, and interpreters what arrives while they run. So
	the typist waits until the line is quiet, and the guest is seen to want a byte.

***************************************************************************/

#ifndef MAME_HOST_SERIAL_TYPIST_H
#define MAME_HOST_SERIAL_TYPIST_H

#pragma once


class typist
{
public:
	// A key must be able to stop a guest that never stops printing.
	static constexpr attotime LONGEST_KEY_DELAY{0, ATTOSECONDS_PER_SECOND / 10};

	void register_save(device_t &device) ATTR_COLD;

	// A character is on its way in either direction, or waits to be read, or the guest is discarding input.
	void disturb(const attotime &now);

	void pass_bit_time(const attotime &now) { note_quiet(now, m_quiet_bits + 1); }

	// In place of that, for a port that has no running clock
	void pass_time(const attotime &now, u32 baud) { note_quiet(now, (now - m_disturbed).as_ticks(baud)); }

	// The guest has looked whether a byte has come.
	void poll(const attotime &now);

	bool may_type(bool would_interrupt) const;

private:
	static constexpr u8 QUIET_BITS = 12;

	// More than a guest needs to print one character
	static constexpr u8 POLLS = 8;

	void note_quiet(const attotime &now, u64 bits);

	attotime m_disturbed;
	attotime m_polled;
	u8 m_quiet_bits = 0;
	u8 m_polls = 0;
	u8 m_tight_polls = 0;
	bool m_has_tight_loop = false;
};

#endif // MAME_HOST_SERIAL_TYPIST_H
