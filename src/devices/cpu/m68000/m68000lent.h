// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	A 68000's own bus, which other masters borrow through BR, BG and BGACK. See docs/chips/m68000.md.

		M68000_MASTER(config, m_maincpu, 8_MHz_XTAL);
		M68000_LENT_BUS(config, m_bus, 8_MHz_XTAL).set_lender(m_maincpu);
		BUS_MASTER(Z80, config, m_subcpu, 4_MHz_XTAL).set_bus(m_bus, 0).add_window(0x8000, 0xffff, 0xff0000);

	Give it the lender's clock. It has no map: a cycle goes to the lender's program space.

***************************************************************************/

#ifndef MAME_CPU_M68000_M68000LENT_H
#define MAME_CPU_M68000_M68000LENT_H

#pragma once

#include "m68000master.h"

#include "bus/shared/plainbus.h"


class m68000_lent_bus_device : public plain_bus_device
{
public:
	m68000_lent_bus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	template <typename T> m68000_lent_bus_device &set_lender(T &&tag)
	{
		m_lender.set_tag(std::forward<T>(tag));
		return *this;
	}

	// While the lender is in STOP, a borrower uses its bus without asking.
	m68000_lent_bus_device &set_free_when_stopped()
	{
		m_free_when_stopped = true;
		return *this;
	}

	// Clocks by which a slave prolongs a cycle, and with it the lender's wait. Wait states pass before BR is asserted.
	m68000_lent_bus_device &set_slave_delay(wait_function clocks)
	{
		m_slave_delay = std::move(clocks);
		return *this;
	}

protected:
	virtual std::string mistake() const override ATTR_COLD;
	virtual void device_config_complete() override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

	virtual u64 prepare_transfer(const attotime &time) override;

private:
	static constexpr u64 BR_TO_BG = 2;

	enum phase : u8
	{
		IDLE,
		ASKING,
		TAKEN // and not known until when
	};

	void lender_map(address_map &map) ATTR_COLD;
	u16 lender_r(offs_t offset, u16 mem_mask);
	void lender_w(offs_t offset, u16 data, u16 mem_mask);
	u64 clock_at(const attotime &time) const;
	void ask(u64 clock);
	bool borrow();
	void let_go(u64 clock);
	void look_at(u64 clock);
	TIMER_CALLBACK_MEMBER(look);

	required_device<m68000_master_device> m_lender;
	m68000_pins *m_pins = nullptr;
	emu_timer *m_timer = nullptr;
	wait_function m_slave_delay;
	bool m_free_when_stopped = false;
	u8 m_phase = IDLE;
	u64 m_granted = 0; // when BG comes. All times are the lender's clocks since power-on.
};


DECLARE_DEVICE_TYPE(M68000_LENT_BUS, m68000_lent_bus_device)

#endif // MAME_CPU_M68000_M68000LENT_H
