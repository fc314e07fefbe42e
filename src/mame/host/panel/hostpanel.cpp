// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostpanel.h"

#include "host/options/hostdisplay.h"
#include "hostpanel_keyboard.h"
#include "hostpanel_painter.h"
#include "host/console/hostport.h"

#include "machine/watchedbus.h"

#include "emuopts.h"
#include "screen.h"
#include "uiinput.h"

#include <SDL2/SDL_events.h>
#include <SDL2/SDL_video.h>


DEFINE_DEVICE_TYPE(EXAMPLE_PANEL, host_panel_device, "example_panel", "Example machine panel")

host_panel_device::host_panel_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, EXAMPLE_PANEL, tag, owner, clock)
	, m_host(*this, "^host")
	, m_screen(*this, "screen")
	, m_keyboard(*this, "keyboard")
{
}

host_panel_device::~host_panel_device() = default;

void host_panel_device::device_add_mconfig(machine_config &config)
{
	SCREEN(config, m_screen, SCREEN_TYPE_LCD).set_refresh_hz(screen_device::DEFAULT_FRAME_RATE);
	m_screen->set_screen_update(FUNC(host_panel_device::screen_update));
	m_screen->screen_vblank().set(FUNC(host_panel_device::vblank_w));

	EXAMPLE_KEYBOARD(config, m_keyboard).set_keyboard_callback(FUNC(host_panel_device::key_w));
}

void host_panel_device::device_config_complete()
{
	set_width(has_buses() ? panel_painter::FULL_WIDTH : panel_painter::CONSOLE_WIDTH);
}

void host_panel_device::device_start()
{
	m_timer = timer_alloc(FUNC(host_panel_device::sample), this);

	// The screen has yet to allocate its bitmaps. Its timing depends only on its height.
	if (!host_display::has_video(mconfig()))
	{
		set_width(1);
		return;
	}

	m_painter = std::make_unique<panel_painter>(machine());
	m_console = std::make_unique<panel_console>();
	m_host->on_output([this](u8 byte) { m_console->write(byte); });
	m_host->on_exit([this](u16 code) { linger(code); });

	// MAME would wait for a key twice, once just to say that there is no sound. Only a short -seconds_to_run stops it.
	// It has already noted the true limit, which we put back at reset.
	m_seconds_to_run = machine().options().seconds_to_run();
	machine().options().set_value(OPTION_SECONDS_TO_RUN, 1, OPTION_PRIORITY_MAXIMUM);
}

void host_panel_device::device_reset()
{
	if (m_painter)
		machine().options().set_value(OPTION_SECONDS_TO_RUN, m_seconds_to_run, OPTION_PRIORITY_MAXIMUM);
	restart();
}

// The state may be from a run with another -video.
void host_panel_device::device_post_load()
{
	if (m_screen->width() != m_width)
	{
		const rectangle area(0, m_width - 1, 0, panel_painter::HEIGHT - 1);
		m_screen->configure(area.width(), area.height(), area, m_screen->frame_period().attoseconds());
	}
	restart();
}

bool host_panel_device::has_buses() const
{
	return watched_bus_enumerator(mconfig().root_device()).first();
}

// Where there is no display, SDL falls back on a driver whose windows nobody can see or close.
bool host_panel_device::has_viewer() const
{
	const char *const name = SDL_GetCurrentVideoDriver();
	const std::string_view driver = name ? name : "dummy";
	return driver != "dummy" && driver != "offscreen" && driver != "evdev";
}

void host_panel_device::set_width(int width)
{
	m_width = width;
	m_screen.lookup()->set_size(width, panel_painter::HEIGHT).set_visarea_full();
}

// The first sample is left to the timer, by when the buses have restarted too.
void host_panel_device::restart()
{
	m_history.reset();
	if (m_painter && has_buses())
		m_timer->adjust(attotime::zero);
	else
		m_timer->enable(false);
}

TIMER_CALLBACK_MEMBER(host_panel_device::sample)
{
	if (m_history)
		m_history->sample();
	else
		m_history = std::make_unique<panel_history>(machine());
	m_timer->adjust(m_history->period());
}

// The window would otherwise be gone before anyone could read it. Emulated time stands still meanwhile.
void host_panel_device::linger(u16 code)
{
	if (!has_viewer() || m_seconds_to_run || !machine().options().throttle())
		return;

	m_exit_code = code;
	while (!machine().exit_pending() && !machine().ui_input().pressed(IPT_UI_CANCEL))
	{
		m_screen->reset_partial_updates();
		machine().video().frame_update();
		osd_sleep(osd_ticks_per_second() / 30);
	}
}

void host_panel_device::vblank_w(int state)
{
	if (state)
		m_keyboard->scan();
}

void host_panel_device::key_w(u8 code)
{
	m_host->add_key(code);
}

u32 host_panel_device::screen_update(screen_device &, bitmap_rgb32 &bitmap, const rectangle &)
{
	if (!m_painter)
		return 0;

	std::string status = util::string_format("%s     %.3f s", machine().system().name, machine().time().as_double());
	if (m_exit_code)
		status += util::string_format("     guest exit %u: press Escape to close", *m_exit_code);
	m_painter->draw_console(bitmap, *m_console, status);
	if (m_history)
		m_painter->draw_lanes(bitmap, *m_history);
	return 0;
}
