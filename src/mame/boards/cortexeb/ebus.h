// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The slots of cortexeb's E-bus. See docs/running/cortexeb.md.

#ifndef MAME_BOARDS_CORTEXEB_EBUS_H
#define MAME_BOARDS_CORTEXEB_EBUS_H

#pragma once

#include "bus/shared/sn74ls2001bus.h"


namespace ebus {

// What a card expects to find in the machine
inline constexpr char BUS_TAG[] = ":ebus";
inline constexpr char HOST_TAG[] = ":host";
inline constexpr char PROGRAM_TAG[] = ":program";

inline constexpr unsigned SLOTS = 8;
inline constexpr offs_t CARD_BYTES = 0x10000;

} // namespace ebus


class device_ebus_card_interface : public device_interface
{
protected:
	device_ebus_card_interface(const machine_config &mconfig, device_t &device);

	// From 1. MAME also makes a card outside any slot, to describe it, and then this is 0.
	unsigned slot() const;

	offs_t memory_base() const { return ebus::CARD_BYTES * slot(); }
	offs_t cru_base() const { return 0x2000 + 0x100 * slot(); }

	required_device<sn74ls2001_bus_device> m_bus;
};


class ebus_slot_device : public device_t, public device_single_card_slot_interface<device_ebus_card_interface>
{
public:
	ebus_slot_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	void set_number(unsigned number) { m_number = number; }
	unsigned number() const { return m_number; }

protected:
	virtual void device_start() override ATTR_COLD {}

private:
	unsigned m_number = 0;
};


DECLARE_DEVICE_TYPE(EBUS_SLOT, ebus_slot_device)

DECLARE_DEVICE_TYPE(EBUS_CPU, device_ebus_card_interface)
DECLARE_DEVICE_TYPE(EBUS_DMA, device_ebus_card_interface)
DECLARE_DEVICE_TYPE(EBUS_EPROM, device_ebus_card_interface)
DECLARE_DEVICE_TYPE(EBUS_IRQ, device_ebus_card_interface)
DECLARE_DEVICE_TYPE(EBUS_RAM, device_ebus_card_interface)

#endif // MAME_BOARDS_CORTEXEB_EBUS_H
