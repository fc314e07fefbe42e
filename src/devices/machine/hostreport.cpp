// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostreport.h"

#include "debug/busreports.h"
#include "debug/bustrace.h"

#include "main.h"


namespace {

bus_watcher &first_watcher(running_machine &machine)
{
	return watched_bus_enumerator(machine.root_device()).first()->watcher();
}

} // anonymous namespace


DEFINE_DEVICE_TYPE(EXAMPLE_REPORT, host_report_device, "example_report", "Example machine bus report")

host_report_device::host_report_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, EXAMPLE_REPORT, tag, owner, clock)
	, device_image_interface(mconfig, *this)
{
}

void host_report_device::add_both(machine_config &config)
{
	EXAMPLE_REPORT(config, "vcd");
	EXAMPLE_REPORT(config, "stats");
}

std::pair<std::error_condition, std::string> host_report_device::call_load()
{
	m_path = filename();
	return {};
}

void host_report_device::device_start()
{
	// The first comes after the buses have been reset, and the second before they stop.
	machine().add_notifier(MACHINE_NOTIFY_RESET, machine_notify_delegate(&host_report_device::begin, this));
	machine().add_notifier(MACHINE_NOTIFY_EXIT, machine_notify_delegate(&host_report_device::end, this), true);
}

void host_report_device::begin()
{
	if (m_path.empty() || m_begun)
		return;
	try
	{
		bus_watcher &watcher = first_watcher(machine());
		if (is_trace())
			watcher.begin_trace(std::make_unique<bus_trace>(watcher, m_path));
		else
			save_statistics(m_path, watcher);
		m_begun = true;
	}
	catch (const std::invalid_argument &error)
	{
		throw emu_fatalerror(EMU_ERR_DEVICE, "%s", error.what());
	}
}

void host_report_device::end()
{
	try
	{
		if (m_begun && !is_trace())
			save_statistics(m_path, first_watcher(machine()));
	}
	catch (const std::invalid_argument &error)
	{
		report_error(machine(), error.what());
	}
}
