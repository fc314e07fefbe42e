// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Accesses that may concern an arbiter, or come from the log

#include "emu.h"
#include "i8086master.h"

#include <algorithm>


namespace {

constexpr bool is_io(u8 status)
{
	return status < I8289_HALT;
}

constexpr bool is_write(u8 status)
{
	return status == I8289_WRITE_IO || status == I8289_WRITE_MEMORY;
}

constexpr offs_t word_address(u8 status, offs_t address)
{
	return address & (is_io(status) ? 0xfffe : 0xffffe);
}

} // anonymous namespace


template <typename F> u16 i8086_master_device::once(F &&make)
{
	if (m_accesses < m_logged)
		return m_log[m_accesses++];
	if (m_dropping)
		return DROPPED;

	m_direct = &m_resident;
	const u16 data = make();
	if (!m_dropping)
		return log(data);
	m_direct = &NO_PAGES;
	return DROPPED;
}

// Runs the script as far as an access, or to its end. Any access before that one was resident. Returns false if a
// fetch has to wait.
bool i8086_master_device::catch_up(unsigned access)
{
	if (!m_timer_runs)
		start_timer(access);
	for (const i8086_timer::step step = timed_step();;)
	{
		switch (m_timer.next(step))
		{
		case i8086_timer::PREFETCH:
			if (!prefetch())
				return false;
			break;
		case i8086_timer::BYTE:
			if (m_timer.accesses >= access)
				return true;
			m_timer.took_byte();
			break;
		case i8086_timer::TRANSFER:
			if (m_timer.accesses >= access)
				return true;
			m_timer.transferred(m_timer.transfer_at() + i8086_timer::CYCLE_CLOCKS);
			break;
		case i8086_timer::JUMP:
			m_fetch_segment = m_sregs[CS];
			m_timer.jumped(m_ip);
			break;
		case i8086_timer::END: return true;
		}
	}
}

bool i8086_master_device::prefetch()
{
	const u16 offset = m_timer.fetch_offset();
	const offs_t address = word_address(I8289_FETCH, 16 * m_fetch_segment + offset);
	if (m_resident.for_read(address))
	{
		m_timer.prefetched(m_timer.fetch_at + i8086_timer::CYCLE_CLOCKS);
		return true;
	}
	forget_poll();
	const u16 lanes = BIT(offset, 0) ? 0xff00 : 0xffff;
	const u16 word =
		m_old_cycle ? m_cache16.read_word(address) : cycle(m_timer.fetch_at, I8289_FETCH, address, 0, lanes, m_locked);
	if (m_dropping)
		return false;
	m_code_from_bus[offset & 6] = u8(word);
	m_code_from_bus[(offset & 6) + 1] = word >> 8;
	m_timer.prefetched(end_of_cycle(m_timer.fetch_at));
	return true;
}

// Resident code is read only now, as it is from a plain page.
u8 i8086_master_device::fetch_slowly(offs_t address)
{
	return u8(once(
		[this, address]() -> u16
		{
			drop_old_cycle();
			forget_poll();
			if (!m_accesses)
				m_form = OP_NOP;
			if (!catch_up())
				return DROPPED;
			return window_at(I8289_FETCH, address) ? m_code_from_bus[address & 7] : m_cache16.read_byte(address);
		}));
}

u16 i8086_master_device::transfer(u8 status, offs_t address, u16 data, u16 lanes, bool lock, bool whole)
{
	if (!catch_up())
		return DROPPED;
	const s64 start = m_timer.transfer_at();
	data = cycle(start, status, word_address(status, address), data, lanes, lock);
	if (!m_dropping)
		m_timer.transferred(end_of_cycle(start), whole);
	return data;
}

u16 i8086_master_device::access_byte(u8 status, offs_t address, u8 data, bool whole)
{
	const unsigned shift = 8 * BIT(address, 0);
	return u8(
		once([=, this] { return transfer(status, address, data << shift, 0xff << shift, m_locked, whole) >> shift; }));
}

// A word at the last offset of a segment ends at the first.
u16 i8086_master_device::access_word(u8 status, offs_t address, u16 data)
{
	if (!BIT(address, 0))
		return once([=, this] { return transfer(status, address, data, 0xffff, m_locked); });
	const offs_t next = !is_io(status) && address - m_segment_base == 0xffff ? m_segment_base : address + 1;
	const u16 low = access_byte(status, address, u8(data), false);
	m_split_words++;
	return access_byte(status, next, data >> 8) << 8 | low;
}

// Two cycles, with LOCK between them. The second brings the vector.
int i8086_master_device::acknowledge_interrupt()
{
	once([this] { return transfer(I8289_ACKNOWLEDGE, 0, 0, 0x00ff, true); });
	return u8(once(
		[this]
		{
			transfer(I8289_ACKNOWLEDGE, 0, 0, 0x00ff, false);
			return m_dropping ? 0 : u16(standard_irq_callback(0, update_pc()));
		}));
}

const bus_window *i8086_master_device::window_at(u8 status, offs_t address) const
{
	for (const bus_window &each : m_windows)
	{
		if (address >= each.first && address <= each.last && bool(each.flags & BUS_IO) == is_io(status) &&
			status != I8289_ACKNOWLEDGE)
			return &each;
	}
	return nullptr;
}

u16 i8086_master_device::cycle(s64 start, u8 status, offs_t address, u16 data, u16 lanes, bool lock)
{
	if (!m_posted)
		show_status(status);

	const u8 flags = (is_write(status) ? BUS_WRITE : 0) | (is_io(status) ? BUS_IO : 0) | (lock ? BUS_LOCK : 0);
	if (const bus_window *const window = window_at(status, address))
	{
		if (!wait_for_bus(start, window->port, {window->on_bus(address), data, lanes, flags, window->modifier}))
			return DROPPED;
		const bus_cycle &outcome = m_link.port(window->port).cycle();
		data = outcome.data;
		if (m_may_have_taps || is_io(status))
			show_to_taps(address, outcome);
		if (outcome.flags & BUS_TIMED_OUT)
		{
			forget_poll();
			m_timeout_cb(1);
			m_timeout_cb(0);
		}
	}
	else
	{
		const std::optional<u8> arbiter = m_claimants[is_io(status)];
		if (arbiter && !wait_for_bus(start, *arbiter, {address, data, lanes, u8(flags | BUS_EMPTY), 0}))
			return DROPPED;
		forget_poll();
		data = resident_cycle(status, address, data, lanes);
	}
	show_status(I8289_PASSIVE);
	return data;
}

u16 i8086_master_device::resident_cycle(u8 status, offs_t address, u16 data, u16 lanes)
{
	const bool odd = lanes == 0xff00;
	switch (status)
	{
	case I8289_READ_IO: return m_io->read_word(address, lanes);
	case I8289_WRITE_IO: m_io->write_word(address, data, lanes); break;
	case I8289_READ_MEMORY:
		if (lanes == 0xffff)
			return i8086_cpu_device::read_word(address);
		return i8086_cpu_device::read_byte(address + odd) << (8 * odd);
	case I8289_WRITE_MEMORY:
		if (lanes == 0xffff)
			i8086_cpu_device::write_word(address, data);
		else
			i8086_cpu_device::write_byte(address + odd, u8(data >> (8 * odd)));
		break;
	default: break;
	}
	return data;
}

bool i8086_master_device::wait_for_bus(s64 start, unsigned arbiter, const bus_cycle &cycle)
{
	if (!std::exchange(m_posted, true))
	{
		const s64 clock = std::max(start, present());
		if (std::exchange(m_poll_address, m_pc) == m_pc)
			look_for_poll(clock, arbiter, cycle);
		else
			m_poll_state.reset();
		m_link.post(clock, cycle, arbiter);
		m_dropping = !m_link.wait(*this);
		if (m_dropping)
			return false;
	}
	m_posted = m_old_cycle = false;
	return true;
}

void i8086_master_device::show_to_taps(offs_t address, const bus_cycle &cycle)
{
	address_space &space = cycle.flags & BUS_IO ? *m_io : *m_program;
	m_tapped_data = cycle.data;
	if (cycle.flags & BUS_WRITE)
		space.write_word(address, cycle.data, cycle.lanes);
	else
		space.read_word(address, cycle.lanes);
	m_tapped_data.reset();
}

void i8086_master_device::set_lock(bool lock)
{
	if (std::exchange(m_locked, lock) == lock)
		return;
	forget_poll();
	m_lock_handler(lock);
}

// Returns whether there was anything to tell them.
bool i8086_master_device::signal_arbiters(s64 clock, bool halting)
{
	if (halting)
	{
		forget_poll();
		m_status_cb(I8289_HALT);
		m_status_cb(I8289_PASSIVE);
	}
	return m_link.signal(clock, m_locked, halting);
}
