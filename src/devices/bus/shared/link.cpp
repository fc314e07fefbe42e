// license:BSD-3-Clause
// copyright-holders:multimaster contributors
#include "emu.h"
#include "link.h"

#include "emuopts.h"
#include "main.h"

#include "hashing.h"

#include <charconv>


shared_bus_link::shared_bus_link(device_execute_interface &cpu)
	: m_cpu(cpu)
	, m_ports{shared_bus_port(cpu), shared_bus_port(cpu)}
{
	m_ports[0].set_other_port(m_ports[1]);
	m_ports[1].set_other_port(m_ports[0]);
}

shared_bus_link::shared_bus_link(device_execute_interface &cpu, int &count)
	: shared_bus_link(cpu)
{
	set_count(count);
}

void shared_bus_link::mirror_last_window(offs_t bits)
{
	if (m_windows.empty())
		throw emu_fatalerror("%s: write mirror after the add_window that it is for", m_cpu.device().tag());
	m_windows.back().mirror = bits;
}

const address_space_config *shared_bus_link::space_config(int space) const
{
	const device_memory_interface *memory = nullptr;
	return m_cpu.device().interface(memory) ? memory->space_config(space) : nullptr;
}

// Empty, unless the window cannot work at all
std::string shared_bus_link::mistake_in(const bus_window &window) const
{
	const std::string name = util::string_format("The window %X-%X", window.first, window.last);
	const address_space_config *const space = space_config(window.space);
	if (window.port >= m_ports.size() || !m_ports[window.port].names_a_bus())
		return name + " leads to no shared bus: add set_bus(tag, number)";
	if (!space)
		return name + " is in an address space that the device lacks";
	if (space->data_width() > 32 || space->data_width() != space_config(AS_PROGRAM)->data_width())
		return name + " must be in a space of 8, 16 or 32 bits, as wide as the program space";
	if (window.first > window.last)
		return name + " is backward: write add_window(first, last)";
	return "";
}

void shared_bus_link::validity_check(bool needs_window) const
{
	for (const shared_bus_port &port : m_ports)
		port.validity_check();
	if (needs_window && m_windows.empty() && (m_ports[0].names_a_bus() || m_ports[1].names_a_bus()))
		osd_printf_error("This master has no window, so it never uses its bus: add add_window(first, last)\n");

	for (const bus_window &window : m_windows)
	{
		if (const std::string mistake = mistake_in(window); !mistake.empty())
		{
			osd_printf_error("%s\n", mistake);
			continue;
		}
		const address_space_config &space = *space_config(window.space);
		const offs_t in_word = space.alignment() - 1;
		if ((window.first & in_word) || (~window.last & in_word))
		{
			osd_printf_error("The window %X-%X splits a word: write add_window(0x%x, 0x%x)\n", window.first,
				window.last, window.first & ~in_word, window.last | in_word);
		}
		else if (window.base % (space.data_width() / 8))
		{
			osd_printf_error("The window at %X is moved to %X, which splits its words\n", window.first, window.base);
		}
		if (window.last > make_bitmask<offs_t>(space.addr_width()))
			osd_printf_error(
				"The window at %X goes beyond the CPU's %d address bits\n", window.first, space.addr_width());
	}
}

void shared_bus_link::resolve_objects(const char *name)
{
	const address_space_config bytes("bytes", ENDIANNESS_LITTLE, 8, 32);
	const address_space_config *const program = space_config(AS_PROGRAM);
	const address_space_config &memory = program ? *program : bytes;
	for (int index = 0; shared_bus_port &port : m_ports)
		port.resolve_objects(memory.data_width(), index++, memory.endianness());
	m_cpu.device().save_item(m_pending, name);
	m_cpu.device().save_item(NAME(m_must_let_go));
	seed();

	// In a state of release 0.1.0, a port with no bus may be pending.
	m_cpu.device().machine().save().register_postload(
		save_prepost_delegate(FUNC(shared_bus_link::drop_absent_ports), this));

	for (const bus_window &window : m_windows)
	{
		if (const std::string mistake = mistake_in(window); !mistake.empty())
			throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "%s: %s", m_cpu.device().tag(), mistake);
	}
}

// Only our executable has the option.
void shared_bus_link::seed()
{
	device_t &cpu = m_cpu.device();
	cpu.save_item(NAME(m_disturbance.dice));
	cpu.save_item(NAME(m_disturbance.accesses));
	cpu.save_item(NAME(m_disturbance.longest_stall));
	cpu.save_item(NAME(m_disturbance.start));

	const emu_options &options = cpu.machine().options();
	const std::string_view text = options.exists("seed") ? options.value("seed") : "";
	if (text.empty())
		return;
	u64 number = 0;
	const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
	if (error != std::errc() || end != text.data() + text.size() || !number)
		throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "-seed is '%s'; it must be a number from 1 to %u", text, ~u64(0));
	const std::string_view tag = cpu.tag();
	m_disturbance = disturbance_for(number, util::crc32_creator::simple(tag.data(), tag.size()));
}

// Within a lock, a stall would hold up every other master as much.
u32 shared_bus_link::stall_before(const bus_cycle &cycle, unsigned index)
{
	const bool may_stall = !(cycle.flags & BUS_CONTROL) && !(m_ports[index].cycle().flags & BUS_LOCK);
	return may_stall ? disturbance_stall(&m_disturbance) : 0;
}

void shared_bus_link::rebase()
{
	for (shared_bus_port &port : m_ports)
		port.rebase();
}

void shared_bus_link::catch_up()
{
	m_pending = 0b11;
	drop_absent_ports();
}

void shared_bus_link::abandon()
{
	catch_up();
	m_must_let_go = connected();
}

void shared_bus_link::settle()
{
	for (shared_bus_port &port : m_ports)
	{
		if (port.connected())
			port.settle();
	}
}

template <typename F> bool shared_bus_link::post_on_each(F &&post)
{
	const u8 posted = u8(post(m_ports[0]) | post(m_ports[1]) << 1);
	m_pending |= posted;
	if (posted)
		settle();
	return posted;
}

bool shared_bus_link::signal_each(s64 clock, bool locked, bool halting)
{
	return post_on_each([=](shared_bus_port &port) { return port.signal(clock, locked, halting); });
}

bool shared_bus_link::let_go()
{
	return post_on_each([clock = present()](shared_bus_port &port) { return port.let_go(clock); });
}

void shared_bus_link::end_turn()
{
	for (shared_bus_port &port : m_ports)
	{
		if (port.connected())
			port.reach(present());
	}
	settle();
}
