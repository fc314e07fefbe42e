// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "masterintf.h"

#include "debug/debugcpu.h"
#include "debugger.h"


device_bus_master_interface::device_bus_master_interface(device_execute_interface &core, int access_clocks)
	: device_interface(core.device(), "bus master")
	, m_core(core)
	, m_link(core)
	, m_timeout_cb(core.device())
	, m_access_clocks(access_clocks)
{
}

device_bus_master_interface &device_bus_master_interface::add(
	bus_window window, int space, std::function<offs_t()> bank)
{
	window.space = space;
	m_link.add_window(window);
	m_banks.push_back(std::move(bank));
	return *this;
}

void device_bus_master_interface::interface_validity_check(validity_checker &) const
{
	m_link.validity_check(dynamic_cast<const cpu_device *>(&device()));
}

void device_bus_master_interface::interface_post_start()
{
	m_debugged = device().machine().debug_flags & DEBUG_FLAG_ENABLED;
	m_stack = make_stack();

	for (size_t index = 0; const bus_window &window : m_link.windows())
	{
		for (const int number : {window.space, window.space == AS_PROGRAM ? int(AS_OPCODES) : -1})
		{
			if (!device().memory().has_space(number))
				continue;
			address_space &space = device().memory().space(number);
			if (space.data_width() == 8)
				install<u8>(space, index);
			else if (space.data_width() == 16)
				install<u16>(space, index);
			else
				install<u32>(space, index);
		}
		index++;
	}

	device().save_item(NAME(m_lead));
	device().save_item(NAME(m_last_end));
	device().save_item(NAME(m_will_redo));
	device().save_item(NAME(m_locked_until_write));
	device().save_item(NAME(m_locked_by_line));
}

template <typename T> void device_bus_master_interface::install(address_space &space, size_t index)
{
	const bus_window &window = m_link.windows()[index];
	const auto cycle = [this, &window, &bank = m_banks[index]](offs_t offset, T data, T lanes, u8 flags)
	{
		const offs_t bytes = offset * sizeof(T);
		return T(
			access(window.first + bytes, {(bank ? bank() : window.base) + bytes, data, lanes, flags, window.modifier}));
	};
	const auto read = [cycle](offs_t offset, T lanes) { return cycle(offset, 0, lanes, 0); };
	const auto write = [cycle](offs_t offset, T data, T lanes) { cycle(offset, data, lanes, BUS_WRITE); };
	space.install_readwrite_handler(window.first, window.last, 0, window.mirror, 0,
		device_delegate<T(offs_t, T)>(device(), read, "shared bus"),
		device_delegate<void(offs_t, T, T)>(device(), write, "shared bus"));
}

// A cycle that has been posted runs its course, but nobody will collect it.
void device_bus_master_interface::interface_pre_reset()
{
	leave_access();
	pass_on_inputs();
	m_lead = 0;
	m_last_end = 0;
	m_will_redo = m_locked_until_write = m_locked_by_line = false;
	m_link.rebase();
	m_link.abandon();
}

void device_bus_master_interface::interface_post_load()
{
	leave_access();
	m_inputs.clear();
}

void device_bus_master_interface::leave_access()
{
	if (std::exchange(m_parked, false))
		m_stack = make_stack();
	m_must_return = m_must_unlock = false;
}

void device_bus_master_interface::run_master(int &count)
{
	m_link.set_count(count);
	m_link.run(*this);
}

// Many cores run an instruction even with no clocks.
void device_bus_master_interface::run_core()
{
	if (m_core.cycles_remaining() <= 0)
		return;

	m_running = true;
	if (m_stack)
	{
		m_stack->enter();
	}
	else
	{
		// A watchpoint fires before a write, so it has seen this one.
		mute_watchpoints(m_will_redo && (m_link.port().cycle().flags & BUS_WRITE));
		run_instructions();
		mute_watchpoints(false);
	}
	m_running = false;
}

void device_bus_master_interface::run_instructions()
{
	run_stock_core();
	if (!m_must_return)
		return;

	pass_on_inputs();
	m_must_return = false;
	if (std::exchange(m_must_unlock, false))
		m_link.signal(m_link.present(), false);
}

// Some cores look at their inputs only as they are entered, and some take an interrupt the moment it comes.
void device_bus_master_interface::set_master_input(int line, int state)
{
	if (!m_parked && (!m_running || state != AFTER_INSTRUCTION))
	{
		set_stock_input(line, state);
		return;
	}

	// A CPU may starve for ever. The last three changes of a line hold both of its edges.
	if (std::ranges::count(m_inputs, line, &input::line) == 3)
		m_inputs.erase(std::ranges::find(m_inputs, line, &input::line));
	m_inputs.push_back({line, state == AFTER_INSTRUCTION ? ASSERT_LINE : state});
	m_must_return = true;
}

void device_bus_master_interface::pass_on_inputs()
{
	while (!m_inputs.empty())
	{
		const input first = m_inputs.front();
		m_inputs.erase(m_inputs.begin());
		set_stock_input(first.line, first.state);
	}
}

void device_bus_master_interface::bus_lock_w(int state)
{
	if (std::exchange(m_locked_by_line, state) && !state && m_running)
	{
		m_must_unlock = m_must_return = true;
		m_core.abort_timeslice();
	}
}

inline void device_bus_master_interface::mute_watchpoints(bool mute)
{
	if (m_debugged && std::exchange(m_muted, mute) != mute) [[unlikely]]
		device().machine().debugger().cpu().set_within_instruction(mute);
}

// Those of the debugger, of scripts and of other devices take no part in arbitration.
inline bool device_bus_master_interface::is_own_access() const
{
	const running_machine &machine = device().machine();
	return m_running && !machine.side_effects_disabled() &&
		(!m_debugged || m_muted || !machine.debugger().cpu().within_instruction_hook());
}

u32 device_bus_master_interface::access(offs_t address, const bus_cycle &cycle)
{
	if (!is_own_access())
		return m_link.port().bypass(cycle);
	mute_watchpoints(false);

	// The debugger may have moved the PC, and then this is another access.
	const bool is_repeat = std::exchange(m_will_redo, false) && m_link.port().cycle().address == cycle.address &&
		!((m_link.port().cycle().flags ^ cycle.flags) & BUS_WRITE);
	if (!is_repeat && !(post(cycle) && (m_link.wait(*this) || wait_in_access())))
		return ~0U;

	const bus_cycle &outcome = m_link.port().cycle();
	if (outcome.flags & BUS_TIMED_OUT) [[unlikely]]
	{
		m_locked_until_write = false;
		m_timeout_cb(cycle.address);
		stock_bus_error(address, cycle);
	}
	if (m_must_return) [[unlikely]]
		m_core.abort_timeslice();
	return outcome.data;
}

// Returns whether the core is to wait for the outcome.
inline bool device_bus_master_interface::post(bus_cycle cycle)
{
	const bool write = cycle.flags & BUS_WRITE;
	const bus_lock lock = describe_cycle(cycle);
	const bool ends_lock = std::exchange(m_locked_until_write, lock == bus_lock::UNTIL_WRITE && !write) && write;
	if (lock == bus_lock::WHOLE_INSTRUCTION)
		m_must_unlock = m_must_return = true;
	if (m_must_unlock || m_locked_until_write || m_locked_by_line)
		cycle.flags |= BUS_LOCK;

	// A core that counts an instruction's clocks at its end is still at the start of its previous access.
	const s64 present = m_link.present();
	const s64 start = std::max(present, m_last_end);
	m_lead = m_access_clocks + s32(start - present);
	m_link.post(start, cycle);

	// To repeat the write of a read-modify-write, a core would go back to the read.
	if (!ends_lock || m_stack)
		return true;
	m_lead = 0;
	m_link.leave_core();
	return false;
}

// Returns whether the cycle has ended. If not, the core will repeat the access.
bool device_bus_master_interface::wait_in_access()
{
	if (m_stack)
	{
		m_parked = true;
		m_stack->leave();
		m_parked = false;
		resume_stock_core();
		return true;
	}

	m_will_redo = true;
	mute_watchpoints(true);
	m_link.leave_core();
	downcast<cpu_device &>(device()).defer_access();
	return false;
}

void device_bus_master_interface::collected()
{
	m_lead = 0;
	m_last_end = m_link.port().end();
}
