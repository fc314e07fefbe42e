// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	BR, BG and BGACK

	MAME ends the slice at each change of the arbitration unit that was not planned, and begins no access at or after
   the end of a slice. So the CPU and the other masters always agree on who has the bus.
*/

#include "emu.h"
#include "m68000master.h"

#include "machine/clockedge.h"


m68000_pins &m68000_master_device::lend()
{
	m_gives_way = true;
	set_trailing();
	return m_arbiter;
}

#pragma GCC diagnostic ignored "-Wnon-virtual-dtor" // MAME's mmu

// An MMU's place is the only one that every access passes, whatever the driver does to its maps.
struct m68000_master_device::bus_claimer final : mmu
{
	explicit bus_claimer(m68000_master_device &owner)
		: cpu(owner)
	{
	}

	template <typename Space> u16 read(Space &space, offs_t address, u16 lanes)
	{
		if (!cpu.claim_bus())
			return 0xffff;
		const int count = cpu.m_icount;
		const u16 data = space.read_interruptible(address, lanes);
		cpu.follow_access(count);
		return data;
	}

	template <typename Space> void write(Space &space, offs_t address, u16 data, u16 lanes)
	{
		if (!cpu.claim_bus())
			return;
		const int count = cpu.m_icount;
		space.write_interruptible(address, data, lanes);
		cpu.follow_access(count);
	}

	virtual u16 read_program(offs_t address, u16 lanes) override { return read(cpu.m_opcodes, address, lanes); }
	virtual u16 read_data(offs_t address, u16 lanes) override { return read(cpu.m_program, address, lanes); }
	virtual u16 read_cpu(offs_t address, u16 lanes) override { return read(cpu.m_cpu_space, address, lanes); }
	virtual void write_program(offs_t address, u16 data, u16 lanes) override
	{
		write(cpu.m_opcodes, address, data, lanes);
	}
	virtual void write_data(offs_t address, u16 data, u16 lanes) override
	{
		write(cpu.m_program, address, data, lanes);
	}
	virtual void set_super(bool) override {}

	virtual bool translate(int space, int, offs_t &, address_space *&target) override
	{
		target = &cpu.space(space);
		return true;
	}

	m68000_master_device &cpu;
};

void m68000_master_device::start_pins()
{
	m_arbiter.start("m68000_master_device::update_pins", [this](int state) { m_bg_cb(state); });
	save_item(NAME(m_cycle_open));
	m_gives_way |= !m_bg_cb.isunset();
	if (m_gives_way)
	{
		m_claimer = std::make_shared<bus_claimer>(*this);
		m_mmu = m_claimer.get();
	}
}

// Waits for the bus, and returns whether the access may be made. If not, the core will repeat it.
ATTR_FORCE_INLINE inline bool m68000_master_device::claim_bus()
{
	const u64 clock = total_cycles();
	const bool is_usual = m_icount > 0 && !is_in_cycle() && m_last_vpa_time < clock && !m_arbiter.has_plans();
	return (is_usual && m68000_arbiter_begin_lone_cycle(&m_arbiter, edge_of(clock), cycle_clocks())) ||
		wait_for_bus(clock);
}

bool m68000_master_device::wait_for_bus(u64 clock)
{
	const u64 end_of_slice = clock + std::max(m_icount, 0);
	u64 start = clock;
	while (start < end_of_slice && !is_in_cycle() && m_last_vpa_time < clock)
	{
		m_arbiter.catch_up(edge_of(start));
		if (m68000_arbiter_begin_cycle(&m_arbiter, edge_of(start), cycle_clocks()))
			break;
		start = m_arbiter.has_plans() || !m68000_arbiter_is_at_rest(&m_arbiter) ? start + 1 : end_of_slice;
	}
	if (access_before_time(start, clock))
		return false;
	m68000_arbiter_prolong_cycle(&m_arbiter, edge_of(start + cycle_clocks()));
	return true;
}

// A slave's waits prolong the cycle. So does a global bus, for which the core repeats the access.
inline void m68000_master_device::follow_access(int count_before)
{
	m_cycle_open = access_to_be_redone_noclear();
	if (!m_cycle_open && m_icount != count_before)
		m68000_arbiter_prolong_cycle(&m_arbiter, edge_of(total_cycles() + cycle_clocks()));
}

// MAME makes an access as its cycle begins, but TAS's write comes later.
u64 m68000_master_device::cycle_end()
{
	const bool is_long =
		m_link.pending() || is_in_cycle() || m_arbiter.cycle_ends - m_arbiter.cycle_began > 2 * u64(CYCLE_CLOCKS);
	return is_long && as_r() ? TIME_NEVER : m_arbiter.cycle_ends / 2;
}

int m68000_master_device::as_r()
{
	const u64 now = half_clocks_now(*this);
	const bool waits = (m_link.pending() || is_in_cycle()) && now > m_arbiter.cycle_began + 1;
	return waits || m68000_arbiter_as(&m_arbiter, now) ? ASSERT_LINE : CLEAR_LINE;
}
