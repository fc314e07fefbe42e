// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "sn74ls2001bus.h"

#include "machine/clockedge.h"
#include "machine/sn74ls2001.h"


DEFINE_DEVICE_TYPE(SN74LS2001_BUS, sn74ls2001_bus_device, "sn74ls2001_bus", "Shared bus with SN74LS2001 arbitration")

sn74ls2001_bus_device::sn74ls2001_bus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: clocked_bus_device(mconfig, SN74LS2001_BUS, tag, owner, clock, {"bus", ENDIANNESS_BIG, 8, 20},
		  {"cru", ENDIANNESS_LITTLE, 8, 16, 1})
{
}

void sn74ls2001_bus_device::device_start()
{
	clocked_bus_device::device_start();
	m_timer = timer_alloc(FUNC(sn74ls2001_bus_device::deliver), this);

	save_item(NAME(m_delivery));
	save_item(NAME(m_logic.requests));
	save_item(NAME(m_logic.owners));
	save_item(NAME(m_logic.last_owner));
	save_item(STRUCT_MEMBER(m_logic.masters, mode));
	save_item(STRUCT_MEMBER(m_logic.masters, phase));
	save_item(STRUCT_MEMBER(m_logic.masters, vector));
	save_item(STRUCT_MEMBER(m_logic.masters, vector_tick));
	save_item(STRUCT_MEMBER(m_logic.masters, due));
	save_item(STRUCT_MEMBER(m_logic.masters, due_edges));
	for (unsigned number = 0; number < master_count(); number++)
		sn74ls2001_device::save_chip(*this, m_logic.masters[number].chip, number);
}

void sn74ls2001_bus_device::device_reset()
{
	clocked_bus_device::device_reset();

	sn74ls2001_bus_config config{tick_hz(), clock(), {}, m_scheme, m_step_pins, true, m_straps};
	for (unsigned number = 0; number < MAX_MASTERS; number++)
		config.lclk_hz[number] = master_hz(number);
	sn74ls2001_bus_reset(&m_logic, &config);
	sn74ls2001_bus_remember(&m_logic, &memo());

	m_delivery = half_clocks_now(*this) / 2;
	schedule_delivery();
}

const bus_view &sn74ls2001_bus_device::view() const
{
	write_back();
	return sn74ls2001_bus_view;
}

void sn74ls2001_bus_device::retime(bool changed)
{
	write_back();
	const u32 edge_hz = m_logic.bclk.edge_hz;
	follow_clock(m_logic.bclk, clock());
	for (unsigned number = 0; number < MAX_MASTERS; number++)
		follow_clock(m_logic.masters[number].lclk, master_hz(number));
	sn74ls2001_bus_remember(&m_logic, &memo());
	if (changed && edge_hz != m_logic.bclk.edge_hz)
	{
		m_delivery = half_clocks_now(*this) / 2;
		schedule_delivery();
	}
}

// Writing the mode ends a cycle's lock.
std::optional<u32> sn74ls2001_bus_device::signal_word(unsigned number, bool locked, bool halting) const
{
	if (!clocked_bus_device::signal_word(number, locked, halting))
		return std::nullopt;
	return m_logic.masters[number].mode;
}

void sn74ls2001_bus_device::schedule_delivery()
{
	m_delivery += DELIVERY_PERIOD;
	m_timer->adjust(time_until(*this, m_delivery, clock()));
}

TIMER_CALLBACK_MEMBER(sn74ls2001_bus_device::deliver)
{
	settle();
	const u64 tick = logic_tick(wave_tick_of(&m_logic.bclk, 2 * m_delivery));
	for (unsigned number = 0; number < MAX_MASTERS; number++)
	{
		if (m_logic.masters[number].vector_tick < tick && m_receivers[number])
			m_receivers[number](m_logic.masters[number].vector);
	}
	schedule_delivery();
}
