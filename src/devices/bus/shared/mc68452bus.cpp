// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "mc68452bus.h"

#include "machine/mc68452.h"


DEFINE_DEVICE_TYPE(MC68452_BUS, mc68452_bus_device, "mc68452_bus", "Global bus with MC68452 arbitration")

mc68452_bus_device::mc68452_bus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: shared_bus_device(mconfig, MC68452_BUS, tag, owner, clock, {"bus", ENDIANNESS_BIG, 16, 24})
{
}

void mc68452_bus_device::device_validity_check(validity_checker &valid) const
{
	shared_bus_device::device_validity_check(valid);
	if (clock() > MC68452_BUS_MAX_HZ)
		osd_printf_error("A bus clock of %u Hz is above the limit of %d Hz\n", clock(), MC68452_BUS_MAX_HZ);
	if (m_timeout < MC68452_BUS_CYCLE_CLOCKS)
		osd_printf_error("A time-out of %u clocks is shorter than a bus cycle\n", m_timeout);
}

void mc68452_bus_device::device_start()
{
	shared_bus_device::device_start();
	m_first_clock = clock();

	save_item(NAME(m_logic.requests));
	save_item(NAME(m_logic.next_step));
	save_item(NAME(m_logic.phase));
	save_item(NAME(m_logic.owner));
	save_item(NAME(m_logic.locked));
	save_item(NAME(m_logic.timed_out));
	save_item(NAME(m_logic.modes));
	save_item(NAME(m_logic.served));
	save_item(NAME(m_logic.deferred));
	save_item(NAME(m_logic.step_pins));
	save_item(NAME(m_logic.round));
	save_item(NAME(m_logic.round_began));
	save_item(NAME(m_logic.arbiter.requests));
	save_item(NAME(m_logic.arbiter.bgack));
	for (int index = 0; index <= MC68452_TREE_ROOT; index++)
		mc68452_device::save_chip(*this, m_logic.arbiter.chips[index], index);
}

void mc68452_bus_device::device_reset()
{
	shared_bus_device::device_reset();
	const mc68452_bus_config config{master_count(), m_first_clock, m_timeout, m_step_pins, m_fair};
	mc68452_bus_reset(&m_logic, &config);
}

// Writing the mode ends a lock, and so does a time-out.
std::optional<u32> mc68452_bus_device::signal_word(unsigned number, bool locked, bool halting) const
{
	if (!shared_bus_device::signal_word(number, locked, halting) || (latest_cycle(number).flags & BUS_TIMED_OUT))
		return std::nullopt;
	return m_logic.modes[number];
}
