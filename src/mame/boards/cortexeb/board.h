// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The Cortex's processor board, which is also the E-bus's cpu card. See docs/running/cortexeb.md.

	It has the TMS9995, EPROM, RAM, the mapper, the control latch and the host port. A driver maps its other
	ports into this device's program and I/O spaces, which lie behind the mapper.

***************************************************************************/

#ifndef MAME_BOARDS_CORTEXEB_BOARD_H
#define MAME_BOARDS_CORTEXEB_BOARD_H

#pragma once

#include "ebus.h"

#include "cpu/tms9900/tms9995master.h"
#include "host/console/hostport.h"
#include "host/program/progfile.h"
#include "machine/74259.h"
#include "machine/74610.h"


class cortex_board_device : public device_t, public device_memory_interface
{
public:
	cortex_board_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration
	void connect(unsigned master) ATTR_COLD;
	auto inputs_cb() { return m_inputs_cb.bind(); }
	template <unsigned Bit> auto latch_cb() { return m_latch.lookup()->q_out_cb<Bit>(); }

	void int4_w(int state) { m_cpu->int4_w(state); }

protected:
	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual void device_config_complete() override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual space_config_vector memory_space_config() const override;

private:
	static constexpr offs_t EPROM_END = 0x6000;
	static constexpr offs_t RAM_END = 0xf000;
	static constexpr offs_t BOARD_END = 0x10000;

	void cpu_map(address_map &map) ATTR_COLD;
	void cpu_address_map(address_map &map) ATTR_COLD;
	void cpu_cru_map(address_map &map) ATTR_COLD;
	void port_map(address_map &map) ATTR_COLD;
	void cru_map(address_map &map) ATTR_COLD;

	offs_t translate(offs_t address) const { return m_pages[address >> 12] << 12 | (address & 0xfff); }
	void address_w(offs_t address, u8 status);
	u8 memory_r(offs_t address);
	void memory_w(offs_t address, u8 data);
	bool leaves_board(offs_t address) const;
	u8 cru_r(offs_t bit);
	void cru_w(offs_t bit, u8 data);
	void external_operation_w(offs_t code, u8 data);

	void mapper_w(offs_t offset, u8 data);
	void update_pages();
	u8 inputs_r(offs_t bit);
	u8 extension_r(offs_t bit);
	void extension_w(offs_t bit, u8 data);
	void update_mode();
	void update_interrupt() { m_cpu->int1_w(m_timed_out || m_has_vector); }

	const address_space_config m_port_config;
	const address_space_config m_cru_config;
	required_device<tms9995_master_device> m_cpu;
	required_device<ttl74612_device> m_mapper;
	required_device<ls259_device> m_latch;
	required_device<host_port_device> m_port;
	required_device<program_file_device> m_program;
	optional_device<sn74ls2001_bus_device> m_bus;
	memory_share_creator<u8> m_eprom;
	memory_share_creator<u8> m_ram;
	devcb_read16 m_inputs_cb;
	unsigned m_master = 0;

	u8 m_pages[16]{};    // what the mapper puts out
	u16 m_extension = 0; // as written
	u16 m_mode = 0;      // as the bus was last told
	bool m_timed_out = false;
	bool m_was_granted = false;
	bool m_has_vector = false;
	u8 m_vector = 0;
};


DECLARE_DEVICE_TYPE(CORTEX_BOARD, cortex_board_device)

#endif // MAME_BOARDS_CORTEXEB_BOARD_H
