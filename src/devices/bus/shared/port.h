// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// A master's connection to one shared bus. It turns the master's clocks into the bus's ticks, and its accesses into
// cycles of the bus's width. Every time here is a count of that master's clocks: for a CPU, as from total_cycles().

#ifndef MAME_BUS_SHARED_PORT_H
#define MAME_BUS_SHARED_PORT_H

#pragma once

#include "sharedbus.h" // NOLINT(misc-header-include-cycle)


class shared_bus_port
{
	friend class shared_bus_device;

public:
	explicit shared_bus_port(device_execute_interface &cpu);
	shared_bus_port(device_t &device, shared_bus_agent &agent);

	// configuration
	template <typename T> void set_bus(T &&tag, unsigned number)
	{
		m_bus.set_tag(std::forward<T>(tag));
		m_number = number;
	}

	// For a CPU that has a second bus: each of its ports names the other. set_twin is the name in release 0.1.0.
	void set_other_port(shared_bus_port &other) { m_other_port = &other; }
	void set_twin(shared_bus_port &other) { set_other_port(other); }

	// The master calls these from its functions of the same names. After a reset or a change of clock it calls rebase.
	void validity_check() const ATTR_COLD;
	void resolve_objects(int data_width, int index = 0, endianness_t order = ENDIANNESS_BIG) ATTR_COLD;
	void rebase() ATTR_COLD;

	bool names_a_bus() const { return m_bus.finder_tag() != finder_base::DUMMY_TAG; }
	bool connected() const { return m_bus.found(); }
	shared_bus_device &bus() const { return *m_bus; }
	unsigned number() const { return m_number; }
	u64 since_power_on(s64 clock) const { return m_origin + clock; }

	// Whether cycles in a space wait for the bus even outside a window, and whether any can use it
	bool claims_all(int space) const { return connected() && m_bus->claims_all(m_number, space); }
	bool carries(int space) const { return m_bus->carries(m_number, space); }

	// A master reports how far it has got, or posts an access, and then settles. A CPU that is still waiting stalls,
	// and the bus will unstall it.
	void reach(s64 clock) { rendezvous_reach(&core(), m_number, to_tick(clock)); }
	ATTR_FORCE_INLINE void post(s64 clock, const bus_cycle &cycle)
	{
		bus_cycle &posted = core().cycles[m_number];
		posted = cycle;
		if (is_sized(posted)) [[unlikely]]
			posted = bus_sizer_begin(&m_sizer, &posted);
		rendezvous_post(&core(), m_number, to_tick(clock));
	}
	void settle() { m_bus->settle(); }

	// A CPU may call this before it posts a read at `clock`. `is_as_before` says that it is in the same state as at
	// its previous post, and has done nothing since that anyone can see. Each turn of its loop is then like the last,
	// until it reads another value or its timeslice ends. So the port posts those reads itself, at the same clocks, and
	// to the CPU they are one long wait.
	void note_read(s64 clock, s64 slice_end, bool is_as_before);

	void stall()
	{
		if (m_bus->m_listener)
			m_bus->m_listener->stalling(m_number);
		m_cpu->stall();
	}

	// Each posts what the arbiter needs to know, and returns whether there was anything. The first shows LOCK or a halt
	// with no cycle, and the second gives up the bus and any mode.
	bool signal(s64 clock, bool locked, bool halting);
	bool let_go(s64 clock);

	bool waiting() const { return rendezvous_is_waiting(&core(), m_number); }

	bool shows_lock() const { return connected() && (core().cycles[m_number].flags & BUS_LOCK); }

	// Since the bus was reset
	bool has_posted() const { return core().cycles[m_number].lanes != 0; }

	// The access will not end before this. After waiting, it is the end.
	ATTR_FORCE_INLINE s64 earliest_end() const
	{
		return to_clock(waiting() ? rendezvous_earliest_end(&core()) : core().ticks[m_number]);
	}

	// After waiting
	s64 end() const { return to_clock(core().ticks[m_number]); }
	attotime time_after_end() const { return m_bus->time_when_certain(to_tick(end())); }
	const bus_cycle &cycle() const
	{
		const bus_cycle &latest = core().cycles[m_number];
		return is_sized(latest) ? m_sizer.access : latest;
	}

	// For the debugger and scripts, whose accesses take no part in arbitration. Returns what a read gives.
	u32 bypass(const bus_cycle &access) const;
	address_space &space(u8 flags = 0) const { return m_bus->space(flags & BUS_IO ? AS_IO : AS_PROGRAM); }

private:
	static constexpr u32 UNCLOCKED = 1;

	std::string mistake() const ATTR_COLD;
	u32 rate() const { return m_cpu ? u32(m_cpu->clocks_to_cycles(m_device.clock())) : m_device.clock(); }
	void move_to_edge(u32 hz) ATTR_COLD;
	rendezvous &core() const { return m_bus->m_rendezvous; }
	bool divides_evenly() const { return m_ticks_per_clock * m_hz == m_bus->m_hz; }
	bool is_sized(const bus_cycle &cycle) const
	{
		return m_sizer.master.bytes != m_sizer.bus.bytes && !(cycle.flags & BUS_CONTROL);
	}

	u64 to_tick(s64 clock) const
	{
		const u64 clocks = since_power_on(clock);
		if (m_hz == m_bus->m_hz)
			return m_bus->logic_tick(clocks);
		return m_bus->logic_tick(
			divides_evenly() ? clocks * m_ticks_per_clock : time_convert(clocks, m_hz, m_bus->m_hz));
	}

	ATTR_FORCE_INLINE s64 to_clock(u64 logic_tick) const
	{
		const u64 tick = m_bus->absolute_tick(logic_tick);
		if (m_hz == m_bus->m_hz)
			return s64(tick) - m_origin;
		if (divides_evenly())
			return s64((tick + m_ticks_per_clock - 1) / m_ticks_per_clock) - m_origin;
		return s64(time_convert(tick, m_bus->m_hz, m_hz)) - m_origin;
	}

	// For the bus
	bool post_rest() { return m_poll ? poll_again() : is_sized(core().cycles[m_number]) && post_next_cycle(); }
	bool post_next_cycle();
	bool poll_again();
	bool is_undisturbed() const { return BIT(m_bus->m_undisturbed, m_number); }

	// A core that ran on beyond the cycle's end may have no clocks left in which to tell us so before the next timer.
	// reach() would also move the cycle's end, which the core has yet to collect.
	void unstall()
	{
		m_cpu->unstall();
		if (!m_cpu->executing())
			rendezvous_excuse(&core(), m_number, to_tick(s64(m_cpu->total_cycles())));
	}

	bool advance_other_port();
	u64 tick_on_resuming(const attotime &time) const;

	device_t &m_device;
	device_execute_interface *const m_cpu = nullptr;
	shared_bus_agent *const m_agent = nullptr;
	optional_device<shared_bus_device> m_bus;
	shared_bus_port *m_other_port = nullptr;
	unsigned m_number = 0;
	u32 m_hz = UNCLOCKED;
	u64 m_ticks_per_clock = 0; // a shortcut
	s64 m_origin = 0;          // clocks from power-on to where total_cycles() counts from
	bus_sizer m_sizer{};

	// A state need not keep these, as the CPU can go on from any of the reads.
	struct poll
	{
		s64 gap; // from the end of one read to the start of the next
		u32 data;
	};
	std::optional<poll> m_poll;
	s64 m_slice_end = 0;
};

#endif // MAME_BUS_SHARED_PORT_H
