// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "changes.h"

#include <algorithm>
#include <cctype>


namespace {

bool joined(std::string_view name, size_t at)
{
	const auto in_word = [](unsigned char letter) { return std::isalnum(letter) || letter == '_'; };
	return at > 0 && at < name.size() && in_word(name[at - 1]) && in_word(name[at]);
}

size_t find_part(std::string_view name, std::string_view part)
{
	size_t at = name.find(part);
	while (at != std::string_view::npos && (joined(name, at) || joined(name, at + part.size())))
		at = name.find(part, at + 1);
	return at;
}

} // anonymous namespace


state_changes &state_changes::all()
{
	// Add at the end, and never remove an entry. See docs/running/save-states.md.
	static state_changes changes{
		.renames = {{"dual_port_device::watch_lock", "second_port_device::watch_lock"},
			{"isbc_second_port_device::watch_lock", "second_port_device::watch_lock"}},
		.signed_items = {},
	};
	return changes;
}

std::string state_changes::present_name(
	std::string_view old, const std::function<bool(const std::string &)> &in_use) const
{
	std::string name(old);
	for (const rename &each : renames)
	{
		if (const size_t at = find_part(name, each.from); at != std::string_view::npos && !in_use(name))
			name.replace(at, each.from.size(), each.to);
	}
	return name;
}

bool state_changes::is_signed(std::string_view name) const
{
	return std::ranges::any_of(
		signed_items, [name](std::string_view part) { return find_part(name, part) != std::string_view::npos; });
}
