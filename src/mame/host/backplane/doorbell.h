// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The doorbells of mp68k and mp86, by which one CPU interrupts another

	A ring travels on a shared line, and sets a flip-flop on the other board at the next multiple of 1,024
	clocks. That board clears it at once.

***************************************************************************/

#ifndef MAME_HOST_BACKPLANE_DOORBELL_H
#define MAME_HOST_BACKPLANE_DOORBELL_H

#pragma once

#include "bus/shared/lines.h"
#include "host/console/host.h"

#include <array>
#include <functional>
#include <utility>


class doorbell_device : public shared_lines_device
{
public:
	doorbell_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration
	template <typename T> void set_host(T &&tag) { m_host.set_tag(std::forward<T>(tag)); }

	// Queues the timer only while a ring is on its way: inexact, but it leaves the scheduler alone.
	void set_lazy() { m_lazy = true; }

	// Doorbells then start disarmed, and cost nothing. Every access must come through a write_relay_device.
	void set_needs_arming() { m_needs_arming = true; }

	void attach(unsigned number, std::function<void(int)> line) ATTR_COLD { m_lines.at(number) = std::move(line); }

	void ring_w(u16 number);
	void clear(unsigned number);
	void arm(unsigned number, bool armed);

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_post_load() override ATTR_COLD;

	virtual emu_timer *make_timer() override ATTR_COLD { return timer_alloc(FUNC(doorbell_device::deliver), this); }
	virtual void arrive(unsigned number, int state) override;
	virtual std::optional<unsigned> receiver_of(unsigned line) const override { return line; }
	virtual bool is_watchful() const override { return m_armed && !m_lazy; }

private:
	TIMER_CALLBACK_MEMBER(deliver);

	required_device<host_device> m_host;
	std::array<std::function<void(int)>, MAX_LINES> m_lines;
	bool m_lazy = false;
	bool m_needs_arming = false;

	u64 m_armed = 0;
	u64 m_later_clears = 0; // by instructions that have run on past the coming delivery

	// A state of release 0.1.0 has here the rings for the coming delivery, and for the one after.
	u64 m_rings = 0;
	u64 m_later_rings = 0;
};

DECLARE_DEVICE_TYPE(BACKPLANE_DOORBELL, doorbell_device)

#endif // MAME_HOST_BACKPLANE_DOORBELL_H
