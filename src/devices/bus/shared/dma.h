// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Lets a DMA controller, or any other device that is not a CPU, be a master of a shared bus (see sharedbus.h)

	The device starts an access, and is called back when it has won the bus and the cycle has ended:

		SHARED_BUS_DMA(config, m_master, 4_MHz_XTAL).set_bus(m_bus, 2).done_cb().set(FUNC(card::transferred));
		...
		m_master->read(address);
		void card::transferred(u32 data) { if (!m_master->timed_out()) m_master->write(other_address, data); }

	You may start an access from a timer, from done_cb, or from a handler in the address map of the bus or of
	one of its masters. One that starts in done_cb follows the last with no gap.

	If one of MAME's controllers runs on timers and has bus request and acknowledge pins, just wire it up:

		m_dma->out_busreq_callback().set(m_master, FUNC(shared_bus_dma_device::request_w));
		m_master->grant_cb().set(m_dma, FUNC(z80dma_device::bai_w));
		m_dma->in_mreq_callback().set(m_master, FUNC(shared_bus_dma_device::granted_r));

***************************************************************************/

#ifndef MAME_BUS_SHARED_DMA_H
#define MAME_BUS_SHARED_DMA_H

#pragma once

#include "port.h"


class shared_bus_dma_device : public device_t, private shared_bus_agent
{
public:
	shared_bus_dma_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration
	template <typename T> shared_bus_dma_device &set_bus(T &&tag, unsigned number)
	{
		m_port.set_bus(std::forward<T>(tag), number);
		return *this;
	}

	// The width of this master's accesses, which may differ from the bus's. The default is 8 bits.
	shared_bus_dma_device &set_width(u8 bits, endianness_t order = ENDIANNESS_LITTLE)
	{
		m_bits = bits;
		m_order = order;
		return *this;
	}

	// Called as an access ends, with its data
	auto done_cb() { return m_done_cb.bind(); }

	// Each starts an access, or does nothing if one is still under way. `flags` may have BUS_IO, and BUS_LOCK to keep
	// the bus for the next access.
	void read(offs_t address, u8 flags = 0) { start({address, 0, make_bitmask<u32>(m_bits), flags, 0}); }
	void write(offs_t address, u32 data, u8 flags = 0)
	{
		start({address, data, make_bitmask<u32>(m_bits), u8(flags | BUS_WRITE), 0});
	}
	void start(bus_cycle cycle);

	// For a controller with request and acknowledge pins. Asserting request_w wins the bus with a cycle that transfers
	// nothing, and then asserts grant_cb. Until the request is cleared, the controller keeps the bus, and calls
	// granted_r and granted_w at its own pace.
	auto grant_cb() { return m_grant_cb.bind(); }
	void request_w(int state);
	u32 granted_r(offs_t address) { return m_port.bypass({address, 0, make_bitmask<u32>(m_bits), 0, 0}); }
	void granted_w(offs_t address, u32 data)
	{
		m_port.bypass({address, data, make_bitmask<u32>(m_bits), BUS_WRITE, 0});
	}

	bool busy() const { return m_busy; }
	bool timed_out() const { return m_port.cycle().flags & BUS_TIMED_OUT; }

protected:
	virtual void device_validity_check(validity_checker &valid) const override ATTR_COLD;
	virtual void device_resolve_objects() override ATTR_COLD { m_port.resolve_objects(m_bits, 0, m_order); }
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_clock_changed() override { m_port.rebase(); }

private:
	virtual void cycle_ended() override;
	virtual bool is_idle() const override { return !m_busy && !m_reporting; }
	void follow_request();
	TIMER_CALLBACK_MEMBER(report);

	shared_bus_port m_port;
	devcb_write32 m_done_cb;
	devcb_write_line m_grant_cb;
	u8 m_bits = 8;
	endianness_t m_order = ENDIANNESS_LITTLE;
	emu_timer *m_timer = nullptr;
	bool m_reporting = false;
	bool m_busy = false;
	bool m_requested = false;
	bool m_holding = false; // it has the bus, or has asked for it
};

DECLARE_DEVICE_TYPE(SHARED_BUS_DMA, shared_bus_dma_device)

#endif // MAME_BUS_SHARED_DMA_H
