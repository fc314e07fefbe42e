// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// What a state from an earlier release cannot tell us: which names have changed since, and which integers are signed.

#ifndef MAME_STATE_CHANGES_H
#define MAME_STATE_CHANGES_H

#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>


// Each entry is a part of a name. It matches only where no letter, digit or underscore would continue it.
struct state_changes
{
	struct rename
	{
		std::string_view from;
		std::string_view to;
	};

	std::vector<rename> renames;                // oldest first
	std::vector<std::string_view> signed_items; // those whose width has changed, by their present names

	// Those of our own devices. A driver may add to them.
	static state_changes &all();

	// Applies the renames in turn, until the name is one in use.
	std::string present_name(std::string_view old, const std::function<bool(const std::string &)> &in_use) const;

	bool is_signed(std::string_view name) const;
};

#endif // MAME_STATE_CHANGES_H
