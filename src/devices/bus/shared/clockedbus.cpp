// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "clockedbus.h"


u32 clocked_bus_device::tick_rate() const
{
	if (master_count() > MAX_MASTERS)
		throw emu_fatalerror("%s: master %u is above the limit of %u", tag(), master_count() - 1, MAX_MASTERS - 1);

	u32 rate = std::max(tick_hz(), 1U);
	for (unsigned number = 0; number <= MAX_MASTERS; number++)
	{
		const u32 hz = number < MAX_MASTERS ? master_hz(number) : clock();
		if (hz > WAVE_MAX_HZ)
			throw emu_fatalerror("%s: a clock of %u Hz is above the limit of %d Hz", tag(), hz, WAVE_MAX_HZ);
		if (hz)
			rate = wave_tick_rate(rate, hz);
	}
	return rate;
}

// Unlike device_post_load, after_load runs before any device can retime the bus.
void clocked_bus_device::device_start()
{
	shared_bus_device::device_start();
	machine().save().register_presave(save_prepost_delegate(FUNC(clocked_bus_device::before_save), this));
	machine().save().register_postload(save_prepost_delegate(FUNC(clocked_bus_device::after_load), this));
}

void clocked_bus_device::device_reset()
{
	shared_bus_device::device_reset();

	unsigned arbiters = 0;
	for (unsigned number = 0; number < MAX_MASTERS; number++)
		arbiters += master_hz(number) != 0;
	if (m_scheme == PRIORITY_SERIAL && arbiters > longest_chain() && !std::exchange(m_warned, true))
	{
		osd_printf_warning(
			"Warning: a serial chain of %u arbiters is too long for a bus clock of %g MHz, which allows %u\n", arbiters,
			clock() / 1e6, longest_chain());
	}
}
