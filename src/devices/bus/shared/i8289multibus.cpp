// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "i8289multibus.h"


DEFINE_DEVICE_TYPE(I8289_MULTIBUS, i8289_multibus_device, "i8289_multibus", "8289 arbitration for a Multibus")

i8289_multibus_device::i8289_multibus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: i8289_bus_device(mconfig, I8289_MULTIBUS, tag, owner, clock)
	, m_multibus(*this, finder_base::DUMMY_TAG)
{
	set_no_map();
}

void i8289_multibus_device::device_config_complete()
{
	if (multibus_device *const multibus = m_multibus.lookup())
		multibus->xack_cb().append([this](int withheld) { withheld ? hold() : retry(); });
}

void i8289_multibus_device::device_start()
{
	i8289_bus_device::device_start();
	m_multibus->space(AS_PROGRAM).specific(m_memory);
	m_multibus->space(AS_IO).specific(m_io);
}

address_space *i8289_multibus_device::card_space(const bus_cycle &cycle)
{
	return &m_multibus->space(cycle.flags & BUS_IO ? AS_IO : AS_PROGRAM);
}

bool i8289_multibus_device::ask_cards(bus_cycle &cycle)
{
	const auto ask = [&cycle](auto &space)
	{
		if (cycle.flags & BUS_WRITE)
			return space.write_word_flags(cycle.address, cycle.data, cycle.lanes);
		const auto [data, flags] = space.read_word_flags(cycle.address, cycle.lanes);
		cycle.data = data;
		return flags;
	};
	return !((cycle.flags & BUS_IO ? ask(m_io) : ask(m_memory)) & multibus_device::FLAG_UNMAPPED);
}
