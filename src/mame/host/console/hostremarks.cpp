// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostremarks.h"

#include "emuopts.h"

#include <iostream>


// MAME describes the file of -playback before any device has started.
host_remarks::host_remarks(const emu_options &options)
	: m_options(options)
{
	if (*options.playback() && options.command().empty())
		listen();
}

host_remarks::~host_remarks()
{
	if (m_listening)
		osd_output::pop(this);
}

void host_remarks::listen()
{
	if (!std::exchange(m_listening, true))
		osd_output::push(this);
}

bool host_remarks::is_benchmark() const
{
	return m_options.int_value("bench") > 0;
}

void host_remarks::start(const attotime &now)
{
	m_start = now;
	m_real_start = osd_ticks();
}

// MAME's own figure leaves out the first second, so it has none for a guest that exits early.
void host_remarks::stop(const attotime &now)
{
	listen();
	if (!is_benchmark() || !m_real_start || now <= m_start)
		return;
	const double real = double(osd_ticks() - m_real_start) / double(osd_ticks_per_second());
	const double emulated = (now - m_start).as_double();
	std::cout << util::string_format("Average speed: %.2f%% (%.0f seconds)\n", 100 * emulated / real, emulated);
}

void host_remarks::output_callback(osd_output_channel channel, const util::format_argument_pack<char> &args)
{
	if (channel == OSD_OUTPUT_CHANNEL_INFO && util::string_format(args).starts_with("Average speed"))
		channel = OSD_OUTPUT_CHANNEL_VERBOSE;
	else if (channel == OSD_OUTPUT_CHANNEL_INFO && *m_options.playback())
		channel = OSD_OUTPUT_CHANNEL_WARNING;
	chain_output(channel, args);
}
