// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The window of the example machines that have no video. See docs/running/panel.md.

	It shows the console of the host_device beside it, and a lane for each master of each watched bus.

	The picture is no part of a save state. With -video none the devices and timers are the same, so
	that states are too, but nothing is watched, sampled or drawn.

***************************************************************************/

#ifndef MAME_HOST_PANEL_HOSTPANEL_H
#define MAME_HOST_PANEL_HOSTPANEL_H

#pragma once

#include <memory>
#include <optional>


class host_device;
class panel_console;
class panel_history;
class panel_keyboard_device;
class panel_painter;

class host_panel_device : public device_t
{
public:
	host_panel_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);
	virtual ~host_panel_device();

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual void device_config_complete() override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_post_load() override ATTR_COLD;

private:
	bool has_buses() const;
	bool has_viewer() const;
	void set_width(int width) ATTR_COLD;
	void restart();
	void linger(u16 code) ATTR_COLD;
	void vblank_w(int state);
	void key_w(u8 code);
	u32 screen_update(screen_device &screen, bitmap_rgb32 &bitmap, const rectangle &cliprect);
	TIMER_CALLBACK_MEMBER(sample);

	required_device<host_device> m_host;
	required_device<screen_device> m_screen;
	required_device<panel_keyboard_device> m_keyboard;
	emu_timer *m_timer = nullptr;
	int m_width = 0;
	int m_seconds_to_run = 0;
	std::optional<u16> m_exit_code;

	// All null with -video none
	std::unique_ptr<panel_painter> m_painter;
	std::unique_ptr<panel_console> m_console;
	std::unique_ptr<panel_history> m_history;
};


DECLARE_DEVICE_TYPE(EXAMPLE_PANEL, host_panel_device)

#endif // MAME_HOST_PANEL_HOSTPANEL_H
