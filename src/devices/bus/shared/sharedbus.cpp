// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "sharedbus.h"

#include "port.h"

#include "main.h"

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

shared_bus_device &shared_bus_device::set_width(u8 data_bits, u8 address_bits)
{
	for (address_space_config &config : m_configs)
	{
		// Only a space of bytes can have an address for each bit, as a CRU does.
		if (data_bits != 8)
			config.m_addr_shift = 0;
		if (config.data_width())
			config.m_data_width = data_bits;
	}
	if (address_bits)
		m_configs[0].m_addr_width = m_configs[0].m_logaddr_width = address_bits;
	return *this;
}

void shared_bus_device::device_start()
{
	if (const std::string text = mistake(); !text.empty())
		throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "%s: %s", tag(), text);
	m_hz = tick_rate();
	m_clock_hz = clock();
	machine().scheduler().set_exact();

	const rendezvous_host host{
		.transfer = [](void *bus, bus_cycle *cycle) { return static_cast<shared_bus_device *>(bus)->transfer(*cycle); },
		.wake = [](void *bus, unsigned master) { static_cast<shared_bus_device *>(bus)->wake(master); },
		.context = this,
	};
	m_arbitration = logic();
	rendezvous_init(&m_rendezvous, m_present, m_agents, m_arbitration, host);
	find_neighbours();
	start_slaves();
	follow_clocks(false);
	m_settling_timer = timer_alloc(FUNC(shared_bus_device::settle_again), this);

	save_item(NAME(m_hz));
	save_item(NAME(m_clock_hz));
	save_item(NAME(m_first_tick));
	save_item(NAME(m_rendezvous.transfer_tick));
	save_item(NAME(m_rendezvous.next_step));
	save_item(NAME(m_rendezvous.now));
	save_item(NAME(m_rendezvous.ticks));
	save_item(NAME(m_rendezvous.states));
	save_item(STRUCT_MEMBER(m_rendezvous.cycles, address));
	save_item(STRUCT_MEMBER(m_rendezvous.cycles, data));
	save_item(STRUCT_MEMBER(m_rendezvous.cycles, lanes));
	save_item(STRUCT_MEMBER(m_rendezvous.cycles, flags));
	save_item(STRUCT_MEMBER(m_rendezvous.cycles, modifier));
}

void shared_bus_device::device_reset()
{
	rendezvous_reset(&m_rendezvous, logic_tick(machine().time().as_ticks(m_hz)));
	m_rendezvous.horizon = m_excused = m_undisturbed = 0;
	m_slow.stage = NONE;
	m_slave_timer->enable(false);
}

void shared_bus_device::device_post_load()
{
	m_rendezvous.horizon = m_excused = m_undisturbed = 0;
	rendezvous_restore(&m_rendezvous);
	follow_clocks(false);
}

// After a state is loaded, m_clock_hz is already the new clock.
void shared_bus_device::device_clock_changed()
{
	if (clock())
		follow_clocks(std::exchange(m_clock_hz, clock()) != clock());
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
		return u32(one.cpu->clocks_to_cycles(one.device->clock()));
	return one.device ? one.device->clock() : 0;
}

std::optional<u32> shared_bus_device::signal_word(unsigned number, bool locked, bool) const
{
	return !locked && (latest_cycle(number).flags & BUS_LOCK) ? std::optional<u32>(0) : std::nullopt;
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

void shared_bus_device::wake(unsigned number)
{
	// Its cycle may have timed out.
	if (m_slow.master == number)
		m_slow.stage = NONE;

	if (m_rendezvous.cycles[number].flags & BUS_TIMED_OUT) [[unlikely]]
		log_unanswered(m_rendezvous.cycles[number]);

	const master &one = m_masters[number];
	if (one.port && one.port->post_rest())
		return;
	if (one.port && one.cpu)
		one.port->unstall();
	else
		one.agent->cycle_ended();
}
