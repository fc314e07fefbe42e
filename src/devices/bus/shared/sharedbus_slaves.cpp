// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	Making transfers

	The bus is settled from whichever CPU happens to be running, which may be ahead of a transfer or behind it. Plain
	memory cannot tell. For anything else we hold the bus at the transfer and set a timer for it. MAME stops there once
	every CPU has caught up, and the timer makes the access and gives the arbiter its answer.
*/

#include "emu.h"
#include "sharedbus.h"

#include <algorithm>
#include <cstring>


namespace {

template <typename T> void move_word(u8 *memory, bus_cycle &cycle)
{
	T word = 0;
	std::memcpy(&word, memory, sizeof(word));
	if (cycle.flags & BUS_WRITE)
	{
		word = T((word & ~cycle.lanes) | (cycle.data & cycle.lanes));
		std::memcpy(memory, &word, sizeof(word));
	}
	else
	{
		cycle.data = word;
	}
}

} // anonymous namespace


shared_bus_device &shared_bus_device::add_wait_states(offs_t first, offs_t last, u32 clocks, int space)
{
	m_slow_ranges.insert(m_slow_ranges.begin(), {first, last, space == AS_IO, clocks, nullptr});
	return *this;
}

shared_bus_device &shared_bus_device::add_wait_states(offs_t first, offs_t last, wait_function clocks, int space)
{
	m_slow_ranges.insert(m_slow_ranges.begin(), {first, last, space == AS_IO, 0, std::move(clocks)});
	return *this;
}

shared_bus_device &shared_bus_device::wrap_map(int space)
{
	m_responders[space == AS_IO] = get_addrmap(space);
	set_addrmap(space,
		address_map_constructor(
			space == AS_IO ? &shared_bus_device::map<AS_IO> : &shared_bus_device::map<AS_PROGRAM>, "shared bus", this));
	return *this;
}

void shared_bus_device::set_own_map(const address_map_constructor &map)
{
	m_responders[0] = map;
	m_owns_map = true;
}

template <int Space> void shared_bus_device::map(address_map &map)
{
	const address_space_config &config = m_configs[Space == AS_IO];
	const auto background = [&]<typename T>(std::type_identity<T>)
	{
		constexpr u8 FLAGS = Space == AS_IO ? BUS_IO : 0;
		map(0, make_bitmask<offs_t>(config.addr_width()))
			.r(*this, &shared_bus_device::background_r<T, FLAGS>, slave_directory::BACKGROUND)
			.w(*this, &shared_bus_device::background_w<T, FLAGS>, slave_directory::BACKGROUND);
	};
	if (config.data_width() == 8)
		background(std::type_identity<u8>());
	else if (config.data_width() == 16)
		background(std::type_identity<u16>());
	else
		background(std::type_identity<u32>());

	address_map_constructor &responders = m_responders[Space == AS_IO];
	if (responders.isnull())
		return;
	if (Space == AS_PROGRAM && m_owns_map)
		map.m_device = this;
	else
		responders.late_bind(*owner());
	responders(map);
}

template <typename T, u8 Flags> T shared_bus_device::background_r(offs_t offset, T lanes)
{
	bus_cycle cycle{offs_t(offset * sizeof(T)), 0, lanes, Flags, m_modifier};
	m_answered = ask_cards(cycle);
	return T(m_answered ? cycle.data : ~0U);
}

template <typename T, u8 Flags> void shared_bus_device::background_w(offs_t offset, T data, T lanes)
{
	bus_cycle cycle{offs_t(offset * sizeof(T)), data, lanes, Flags | BUS_WRITE, m_modifier};
	m_answered = ask_cards(cycle);
}

void shared_bus_device::start_slaves()
{
	m_spaces[0] = &directory_of(space(AS_PROGRAM));
	m_spaces[1] = has_space(AS_IO) ? &directory_of(space(AS_IO)) : nullptr;
	m_slave_timer = timer_alloc(FUNC(shared_bus_device::serve), this);
	save_item(NAME(m_slow.stage));
	save_item(NAME(m_slow.master));
	save_item(NAME(m_slow.tick));
}

slave_directory &shared_bus_device::directory_of(address_space &space)
{
	const auto found = std::ranges::find(m_directories, &space, [](const auto &each) { return &each.space(); });
	return found == m_directories.end() ? m_directories.emplace_back(space) : *found;
}

void shared_bus_device::access(address_space &space, bus_cycle &cycle)
{
	const bool write = cycle.flags & BUS_WRITE;
	if (space.data_width() == 8 && write)
		space.write_byte(cycle.address, u8(cycle.data));
	else if (space.data_width() == 8)
		cycle.data = space.read_byte(cycle.address);
	else if (space.data_width() == 16 && write)
		space.write_word(cycle.address, u16(cycle.data), u16(cycle.lanes));
	else if (space.data_width() == 16)
		cycle.data = space.read_word(cycle.address, u16(cycle.lanes));
	else if (write)
		space.write_dword(cycle.address, cycle.data, cycle.lanes);
	else
		cycle.data = space.read_dword(cycle.address, cycle.lanes);
}

// Accesses nest when a watchpoint's action reads memory.
bool shared_bus_device::access(bus_cycle &cycle)
{
	const slave_directory *const directory = m_spaces[bool(cycle.flags & BUS_IO)];
	if (!directory)
		return false;
	const bool answered = std::exchange(m_answered, true);
	const u8 modifier = std::exchange(m_modifier, cycle.modifier);
	access(directory->space(), cycle);
	m_modifier = modifier;
	return std::exchange(m_answered, answered);
}

inline void shared_bus_device::move(u8 *memory, bus_cycle &cycle) const
{
	if (m_configs[0].data_width() == 16)
		move_word<u16>(memory, cycle);
	else if (m_configs[0].data_width() == 32)
		move_word<u32>(memory, cycle);
	else
		move_word<u8>(memory, cycle);
}

bool shared_bus_device::transfer(bus_cycle &cycle)
{
	// Most go to the same block of memory as the last.
	const slave_directory::range *const range = m_spaces[0]->latest(cycle.flags & BUS_WRITE, cycle.address);
	if (!range || !range->memory || (cycle.flags & BUS_IO) || !m_slow_ranges.empty())
		return look_up_and_transfer(cycle);
	move(range->memory + (cycle.address - range->first), cycle);
	return true;
}

bool shared_bus_device::look_up_and_transfer(bus_cycle &cycle)
{
	const bool write = cycle.flags & BUS_WRITE;
	if (!write)
		cycle.data = make_bitmask<u32>(m_configs[0].data_width());

	for (slave_directory *directory = m_spaces[bool(cycle.flags & BUS_IO)]; directory;)
	{
		const offs_t address = cycle.address & directory->space().addrmask();
		const slave_directory::range *const range = directory->find(write, address);
		if (!range)
			return transfer_slowly(cycle, nullptr);
		if (range->memory)
		{
			u8 *const memory = range->memory + (address - range->first);
			if (slow_range_of(cycle))
				return transfer_slowly(cycle, memory);
			move(memory, cycle);
			return true;
		}
		address_space *const cards = card_space(cycle);
		directory = cards ? &directory_of(*cards) : nullptr;
	}
	return floats(cycle);
}

bool shared_bus_device::floats(const bus_cycle &cycle) const
{
	if (m_floating)
		log_unanswered(cycle);
	return m_floating;
}

void shared_bus_device::log_unanswered(const bus_cycle &cycle) const
{
	if (!machine().allow_logging() || !space(AS_PROGRAM).log_unmap())
		return;
	const unsigned number = &cycle - m_rendezvous.cycles;
	const device_t &device = *m_masters[number].device;
	const device_state_interface *state = nullptr;
	logerror("no answer to master %u, '%s'%s: %s%s %0*X & %0*X\n", number, device.tag(),
		device.interface(state) ? util::string_format(" (PC=%X)", state->pcbase()) : "",
		cycle.flags & BUS_IO ? "I/O " : "", cycle.flags & BUS_WRITE ? "write to" : "read from",
		space(AS_PROGRAM).addrchars(), cycle.address, m_configs[0].data_width() / 4, cycle.lanes);
}

const shared_bus_device::slow_range *shared_bus_device::slow_range_of(const bus_cycle &cycle) const
{
	const bool io = cycle.flags & BUS_IO;
	const offs_t first = cycle.address & m_spaces[io]->space().addrmask();
	const offs_t last = first + (m_configs[0].data_width() / 8 - 1);
	const auto found = std::ranges::find_if(m_slow_ranges,
		[=](const slow_range &each) { return each.io == io && each.first <= last && each.last >= first; });
	return found == m_slow_ranges.end() ? nullptr : &*found;
}

u64 shared_bus_device::after_wait_states(u32 clocks) const
{
	return m_rendezvous.transfer_tick + time_convert(clocks, m_clock_hz, m_hz);
}

bool shared_bus_device::transfer_slowly(bus_cycle &cycle, u8 *memory)
{
	m_slow.master = u8(&cycle - m_rendezvous.cycles);
	m_undisturbed = 0;

	// Such a logic cannot wait for an answer.
	if (!m_arbitration.answer)
	{
		m_transferring = true;
		const bool answered = access(cycle) || floats(cycle);
		m_transferring = false;
		return answered;
	}

	const slow_range *const slow = slow_range_of(cycle);
	const bool computed = slow && slow->computed;
	const u64 tick = after_wait_states(slow ? slow->clocks : 0);
	if (memory && !computed)
	{
		move(memory, cycle);
		rendezvous_answer(&m_rendezvous, m_slow.master, tick);
	}
	else
	{
		await(computed ? COMPUTING : ACCESSING, tick, tick == m_rendezvous.ticks[m_slow.master]);
	}
	return false;
}

// That a master asks on a tick is known only when every CPU has left that tick behind. Otherwise the transfer comes
// before the tick's requests, which may not be known yet.
void shared_bus_device::await(stage next, u64 tick, bool just_asked)
{
	const attotime time = time_when_certain(tick + just_asked);
	const u64 later = next == ACCESSING ? prepare_transfer(time) : 0;
	m_slow.stage = next;
	m_slow.tick = later ? later : tick;
	rendezvous_hold(&m_rendezvous, m_slow.master, just_asked && !later ? tick : m_slow.tick - 1);
	m_slave_timer->expire_at(later ? time_when_certain(later) : time);
}

// Timers for one moment fire in the order in which they were set, which depends on the schedule. So ours goes to the
// back until no other is due, and several buses go in order of their tags.
bool shared_bus_device::comes_last()
{
	const attotime present = machine().time();
	const auto is_due = [&present](const shared_bus_device *bus)
	{ return bus->m_slow.stage != NONE && bus->m_slow.stage != HELD && bus->m_slave_timer->expire() <= present; };

	for (shared_bus_device *const bus : m_buses)
	{
		if (is_due(bus))
			bus->m_slave_timer->enable(false);
	}
	const bool first = *std::ranges::find_if(m_buses, is_due) == this;
	m_slave_timer->adjust(attotime::never);
	const bool last = first && next_timer() > present;
	if (!last)
		m_slave_timer->expire_at(present);
	for (shared_bus_device *const bus : m_buses)
	{
		if (is_due(bus))
			bus->m_slave_timer->expire_at(present);
	}
	return last;
}

TIMER_CALLBACK_MEMBER(shared_bus_device::serve)
{
	// The cycle may time out during its wait states.
	settle();
	if (m_slow.stage == NONE || m_slow.stage == HELD || m_slave_timer->expire() > machine().time() || !comes_last())
		return;

	bus_cycle &cycle = m_rendezvous.cycles[m_slow.master];
	if (m_slow.stage == COMPUTING)
	{
		if (const u32 clocks = slow_range_of(cycle)->computed(cycle))
		{
			await(ACCESSING, after_wait_states(clocks));
			return;
		}
	}

	bool answered = true;
	if (m_slow.stage != ACKNOWLEDGED)
	{
		m_slow.stage = ACCESSING;
		m_transferring = true;
		answered = access(cycle) || floats(cycle);
		m_transferring = false;
	}

	if (m_slow.stage != HELD)
	{
		m_slow.stage = NONE;
		if (answered)
			rendezvous_answer(&m_rendezvous, m_slow.master, m_slow.tick);
		else
			rendezvous_hold(&m_rendezvous, m_slow.master, TIME_NEVER);
	}
	settle();
}

attotime shared_bus_device::now() const
{
	return m_transferring && m_arbitration.answer ? machine().time() : time_of(m_rendezvous.transfer_tick);
}

void shared_bus_device::hold()
{
	if (m_transferring && m_arbitration.answer)
		m_slow.stage = HELD;
}

// The answer comes from our timer, as the caller may be a CPU that has run ahead.
void shared_bus_device::end_hold(stage next)
{
	if (m_slow.stage != HELD)
		return;
	if (m_transferring)
	{
		m_slow.stage = ACCESSING;
		return;
	}
	const u64 next_tick = tick_at(machine().time() + attotime::from_ticks(1, m_hz) - attotime::from_nsec(1));
	await(next, std::max(next_tick, m_slow.tick));
}

void shared_bus_device::acknowledge()
{
	end_hold(ACKNOWLEDGED);
}

void shared_bus_device::acknowledge(u32 data)
{
	if (m_slow.stage == HELD && !(cycle().flags & BUS_WRITE))
		m_rendezvous.cycles[m_slow.master].data = data;
	acknowledge();
}

void shared_bus_device::retry()
{
	end_hold(ACCESSING);
}
