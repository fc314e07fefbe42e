// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Mistakes in a bus's configuration. MAME reports them with -validate, and again before each run.

#include "emu.h"
#include "sharedbus.h"

#include <set>


namespace {

std::set<std::string> shares_of(device_memory_interface &memory)
{
	std::set<std::string> shares;
	for (int space = 0; space < memory.max_space_count(); space++)
	{
		if (!memory.space_config(space))
			continue;
		const address_map map(memory.device(), space);
		for (const address_map_entry &entry : map.m_entrylist)
		{
			if (entry.m_share)
				shares.insert(entry.m_devbase.subtag(entry.m_share));
		}
	}
	return shares;
}

} // anonymous namespace


std::string shared_bus_device::mistake() const
{
	if (!clock())
		return "A shared bus needs a clock: give it one after its tag";
	if (const int bits = m_configs[0].data_width(); bits != 8 && bits != 16 && bits != 32)
		return util::string_format("A shared bus is 8, 16 or 32 bits wide, not %d", bits);
	return "";
}

void shared_bus_device::device_validity_check(validity_checker &) const
{
	if (const std::string text = mistake(); !text.empty())
	{
		osd_printf_error("%s\n", text);
	}
	else if (m_needs_map && m_responders[0].isnull() && m_responders[1].isnull())
	{
		osd_printf_error("This bus has no map, so nothing answers on it: add set_map(&my_state::bus_map), or "
						 "set_no_map() if its slaves are installed later\n");
	}
	else
	{
		check_shares();
	}
}

// A map with a view can be built only once, and MAME's own check does that. So we look at a copy of the machine.
void shared_bus_device::check_shares() const
{
	const machine_config copy(mconfig().gamedrv(), mconfig().options());
	const device_t *const copied = copy.root_device().subdevice(tag());
	const std::set<std::string> ours = copied ? shares_of(copied->memory()) : std::set<std::string>();
	for (cpu_device &cpu : device_interface_enumerator<cpu_device>(copy.root_device()))
	{
		for (const std::string &share : ours.empty() ? ours : shares_of(cpu))
		{
			if (ours.contains(share))
			{
				osd_printf_error(
					"The share '%s' is also in the map of '%s', which would not wait for it: take it out of "
					"that map, and give that CPU set_bus and add_window\n",
					share, cpu.tag());
			}
		}
	}
}

// MAME checks each card of a slot in turn, so an earlier master may be gone.
void shared_bus_device::check_number(unsigned number, const device_t &device) const
{
	const std::string other = std::exchange(m_checked_masters.at(number), device.tag());
	if (!other.empty() && other != device.tag() && mconfig().root_device().subdevice(other))
		osd_printf_error("'%s' is also master %u of '%s': give set_bus another number\n", other, number, tag());
}
