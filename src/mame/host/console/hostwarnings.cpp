// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What the host tells of a guest that has gone astray: its first access to unmapped memory, and where it was cut off.

#include "emu.h"
#include "host.h"

#include "host/options/ramsize.h"
#include "host/program/progfile.h"
#include "hostport.h"
#include "hostterminal.h"

#include "debug/cpucondition.h"

#include "emuopts.h"

#include <iostream>


namespace {

bool has_sized_ram(running_machine &machine)
{
	const auto *const program = device_type_enumerator<program_file_device>(machine.root_device()).first();
	return program && program->has_sized_ram();
}

} // anonymous namespace


// This sets no timer, which would move the slices of a reference system.
void host_device::note_unmapped(host_port_device &port, offs_t address, bool write)
{
	if (m_unmapped.told)
		return;
	const stamp when{clocks(), port.m_number};
	if (when < m_unmapped.when)
		m_unmapped = {when, address, port.cpu().pcbase(), write, false};
}

void host_device::warn_of_unmapped(u64 clock)
{
	if (!(m_unmapped.when < limit_at(clock)) || std::exchange(m_unmapped.told, true) || m_unmapped_quiet)
		return;
	if (std::exchange(m_unmapped_shown, true))
		return;

	const cpu_device &cpu = m_ports.at(m_unmapped.when.cpu)->cpu();
	const auto reaches = [this](offs_t last) { return last >= m_unmapped.address; };
	const std::string size = has_sized_ram(machine()) ? least_ram_size(reaches) : "";
	std::cerr << util::string_format("Warning: CPU %u %s unmapped address %0*X at PC %s%s\n", m_unmapped.when.cpu,
		m_unmapped.write ? "wrote to" : "read from", cpu.space(AS_PROGRAM).addrchars(), m_unmapped.address,
		cpu_condition::describe_pc(cpu, m_unmapped.pc),
		size.empty() ? "" : "; RAM would reach there with -ramsize " + size);
}

// MAME does not say why it exits, but it never goes on for long beyond the limit.
void host_device::report_cutoff() const
{
	const int limit = machine().options().seconds_to_run();
	if (m_guest_ended || !machine().exit_pending() || limit <= 0 || machine().time().seconds() < limit)
		return;
	if (m_remarks.is_benchmark() && !m_cutoff_fails)
		return;

	std::cerr << util::string_format("Cut off by -seconds_to_run %d\n", limit);
	for (host_port_device *const port : m_ports)
	{
		const cpu_device &cpu = port->cpu();
		std::cerr << util::string_format("CPU %u: PC %s, %s\n", port->m_number,
			cpu_condition::describe_pc(cpu, cpu_condition::pc(cpu)),
			port->has_exited() ? util::string_format("exited with %u", port->m_exit_code)
							   : cpu_condition::activity(cpu));
	}
	if (m_cutoff_fails)
		host_terminal::end_with(CUTOFF_STATUS);
}
