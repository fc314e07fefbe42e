// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Keeps MAME's remarks out of the guest's standard output, and gives the speed under -bench.

#ifndef MAME_HOST_CONSOLE_HOSTREMARKS_H
#define MAME_HOST_CONSOLE_HOSTREMARKS_H

#pragma once


class host_remarks : private osd_output
{
public:
	explicit host_remarks(const emu_options &options);
	host_remarks(const host_remarks &) = delete;
	virtual ~host_remarks();

	bool is_benchmark() const;

	// With the emulated time
	void start(const attotime &now);
	void stop(const attotime &now);

private:
	virtual void output_callback(osd_output_channel channel, const util::format_argument_pack<char> &args) override;

	void listen();

	const emu_options &m_options;
	bool m_listening = false;
	attotime m_start;
	osd_ticks_t m_real_start = 0;
};

#endif // MAME_HOST_CONSOLE_HOSTREMARKS_H
