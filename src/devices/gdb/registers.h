// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// A CPU's registers as GDB has them.

#ifndef MAME_GDB_REGISTERS_H
#define MAME_GDB_REGISTERS_H

#pragma once

#include <functional>
#include <string>
#include <vector>


struct gdb_register
{
	// In the CPU's byte order
	using bytes = std::string;

	std::string feature;
	std::string name;
	std::string type;
	size_t size;
	std::function<bytes()> get;
	std::function<void(const bytes &)> set; // null if it cannot be written
};

struct gdb_registers
{
	// With no architecture, GDB does not know the CPU.
	explicit gdb_registers(cpu_device &cpu);

	// In XML
	std::string description() const;

	std::string architecture;
	std::vector<gdb_register> all;
};

#endif // MAME_GDB_REGISTERS_H
