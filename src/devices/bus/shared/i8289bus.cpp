// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "i8289bus.h"

#include "machine/i8289.h"


DEFINE_DEVICE_TYPE(I8289_BUS, i8289_bus_device, "i8289_bus", "Multibus with 8289 arbitration")

i8289_bus_device::i8289_bus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: i8289_bus_device(mconfig, I8289_BUS, tag, owner, clock)
{
}

i8289_bus_device::i8289_bus_device(
	const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock)
	: clocked_bus_device(
		  mconfig, type, tag, owner, clock, {"bus", ENDIANNESS_LITTLE, 16, 24}, {"io", ENDIANNESS_LITTLE, 16, 16})
{
	set_straps(I8289_RESB);
}

void i8289_bus_device::device_start()
{
	clocked_bus_device::device_start();

	save_item(NAME(m_logic.breq));
	save_item(NAME(m_logic.busy));
	save_item(NAME(m_logic.cbrq));
	save_item(NAME(m_logic.last_owner));
	save_item(STRUCT_MEMBER(m_logic.masters, asking));
	save_item(STRUCT_MEMBER(m_logic.masters, passive_at));
	save_item(STRUCT_MEMBER(m_logic.masters, due));
	save_item(STRUCT_MEMBER(m_logic.masters, due_edges));
	save_item(STRUCT_MEMBER(m_logic.masters, edges_left));
	for (unsigned number = 0; number < master_count(); number++)
		i8289_device::save_chip(*this, m_logic.masters[number].chip, number);
}

void i8289_bus_device::device_reset()
{
	clocked_bus_device::device_reset();

	i8289_bus_config config{tick_hz(), clock(), {}, {}, m_timeout, m_scheme, m_step_pins};
	for (unsigned number = 0; number < MAX_MASTERS; number++)
	{
		config.clk_hz[number] = master_hz(number);
		config.straps[number] = m_straps[number];
	}
	i8289_bus_reset(&m_logic, &config);
	i8289_bus_remember(&m_logic, &memo());
}

const bus_view &i8289_bus_device::view() const
{
	write_back();
	return i8289_bus_view;
}

void i8289_bus_device::retime(bool)
{
	write_back();
	follow_clock(m_logic.bclk, clock());
	for (unsigned number = 0; number < MAX_MASTERS; number++)
		follow_clock(m_logic.masters[number].clk, master_hz(number));
	i8289_bus_remember(&m_logic, &memo());
}

// LOCK and a halt matter only to an arbiter that has the bus, so one that is known to have lost it is spared them.
std::optional<u32> i8289_bus_device::signal_word(unsigned number, bool locked, bool halting) const
{
	const bus_cycle &latest = latest_cycle(number);
	const bool may_own = !(latest.flags & BUS_CONTROL) || (latest.data & I8289_BUS_OWNER);
	if (latest.flags & BUS_LOCK ? locked : !may_own || !(locked || halting))
		return std::nullopt;
	return (locked ? I8289_BUS_LOCK : 0) | (halting ? I8289_BUS_HALT : 0);
}

bool i8289_bus_device::claims_all(unsigned number, int space) const
{
	return i8289_is_request(straps(number) | (space == AS_IO ? I8289_READ_IO : I8289_READ_MEMORY));
}

bool i8289_bus_device::carries(unsigned number, int space) const
{
	return space != AS_IO || !(straps(number) & I8289_IOB);
}
