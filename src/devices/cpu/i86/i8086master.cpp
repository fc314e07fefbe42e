// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "i8086master.h"

#include <algorithm>


DEFINE_DEVICE_TYPE(I8086_MASTER, i8086_master_device, "i8086_master", "Intel 8086 (bus master)")

const plain_pages i8086_master_device::NO_PAGES;

i8086_master_device::i8086_master_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: i8086_cpu_device(mconfig, I8086_MASTER, tag, owner, clock, 16)
	, m_link(*this, m_budget)
	, m_status_cb(*this)
	, m_timeout_cb(*this)
{
	std::ranges::fill(m_timing, 0);
	std::ranges::fill(m_ea_timing, 0);
	for (const int taken : {JCC_T, JCXZ_T, LOOP_T, LOOPE_T})
		m_timing[taken] = 1;
}

void i8086_master_device::device_validity_check(validity_checker &) const
{
	m_link.validity_check(!m_link.port().claims_all(AS_PROGRAM));
}

void i8086_master_device::device_resolve_objects()
{
	m_link.resolve_objects("m_waiting");
}

void i8086_master_device::device_start()
{
	i8086_cpu_device::device_start();
	start_windows();
	m_icountptr = &m_budget;

	// The core leaves these out.
	save_item(NAME(m_pc));
	save_item(NAME(m_ea));
	save_item(NAME(m_eo));
	save_item(NAME(m_no_interrupt));
	save_item(NAME(m_fire_trap));
	save_item(NAME(m_test_state));

	save_item(NAME(m_step));
	save_item(NAME(m_resuming));
	save_item(NAME(m_eventful));
	save_item(NAME(m_posted));
	save_item(NAME(m_timer_runs));
	save_item(NAME(m_timer.now));
	save_item(NAME(m_timer.bus_free));
	save_item(NAME(m_timer.fetch_at));
	save_item(NAME(m_timer.arrival));
	save_item(NAME(m_timer.offset));
	save_item(NAME(m_timer.queued));
	save_item(NAME(m_timer.arriving));
	save_item(NAME(m_timer.accesses));
	save_item(NAME(m_timer.stage));
	save_item(NAME(m_timer.position));
	save_item(NAME(m_timer.action));
	save_item(NAME(m_timer.suspended));
	save_item(NAME(m_fetch_segment));
	save_item(NAME(m_logged));
	save_item(NAME(m_log));
	save_item(NAME(m_must_signal));
	save_item(NAME(m_locked));
	save_item(NAME(m_repeated));
	save_item(NAME(m_repeat_while_equal));
	save_item(NAME(m_prefixed));
	save_item(NAME(m_repeat_prefix));
	save_item(NAME(m_segment_base));
	save_item(NAME(m_carry.now));
	save_item(NAME(m_carry.bus_free));
	save_item(NAME(m_carry.fetch_at));
	save_item(NAME(m_carry.arrival));
	save_item(NAME(m_carry.queued));
	save_item(NAME(m_carry.arriving));
	save_item(NAME(m_code_from_bus));
}

void i8086_master_device::start_windows()
{
	for (const u8 arbiter : {1, 0})
	{
		const shared_bus_port &port = m_link.port(arbiter);
		m_has_8289[arbiter] = port.connected() && dynamic_cast<i8289_bus_device *>(&port.bus());
		for (const int space : {AS_PROGRAM, AS_IO})
		{
			if (port.claims_all(space))
				m_claimants[space == AS_IO] = arbiter;
		}
	}
	for (const bus_window &each : m_link.windows())
	{
		if (m_link.port(each.port).carries(each.flags & BUS_IO ? AS_IO : AS_PROGRAM))
			install(m_windows.emplace_back(each));
	}

	m_remapping = m_program->add_change_notifier(
		[this](read_or_write)
		{
			m_resident = {};
			m_far_block = NO_BLOCK;
			m_remapped = m_may_have_taps = true;
		});
}

void i8086_master_device::find_resident_pages()
{
	m_remapped = false;
	const bool one_space =
		m_opcodes == m_program && m_stack == m_program && m_code == m_program && m_extra == m_program;
	if (one_space && m_status_cb.isunset() && !m_claimants[0])
		m_resident.find(*m_program);
}

// For the debugger and scripts. Our own cycles come here only afterwards, to be seen by watchpoints.
void i8086_master_device::install(const bus_window &window)
{
	const auto bypass = [this, window](offs_t offset, u16 data, u16 lanes, u8 flags)
	{
		return u16(m_link.port(window.port)
				.bypass({window.base + 2 * offset, data, lanes, u8(window.flags | flags), window.modifier}));
	};
	const auto read = [this, bypass](offs_t offset, u16 mem_mask)
	{
		const std::optional<u16> tapped = std::exchange(m_tapped_data, {});
		return tapped ? *tapped : bypass(offset, 0, mem_mask, 0);
	};
	const auto write = [this, bypass](offs_t offset, u16 data, u16 mem_mask)
	{
		if (!m_tapped_data || machine().side_effects_disabled())
			bypass(offset, data, mem_mask, BUS_WRITE);
	};
	space(window.flags & BUS_IO ? AS_IO : AS_PROGRAM)
		.install_readwrite_handler(window.first, window.last, read16s_delegate(*this, read, "shared bus"),
			write16s_delegate(*this, write, "shared bus"));
}

void i8086_master_device::device_reset()
{
	i8086_cpu_device::device_reset();
	device_clock_changed();
	cancel_step();
	m_link.catch_up();
}

// Release 0.1.0 had no timer. It fetched each byte only when it needed it, and made a few instructions' accesses in
// another order. Its log and its posted cycle are good as far as the first of those, which calls drop_old_cycle.
void i8086_master_device::device_post_load()
{
	m_old_cycle = m_posted && !m_timer_runs;

	// Nor was a step eventful merely for being in or near code on a bus.
	const offs_t address = 16 * m_sregs[CS] + m_ip;
	m_eventful |= window_at(I8289_FETCH, address & ADDRESS_MASK) ||
		window_at(I8289_FETCH, (address + FETCH_REACH) & ADDRESS_MASK);
}

// No harm comes of making these accesses a second time.
void i8086_master_device::drop_old_cycle()
{
	if (!std::exchange(m_old_cycle, false))
		return;
	m_posted = false;
	m_logged = m_accesses;
}

void i8086_master_device::device_clock_changed()
{
	m_link.rebase();
}

void i8086_master_device::state_import(const device_state_entry &entry)
{
	i8086_cpu_device::state_import(entry);
	if (entry.index() != STATE_GENPC && entry.index() != I8086_IP && entry.index() != I8086_CS)
		return;
	m_carry = {};
	m_eventful = true;
	if (!executing())
		cancel_step();
}

// A cycle that has been posted runs its course, but nobody will collect it.
void i8086_master_device::cancel_step()
{
	m_resuming = m_posted = m_old_cycle = m_timer_runs = m_prefixed = m_seg_prefix_next = false;
	m_logged = m_repeated = 0;
	m_carry = {};
	m_must_signal = m_eventful = true;
	set_lock(false);
}
