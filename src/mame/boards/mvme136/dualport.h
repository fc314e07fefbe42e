// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The second port of an MVME136's DRAM, through which masters on the VMEbus reach it

#ifndef MAME_BOARDS_MVME136_DUALPORT_H
#define MAME_BOARDS_MVME136_DUALPORT_H

#pragma once

#include "host/backplane/secondport.h"

#include <utility>


class dual_port_device : public second_port_device
{
public:
	// In clocks of the bus. The period of the machine's shared_lines_device, in the CPUs' faster clocks, must be no
	// more.
	static constexpr u32 WAIT_CLOCKS = 16;

	dual_port_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration
	template <typename T> void set_ram(T &&tag) { m_ram.set_tag(std::forward<T>(tag)); }

	u32 read(offs_t offset);
	void write(offs_t offset, u32 data, u32 mem_mask) { COMBINE_DATA(&m_ram[offset]); }

protected:
	virtual bool holds_lock(unsigned master) const override;

private:
	required_shared_ptr<u32> m_ram;
};


DECLARE_DEVICE_TYPE(MVME136_DUAL_PORT, dual_port_device)

#endif // MAME_BOARDS_MVME136_DUALPORT_H
