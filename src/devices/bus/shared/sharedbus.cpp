// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "sharedbus.h"

#include <bit>


shared_bus_device::shared_bus_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner,
	u32 clock, endianness_t endianness, u8 address_width)
	: device_t(mconfig, type, tag, owner, clock)
	, device_memory_interface(mconfig, *this)
	, m_space_config("bus", endianness, 16, address_width)
{
}

void shared_bus_device::device_validity_check(validity_checker &) const
{
	if (!clock())
		osd_printf_error("A shared bus needs a clock\n");
}

void shared_bus_device::device_start()
{
	m_hz = clock();
	m_space = &space(0);

	const rendezvous_host host{
		.transfer = [](void *bus, bus_cycle *cycle) { return static_cast<shared_bus_device *>(bus)->transfer(*cycle); },
		.wake = [](void *bus, unsigned master) { static_cast<shared_bus_device *>(bus)->m_masters[master]->unstall(); },
		.context = this,
	};
	rendezvous_init(&m_rendezvous, attached(), 0, logic(), host);

	save_item(NAME(m_rendezvous.transfer_tick));
	save_item(NAME(m_rendezvous.next_step));
	save_item(NAME(m_rendezvous.ticks));
	save_item(NAME(m_rendezvous.states));
	save_item(STRUCT_MEMBER(m_rendezvous.cycles, address));
	save_item(STRUCT_MEMBER(m_rendezvous.cycles, data));
	save_item(STRUCT_MEMBER(m_rendezvous.cycles, lanes));
	save_item(STRUCT_MEMBER(m_rendezvous.cycles, flags));
}

void shared_bus_device::device_reset()
{
	rendezvous_reset(&m_rendezvous, machine().time().as_ticks(m_hz));
}

void shared_bus_device::device_post_load()
{
	rendezvous_restore(&m_rendezvous);
}

device_memory_interface::space_config_vector shared_bus_device::memory_space_config() const
{
	return {std::make_pair(0, &m_space_config)};
}

unsigned shared_bus_device::master_count() const
{
	return std::max<unsigned>(std::bit_width(attached()), 1);
}

void shared_bus_device::map(address_map &map)
{
	map(0, make_bitmask<offs_t>(m_space_config.addr_width()))
		.r(*this, FUNC(shared_bus_device::no_answer_r))
		.w(*this, FUNC(shared_bus_device::no_answer_w));
	m_responders.late_bind(*owner());
	m_responders(map);
}

u16 shared_bus_device::no_answer_r()
{
	m_answered = false;
	return 0xffff;
}

void shared_bus_device::no_answer_w(u16)
{
	m_answered = false;
}

u64 shared_bus_device::attached() const
{
	u64 masters = 0;
	for (unsigned number = 0; number < m_masters.size(); number++)
		masters |= u64(m_masters[number] != nullptr) << number;
	return masters;
}

void shared_bus_device::attach(unsigned number, cpu_device &cpu)
{
	if (m_masters.at(number))
		throw emu_fatalerror("%s and %s are both master %u of %s", m_masters[number]->tag(), cpu.tag(), number, tag());
	m_masters[number] = &cpu;
}

bool shared_bus_device::transfer(bus_cycle &cycle)
{
	m_answered = true;
	if (cycle.flags & BUS_WRITE)
		m_space->write_word(cycle.address, cycle.data, cycle.lanes);
	else
		cycle.data = m_space->read_word(cycle.address, cycle.lanes);
	return m_answered;
}

// A suspended CPU never reports its progress, but it cannot run again before the next timer resumes it.
bool shared_bus_device::excuse_laggard()
{
	const u64 next_timer = machine().scheduler().first_timer()->expire().as_ticks(m_hz);
	if (next_timer <= rendezvous_frontier(&m_rendezvous))
		return false;
	rendezvous_reach(&m_rendezvous, rendezvous_laggard(&m_rendezvous), next_timer);
	return true;
}


shared_bus_port::shared_bus_port(cpu_device &cpu)
	: m_cpu(cpu)
	, m_bus(cpu, finder_base::DUMMY_TAG)
{
}

void shared_bus_port::validity_check() const
{
	if (m_number >= RENDEZVOUS_MAX_MASTERS)
		osd_printf_error("Bus master number %u is above the limit of %d\n", m_number, RENDEZVOUS_MAX_MASTERS - 1);
}

void shared_bus_port::resolve_objects()
{
	if (connected())
		m_bus->attach(m_number, m_cpu);
	m_cpu.save_item(m_hz, "port.hz");
	m_cpu.save_item(m_origin, "port.origin");
}

void shared_bus_port::rebase()
{
	if (!m_cpu.clock())
		return;
	m_hz = m_cpu.clock();

	// Local time falls just short of a clock edge when the period is no whole number of attoseconds.
	const u64 clocks = (m_cpu.local_time() + attotime::from_hz(m_hz) / 2).as_ticks(m_hz);
	m_origin = s64(clocks - m_cpu.total_cycles());
}
