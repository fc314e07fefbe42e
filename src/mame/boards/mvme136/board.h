// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The Motorola MVME136, as a card for MAME's VME slots. See docs/running/mvme136.md.

#ifndef MAME_BOARDS_MVME136_BOARD_H
#define MAME_BOARDS_MVME136_BOARD_H

#pragma once

#include "cio.h"
#include "dualport.h"
#include "duart.h"
#include "interrupts.h"
#include "mpcsr.h"

#include "bus/shared/lines.h"
#include "bus/shared/vmebus.h"
#include "host/program/progfile.h"


class mvme136_board_device : public device_t, public device_vme_card_interface
{
public:
	static constexpr u32 CLOCK = (16.67_MHz_XTAL).value();

	mvme136_board_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration
	void set_number(unsigned number) ATTR_COLD;
	void set_second_port(bool on) { m_has_second_port = on; }

protected:
	virtual const tiny_rom_entry *device_rom_region() const override ATTR_COLD;
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

private:
	void local_map(address_map &map) ATTR_COLD;
	void cpu_space_map(address_map &map) ATTR_COLD;
	void install_slaves() ATTR_COLD;

	unsigned ring_line() const { return 2 * m_number; }
	unsigned exchange_line() const { return 2 * m_number + 1; }
	void request_exchange(int) { m_lines->write(exchange_line(), ASSERT_LINE); }
	void exchange(int);

	bool is_master() const { return m_bus->transferring() && m_bus->holder() == m_number; }
	template <unsigned Level> void bus_irq_w(int state);
	u8 mpcsr_r(offs_t offset);
	void mpcsr_w(offs_t offset, u8 data);
	u32 no_answer_r();
	void no_answer_w(u32) { no_answer_r(); }

	required_device<m68020_paged_device> m_cpu;
	required_device<lazy_z8036_device> m_cio;
	required_device<console_duart_device> m_duart;
	required_device<mpcsr_device> m_mpcsr;
	required_device<mvme136_interrupts_device> m_interrupts;
	required_device<dual_port_device> m_dual_port;
	required_device<host_port_device> m_host_port;
	required_shared_ptr<u32> m_ram;
	required_region_ptr<u32> m_rom;
	required_device<vme_shared_bus_device> m_bus;
	required_device<shared_lines_device> m_lines;
	required_device<program_file_device> m_program;

	unsigned m_number = 0;
	bool m_has_second_port = false;
	u32 m_entry = 0;
};


DECLARE_DEVICE_TYPE(MVME136_BOARD, mvme136_board_device)

#endif // MAME_BOARDS_MVME136_BOARD_H
