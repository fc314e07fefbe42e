// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The options that a state belongs to: the system, every slot's card, the BIOS and the sample rate.

#ifndef MAME_STATE_OPTIONS_H
#define MAME_STATE_OPTIONS_H

#pragma once

#include <optional>
#include <string>
#include <vector>


struct state_option
{
	// Throws unless the state's value is ours. A state from before the option existed stands for its default.
	void check(const std::optional<std::string> &saved) const;

	std::string name; // of its record
	std::string flag; // on the command line
	std::string value;
	std::string usual;
};

// The system comes first, and a slot before those on its card.
std::vector<state_option> state_options(running_machine &machine);

#endif // MAME_STATE_OPTIONS_H
