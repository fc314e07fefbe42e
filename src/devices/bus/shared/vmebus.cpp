// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "vmebus.h"

#include <algorithm>


namespace {

constexpr u8 TOP_LEVEL = VME_BUS_LEVELS - 1;

// The function code drives AM2 to AM0, except that short addresses are always data.
int address_modifier(const bus_cycle &cycle)
{
	constexpr u8 SUPERVISOR = 4;
	constexpr u8 DATA = 1;
	const u8 size = cycle.modifier & 0x30;
	const u8 code = cycle.modifier & 7 ? cycle.modifier & 7 : SUPERVISOR | DATA;
	return size | 0x08 | (size == vme_shared_bus_device::A16 ? (code & SUPERVISOR) | DATA : code);
}

// MAME's bus asserts BERR wherever no card is mapped, and only its handlers' names tell that from a card's own BERR.
bool is_unmapped(const address_space &space, const bus_cycle &cycle)
{
	const read_or_write direction = cycle.flags & BUS_WRITE ? read_or_write::WRITE : read_or_write::READ;
	return space.get_handler_string(direction, cycle.address & space.addrmask()).find("vme_bus_device::") !=
		std::string::npos;
}

} // anonymous namespace


DEFINE_DEVICE_TYPE(VME_SHARED_BUS, vme_shared_bus_device, "vme_shared_bus", "Arbitration for a VMEbus")

vme_shared_bus_device::vme_shared_bus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: shared_bus_device(
		  mconfig, VME_SHARED_BUS, tag, owner, clock, {"bus", ENDIANNESS_BIG, 32, 32}, {"iack", ENDIANNESS_BIG, 32, 4})
	, m_vme(*this, finder_base::DUMMY_TAG)
{
	set_no_map();
	std::ranges::fill(m_config.requesters, vme_bus_requester{TOP_LEVEL, 0});
}

vme_shared_bus_device &vme_shared_bus_device::set_requester(unsigned number, unsigned level, u8 flags)
{
	if (number >= RENDEZVOUS_MAX_MASTERS)
		throw emu_fatalerror("%s: master %u is above the limit of %d", tag(), number, RENDEZVOUS_MAX_MASTERS - 1);
	if (level > TOP_LEVEL)
		throw emu_fatalerror("%s: master %u is on level %u, but the levels are 0 to 3", tag(), number, level);
	m_config.requesters[number] = {u8(level), flags};
	return *this;
}

void vme_shared_bus_device::device_config_complete()
{
	if (vme_bus_device *const vme = m_vme.lookup())
		vme->berr().append([this](int state) { m_berr = m_berr || !state; });
}

void vme_shared_bus_device::device_validity_check(validity_checker &valid) const
{
	shared_bus_device::device_validity_check(valid);
	if (const int bits = space_config(AS_PROGRAM)->data_width(); bits != 32)
		osd_printf_error("A VMEbus is 32 bits wide, not %d\n", bits);
	if (m_config.timeout < VME_BUS_CYCLE_CLOCKS)
		osd_printf_error("A time-out of %u clocks is shorter than a bus cycle\n", m_config.timeout);
}

void vme_shared_bus_device::device_start()
{
	shared_bus_device::device_start();

	save_item(NAME(m_logic.waiting));
	save_item(NAME(m_logic.served));
	save_item(NAME(m_logic.holding));
	save_item(NAME(m_logic.next_step));
	save_item(NAME(m_logic.phase));
	save_item(NAME(m_logic.owner));
	save_item(NAME(m_logic.level));
	save_item(NAME(m_logic.locked));
	save_item(NAME(m_logic.berr));
}

void vme_shared_bus_device::device_reset()
{
	for (unsigned number = 0; m_config.arbitration == VME_BUS_SGL && number < master_count(); number++)
	{
		if (const unsigned level = m_config.requesters[number].level; level != TOP_LEVEL)
			throw emu_fatalerror("%s: master %u is on level %u, but SGL serves only level 3", tag(), number, level);
	}
	shared_bus_device::device_reset();
	vme_bus_reset(&m_logic, &m_config);
}

// Writing the mode ends a lock, and so does BERR.
std::optional<u32> vme_shared_bus_device::signal_word(unsigned number, bool locked, bool halting) const
{
	if (!shared_bus_device::signal_word(number, locked, halting) || (latest_cycle(number).flags & BUS_TIMED_OUT))
		return std::nullopt;
	return BIT(m_logic.holding, number) ? VME_BUS_HOLD : 0;
}

address_space *vme_shared_bus_device::card_space(const bus_cycle &cycle)
{
	const int modifier = cycle.flags & BUS_IO ? vme::IACK : address_modifier(cycle);
	return m_vme->has_space(modifier) ? &m_vme->space(modifier) : nullptr;
}

bool vme_shared_bus_device::ask_cards(bus_cycle &cycle)
{
	if (cycle.flags & BUS_IO)
		return ask_interrupters(cycle);
	address_space *const cards = card_space(cycle);
	if (!cards)
		return false;

	m_berr = false;
	access(*cards, cycle);
	if (!m_berr)
		return true;
	if (!transferring() || is_unmapped(*cards, cycle))
		return false;
	vme_bus_refuse(&m_logic);
	return true;
}

// The card that answers breaks the daisy chain, and there is no other sign of it.
bool vme_shared_bus_device::ask_interrupters(bus_cycle &cycle)
{
	if ((cycle.flags & BUS_WRITE) || machine().side_effects_disabled())
		return false;
	const bool odd_level = cycle.lanes & 0xffff;
	const u32 status = m_vme->space(vme::IACK).read_dword(cycle.address | (odd_level ? 2 : 0));
	cycle.data = (odd_level ? status : status << 16) & cycle.lanes;

	const bool answered = m_vme->iackin_r();
	m_vme->iackout_w(1);
	return answered;
}
