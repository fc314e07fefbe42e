// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Motorola MC68851 paged memory management unit; chips/mc68851.h has the behaviour

	The device joins the chip to its physical bus. A handler on that bus signals BERR by calling
	bus_error(), for the chip's own cycles and for those that it translates.

***************************************************************************/

#ifndef MAME_MACHINE_MC68851_H
#define MAME_MACHINE_MC68851_H

#pragma once

#include "pagecache.h"

#include "chips/mc68851.h"

#include <array>
#include <utility>


class mc68851_device : public device_t
{
public:
	mc68851_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock);

	// configuration
	template <typename T> void set_space(T &&tag, int spacenum) { m_space.set_tag(std::forward<T>(tag), spacenum); }

	// Turn this off if the bus has banked memory or taps, which pointers would bypass. It is off under -debug.
	void set_page_cache(bool enable) { m_caching = enable; }

	// live signals
	void bus_error() { m_bus_error = true; }

	// For a logical bus master. A cycle lies within one long word, and false is a bus error.
	mc68851_translation translate(offs_t address, unsigned fc, mc68851_access access);
	bool read(offs_t physical, unsigned size, u32 &data);
	bool write(offs_t physical, unsigned size, u32 data);

	const page_cache &pages() const { return m_pages; }
	int translation_clocks() const { return m_translation_clocks; }
	mc68851 &chip() { return m_chip; }

protected:
	virtual void device_start() override ATTR_COLD;
	virtual void device_reset() override ATTR_COLD;
	virtual void device_post_load() override { forget_all(); }

private:
	// Where a page of physical memory is in the host's, if it is plain RAM or ROM
	struct frame
	{
		offs_t first;
		offs_t size;
		u8 *for_reads;
		u8 *for_writes;
	};

	void forget_all();
	const frame &find_frame(offs_t first);

	required_address_space m_space;
	memory_access<32, 2, 0, ENDIANNESS_BIG>::specific m_bus;
	util::notifier_subscription m_remapping;
	bool m_caching = true;
	bool m_bus_error = false;
	int m_translation_clocks = 0;

	mc68851 m_chip{};
	page_cache m_pages;
	std::array<frame, 1024> m_frames{};
};


DECLARE_DEVICE_TYPE(MC68851, mc68851_device)

#endif // MAME_MACHINE_MC68851_H
