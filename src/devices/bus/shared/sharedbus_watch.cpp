// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Telling a listener. We wrap the rendezvous's callbacks to do it, so a bus that nobody watches pays nothing.

#include "emu.h"
#include "sharedbus.h"


bus_layout shared_bus_device::layout() const
{
	const address_space_config &memory = m_configs[0];
	bus_layout layout{m_hz, 0, unsigned(memory.addr_width()), unsigned(memory.data_width()), memory.endianness(), {},
		bus_layout::split(view().line_names), bus_layout::split(view().master_pin_names)};
	for (unsigned number = 0; number < master_count(); number++)
	{
		const master &one = m_masters[number];
		layout.masters.push_back({one.device ? one.device->tag() + 1 : "", one.device,
			dynamic_cast<const cpu_device *>(one.device) != nullptr});
		if (!layout.clock_hz && one.cpu)
			layout.clock_hz = master_hz(number);
	}
	layout.clock_hz = layout.clock_hz ? layout.clock_hz : clock();
	return layout;
}

u64 shared_bus_device::certain_tick() const
{
	return std::min(rendezvous_earliest_end(&m_rendezvous), tick_at(machine().time()));
}

void shared_bus_device::begin_telling(bool)
{
	m_rendezvous.watched = true;
	m_rendezvous.logic = {
		.request = [](void *bus, rendezvous *, unsigned number, u64 now)
		{ return static_cast<shared_bus_device *>(bus)->watched_request(number, now); },
		.step =
			[](void *bus, rendezvous *core, u64 now)
		{
			auto &self = *static_cast<shared_bus_device *>(bus);
			return self.told(now, self.m_arbitration.step(self.m_arbitration.context, core, now));
		},
		.context = this,
		.answer =
			[](void *bus, rendezvous *core, unsigned number, u64 now)
		{
			auto &self = *static_cast<shared_bus_device *>(bus);
			return self.told(now, self.m_arbitration.answer(self.m_arbitration.context, core, number, now));
		},
	};
	m_rendezvous.host.transfer = [](void *bus, bus_cycle *cycle)
	{
		auto &self = *static_cast<shared_bus_device *>(bus);
		self.m_listener->end_wait(cycle - self.m_rendezvous.cycles, self.m_rendezvous.transfer_tick);
		return self.transfer(*cycle);
	};
	m_rendezvous.host.wake = [](void *bus, unsigned number)
	{ static_cast<shared_bus_device *>(bus)->watched_wake(number); };

	for (unsigned number = 0; number < master_count(); number++)
	{
		if (m_rendezvous.states[number] == RENDEZVOUS_QUEUED)
			m_listener->begin_wait(number, m_rendezvous.ticks[number]);
	}
	m_listener->settled(view().holder(m_arbitration.context), m_listener->present());
}

u64 shared_bus_device::watched_request(unsigned number, u64 now)
{
	if (!(m_rendezvous.cycles[number].flags & BUS_CONTROL))
		m_listener->begin_wait(number, now);
	return told(now, m_arbitration.request(m_arbitration.context, &m_rendezvous, number, now));
}

u64 shared_bus_device::told(u64 now, u64 next_step)
{
	m_listener->settled(view().holder(m_arbitration.context), now);
	return next_step;
}

void shared_bus_device::watched_wake(unsigned number)
{
	const bus_cycle &cycle = m_rendezvous.cycles[number];
	if (!(cycle.flags & BUS_CONTROL))
	{
		const u64 tick = cycle.flags & BUS_NOT_GRANTED ? m_rendezvous.now : m_rendezvous.transfer_tick;
		const bus_transfer made{tick, 0, cycle.address, cycle.data, cycle.lanes, u8(number), cycle.flags};
		m_listener->end_wait(number, tick);
		m_listener->transfer(made, m_rendezvous.ticks[number]);
	}
	wake(number);
}
