// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The iSBC 86/12's 8259, 8253, 8251 and 8255 on one board, and its end of the doorbells if the machine has them.
// See docs/running/mp86.md.

#ifndef MAME_BOARDS_MP86_PERIPHERALS_H
#define MAME_BOARDS_MP86_PERIPHERALS_H

#pragma once

#include "usart.h"

#include "cpu/i86/i86.h"
#include "host/backplane/doorbell.h"
#include "machine/i8255.h"
#include "machine/pic8259.h"
#include "machine/pit8253.h"
#include "machine/writerelay.h"


// Its owner has the devices "cpu" and "port".
class mp86_peripherals_device : public device_t
{
public:
	mp86_peripherals_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	void set_number(unsigned number) ATTR_COLD;

	// In place of IR0
	void set_timer_on_ir2(bool on) { m_timer_on_ir2 = on; }

	// The whole I/O space, with and without the doorbells
	void map(address_map &map) ATTR_COLD;
	void chips_map(address_map &map) ATTR_COLD;

	// from the CPU
	IRQ_CALLBACK_MEMBER(acknowledge);
	void interrupt_flag_w(int state) { m_interrupt_flag = state; }

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset_after_children() override ATTR_COLD;

private:
	u8 chips_r(offs_t offset);
	void relayed_w(offs_t port, u16 data);
	int receiver_unmasked();

	required_device<i8086_cpu_device> m_cpu;
	optional_device<doorbell_device> m_doorbell;
	required_device<write_relay_device> m_relay;
	required_device<pic8259_device> m_pic;
	required_device<pit8253_device> m_pit;
	required_device<i8255_device> m_ppi;
	required_device<mp86_usart_device> m_usart;
	unsigned m_number = 0;
	bool m_timer_on_ir2 = false;
	bool m_interrupt_flag = false;
};


DECLARE_DEVICE_TYPE(MP86_PERIPHERALS, mp86_peripherals_device)

#endif // MAME_BOARDS_MP86_PERIPHERALS_H
