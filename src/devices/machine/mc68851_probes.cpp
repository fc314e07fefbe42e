// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The two buses, as the debugger's bus commands see them. The chip cannot tell one other master from the next.

#include "emu.h"
#include "mc68851.h"


void mc68851_device::device_add_mconfig(machine_config &config)
{
	BUS_PROBE(config, m_logical_bus, DERIVED_CLOCK(1, 1)).set_lines("LBRI LBGI LBGACK LBRO LBGO HALT");
	m_logical_bus->add_master("other");
	m_logical_bus->add_master("68851");

	BUS_PROBE(config, m_physical_bus, DERIVED_CLOCK(1, 1)).set_lines("PBR PBG PBGACK PAS");
	m_physical_bus->add_master("other");

	for (bus_probe_device *const bus : {m_logical_bus.target(), m_physical_bus.target()})
	{
		bus->on_watching_transfers(
			[this]
			{
				m_caching = false;
				m_frames.fill({});
				forget_all();
			});
	}
}

void mc68851_device::set_cpu(cpu_device &cpu)
{
	m_logical_bus.lookup()->set_cpu(cpu);
	m_physical_bus.lookup()->set_cpu(cpu);
}

void mc68851_device::show_buses()
{
	const auto gather = [levels = m_inputs | outputs()](std::initializer_list<int> pins)
	{
		u32 bits = 0;
		for (unsigned bit = 0; const int pin : pins)
			bits |= u32(bool(levels & pin)) << bit++;
		return bits;
	};
	m_logical_bus->show(gather({MC68851_LBRI, MC68851_LBGI, MC68851_LBGACK | MC68851_PULLS_LBGACK, MC68851_LBRO,
							MC68851_LBGO, MC68851_HALT}),
		gather({0, MC68851_LBRI, MC68851_LBRO}), gather({0, MC68851_LBGACK, MC68851_PULLS_LBGACK}));
	m_physical_bus->show(gather({MC68851_PBR, MC68851_PBG, MC68851_PBGACK, MC68851_PAS}), gather({0, MC68851_PBR}),
		gather({0, MC68851_PBGACK}));
}

void mc68851_device::show_cycle(bus_probe_device &bus, offs_t address, unsigned size, u32 data, u8 flags)
{
	const unsigned shift = 8 * (4 - size - address % 4);
	bus.show_transfer(address & ~3U, data << shift, make_bitmask<u32>(8 * size) << shift, flags);
}
