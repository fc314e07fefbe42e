// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef MAME_HOST_OPTIONS_HOSTDISPLAY_H
#define MAME_HOST_OPTIONS_HOSTDISPLAY_H

#pragma once


namespace host_display {

// False with -video none, which -bench implies
bool has_video(const machine_config &config);

// With -video none, keeps SDL from looking for a display, and from complaining that it found none. Also keeps Qt
// going as far as check.
void spare(const machine_config &config);

// Throws if the debugger is to open its window, and there is no display for it. Warns of a script that it will
// not run.
void check(const machine_config &config);

} // namespace host_display

#endif // MAME_HOST_OPTIONS_HOSTDISPLAY_H
