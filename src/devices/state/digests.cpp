// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/*
	MULTIMASTER_SCHEDULE="QUANTUM [reverse]" overrides the driver's quantum, unless it is 0, and the CPUs' order.
	MULTIMASTER_DIGESTS="FIRST STEP LAST FILE" writes lines of "TIME CHECKSUM NAME", and then ends the run.
	All times are in nanoseconds.
*/

#include "emu.h"
#include "digests.h"

#include "items.h"

#include "bus/shared/sharedbus.h"

#include "hashing.h"

#include <sstream>


// From schedule.patch
extern attotime forced_quantum;
extern bool forced_reverse_order;

namespace {

std::istringstream setting(const char *name)
{
	const char *const value = osd_getenv(name);
	return std::istringstream(value ? value : "");
}

attotime nanoseconds(u64 count)
{
	return attotime::from_ticks(count, 1'000'000'000);
}

// A CPU is known by its registers. Its other items, like a bus's, also tell how its work was cut into slices.
bool shows_slices(device_t &device)
{
	const device_state_interface *cpu = nullptr;
	return device.interface(cpu) || dynamic_cast<shared_bus_device *>(&device);
}

bool shows_slices(const saved_item &item)
{
	return item.mame_name.ends_with("/m_localtime") || item.mame_name.ends_with("/m_totalcycles");
}

} // anonymous namespace


void force_schedule()
{
	u64 quantum = 0;
	std::string order;
	setting("MULTIMASTER_SCHEDULE") >> quantum >> order;
	forced_quantum = std::min(nanoseconds(quantum), attotime::from_hz(2));
	forced_reverse_order = order == "reverse";
}


state_digests::state_digests(running_machine &machine)
	: m_machine(machine)
{
	std::string path;
	if (!std::getline(setting("MULTIMASTER_DIGESTS") >> m_next >> m_step >> m_last >> std::ws, path) || !m_step)
		return;
	m_file.open(path);
	m_timer = machine.scheduler().timer_alloc(timer_expired_delegate(FUNC(state_digests::write), this));
	set_timer();
}

// A little late, so that it ties with none of the machine's own timers
void state_digests::set_timer()
{
	m_timer->expire_at(nanoseconds(m_next) + attotime(0, ATTOSECONDS_PER_NANOSECOND / 3));
}

TIMER_CALLBACK_MEMBER(state_digests::write)
{
	std::map<std::string, util::crc32_creator> sums;
	std::vector<u8> bytes;
	for (int index = 0; index < m_machine.save().registration_count(); index++)
	{
		// "MODULE/TAG/NUMBER/NAME", of which the module may have slashes
		const saved_item item(m_machine.save(), index);
		const size_t tag = item.mame_name.find("/:");
		if (tag == std::string_view::npos || item.mame_name.starts_with("timer/"))
			continue;
		std::string name(item.mame_name.substr(tag + 1, item.mame_name.find('/', tag + 1) - tag - 1));
		device_t *const device = m_machine.root_device().subdevice(name);
		if (item.is_ram())
			name = util::string_format("RAM %s of %s", item.mame_name.substr(item.mame_name.rfind('/') + 1), name);
		else if (device && (shows_slices(*device) || shows_slices(item)))
			continue;
		bytes.resize(item.bytes());
		item.copy_to(bytes.data());
		sums[name].append(bytes.data(), bytes.size());
	}

	for (const device_state_interface &cpu : state_interface_enumerator(m_machine.root_device()))
	{
		for (const auto &entry : cpu.state_entries())
		{
			const u64 value = entry->visible() && !entry->divider() && !entry->is_float() ? entry->value() : 0;
			sums[std::string("the registers of ") + cpu.device().tag()].append(&value, sizeof(value));
		}
	}

	for (auto &[name, sum] : sums)
		m_file << m_next << ' ' << sum.finish().as_string() << ' ' << name << '\n';
	m_file.flush();
	m_next += m_step;
	if (m_next > m_last)
		m_machine.schedule_exit();
	else
		set_timer();
}
