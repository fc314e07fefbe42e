// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The Cortex's cassette interface: a modem between a TMS9902's lines and MAME's cassette. See docs/running/cortexeb.md.

#ifndef MAME_BOARDS_CORTEXEB_CASSETTE_H
#define MAME_BOARDS_CORTEXEB_CASSETTE_H

#pragma once

#include "imagedev/cassette.h"


class cortex_cassette_device : public device_t
{
public:
	// The real tones are not known. These are the Kansas City standard's.
	static constexpr u32 SPACE_HZ = 1200;
	static constexpr u32 MARK_HZ = 2400;

	cortex_cassette_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	auto rxd_cb() { return m_rxd_cb.bind(); }
	void txd_w(int state) { m_txd = state; }
	void motor_w(int state);

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD { motor_w(0); }

private:
	TIMER_CALLBACK_MEMBER(sample);

	required_device<cassette_image_device> m_tape;
	devcb_write_line m_rxd_cb;
	emu_timer *m_timer = nullptr;

	// Each level, and the samples for which it has lasted
	bool m_txd = true;
	bool m_written = false;
	u8 m_written_for = 0;
	bool m_heard = false;
	u8 m_heard_for = 0;
};

extern const cassette_image::Format *const cortex_cassette_formats[];


DECLARE_DEVICE_TYPE(CORTEX_CASSETTE, cortex_cassette_device)

#endif // MAME_BOARDS_CORTEXEB_CASSETTE_H
