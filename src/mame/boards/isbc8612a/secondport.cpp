// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "secondport.h"

#include "chassis.h"


DEFINE_DEVICE_TYPE(ISBC_SECOND_PORT, isbc_second_port_device, "isbc_second_port", "iSBC 86/12A second port")

isbc_second_port_device::isbc_second_port_device(
	const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: second_port_device(mconfig, ISBC_SECOND_PORT, tag, owner, clock, isbc::ARBITERS_TAG)
	, m_ram(*this, "^ram")
{
}

void isbc_second_port_device::install(address_space &space, offs_t base, offs_t first)
{
	u16 *const shown = &m_ram[first / 2];
	const auto read = [this, shown](offs_t offset, u16)
	{
		follow_lock();
		return shown[offset];
	};
	const auto write = [shown](offs_t offset, u16 data, u16 mem_mask) { COMBINE_DATA(&shown[offset]); };
	space.install_readwrite_handler(base + first, base + isbc::BOARD_RAM_SIZE - 1,
		read16s_delegate(*this, read, "second port"), write16s_delegate(*this, write, "second port"));
}
