// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "sharedbus.h"

#include <bit>


shared_bus_device::shared_bus_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner,
	u32 clock, const address_space_config &memory, const address_space_config &io)
	: device_t(mconfig, type, tag, owner, clock)
	, device_memory_interface(mconfig, *this)
	, device_watched_bus_interface(static_cast<device_t &>(*this))
	, m_configs{memory, io}
{
	wrap_map(AS_PROGRAM);
	if (io.data_width())
		wrap_map(AS_IO);
}

void shared_bus_device::device_validity_check(validity_checker &) const
{
	if (!clock())
		osd_printf_error("A shared bus needs a clock\n");
}

void shared_bus_device::device_start()
{
	m_hz = tick_rate();
	m_spaces[0] = &space(AS_PROGRAM);
	m_spaces[1] = has_space(AS_IO) ? &space(AS_IO) : nullptr;

	const rendezvous_host host{
		.transfer = [](void *bus, bus_cycle *cycle) { return static_cast<shared_bus_device *>(bus)->transfer(*cycle); },
		.wake = [](void *bus, unsigned master) { static_cast<shared_bus_device *>(bus)->wake(master); },
		.context = this,
	};
	m_arbitration = logic();
	rendezvous_init(&m_rendezvous, m_present, m_agents, m_arbitration, host);
	find_twins();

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
	m_rendezvous.horizon = 0;
}

void shared_bus_device::device_post_load()
{
	m_rendezvous.horizon = 0;
	rendezvous_restore(&m_rendezvous);
}

device_memory_interface::space_config_vector shared_bus_device::memory_space_config() const
{
	space_config_vector spaces{std::make_pair(AS_PROGRAM, &m_configs[0])};
	if (m_configs[1].data_width())
		spaces.emplace_back(AS_IO, &m_configs[1]);
	return spaces;
}

unsigned shared_bus_device::master_count() const
{
	return std::max<unsigned>(std::bit_width(m_present), 1);
}

u32 shared_bus_device::master_hz(unsigned number) const
{
	const master &one = m_masters[number];
	if (one.cpu)
		return u32(one.cpu->clocks_to_cycles(one.cpu->clock()));
	return one.device ? one.device->clock() : 0;
}

shared_bus_device &shared_bus_device::wrap_map(int space)
{
	m_responders[space == AS_IO] = get_addrmap(space);
	set_addrmap(space,
		address_map_constructor(
			space == AS_IO ? &shared_bus_device::map<AS_IO> : &shared_bus_device::map<AS_PROGRAM>, "shared bus", this));
	return *this;
}

void shared_bus_device::background_map(address_map &map, int space)
{
	const address_space_config &config = m_configs[space == AS_IO];
	address_map_entry &all = map(0, make_bitmask<offs_t>(config.addr_width()));
	if (config.data_width() == 8)
		all.r(*this, FUNC(shared_bus_device::no_answer_r<u8>)).w(*this, FUNC(shared_bus_device::no_answer_w<u8>));
	else
		all.r(*this, FUNC(shared_bus_device::no_answer_r<u16>)).w(*this, FUNC(shared_bus_device::no_answer_w<u16>));
}

template <int Space> void shared_bus_device::map(address_map &map)
{
	background_map(map, Space);

	address_map_constructor &responders = m_responders[Space == AS_IO];
	if (responders.isnull())
		return;
	responders.late_bind(*owner());
	responders(map);
}

template <typename T> T shared_bus_device::no_answer_r()
{
	no_answer();
	return T(~0);
}

template <typename T> void shared_bus_device::no_answer_w(T)
{
	no_answer();
}

void shared_bus_device::attach(unsigned number, device_t &device, shared_bus_agent &agent)
{
	attach(number, {.device = &device, .agent = &agent});
	m_agents |= u64(1) << number;
}

void shared_bus_device::attach(unsigned number, const master &newcomer)
{
	if (const device_t *const other = m_masters.at(number).device)
		throw emu_fatalerror("%s and %s are both master %u of %s", other->tag(), newcomer.device->tag(), number, tag());
	m_masters[number] = newcomer;
	m_present |= u64(1) << number;
}

bool shared_bus_device::transfer(bus_cycle &cycle)
{
	address_space &space = *m_spaces[bool(cycle.flags & BUS_IO)];
	const bool narrow = space.data_width() == 8;
	m_answered = m_transferring = true;
	if (!(cycle.flags & BUS_WRITE))
		cycle.data = narrow ? space.read_byte(cycle.address) : space.read_word(cycle.address, cycle.lanes);
	else if (narrow)
		space.write_byte(cycle.address, u8(cycle.data));
	else
		space.write_word(cycle.address, cycle.data, cycle.lanes);
	m_transferring = false;
	return m_answered;
}

void shared_bus_device::wake(unsigned number)
{
	if (m_masters[number].cpu)
		m_masters[number].cpu->unstall();
	else
		m_masters[number].agent->cycle_ended();
}

u64 shared_bus_device::next_timer() const
{
	return machine().scheduler().first_timer()->expire().as_ticks(m_hz);
}

// The margin keeps the horizon clear of any CPU that runs on past the timer.
bool shared_bus_device::extend_horizon()
{
	const u64 horizon = next_timer() + m_hz / 1000;
	return horizon > std::exchange(m_rendezvous.horizon, std::max(horizon, m_rendezvous.horizon));
}

// A suspended CPU never reports its progress, but it cannot run again before the next timer resumes it.
bool shared_bus_device::excuse_laggard()
{
	const u64 tick = next_timer();
	if (tick <= rendezvous_frontier(&m_rendezvous))
		return false;
	rendezvous_reach(&m_rendezvous, rendezvous_laggard(&m_rendezvous), tick);
	return true;
}

void shared_bus_device::find_twins()
{
	for (const shared_bus_device &bus : device_interface_enumerator<shared_bus_device>(machine().root_device()))
	{
		for (const master &each : bus.m_masters)
		{
			if (each.port && each.port->m_twin && each.port->m_twin->connected())
				m_twinned.push_back(each.port);
		}
	}
}

// A CPU that waits on one bus does not run, so nobody else would tell its other bus how far that may go.
void shared_bus_device::settle_twins()
{
	for (bool moved = true; moved;)
	{
		moved = false;
		for (shared_bus_port *const port : m_twinned)
			moved |= port->promise_twin();
	}
}
