// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The -bus option of mp68k. MAME fixes its devices before it reads any switch, so each size is a slot option.

#ifndef MAME_BUS_MP68K_BACKPLANE_H
#define MAME_BUS_MP68K_BACKPLANE_H

#pragma once

#include "board.h"


class mp68k_slot_device : public device_t, public device_slot_interface
{
public:
	mp68k_slot_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// MP68K_BOARD or MP68K_REFERENCE_BOARD
	void set_board_type(device_type type) { m_board_type = &type; }
	device_type board_type() const { return *m_board_type; }

protected:
	virtual void device_resolve_objects() override ATTR_COLD;
	virtual void device_start() override ATTR_COLD {}

private:
	std::add_pointer_t<device_type> m_board_type;
};


DECLARE_DEVICE_TYPE(MP68K_SLOT, mp68k_slot_device)

#endif // MAME_BUS_MP68K_BACKPLANE_H
