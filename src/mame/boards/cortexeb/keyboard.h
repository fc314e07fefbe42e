// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// MAME's generic keyboard, with the Cortex's GRAPH and EDIT keys, and an Escape that can be pasted.

#ifndef MAME_BOARDS_CORTEXEB_KEYBOARD_H
#define MAME_BOARDS_CORTEXEB_KEYBOARD_H

#pragma once

#include "machine/keyboard.h"


class cortex_keyboard_device : public generic_keyboard_device
{
public:
	cortex_keyboard_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock = 0);

	virtual ioport_constructor device_input_ports() const override ATTR_COLD;

protected:
	virtual bool translate(u8 code, u8 &translated) const override;
};


DECLARE_DEVICE_TYPE(CORTEX_KEYBOARD, cortex_keyboard_device)

#endif // MAME_BOARDS_CORTEXEB_KEYBOARD_H
