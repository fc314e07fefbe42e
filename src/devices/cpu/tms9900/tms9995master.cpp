// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	We post a cycle from within the micro-operation that begins it, and leave the core when that returns. The core
	then runs its own wait states, as far as the bus is sure that they last, so the decrementer keeps counting.
*/

#include "emu.h"
#include "tms9995master.h"

#include <algorithm>


DEFINE_DEVICE_TYPE(TMS9995_MASTER, tms9995_master_device, "tms9995_master", "Texas Instruments TMS9995 (bus master)")

tms9995_master_device::tms9995_master_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: tms9995_device(mconfig, TMS9995_MASTER, tag, owner, clock)
	, m_link(*this, m_icount)
	, m_timeout_cb(*this)
{
	m_mp9537 = false;
}

void tms9995_master_device::device_start()
{
	tms9995_device::device_start();

	save_item(NAME(m_caller_index));
	save_item(NAME(m_iaq));
	save_item(NAME(PC_debug));
	save_item(NAME(m_shown_pages));

	save_item(NAME(m_announced));
	save_item(NAME(m_cru_bit));
	save_item(NAME(m_int1));
	save_item(NAME(m_int4));
}

void tms9995_master_device::device_reset()
{
	std::ranges::fill(m_onchip_memory, 0);
	WP = PC = m_starting_count_storage_register = m_decrementer_value = 0;
	m_int_pending = 0;
	m_idle_state = m_iaq = false;
	m_ready = m_ready_bufd = true;
	reset_line(ASSERT_LINE);

	m_link.rebase();
	m_link.catch_up();
	m_announced = m_int1 = m_int4 = false;
	m_cru_bit = 0;
}

// The core latches an interrupt each time that it is told of one.
void tms9995_master_device::set_level(int line, bool &level, int state)
{
	if (std::exchange(level, state) != bool(state))
		execute_set_input(line, state ? ASSERT_LINE : CLEAR_LINE);
}

void tms9995_master_device::announce(offs_t address, u8 status)
{
	m_announced = true;
	if (status & TMS99xx_BUS_DBIN)
		post(address, 0, 0xff, 0);
}

u8 tms9995_master_device::bus_r(offs_t address)
{
	if (!executing() || !std::exchange(m_announced, false))
		return m_link.port().bypass({address, 0, 0xff, 0, 0});
	return u8(m_link.port().cycle().data);
}

void tms9995_master_device::bus_w(offs_t address, u8 data)
{
	if (!executing() || !std::exchange(m_announced, false))
		m_link.port().bypass({address, data, 0xff, BUS_WRITE, 0});
	else
		post(address, data, 0xff, BUS_WRITE);
}

// The core takes its bit now, and shifts the whole value into place after the last.
u8 tms9995_master_device::cru_r(offs_t address)
{
	if (!is_own_access())
		return m_link.port().bypass({address, 0, 1, BUS_IO, 0});
	post(address, 0, 1, BUS_IO);
	m_cru_bit = m_pass == 1 ? 1 << (m_count - 1) : 0x8000;
	return 0;
}

void tms9995_master_device::cru_w(offs_t address, u8 data)
{
	if (is_own_access())
		post(address, data, 1, BUS_IO | BUS_WRITE);
	else
		m_link.port().bypass({address, data, 1, BUS_IO | BUS_WRITE, 0});
}

void tms9995_master_device::control_w(u16 data)
{
	post(0, data, 0xffff, BUS_CONTROL | BUS_WRITE);
}

void tms9995_master_device::post(offs_t address, u16 data, u16 lanes, u8 flags)
{
	m_cru_bit = 0;
	m_link.post(m_link.present(), {address, data, lanes, flags, 0});
	m_link.leave_core();
}

void tms9995_master_device::wait(int &count, int clocks)
{
	// After a reset, the core is no longer in the cycle.
	if (m_reset)
	{
		count -= clocks;
		return;
	}

	const int rest = std::exchange(count, clocks) - clocks;
	m_check_ready = true;
	m_ready = m_ready_bufd = false;
	tms9995_device::execute_run();
	m_ready = m_ready_bufd = true;
	count = rest;
}

void tms9995_master_device::collected()
{
	const bus_cycle &cycle = m_link.port().cycle();
	m_cru_value |= cycle.data & 1 ? m_cru_bit : 0;
	if ((cycle.flags & BUS_TIMED_OUT) && !m_reset)
	{
		m_timeout_cb(1);
		m_timeout_cb(0);
	}
}

void tms9995_master_device::run_core()
{
	if (m_icount > 0)
		tms9995_device::execute_run();
}

void tms9995_master_device::execute_run()
{
	m_link.run(*this);
}
