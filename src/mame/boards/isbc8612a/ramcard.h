// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A RAM card for the Multibus of isbc8612a

#ifndef MAME_BOARDS_ISBC8612A_RAMCARD_H
#define MAME_BOARDS_ISBC8612A_RAMCARD_H

#pragma once

#include "bus/multibus/multibus.h"
#include "host/program/progfile.h"


class isbc_memory_device : public device_t, public device_multibus_interface
{
public:
	isbc_memory_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// It answers from there to the end of the machine's memory.
	void set_first(offs_t address) { m_first = address; }

protected:
	virtual void device_start() override ATTR_COLD;

private:
	memory_share_creator<u16> m_ram;
	required_device<program_file_device> m_program;
	offs_t m_first = 0;
};


DECLARE_DEVICE_TYPE(ISBC_MEMORY, isbc_memory_device)

#endif // MAME_BOARDS_ISBC8612A_RAMCARD_H
