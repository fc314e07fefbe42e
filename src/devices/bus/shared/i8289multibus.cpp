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

void i8289_multibus_device::background_map(address_map &map, int space)
{
	if (space == AS_IO)
		map(0x0000, 0xffff)
			.rw(*this, FUNC(i8289_multibus_device::cards_r<AS_IO>), FUNC(i8289_multibus_device::cards_w<AS_IO>));
	else
		map(0x000000, 0xffffff)
			.rw(*this, FUNC(i8289_multibus_device::cards_r<AS_PROGRAM>),
				FUNC(i8289_multibus_device::cards_w<AS_PROGRAM>));
}

template <int Space> u16 i8289_multibus_device::cards_r(offs_t offset, u16 mem_mask)
{
	const auto [data, flags] = m_multibus->space(Space).read_word_flags(offset << 1, mem_mask);
	if (!(flags & multibus_device::FLAG_UNMAPPED))
		return data;
	no_answer();
	return 0xffff;
}

template <int Space> void i8289_multibus_device::cards_w(offs_t offset, u16 data, u16 mem_mask)
{
	if (m_multibus->space(Space).write_word_flags(offset << 1, data, mem_mask) & multibus_device::FLAG_UNMAPPED)
		no_answer();
}
