// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#ifndef MAME_EXAMPLE_HOSTDISPLAY_H
#define MAME_EXAMPLE_HOSTDISPLAY_H

#pragma once


namespace host_display {

// False with -video none
bool has_video(const machine_config &config);

// With -video none, keeps SDL from looking for a display, and from complaining that it found none.
void spare(const machine_config &config);

} // namespace host_display

#endif // MAME_EXAMPLE_HOSTDISPLAY_H
