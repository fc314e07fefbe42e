// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// -debugger gdbstub

#include "emu.h"
#include "server.h"

#include "debug/history.h"

#include "modules/debugger/debug_module.h"
#include "modules/lib/osdobj_common.h"


namespace {

class gdb_module final : public osd_module, public debug_module
{
public:
	gdb_module()
		: osd_module(OSD_DEBUG_PROVIDER, "gdbstub")
	{
	}

	virtual int init(osd_interface &, const osd_options &options) override
	{
		m_options = &options;
		return 0;
	}

	virtual void exit() override
	{
		machine_history::on_guest_exit = nullptr;
		m_server.reset();
	}

	virtual void init_debugger(running_machine &machine) override
	{
		machine.add_notifier(MACHINE_NOTIFY_EXIT, machine_notify_delegate(&gdb_module::end_run, this), true);
	}

	// The CPUs have no registers until they have started.
	virtual void wait_for_debugger(device_t &device, bool firststop) override
	{
		if (!m_server)
		{
			m_server.emplace(device.machine(), m_options->value("debugger_cpu"), m_options->debugger_host(),
				m_options->debugger_port());
			machine_history::on_guest_exit = [this](unsigned code) { m_server->report_exit(code); };
		}
		m_server->serve_stop(device, firststop);
	}

	virtual void debugger_update() override
	{
		if (m_server)
			m_server->serve_run();
	}

private:
	// A run that ends for any other reason counts as a normal exit.
	void end_run()
	{
		if (m_server)
			m_server->report_exit(0);
	}

	const osd_options *m_options = nullptr;
	std::optional<gdb_server> m_server;
};

} // anonymous namespace


MODULE_DEFINITION(DEBUG_GDB_SERVER, gdb_module) // NOLINT(misc-use-internal-linkage): travel.patch names it
