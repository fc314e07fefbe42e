// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "i8086master.h"

#include <algorithm>


DEFINE_DEVICE_TYPE(I8086_MASTER, i8086_master_device, "i8086_master", "Intel 8086 (bus master)")

const plain_pages i8086_master_device::NO_PAGES;

i8086_master_device::i8086_master_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: i8086_cpu_device(mconfig, I8086_MASTER, tag, owner, clock, 16)
	, m_ports{shared_bus_port(*this), shared_bus_port(*this)}
	, m_status_cb(*this)
	, m_timeout_cb(*this)
{
	std::ranges::copy(m_i8086_timing, m_timing);
	std::ranges::copy(m_i8086_ea_timing, m_ea_timing);
	m_ports[0].set_twin(m_ports[1]);
	m_ports[1].set_twin(m_ports[0]);
}

void i8086_master_device::device_validity_check(validity_checker &) const
{
	for (const shared_bus_port &port : m_ports)
		port.validity_check();
}

void i8086_master_device::device_resolve_objects()
{
	m_ports[0].resolve_objects(16, 0);
	m_ports[1].resolve_objects(16, 1);
}

void i8086_master_device::device_start()
{
	for (unsigned arbiter = 0; arbiter < m_ports.size(); arbiter++)
	{
		if (!m_ports[arbiter].connected())
			continue;
		const auto *const bus = dynamic_cast<const i8289_bus_device *>(&m_ports[arbiter].bus());
		if (!bus)
			throw emu_fatalerror("%s can only share a bus that has 8289s", tag());
		if (!bus->started())
			throw device_missing_dependencies();
		m_straps[arbiter] = bus->straps(m_ports[arbiter].number());
	}

	i8086_cpu_device::device_start();
	start_windows();
	m_icountptr = &m_budget;

	// The core leaves these out.
	save_item(NAME(m_ea));
	save_item(NAME(m_eo));
	save_item(NAME(m_no_interrupt));
	save_item(NAME(m_fire_trap));
	save_item(NAME(m_test_state));

	save_item(NAME(m_step));
	save_item(NAME(m_resuming));
	save_item(NAME(m_eventful));
	save_item(NAME(m_posted));
	save_item(NAME(m_timed));
	save_item(NAME(m_origin));
	save_item(NAME(m_cycle_start));
	save_item(NAME(m_logged));
	save_item(NAME(m_log));
	save_item(NAME(m_waiting));
	save_item(NAME(m_must_signal));
	save_item(NAME(m_locked));
	save_item(NAME(m_repeated));
	save_item(NAME(m_repeat_while_equal));
	save_item(NAME(m_queue_address));
	save_item(NAME(m_queue));
}

void i8086_master_device::start_windows()
{
	for (const window &each : m_windows)
	{
		if (each.arbiter >= m_ports.size() || !m_ports[each.arbiter].connected())
			throw emu_fatalerror("%s has a window, but no shared bus for it", tag());
	}
	std::erase_if(m_windows, [this](const window &each) { return each.io && (m_straps[each.arbiter] & I8289_IOB); });

	for (const window &each : m_windows)
		install(each);

	m_remapping = m_program->add_change_notifier(
		[this](read_or_write)
		{
			m_resident = {};
			m_remapped = m_may_have_taps = true;
		});
}

void i8086_master_device::find_resident_pages()
{
	m_remapped = false;
	const bool one_space =
		m_opcodes == m_program && m_stack == m_program && m_code == m_program && m_extra == m_program;
	if (one_space && m_status_cb.isunset() && !needs_bus(0, I8289_READ_MEMORY) && !needs_bus(1, I8289_READ_MEMORY))
		m_resident.find(*m_program);
}

// For the debugger and scripts. Our own cycles come here only afterwards, to be seen by watchpoints.
void i8086_master_device::install(const window &window)
{
	address_space &bus = m_ports[window.arbiter].space(window.io ? BUS_IO : 0);
	const offs_t first = window.first;
	const auto read = [this, &bus, first](offs_t offset, u16 mem_mask)
	{
		const std::optional<u16> tapped = std::exchange(m_tapped_data, {});
		return tapped ? *tapped : bus.read_word(first + 2 * offset, mem_mask);
	};
	const auto write = [this, &bus, first](offs_t offset, u16 data, u16 mem_mask)
	{
		if (!m_tapped_data || machine().side_effects_disabled())
			bus.write_word(first + 2 * offset, data, mem_mask);
	};
	space(window.io ? AS_IO : AS_PROGRAM)
		.install_readwrite_handler(first, window.last, read16s_delegate(*this, read, "shared bus"),
			write16s_delegate(*this, write, "shared bus"));
}

void i8086_master_device::device_reset()
{
	i8086_cpu_device::device_reset();
	device_clock_changed();
	cancel_step();

	// A waiting CPU lags behind the machine, but must not start before its buses do.
	m_waiting = 0b11;
}

void i8086_master_device::device_clock_changed()
{
	for (shared_bus_port &port : m_ports)
		port.rebase();
}

void i8086_master_device::state_import(const device_state_entry &entry)
{
	i8086_cpu_device::state_import(entry);
	if ((entry.index() == STATE_GENPC || entry.index() == I8086_IP || entry.index() == I8086_CS) && !executing())
		cancel_step();
}

// A cycle that has been posted runs its course, but nobody will collect it.
void i8086_master_device::cancel_step()
{
	m_resuming = m_posted = m_timed = m_seg_prefix_next = false;
	m_logged = m_repeated = 0;
	m_queue_address = NO_ADDRESS;
	m_must_signal = true;
	set_lock(false);
}
