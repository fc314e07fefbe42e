// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostdisplay.h"

#include "emuopts.h"

#include <cstdlib>
#include <string_view>


namespace host_display {

bool has_video(const machine_config &config)
{
	const char *const video = config.options().value("video");
	return !video || video != std::string_view("none");
}

void spare(const machine_config &config)
{
	if (!has_video(config))
		setenv("SDL_VIDEODRIVER", "dummy", 0);
}

} // namespace host_display
