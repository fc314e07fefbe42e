// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Masters, addresses and transfers, as reports show them.

#include "emu.h"
#include "buswatcher.h"

#include "symbols.h"


std::string bus_watcher::describe_master(unsigned master) const
{
	return util::string_format("master %u (%s)", master, m_layout.masters[master].name);
}

std::string bus_watcher::describe_pc(const bus_transfer &transfer) const
{
	const cpu_device *const cpu = m_cpus[transfer.master];
	return cpu ? ::describe_address(*cpu, transfer.pc, cpu->space(AS_PROGRAM).logaddrchars()) : "-";
}

std::string bus_watcher::describe_code(unsigned master, offs_t pc) const
{
	const cpu_device *const cpu = m_cpus[master];
	return cpu ? ::describe_code(*cpu, pc, cpu->space(AS_PROGRAM).logaddrchars()) : "-";
}

std::string bus_watcher::describe_address(unsigned master, offs_t address) const
{
	const device_t *const viewer = m_layout.masters[master].device;
	return ::describe_address(viewer ? *viewer : m_bus.device(), address, int(m_layout.address_bits + 3) / 4);
}

std::string bus_watcher::describe_target(const bus_transfer &transfer) const
{
	const offs_t address = operand_of(transfer).address;
	return transfer.flags & BUS_IO ? util::string_format("I/O %04X", address)
								   : describe_address(transfer.master, address);
}

std::string bus_watcher::describe_value(const bus_transfer &transfer) const
{
	const operand moved = operand_of(transfer);
	return util::string_format("%0*X", 2 * moved.size, moved.value);
}

std::string bus_watcher::describe(const bus_transfer &transfer) const
{
	return util::string_format(transfer.flags & BUS_WRITE ? "wrote %s to %s, at PC %s" : "read %s from %s, at PC %s",
		describe_value(transfer), describe_target(transfer), describe_code(transfer.master, transfer.pc));
}
