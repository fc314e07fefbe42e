// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// A device that can keep -autosave from resuming a state which is not the run that the user has asked for.

#ifndef MAME_MACHINE_AUTOSAVE_H
#define MAME_MACHINE_AUTOSAVE_H

#pragma once

#include <functional>
#include <optional>
#include <string_view>


class device_autosave_judge
{
public:
	// Gives one of this device's integers by name, if the state has it
	using saved_value = std::function<std::optional<u64>(std::string_view item)>;

	virtual ~device_autosave_judge() = default;

	// Null if there is none
	virtual const char *objection_to_resuming(const saved_value &saved) const = 0;
};

#endif // MAME_MACHINE_AUTOSAVE_H
