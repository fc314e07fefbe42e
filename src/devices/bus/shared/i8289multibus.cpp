// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "i8289multibus.h"


DEFINE_DEVICE_TYPE(I8289_MULTIBUS, i8289_multibus_device, "i8289_multibus", "8289 arbitration for a Multibus")

i8289_multibus_device::i8289_multibus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: i8289_bus_device(mconfig, I8289_MULTIBUS, tag, owner, clock)
	, m_multibus(*this, finder_base::DUMMY_TAG)
{
}

void i8289_multibus_device::device_start()
{
	i8289_bus_device::device_start();
	m_multibus->space(AS_PROGRAM).specific(m_memory);
	m_multibus->space(AS_IO).specific(m_io);
}

void i8289_multibus_device::background_map(address_map &map, int space)
{
	if (space == AS_IO)
	{
		map(0x0000, 0xffff).r(*this, FUNC(i8289_multibus_device::cards_r<AS_IO>));
		map(0x0000, 0xffff).w(*this, FUNC(i8289_multibus_device::cards_w<AS_IO>));
	}
	else
	{
		map(0x000000, 0xffffff).r(*this, FUNC(i8289_multibus_device::cards_r<AS_PROGRAM>));
		map(0x000000, 0xffffff).w(*this, FUNC(i8289_multibus_device::cards_w<AS_PROGRAM>));
	}
}

template <int Space> u16 i8289_multibus_device::cards_r(offs_t offset, u16 mem_mask)
{
	const auto [data, flags] = (Space == AS_IO ? m_io : m_memory).read_word_flags(offset << 1, mem_mask);
	if (!(flags & multibus_device::FLAG_UNMAPPED))
		return data;
	no_answer();
	return 0xffff;
}

template <int Space> void i8289_multibus_device::cards_w(offs_t offset, u16 data, u16 mem_mask)
{
	if ((Space == AS_IO ? m_io : m_memory).write_word_flags(offset << 1, data, mem_mask) &
		multibus_device::FLAG_UNMAPPED)
		no_answer();
}
