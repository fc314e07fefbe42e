// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostreport.h"

#include "hostoption.h"

#include "debug/busdebugger.h"
#include "debug/busreports.h"
#include "debug/bustrace.h"

#include "main.h"


namespace {

bus_watcher &first_watcher(running_machine &machine)
{
	return bus_debugger::of(*watched_bus_enumerator(machine.root_device()).first()).watcher();
}

} // anonymous namespace


DEFINE_DEVICE_TYPE(EXAMPLE_REPORT, host_report_device, "example_report", "Example machine bus report")

host_report_device::host_report_device(const machine_config &mconfig, const char *tag, device_t *owner, u32 clock)
	: device_t(mconfig, EXAMPLE_REPORT, tag, owner, clock)
{
}

void host_report_device::device_config_complete()
{
	host_option::offer(
		mconfig(), "vcd", "write a trace of the bus to this file: VCD, or for Perfetto if it ends in .json");
	host_option::offer(mconfig(), "stats", "write the bus's statistics to this file: CSV, or JSON if it ends in .json");
}

void host_report_device::device_start()
{
	// The first comes after the buses have been reset, and the second before they stop.
	machine().add_notifier(MACHINE_NOTIFY_RESET, machine_notify_delegate(&host_report_device::begin, this));
	machine().add_notifier(MACHINE_NOTIFY_EXIT, machine_notify_delegate(&host_report_device::end, this), true);
}

void host_report_device::save_totals() const
{
	if (const std::string path = host_option::value(machine(), "stats"); !path.empty())
		save_statistics(path, first_watcher(machine()));
}

void host_report_device::begin()
{
	if (m_begun)
		return;
	try
	{
		// Saving at once starts the count, and finds a bad path before the run is spent.
		save_totals();
		if (const std::string path = host_option::value(machine(), "vcd"); !path.empty())
			first_watcher(machine()).begin_trace(bus_trace::open(first_watcher(machine()), path));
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
		if (m_begun)
			save_totals();
	}
	catch (const std::invalid_argument &error)
	{
		report_error(machine(), error.what());
	}
}
