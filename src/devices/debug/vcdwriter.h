// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Turns samples of a bus into a VCD file. docs/debugging/debugging.md lists the signals.

#ifndef MAME_DEBUG_VCDWRITER_H
#define MAME_DEBUG_VCDWRITER_H

#pragma once

#include "machine/watchedbus.h"

#include "formats/vcd.h"


class vcd_writer
{
public:
	// The bits of moment::flags
	static constexpr u32 LOCKED = 1, WRITE = 2, IO = 4, TIMED_OUT = 8;
	static constexpr unsigned FIRST_LINE = 4; // the bus's own lines follow

	// A bus at one tick, apart from the masters' pins
	struct moment
	{
		u64 tick;
		u64 waiting;
		u32 owner, address, data, flags;
	};

	// Throws std::invalid_argument if the file cannot be written.
	vcd_writer(const std::string &path, const char *bus_name, const bus_layout &layout);
	vcd_writer(const vcd_writer &) = delete;
	~vcd_writer();

	// How many words `write` reads from `pins`: one for each master, and some padding
	unsigned pin_words() const { return m_pin_words; }

	void write(u64 nanoseconds, const moment &now, const u32 *pins);
	bool has_failed_or_reached(u64 bytes) const { return m_vcd.error || vcd_size(&m_vcd) >= bytes; }

	// Returns an errno, or 0.
	int close(u64 nanoseconds) { return vcd_close(&m_vcd, nanoseconds); }

private:
	// The first signals
	enum : u8
	{
		OWNER,
		ADDRESS,
		DATA,
		FLAGS
	};

	void declare(const char *bus_name);
	void make_all_differ(const moment &now, const u32 *pins);

	const bus_layout &m_layout;
	const unsigned m_pin_words;
	bool m_started = false;
	u64 m_present = 0; // a bit for each master
	unsigned m_first_signals[RENDEZVOUS_MAX_MASTERS]{};
	moment m_written{};
	u32 m_written_pins[RENDEZVOUS_MAX_MASTERS]{};
	vcd m_vcd{};
};

#endif // MAME_DEBUG_VCDWRITER_H
