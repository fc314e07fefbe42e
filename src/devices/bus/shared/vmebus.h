// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Adds arbitration to MAME's own VMEbus: each cycle that wins the bus is passed on to its cards

		VME(config, m_vme);
		VME_SHARED_BUS(config, m_bus, 16_MHz_XTAL).set_vme(m_vme).set_arbitration(VME_BUS_RRS);
		M68000_MASTER(config, m_cpu, 8_MHz_XTAL)
			.set_bus(m_bus, 0)
			.add_window(0x800000, 0xefffff, 0x800000, vme_shared_bus_device::A24);

	Masters are numbered in order of their slots. The behaviour is in chips/vme_bus.h, and docs/chips/vmebus.md
	has the rest.

***************************************************************************/

#ifndef MAME_BUS_SHARED_VMEBUS_H
#define MAME_BUS_SHARED_VMEBUS_H

#pragma once

#include "sharedbus.h"

#include "bus/vme/vme.h"

#include "chips/vme_bus.h"


class vme_shared_bus_device : public shared_bus_device
{
public:
	// Address sizes, for add_window. The cycle's VME address modifier is made from this and the CPU's function code.
	static constexpr u8 A32 = 0x00;
	static constexpr u8 A24 = 0x30;
	static constexpr u8 A16 = 0x20;

	vme_shared_bus_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	template <typename T> vme_shared_bus_device &set_vme(T &&tag)
	{
		m_vme.set_tag(std::forward<T>(tag));
		return *this;
	}

	// These three take effect at reset, and are not saved. So call them no later than machine_start.
	vme_shared_bus_device &set_arbitration(vme_bus_arbitration arbitration)
	{
		m_config.arbitration = arbitration;
		return *this;
	}

	// The level on which a master asks for the bus, by default 3. `flags` may have VME_BUS_RELEASE_ON_REQUEST and
	// VME_BUS_FAIR.
	vme_shared_bus_device &set_requester(unsigned number, unsigned level, u8 flags = 0) ATTR_COLD;

	// Clocks from the start of a cycle that nobody answers to BERR
	vme_shared_bus_device &set_timeout(u32 clocks)
	{
		m_config.timeout = clocks;
		return *this;
	}

	// An interrupt acknowledge cycle, which reads the interrupter's 8-bit status/ID (its vector). We represent it as a
	// read of the I/O space, with the level on A3 to A1.
	static bus_cycle acknowledge_cycle(unsigned level)
	{
		return {(level & 6) << 1, 0, BIT(level, 0) ? 0x0000'00ffU : 0x00ff'0000U, BUS_IO, 0};
	}

	// Whether a read-modify-write has the bus
	bool is_locked() const { return m_logic.locked; }

	// The master that has the bus, or had it last. For a handler, that is the one whose cycle this is.
	unsigned holder() const { return m_logic.owner; }

protected:
	virtual void device_config_complete() override ATTR_COLD;
	virtual void device_validity_check(validity_checker &valid) const override ATTR_COLD;
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;

	virtual rendezvous_logic logic() override { return vme_bus_logic(&m_logic); }
	virtual const bus_view &view() const override { return vme_bus_view; }
	virtual std::optional<u32> signal_word(unsigned number, bool locked, bool halting) const override;
	virtual address_space *card_space(const bus_cycle &cycle) override;
	virtual bool ask_cards(bus_cycle &cycle) override;

private:
	bool ask_interrupters(bus_cycle &cycle);

	required_device<vme_bus_device> m_vme;
	vme_bus_config m_config{VME_BUS_PRI, 256, {}};
	vme_bus m_logic{};
	bool m_berr = false; // within an access
};


DECLARE_DEVICE_TYPE(VME_SHARED_BUS, vme_shared_bus_device)

#endif // MAME_BUS_SHARED_VMEBUS_H
