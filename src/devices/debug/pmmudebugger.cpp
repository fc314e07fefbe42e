// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The debugger's commands and stops for a 68851. See docs/debugging/debugging-pmmu.md.

#include "emu.h"
#include "pmmudebugger.h"

#include "history.h"

#include "cpu/m68000/m68kcommon.h"

#include "debug/debugcon.h"
#include "debug/debugcpu.h"
#include "debugger.h"


namespace {

offs_t address_argument(const command_call &call, size_t index, offs_t usual)
{
	const u64 address = call.number_or(index, usual);
	if (address >> 32)
		command_call::fail("%X is more than 32 bits", address);
	return address;
}

std::pair<offs_t, offs_t> range_arguments(const command_call &call, size_t index, offs_t usual_last)
{
	const offs_t first = address_argument(call, index, 0);
	const offs_t last = address_argument(call, index + 1, first | usual_last);
	if (last < first)
		command_call::fail("the range ends before it begins");
	return {first, last};
}

} // anonymous namespace


// Names are global, so the first 68851 has the commands for all.
pmmu_debugger::pmmu_debugger(mc68851_device &pmmu)
	: m_pmmu(pmmu)
	, m_chip(std::as_const(pmmu).chip())
	, m_commands(pmmu.machine())
{
	if (device_type_enumerator<mc68851_device>(machine().root_device()).first() == &pmmu)
		add_commands();
}

void pmmu_debugger::add_commands()
{
	m_commands.add({"pmmu", 0, 0, "", "Shows the 68851's registers. Every pmmu command is for the visible CPU's 68851.",
		[this](command_call &call) { call.print("%s", chosen().report().registers()); }});
	m_commands.add({"pmmuwalk", 1, 3, "<address>[,<fc>[,r|w|rmw]]",
		"Translates an address, showing each descriptor, the ATC's entry and the reason for a fault.\n"
		"The usual cycle is a read of data in the CPU's present mode.",
		[this](command_call &call) { chosen().walk_command(call); }});
	m_commands.add({"pmmumap", 0, 3, "[<fc>[,<first>[,<last>]]]",
		"Lists what the tables map, as ranges. A long list ends with the command that goes on.",
		[this](command_call &call) { chosen().map_command(call); }});
	m_commands.add(
		{"pmmuatc", 0, 0, "", "Shows the ATC, and marks as STALE each entry that no longer matches its task's tables.",
			[this](command_call &call) { call.print("%s", chosen().report().atc()); }});
	m_commands.add(
		{"pmmurpt", 0, 0, "", "Shows the root pointer table, with * at the running task. The oldest is replaced first.",
			[this](command_call &call) { call.print("%s", chosen().report().root_table()); }});
	m_commands.add({"pmmustop", 0, 3, "[fault[,<first>[,<last>]]|crp|off]",
		"Stops on a fault, at any logical address or in a range, or when CRP changes. Alone, it shows what is set.\n"
		"With no debugger, each event is reported on standard error.",
		[this](command_call &call) { chosen().stop_command(call); }});
}

// The visible CPU's, or else this one, which is the first
pmmu_debugger &pmmu_debugger::chosen()
{
	if (!(machine().debug_flags & DEBUG_FLAG_ENABLED))
		return *this;
	for (const mc68851_device &each : device_type_enumerator<mc68851_device>(machine().root_device()))
	{
		if (each.cpu() == machine().debugger().console().get_visible_cpu())
			return downcast<pmmu_debugger &>(each.observer());
	}
	return *this;
}

pmmu_report pmmu_debugger::report() const
{
	return {m_chip, cpu() ? static_cast<const device_t &>(*cpu()) : m_pmmu};
}

unsigned pmmu_debugger::fc_argument(const command_call &call, size_t index) const
{
	const bool is_user = cpu() && !BIT(cpu()->state_int(M68K_SR), 13);
	const u64 fc = call.number_or(index, is_user ? 1 : 1 | MC68851_FC_SUPERVISOR);
	if (fc > 0xf)
		command_call::fail("a function code is 0 to F, not %X", fc);
	return fc;
}

void pmmu_debugger::walk_command(command_call &call) const
{
	if (!call.has(0))
		command_call::fail("the address is missing");
	const auto access = call.has(2) ? mc68851_access(call.choice(2, {"r", "w", "rmw"})) : MC68851_READ;
	call.print("%s", report().walk(address_argument(call, 0, 0), fc_argument(call, 1), access));
}

// Where the top bits are ignored, the rest of the address space only repeats the first part.
void pmmu_debugger::map_command(command_call &call) const
{
	const unsigned ignored = mc68851_is_enabled(&m_chip) ? BIT(m_chip.registers[MC68851_TC], 16, 4) : 0;
	const auto [first, last] = range_arguments(call, 1, ~offs_t(0) >> ignored);
	call.print("%s", report().ranges(fc_argument(call, 0), first, last));
	if (ignored)
		call.print("The top %u address bits are ignored.\n", ignored);
}

void pmmu_debugger::stop_command(command_call &call)
{
	if (call.size())
	{
		const unsigned event = call.choice(0, {"fault", "crp", "off"});
		if (event != 0 && call.size() > 1)
			command_call::fail("only a fault takes a range");
		if (event == 0)
			m_stop_on_faults = range_arguments(call, 1, call.has(1) ? 0 : ~offs_t(0));
		if (event == 1)
			m_stop_on_crp = true;
		if (event == 2)
		{
			m_stop_on_faults.reset();
			m_stop_on_crp = false;
		}
	}
	if (m_stop_on_faults)
		call.print("Stopping on a fault in %08X-%08X\n", m_stop_on_faults->first, m_stop_on_faults->second);
	if (m_stop_on_crp)
		call.print("Stopping when CRP changes\n");
	if (!m_stop_on_faults && !m_stop_on_crp)
		call.print("No stops are set.\n");
}

void pmmu_debugger::fault(offs_t address, unsigned fc, mc68851_access access, std::optional<offs_t> pc)
{
	if (!m_stop_on_faults || address < m_stop_on_faults->first || address > m_stop_on_faults->second)
		return;
	const auto looking = machine().disable_side_effects();
	const pmmu_report text = report();
	stop(util::string_format("Fault on a %s: %s\n  by %s\n", text.cycle(address, fc, access),
		text.cause_of_fault(address, fc, access),
		pc ? util::string_format("%s at PC %s", m_pmmu.owner()->tag(), text.logical(*pc)) : "another master"));
}

void pmmu_debugger::crp_changed(u64 before)
{
	if (!m_stop_on_crp)
		return;

	const auto looking = machine().disable_side_effects();
	const pmmu_report text = report();
	const u64 pcsr = m_chip.registers[MC68851_PCSR];
	stop(util::string_format("CRP changed%s, to %s task alias %u\n  from %s\n  to   %s\n",
		cpu() ? util::string_format(" by %s at PC %s", cpu()->tag(), text.logical(cpu()->pcbase())) : "",
		pcsr & MC68851_PCSR_F ? "the fresh" : "its old", pcsr & 7, text.root(before),
		text.root(m_chip.registers[MC68851_CRP])));
}

void pmmu_debugger::stop(std::string_view message)
{
	device_t *const shown = cpu() || !(machine().debug_flags & DEBUG_FLAG_ENABLED)
		? cpu()
		: machine().debugger().console().get_visible_cpu();
	if (machine_history *const history = machine_history::present; history && shown && shown->debug())
	{
		if (!machine().scheduler().currently_executing())
			history->stop_at(machine().time(), *shown, std::string(message));
		else if (!history->is_quiet())
			history->stop_after_instruction(*shown, std::string(message), 0);
		return;
	}
	report_to_user(machine(), message);
	if (shown && shown->debug())
		shown->debug()->halt_on_next_instruction("");
}
