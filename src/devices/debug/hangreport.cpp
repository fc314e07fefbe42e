// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hangreport.h"


namespace {

constexpr u64 STARVING_CLOCKS = 1000;

// A master that waits for the bus has not left its loop, however late it is.
u64 moment_for(const bus_watcher &watcher, unsigned master)
{
	return BIT(watcher.monitor().waiting, master) ? watcher.monitor().waiting_since[master] : watcher.present();
}

std::string describe_change(const bus_watcher &watcher, const bus_transfer &read)
{
	const bus_transfer *const change = bus_activity_change(&watcher.activity(), &read);
	if (!change)
		return "    no write to it is known\n";
	return util::string_format("    %s by %s at clock %u, at PC %s\n",
		change->flags & BUS_LOCK ? "taken" : "last written", watcher.describe_master(change->master),
		watcher.clocks(change->tick), watcher.describe_code(change->master, change->pc));
}

// One line for each instruction, though a long word may take two transfers
std::string describe_spin(const bus_watcher &watcher, unsigned master)
{
	const bus_poller &poller = watcher.activity().masters[master];
	std::string text;
	for (unsigned index = 0; index < poller.length; index++)
	{
		const bus_transfer &read = poller.loop[index];
		if (!bus_activity_spins(&watcher.activity(), master, index, moment_for(watcher, master)) ||
			(index && poller.loop[index - 1].pc == read.pc))
		{
			continue;
		}
		text += util::string_format("%s on %s since clock %u, at PC %s\n%s", text.empty() ? "spins" : "  and",
			watcher.describe_target(read), watcher.clocks(read.tick), watcher.describe_code(master, read.pc),
			describe_change(watcher, read));
	}
	return text;
}

std::string describe_doing(const bus_watcher &watcher, unsigned master)
{
	const cpu_device *const cpu = watcher.cpu(master);
	const u64 since = watcher.monitor().waiting_since[master];
	const std::string place = cpu ? ", at PC " + watcher.describe_code(master, cpu->pcbase()) + '\n' : "\n";
	if (BIT(watcher.monitor().waiting, master) &&
		watcher.clocks(watcher.present() - std::min(since, watcher.present())) > STARVING_CLOCKS)
		return util::string_format("starves: it has waited for the bus since clock %u%s", watcher.clocks(since), place);
	if (const char *const rest = cpu && cpu_rest ? cpu_rest(*cpu) : nullptr)
		return util::string_format("sleeps: it is %s%s", rest, place);
	const std::string spin = describe_spin(watcher, master);
	return spin.empty() ? "works" + place : spin;
}

// Each cycle is reported from its lowest master.
void report_deadlock(command_call &call, const bus_watcher &watcher, unsigned first)
{
	std::string text = util::string_format("Deadlock: master %u", first);
	unsigned master = first;
	for (size_t step = 0; step < watcher.layout().masters.size(); step++)
	{
		master = bus_activity_blocker(&watcher.activity(), master, moment_for(watcher, master));
		if (master == BUS_NOBODY || master < first)
			return;
		text += util::string_format("%s waits for a lock of master %u", step ? ", which" : "", master);
		if (master == first)
		{
			call.print("%s\n", text);
			return;
		}
	}
}

} // anonymous namespace


void report_hang(command_call &call, const bus_watcher &watcher)
{
	const std::vector<bus_layout::master> &masters = watcher.layout().masters;
	call.print("%s at clock %u\n", watcher.bus().device().tag(), watcher.clocks(watcher.present()));
	for (unsigned master = 0; master < masters.size(); master++)
	{
		if (watcher.cpu(master) || BIT(watcher.monitor().waiting, master))
			call.print("%s %s", watcher.describe_master(master), describe_doing(watcher, master));
	}
	for (unsigned master = 0; master < masters.size(); master++)
		report_deadlock(call, watcher, master);
}
