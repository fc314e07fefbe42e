// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "vcdwriter.h"

#include "commands.h"

#include <bit>
#include <cstring>


namespace {

constexpr unsigned GROUP = 4;
constexpr const char *FLAG_NAMES[vcd_writer::FIRST_LINE] = {"lock", "write", "io", "timeout"};

// A bit for each word that differs. Few do, so they are compared in groups.
u64 differences(const u32 *these, const u32 *those, unsigned count)
{
	u64 bits = 0;
	for (unsigned first = 0; first < count; first += GROUP, these += GROUP, those += GROUP)
	{
		if (!std::memcmp(these, those, GROUP * sizeof(u32)))
			continue;
		const auto differs = [=](unsigned index) { return u64(these[index] != those[index]) << index; };
		bits |= (differs(0) | differs(1) | differs(2) | differs(3)) << first;
	}
	return bits;
}

} // anonymous namespace


vcd_writer::vcd_writer(const std::string &path, const char *bus_name, const bus_layout &layout)
	: m_layout(layout)
	, m_pin_words((layout.masters.size() + GROUP - 1) / GROUP * GROUP)
{
	int error = vcd_open(&m_vcd, path.c_str());
	if (!error)
		declare(bus_name);
	if (m_vcd.error)
		error = vcd_close(&m_vcd, 0);
	if (error)
		command_call::fail("cannot write the trace %s: %s", path, std::strerror(error));
}

vcd_writer::~vcd_writer()
{
	if (m_vcd.file)
		vcd_close(&m_vcd, 0);
}

void vcd_writer::declare(const char *bus_name)
{
	vcd_scope(&m_vcd, bus_name);
	vcd_declare(&m_vcd, "owner", RENDEZVOUS_NUMBER_BITS);
	vcd_declare(&m_vcd, "address", m_layout.address_bits);
	vcd_declare(&m_vcd, "data", m_layout.data_bits);
	for (const char *const name : FLAG_NAMES)
		vcd_declare(&m_vcd, name, 1);
	for (const std::string &name : m_layout.lines)
		vcd_declare(&m_vcd, name.c_str(), 1);

	for (unsigned number = 0; number < m_layout.masters.size(); number++)
	{
		if (m_layout.masters[number].name.empty())
			continue;
		m_present |= u64(1) << number;
		m_first_signals[number] = m_vcd.signals;
		vcd_scope(&m_vcd, util::string_format("master%u", number).c_str());
		vcd_declare(&m_vcd, "waiting", 1);
		for (const std::string &name : m_layout.master_pins)
			vcd_declare(&m_vcd, name.c_str(), 1);
		vcd_end_scope(&m_vcd);
	}
	vcd_end_scope(&m_vcd);
	vcd_end_declarations(&m_vcd);
}

// The first moment shows every signal.
void vcd_writer::make_all_differ(const moment &now, const u32 *pins)
{
	m_written = {0, ~now.waiting, ~now.owner, ~now.address, ~now.data,
		now.flags ^ make_bitmask<u32>(FIRST_LINE + m_layout.lines.size())};
	for (unsigned number = 0; number < m_layout.masters.size(); number++)
		m_written_pins[number] = pins[number] ^ make_bitmask<u32>(m_layout.master_pins.size());
}

void vcd_writer::write(u64 nanoseconds, const moment &now, const u32 *pins)
{
	if (!std::exchange(m_started, true)) [[unlikely]]
		make_all_differ(now, pins);
	const auto changes = [](auto value, auto &written) { return value ^ std::exchange(written, value); };

	char *out = vcd_begin_moment(&m_vcd, nanoseconds);
	if (changes(now.owner, m_written.owner))
		out = now.owner == BUS_NOBODY ? vcd_float_vector(out, OWNER) : vcd_change_vector(out, OWNER, now.owner);
	if (changes(now.address, m_written.address))
		out = vcd_change_vector(out, ADDRESS, now.address);
	if (changes(now.data, m_written.data))
		out = vcd_change_vector(out, DATA, now.data);
	out = vcd_change_bits(out, FLAGS, changes(now.flags, m_written.flags), now.flags);

	const u64 waiting = now.waiting;
	const u64 waits = changes(waiting, m_written.waiting);
	const u64 moved = differences(pins, m_written_pins, m_pin_words);
	for (u64 rest = (waits | moved) & m_present; rest; rest &= rest - 1)
	{
		const unsigned number = std::countr_zero(rest);
		const u32 changed = changes(pins[number], m_written_pins[number]) << 1 | BIT(waits, number);
		out = vcd_change_bits(out, m_first_signals[number], changed, pins[number] << 1 | BIT(waiting, number));
	}
	vcd_end_moment(&m_vcd, out);
}
