// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostdisplay.h"

#include "emuopts.h"
#include "main.h"

#include <cstdlib>
#include <string_view>


namespace host_display {

namespace {

// Qt would abort.
bool debugger_lacks_display(const machine_config &config)
{
	const char *const debugger = config.options().value("debugger");
	const bool uses_qt = debugger && (debugger == std::string_view("auto") || debugger == std::string_view("qt"));
	const auto is_set = [](const char *name)
	{
		const char *const value = std::getenv(name);
		return value && *value;
	};
	return config.options().debug() && uses_qt && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY");
}

} // anonymous namespace


bool has_video(const machine_config &config)
{
	const char *const video = config.options().value("video");
	return !video || (video != std::string_view("none") && config.options().int_value("bench") <= 0);
}

void spare(const machine_config &config)
{
	if (!has_video(config))
		setenv("SDL_VIDEODRIVER", "dummy", 0);
	if (debugger_lacks_display(config))
		setenv("QT_QPA_PLATFORM", "minimal", 1);
}

void check(const machine_config &config)
{
	if (debugger_lacks_display(config))
	{
		throw emu_fatalerror(EMU_ERR_INVALID_CONFIG,
			"the debugger's window needs a display; without one, add -debugger gdbstub, or -debugger none for a "
			"script");
	}

	const emu_options &options = config.options();
	if (*options.debug_script() && (!options.debug() || options.value("debugger") == std::string_view("gdbstub")))
		osd_printf_warning("Warning: -debugscript runs only with -debug, and not with -debugger gdbstub\n");
}

} // namespace host_display
