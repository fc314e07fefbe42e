// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The program's symbols in the debugger's disassembly, and short names for CPUs.

#ifndef MAME_TRAVEL_NAMES_H
#define MAME_TRAVEL_NAMES_H

#pragma once

#include "machine/debughooks.h"


// The CPUs whose tags have this among their parts, as :bus:x8:board2:cpu has board2 and board2:cpu
std::vector<cpu_device *> cpus_called(const running_machine &machine, std::string_view name);

class program_names final : public debugger_names
{
public:
	explicit program_names(running_machine &machine)
		: m_machine(machine)
	{
	}

	virtual void annotate(const device_t &cpu, offs_t pc, std::string &instruction, bool placed) const override;
	virtual std::string_view with_full_tag(std::string_view text) override;

private:
	running_machine &m_machine;
	std::string m_spelt;
};

#endif // MAME_TRAVEL_NAMES_H
