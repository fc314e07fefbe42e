// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "busprobe.h"

#include "clockedge.h"

#include <bit>


DEFINE_DEVICE_TYPE(BUS_PROBE, bus_probe_device, "bus_probe", "Bus probe")

bus_probe_device::bus_probe_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, BUS_PROBE, tag, owner, clock)
	, device_watched_bus_interface(static_cast<device_t &>(*this))
	, m_cpu(*this, finder_base::DUMMY_TAG)
{
}

unsigned bus_probe_device::add_master(std::string name)
{
	m_master_names.push_back(std::move(name));
	return m_master_names.size() - 1;
}

bus_probe_device::line_function bus_probe_device::setter(u32 &levels, unsigned bit)
{
	return [this, &levels, mask = u32(1) << bit](int state)
	{
		levels = state ? levels | mask : levels & ~mask;
		if (m_listener)
			tell();
	};
}

bus_probe_device::line_function bus_probe_device::request(unsigned master)
{
	return setter(m_requests, master);
}

bus_probe_device::line_function bus_probe_device::acknowledge(unsigned master)
{
	return setter(m_acknowledges, master);
}

bus_probe_device::line_function bus_probe_device::line(std::string name)
{
	m_line_names.push_back(std::move(name));
	return setter(m_lines, m_line_names.size() - 1);
}

void bus_probe_device::device_start()
{
	save_item(NAME(m_lines));
	save_item(NAME(m_requests));
	save_item(NAME(m_acknowledges));
}

bus_layout bus_probe_device::layout() const
{
	bus_layout layout{NANOSECONDS_PER_SECOND, clock(), 32, 32, ENDIANNESS_BIG, {}, m_line_names, {"BR", "BGACK"}};
	for (const std::string &name : m_master_names)
		layout.masters.push_back({name});
	layout.masters[0] = {m_cpu ? m_cpu->tag() + 1 : "cpu", m_cpu.target()};
	if (m_taps)
	{
		const address_space &space = m_cpu->space(AS_PROGRAM);
		layout.address_bits = space.addr_width();
		layout.data_bits = space.data_width();
		layout.endianness = space.endianness();
	}
	return layout;
}

// The margin covers a period that is no whole number of attoseconds.
u64 bus_probe_device::certain_tick() const
{
	return (machine().time() + HALF_A_NANOSECOND).as_ticks(NANOSECONDS_PER_SECOND);
}

u32 bus_probe_device::pins(u32 *masters) const
{
	for (unsigned number = 0; number < m_master_names.size(); number++)
		masters[number] = BIT(m_requests, number) | BIT(m_acknowledges, number) << 1;
	return m_lines;
}

void bus_probe_device::begin_telling(bool transfers)
{
	tell();
	if (!transfers || std::exchange(m_watches_transfers, true))
		return;
	if (m_notify)
		m_notify();
	if (!m_taps)
		return;

	const auto tap = [this](u8 flags)
	{
		return [this, flags](offs_t address, u16 &data, u16 lanes)
		{
			if (bus_owner() || m_cpu->executing())
				show_transfer(address, data, lanes, flags);
		};
	};
	address_space &space = m_cpu->space(AS_PROGRAM);
	space.install_readwrite_tap(0, space.addrmask(), "bus probe", tap(0), tap(BUS_WRITE));
}

void bus_probe_device::show(u32 lines, u32 requests, u32 acknowledges)
{
	m_lines = lines;
	m_requests = requests;
	m_acknowledges = acknowledges;
	if (m_listener)
		tell();
}

void bus_probe_device::show_transfer(offs_t address, u32 data, u32 lanes, u8 flags)
{
	if (machine().side_effects_disabled())
		return;
	const u64 now = m_listener->present();
	const u8 master = bus_owner();
	m_listener->transfer(
		{now, 0, address, data, lanes, master, flags}, now + CYCLE_CLOCKS * NANOSECONDS_PER_SECOND / clock());
	m_listener->settled({master, bool(flags & BUS_LOCK)}, now);
}

unsigned bus_probe_device::bus_owner() const
{
	return m_acknowledges ? std::countr_zero(m_acknowledges) : 0;
}

void bus_probe_device::tell()
{
	const u64 now = m_listener->present();
	for (unsigned number = 0; number < m_master_names.size(); number++)
	{
		if (number != bus_owner() && (!number || BIT(m_requests, number)))
			m_listener->begin_wait(number, now);
		else
			m_listener->end_wait(number, now);
	}
	m_listener->settled({u8(bus_owner()), false}, now);
}
