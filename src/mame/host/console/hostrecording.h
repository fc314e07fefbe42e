// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The consoles' input under -record and -playback

	MAME records only its input ports. We add each byte that a guest took, with its time, to the end of
	the same file, where MAME does not look. See docs/running/console.md.

***************************************************************************/

#ifndef MAME_HOST_CONSOLE_HOSTRECORDING_H
#define MAME_HOST_CONSOLE_HOSTRECORDING_H

#pragma once

#include <deque>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>


class host_recording
{
public:
	host_recording(running_machine &machine, u32 hz);
	host_recording(const host_recording &) = delete;

	// Writes the recording, as MAME has closed the file by now.
	~host_recording();

	// While this holds, the next two stand in for the consoles.
	bool is_playing() const { return m_played_until && now() <= m_played_until; }
	std::optional<u8> play(unsigned cpu);
	bool was_live(unsigned cpu) const { return BIT(m_played_live, cpu); }

	void note(unsigned cpu, u8 byte);
	void note_live(unsigned cpu, bool live) { m_live |= u64(live) << cpu; }
	void stop() { m_end = now(); }

private:
	struct entry
	{
		u64 clock;
		u8 byte;
	};

	u64 now() const;
	bool read(std::span<const u8> file);

	running_machine &m_machine;
	const u32 m_hz;

	std::map<unsigned, std::deque<entry>> m_to_play; // by CPU
	u64 m_played_live = 0;
	u64 m_played_until = 0;

	std::string m_path; // empty unless we record
	std::vector<u8> m_recorded;
	u64 m_live = 0;
	u64 m_end = 0;
};

#endif // MAME_HOST_CONSOLE_HOSTRECORDING_H
