// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What our executable adds to the debugger of any machine: names, the timeline, and its commands.

#ifndef MAME_TRAVEL_TRAVELLER_H
#define MAME_TRAVEL_TRAVELLER_H

#pragma once

#include "names.h"
#include "timeline.h"

#include "debug/commands.h"


class traveller
{
public:
	// Call this when every device has started.
	explicit traveller(running_machine &machine) ATTR_COLD;

private:
	std::string obstacle() const ATTR_COLD;
	void add_commands() ATTR_COLD;
	void end() ATTR_COLD { debugger_names::present = nullptr; }
	timeline &recorded();
	timeline &stopped();
	device_t &visible_cpu() const;
	void list_cpus(command_call &call) const;

	running_machine &m_machine;
	program_names m_names;
	command_set m_commands;
	std::string m_obstacle;
	std::unique_ptr<timeline> m_timeline;
};

#endif // MAME_TRAVEL_TRAVELLER_H
