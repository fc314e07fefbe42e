// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// One processor board of mp68k: a 68000, its local RAM and its host port.

#ifndef MAME_BOARDS_MP68K_BOARD_H
#define MAME_BOARDS_MP68K_BOARD_H

#pragma once

#include "acia.h"
#include "tick.h"

#include "cpu/m68000/m68000.h"
#include "host/backplane/backplane.h"
#include "host/backplane/doorbell.h"
#include "host/console/hostport.h"
#include "host/program/progfile.h"


namespace mp68k {

// What a board expects to find in the machine
inline constexpr char DOORBELL_TAG[] = ":doorbell";
inline constexpr char GLOBAL_BUS_TAG[] = ":global";
inline constexpr char GLOBAL_RAM_TAG[] = ":global_ram";
inline constexpr char HOST_TAG[] = ":host";
inline constexpr char PROGRAM_TAG[] = ":program";

// The slots of the two 6850s. Boards have the chips if the machine has these.
inline constexpr char SERIAL_SLOTS[] = "serial";
inline constexpr char AUXILIARY_SLOTS[] = "aux";

inline constexpr offs_t ACIAS = 0x010040;
inline constexpr offs_t GLOBAL_FIRST = 0x800000;
inline constexpr offs_t GLOBAL_RAM_LAST = 0x8fffff;
inline constexpr offs_t GLOBAL_LAST = 0xfeffff;
inline constexpr offs_t BUS_MODE = 0xff0020;

} // namespace mp68k


class mp68k_board_base : public backplane_board_device
{
public:
	virtual void set_number(unsigned number) override;

	unsigned number() const { return m_number; }

	// The educational board's ABORT button
	void abort() { m_cpu->set_input_line(M68K_IRQ_7, HOLD_LINE); }

protected:
	mp68k_board_base(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock);

	virtual void device_add_mconfig(machine_config &config) override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;

	virtual address_space &global_space() const = 0;

	void add_acias(machine_config &config) ATTR_COLD;
	void local_map(address_map &map) ATTR_COLD;

	required_device<m68000_device> m_cpu;
	required_device<host_port_device> m_port;
	required_device<tick_device> m_tick;
	optional_device_array<mp68k_acia_device, 2> m_acias;
	required_device<program_file_device> m_program;
	required_device<doorbell_device> m_doorbell;
	unsigned m_number = 0;
};


// Reaches global RAM through the arbiter
DECLARE_DEVICE_TYPE(MP68K_BOARD, mp68k_board_base)

// MAME's unmodified 68000, with global RAM simply mapped in
DECLARE_DEVICE_TYPE(MP68K_REFERENCE_BOARD, mp68k_board_base)

#endif // MAME_BOARDS_MP68K_BOARD_H
