// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Takes the keys of a console, and decides when to type each at a serial port. See docs/running/serial.md.

	Monitors throw away what arrives while they print, and interpreters what arrives while they run. So
	the typist waits until the line is quiet, and the guest is seen to want a byte.

	Two kinds of key cannot wait for that. A live one, from a terminal or a socket, must be able to stop a
	guest that never stops printing. And a script's break or abort is for a guest that has stopped listening,
	so if those keys are defined, the typist reads one byte ahead a second after it typed the last.

***************************************************************************/

#ifndef MAME_HOST_SERIAL_TYPIST_H
#define MAME_HOST_SERIAL_TYPIST_H

#pragma once

#include "host/console/hostport.h"


class typist
{
public:
	void register_save(device_t &device) ATTR_COLD;

	// Forgets how the guest has behaved, but keeps a key that it has yet to type.
	void reset() ATTR_COLD;

	// A character is on its way in either direction, or waits to be read, or the guest is discarding input.
	void disturb(const attotime &now);

	void pass_bit_time(const attotime &now) { note_quiet(now, m_quiet_bits + 1); }

	// In place of that, for a port that has no running clock
	void pass_time(const attotime &now, u32 baud) { note_quiet(now, (now - m_disturbed).as_ticks(baud)); }

	// The guest has looked whether a byte has come.
	void poll(const attotime &now);

	// The key to type now, or NO_INPUT. Only a break is typed while the receiver has no room.
	u16 next_key(host_port_device &host, const attotime &now, bool has_room, bool would_interrupt);

private:
	static constexpr u8 QUIET_BITS = 12;

	// More than a guest needs to print one character
	static constexpr u8 POLLS = 8;

	void note_quiet(const attotime &now, u64 bits);
	bool guest_wants_key(bool would_interrupt) const;

	attotime m_disturbed;
	attotime m_polled;
	u8 m_quiet_bits = 0;
	u8 m_polls = 0;
	u8 m_tight_polls = 0;
	bool m_has_tight_loop = false;

	u16 m_key = host_port_device::NO_INPUT; // taken from the console, and not yet typed
	attotime m_key_deadline;                // when that is typed even if the guest does not want it, if it is live
	attotime m_next_look;                   // when we may next read the console without the guest's wanting a key
};

#endif // MAME_HOST_SERIAL_TYPIST_H
