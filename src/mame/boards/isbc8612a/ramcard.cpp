// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "ramcard.h"

#include "chassis.h"


DEFINE_DEVICE_TYPE(ISBC_MEMORY, isbc_memory_device, "isbc_memory", "Multibus RAM card")

isbc_memory_device::isbc_memory_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, ISBC_MEMORY, tag, owner, clock)
	, device_multibus_interface(mconfig, *this)
	, m_ram(*this, "ram", isbc::MEMORY_LAST + 1, ENDIANNESS_LITTLE)
	, m_program(*this, isbc::PROGRAM_TAG)
{
}

void isbc_memory_device::device_start()
{
	address_space &space = m_bus->space(AS_PROGRAM);
	space.install_ram(m_first, isbc::MEMORY_LAST, &m_ram[m_first / 2]);
	m_program->add_ram(space, m_first, isbc::MEMORY_LAST);
}
