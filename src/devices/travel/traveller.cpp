// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "traveller.h"

#include "debug/cpucondition.h"
#include "machine/watchedbus.h"

#include "debug/debugcon.h"
#include "debugger.h"
#include "dipty.h"
#include "emuopts.h"
#include "imagedev/bitbngr.h"
#include "imagedev/floppy.h"
#include "main.h"

#include <charconv>


namespace {

constexpr u64 MOST_STEPS = 100'000;
constexpr u64 LATEST_SECOND = 10'000'000;
constexpr size_t MEGABYTE = 1'000'000;

size_t history_bytes(const emu_options &options)
{
	const std::string_view text = options.value("debugger_history");
	u32 megabytes = 0;
	const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), megabytes);
	if (error != std::errc() || end != text.data() + text.size())
		throw emu_fatalerror(
			EMU_ERR_INVALID_CONFIG, "-debugger_history is '%s'; it must be a number of megabytes", text);
	return MEGABYTE * (options.debug() ? megabytes : options.rewind_capacity());
}

} // anonymous namespace


traveller::traveller(running_machine &machine)
	: m_machine(machine)
	, m_names(machine)
	, m_commands(machine)
{
	if (!machine.options().debug() && !machine.options().rewind())
		return;
	m_obstacle = obstacle();
	if (m_obstacle.empty())
		m_timeline = std::make_unique<timeline>(machine, history_bytes(machine.options()));
	debugger_names::present = &m_names;
	machine.add_notifier(MACHINE_NOTIFY_EXIT, machine_notify_delegate(&traveller::end, this));
	add_commands();
}

// Why the past could not be run again, if anything
std::string traveller::obstacle() const
{
	device_t &root = m_machine.root_device();
	if (!history_bytes(m_machine.options()))
		return "-debugger_history is 0";
	if (!watched_bus_enumerator(root).first() || !execute_interface_enumerator(root).first())
		return "this machine has no bus of ours, so its run depends on the schedule";
	if (m_machine.system().type.emulation_flags() & device_t::flags::SAVE_UNSUPPORTED)
		return "this driver lacks MACHINE_SUPPORTS_SAVE";
	for (const device_t &device : device_enumerator(root))
	{
		const auto *const stream = dynamic_cast<const bitbanger_device *>(&device);
		if (dynamic_cast<const device_pty_interface *>(&device) || (stream && stream->exists()))
			return util::string_format("what %s exchanges with the host could not be replayed", device.tag());
		const auto *const drive = dynamic_cast<const floppy_image_device *>(&device);
		if (drive && drive->exists() && !drive->is_readonly())
			return util::string_format("writes to %s could not be taken back; make it read-only", drive->filename());
	}
	return "";
}

timeline &traveller::recorded()
{
	if (!m_timeline)
		command_call::fail("the machine is not being recorded: %s", m_obstacle);
	return *m_timeline;
}

timeline &traveller::stopped()
{
	if (!recorded().is_stopped())
		command_call::fail("the machine must be stopped first");
	return *m_timeline;
}

device_t &traveller::visible_cpu() const
{
	return *m_machine.debugger().console().get_visible_cpu();
}

void traveller::list_cpus(command_call &call) const
{
	if (m_timeline && m_timeline->is_stopped())
		call.print("Clock %u\n", m_timeline->clock_of(m_timeline->now().time));
	for (const cpu_device &cpu : device_interface_enumerator<cpu_device>(m_machine.root_device()))
		call.print("%c %s\n", &cpu == &visible_cpu() ? '*' : ' ', cpu_condition::describe(cpu));
}

void traveller::add_commands()
{
	m_commands.add({"cpus", 0, 0, "", "Shows the clock, and where each CPU is and what it is doing.",
		[this](command_call &call) { list_cpus(call); }});
	m_commands.add({"stepback", 0, 2, "[COUNT[,CPU]]",
		"Takes the whole machine back by so many instructions of this CPU. COUNT is decimal.",
		[this](command_call &call)
		{
			const u64 count = call.decimal_or(0, 1);
			if (!count || count > MOST_STEPS)
				command_call::fail("the count must be from 1 to %u; to go further, use goclock", MOST_STEPS);
			device_t *cpu = nullptr;
			if (m_machine.debugger().console().validate_cpu_parameter(call.text(1), cpu))
				stopped().step_back(*cpu, count);
		}});
	m_commands.add({"goback", 0, 0, "", "Runs backwards to the previous breakpoint, watchpoint or bus stop.",
		[this](command_call &) { stopped().run_back(); }});
	m_commands.add({"goclock", 1, 1, "CLOCK", "Goes back or on to a clock, which is decimal, past any breakpoints.",
		[this](command_call &call)
		{
			const u64 latest = stopped().clock_of(LATEST_SECOND * picoseconds::PER_SECOND);
			const u64 clock = call.has(0) ? call.decimal_or(0, 0) : call.number(0);
			if (clock > latest)
				command_call::fail("the last clock is %u", latest);
			stopped().go_to_clock(clock);
		}});
	m_commands.add({"lastwrite", 1, 2, "ADDRESS[,LENGTH]",
		"Says who last wrote to an address of this CPU, when, and from where.", [this](command_call &call)
		{
			const u64 length = call.number_or(1, 1);
			if (!length || (call.number(0) | length) >> 32)
				command_call::fail("that range is empty, or lies beyond the CPU's addresses");
			stopped().find_last_write(visible_cpu(), call.number(0), length);
		}});
	m_commands.add({"timeline", 0, 0, "", "Shows how much of the run has been recorded, and in how much memory.",
		[this](command_call &call)
		{
			const timeline &line = stopped();
			const checkpoint_store &store = line.checkpoints();
			call.print("At clock %u. Clocks %u to %u are recorded, in %u checkpoints and %u of %u MB.\n",
				line.clock_of(line.now().time), line.clock_of(store.count() ? store.first() : line.now().time),
				line.clock_of(line.frontier()), store.count(), store.bytes() / MEGABYTE, store.limit() / MEGABYTE);
		}});
}
