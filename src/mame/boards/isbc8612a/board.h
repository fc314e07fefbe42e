// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Intel's iSBC 86/12A processor board, as a card for MAME's Multibus. See docs/running/isbc8612a.md.

#ifndef MAME_BOARDS_ISBC8612A_BOARD_H
#define MAME_BOARDS_ISBC8612A_BOARD_H

#pragma once

#include "secondport.h"

#include "boards/mp86/peripherals.h"
#include "bus/multibus/multibus.h"
#include "cpu/i86/i8086master.h"
#include "host/console/hostport.h"
#include "host/program/progfile.h"


class isbc8612a_device : public device_t, public device_multibus_interface
{
public:
	isbc8612a_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	void set_number(unsigned number) ATTR_COLD;

	// Call this before the bus is reset, as that reads its arbiters' straps.
	void read_jumpers() ATTR_COLD;

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual ioport_constructor device_input_ports() const override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;

private:
	void memory_map(address_map &map) ATTR_COLD;
	void io_map(address_map &map) ATTR_COLD;
	offs_t bus_address() const;

	required_device<i8086_master_device> m_cpu;
	required_device<host_port_device> m_port;
	required_device<mp86_peripherals_device> m_peripherals;
	required_device<isbc_second_port_device> m_second_port;
	required_device<i8289_bus_device> m_arbiters;
	required_device<program_file_device> m_program;
	required_shared_ptr<u16> m_rom;
	required_ioport m_private_ram;
	required_ioport m_timer_level;
	required_ioport m_surrender;
	unsigned m_number = 0;
};


DECLARE_DEVICE_TYPE(ISBC8612A, isbc8612a_device)

#endif // MAME_BOARDS_ISBC8612A_BOARD_H
