// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	The base class of every bus that several masters share. See docs/drivers/drivers.md.

	A master is a CPU or DMA controller that starts bus cycles, and a slave is whatever answers them.

	Suppose MAME runs CPU A first, and A reads shared RAM at clock 900 while B is still at clock 0. B might
	yet write there at clock 500, so A must wait. It posts its cycle, which means that it hands it to the bus,
	and stops. Once B has passed clock 900 or posted a cycle too, the bus settles: it lets the arbiter decide,
	makes the transfers in order of emulated time, and wakes their masters.

	That ordering is the work of the rendezvous, in chips/rendezvous.h, which counts time in ticks. This class
	joins it to MAME's scheduler and address spaces. Each kind of arbiter is a subclass, and each master is
	connected through a shared_bus_port.

	Anything that MAME can map can be a slave. A transfer with plain RAM or ROM is made as soon as no earlier
	one can come. Any other is made from a timer, so that its handler sees the time of the transfer.

***************************************************************************/

#ifndef MAME_BUS_SHARED_SHAREDBUS_H
#define MAME_BUS_SHARED_SHAREDBUS_H

#pragma once

#include "directory.h"

#include "machine/clockedge.h"
#include "machine/watchedbus.h"

#include "chips/bus_sizer.h"
#include "chips/bus_view.h"

#include <array>
#include <deque>
#include <functional>
#include <optional>
#include <utility>
#include <vector>


class shared_bus_port;

// An agent is a master that is not a CPU, such as a DMA controller. The bus calls it when its cycle has ended.
class shared_bus_agent
{
public:
	virtual ~shared_bus_agent() = default;
	virtual void cycle_ended() = 0;

	// For one with a port: whether only a timer, or another master, can give it work
	virtual bool is_idle() const { return false; }
};

class shared_bus_device : public device_t, public device_memory_interface, public device_watched_bus_interface
{
	friend class shared_bus_port;

public:
	// Gives the wait states of a cycle, and is called at the time at which that begins
	using wait_function = std::function<u32(const bus_cycle &cycle)>;

	// What answers on the bus, beside anything installed in its spaces. A cycle at any other address times out.
	template <typename... T> shared_bus_device &set_map(T &&...args)
	{
		set_addrmap(AS_PROGRAM, std::forward<T>(args)...);
		return wrap_map(AS_PROGRAM);
	}

	template <typename... T> shared_bus_device &set_io_map(T &&...args)
	{
		set_addrmap(AS_IO, std::forward<T>(args)...);
		return wrap_map(AS_IO);
	}

	// 8, 16 or 32 bits, in place of the arbiter's usual width. Without `address_bits`, those stay as they are.
	shared_bus_device &set_width(u8 data_bits, u8 address_bits = 0) ATTR_COLD;

	// In place of the arbiter's usual order. It matters only to masters that are narrower than the bus.
	shared_bus_device &set_endianness(endianness_t order)
	{
		m_configs[0].m_endianness = order;
		return *this;
	}

	// For a bus whose slaves are all installed while the machine runs
	shared_bus_device &set_no_map()
	{
		m_needs_map = false;
		return *this;
	}

	// A cycle at an address where nothing is mapped then ends like any other, and reads all ones.
	shared_bus_device &set_floating(bool floating = true)
	{
		m_floating = floating;
		return *this;
	}

	// Clocks of the bus by which the slaves in a range are late. Where ranges overlap, the last one counts.
	shared_bus_device &add_wait_states(offs_t first, offs_t last, u32 clocks, int space = AS_PROGRAM) ATTR_COLD;
	shared_bus_device &add_wait_states(
		offs_t first, offs_t last, wait_function clocks, int space = AS_PROGRAM) ATTR_COLD;

	// Steps the chips through every edge, with no shortcut: slower, with the same results
	shared_bus_device &set_step_pins(bool step)
	{
		m_step_pins = step;
		return *this;
	}

	// For an agent with no port, while objects are resolved. See chips/rendezvous.h.
	void attach(unsigned number, device_t &device, shared_bus_agent &agent) ATTR_COLD;
	rendezvous &core() { return m_rendezvous; }
	u32 tick_hz() const { return m_hz; }

	// For a handler: whether this is a master's cycle, and not the debugger's or a script's access
	bool transferring() const { return m_transferring; }
	const bus_cycle &cycle() const { return m_rendezvous.cycles[m_slow.master]; }
	attotime now() const;

	// A handler may hold its acknowledge back. The master then waits for its time-out, or for one of the others:
	// acknowledge ends the cycle, with the handler's data or with these, and retry calls the handler again.
	void hold();
	void acknowledge();
	void acknowledge(u32 data);
	void retry();

	virtual bus_layout layout() const override;
	virtual u64 certain_tick() const override;
	virtual u32 pins(u32 *masters) const override
	{
		return view().pins(m_arbitration.context, masters, master_count());
	}

protected:
	shared_bus_device(const machine_config &mconfig, device_type type, const char *tag, device_t *owner, u32 clock,
		const address_space_config &memory, const address_space_config &io = {});

	virtual void device_validity_check(validity_checker &valid) const override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_post_load() override;
	virtual void device_clock_changed() override ATTR_COLD;
	virtual space_config_vector memory_space_config() const override;
	virtual void begin_telling(bool transfers) override;

	// What every arbiter supplies
	virtual rendezvous_logic logic() = 0;
	virtual const bus_view &view() const = 0;

	// What would stop the bus from running, if anything, and how to put it right
	virtual std::string mistake() const ATTR_COLD;

	// Of the rendezvous
	virtual u32 tick_rate() const { return clock(); }

	// Called when the bus's clock or a master's has changed, and with false when a state may have changed one
	virtual void retime(bool /*changed*/) {}

	// The logic's ticks go on through a change of rate, so they may differ from those counted since power-on.
	u64 logic_tick(u64 absolute) const { return u64(std::max<s64>(s64(absolute) - m_first_tick, 0)); }
	u64 absolute_tick(u64 tick) const { return u64(std::max<s64>(s64(tick) + m_first_tick, 0)); }

	// For a bus that has yet to be won from someone else: a transfer with a device could be made at this time. Returns
	// the tick to which it is put off, or 0.
	virtual u64 prepare_transfer(const attotime & /*time*/) { return 0; }

	// In a handler: the tick of its transfer, which the machine's time may have passed
	u64 transfer_tick() const { return m_slow.tick; }

	// A map that belongs to the bus itself, and not to the driver
	void set_own_map(const address_map_constructor &map) ATTR_COLD;

	// The BUS_CONTROL write that shows the arbiter LOCK, or a halt, with no cycle; nothing if it need not be told.
	// It is not asked while the master neither locks nor halts, unless its latest cycle was locked.
	virtual std::optional<u32> signal_word(unsigned number, bool locked, bool halting) const;

	// Whether a master's cycles in a space wait for the bus even outside its windows, and whether any can use it
	virtual bool claims_all(unsigned /*number*/, int /*space*/) const { return false; }
	virtual bool carries(unsigned /*number*/, int /*space*/) const { return true; }

	// For a bus that stands before one of MAME's: the space in which its cards would answer a cycle that the driver's
	// map does not, and that access itself. False means that no card answered.
	virtual address_space *card_space(const bus_cycle & /*cycle*/) { return nullptr; }
	virtual bool ask_cards(bus_cycle & /*cycle*/) { return false; }
	static void access(address_space &space, bus_cycle &cycle);

	// One more than the highest master's number
	unsigned master_count() const;

	// Zero if there is no such master
	u32 master_hz(unsigned number) const;

	const bus_cycle &latest_cycle(unsigned number) const { return m_rendezvous.cycles[number]; }
	void settle();

	bool m_step_pins = false;

private:
	struct master
	{
		device_t *device = nullptr;
		device_execute_interface *cpu = nullptr;
		shared_bus_port *port = nullptr;
		shared_bus_agent *agent = nullptr;
	};

	struct slow_range
	{
		offs_t first;
		offs_t last;
		bool io;
		u32 clocks;
		wait_function computed;
	};

	// What comes next for a transfer that could not be made at once
	enum stage : u8
	{
		NONE,
		COMPUTING,
		ACCESSING,
		HELD,
		ACKNOWLEDGED
	};

	void attach(unsigned number, const master &newcomer) ATTR_COLD;
	void wake(unsigned number);

	// sharedbus_check.cpp: mistakes in the configuration
	void check_number(unsigned number, const device_t &device) const ATTR_COLD;
	void check_shares() const ATTR_COLD;

	// sharedbus_settle.cpp: moving the bus on
	void change_tick_rate(u32 hz) ATTR_COLD;
	void follow_clocks(bool changed) ATTR_COLD;
	void find_neighbours() ATTR_COLD;
	attotime next_timer() const { return machine().scheduler().first_timer()->expire(); }
	u64 tick_at(const attotime &time) const { return logic_tick((time + HALF_A_NANOSECOND).as_ticks(m_hz)); }
	attotime time_of(u64 tick) const { return attotime::from_ticks(absolute_tick(tick), m_hz); }
	attotime time_when_certain(u64 tick) const;
	bool extend_horizon();
	bool is_idle(unsigned number) const;
	bool excuse_earliest_master();
	void review_excuses();
	void settle_alone();
	void settle_paired_ports();
	TIMER_CALLBACK_MEMBER(settle_again);

	// sharedbus_slaves.cpp: making transfers
	shared_bus_device &wrap_map(int space) ATTR_COLD;
	template <int Space> void map(address_map &map) ATTR_COLD;
	template <typename T, u8 Flags> T background_r(offs_t offset, T lanes);
	template <typename T, u8 Flags> void background_w(offs_t offset, T data, T lanes);
	void start_slaves() ATTR_COLD;
	slave_directory &directory_of(address_space &space);
	bool access(bus_cycle &cycle);
	bool transfer(bus_cycle &cycle);
	[[gnu::noinline]] bool look_up_and_transfer(bus_cycle &cycle);
	bool transfer_slowly(bus_cycle &cycle, u8 *memory);
	bool floats(const bus_cycle &cycle) const;
	void log_unanswered(const bus_cycle &cycle) const ATTR_COLD;
	void move(u8 *memory, bus_cycle &cycle) const;
	const slow_range *slow_range_of(const bus_cycle &cycle) const;
	u64 after_wait_states(u32 clocks) const;
	void await(stage next, u64 tick, bool just_asked = false);
	void end_hold(stage next);
	bool comes_last();
	TIMER_CALLBACK_MEMBER(serve);

	// sharedbus_watch.cpp: telling a listener
	u64 watched_request(unsigned number, u64 now);
	u64 told(u64 now, u64 next_step);
	void watched_wake(unsigned number);

	address_space_config m_configs[2]; // memory, and I/O if it has a width
	address_map_constructor m_responders[2];
	std::deque<slave_directory> m_directories; // of those spaces, and then of the cards'
	slave_directory *m_spaces[2]{};
	std::vector<slow_range> m_slow_ranges;
	std::array<master, RENDEZVOUS_MAX_MASTERS> m_masters{};
	std::vector<u32> m_cpu_rates;
	u64 m_present = 0;
	u64 m_agents = 0;
	u32 m_hz = 0;
	u32 m_clock_hz = 0;   // the last that was not zero
	s64 m_first_tick = 0; // the logic's tick 0, counted from power-on at the present rate
	bool m_floating = false;
	bool m_needs_map = true;
	bool m_owns_map = false;
	mutable std::array<std::string, RENDEZVOUS_MAX_MASTERS> m_checked_masters; // their tags

	// In the whole machine
	std::vector<shared_bus_device *> m_buses;
	std::vector<shared_bus_port *> m_paired_ports;

	// A bit for each master since whose latest note_read the bus has used only plain memory. A handler may do anything.
	u64 m_undisturbed = 0;

	u64 m_excused = 0;
	attotime m_excused_until;
	emu_timer *m_settling_timer = nullptr;

	// Within an access
	bool m_transferring = false;
	bool m_answered = false;
	u8 m_modifier = 0;

	emu_timer *m_slave_timer = nullptr;
	struct
	{
		u8 stage = NONE;
		u8 master = 0;
		u64 tick = 0;
	} m_slow;

	rendezvous_logic m_arbitration{}; // the rendezvous's own is a wrapper while the bus is watched
	rendezvous m_rendezvous{};
};

inline void shared_bus_device::settle()
{
	settle_alone();
	if (!m_paired_ports.empty())
		settle_paired_ports();
}

inline bool shared_bus_device::is_idle(unsigned number) const
{
	const master &one = m_masters[number];
	if (m_rendezvous.states[number] == RENDEZVOUS_HELD)
		return m_slow.stage == HELD && !m_transferring;
	return one.cpu ? one.cpu->suspended() : one.agent->is_idle();
}

inline void shared_bus_device::settle_alone()
{
	if (m_excused)
		review_excuses();
	for (bool again = true; again;)
	{
		if (!rendezvous_settle(&m_rendezvous))
			again = extend_horizon();
		else
			again = rendezvous_frontier(&m_rendezvous) != TIME_NEVER &&
				is_idle(rendezvous_earliest_master(&m_rendezvous)) && excuse_earliest_master();
	}
}

// Release 0.1.0 declared the port in this header.
#include "port.h" // NOLINT(misc-header-include-cycle)

#endif // MAME_BUS_SHARED_SHAREDBUS_H
