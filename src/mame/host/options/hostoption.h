// license:BSD-3-Clause
// copyright-holders:multimaster contributors
/***************************************************************************

	Options of the example machines that take any text, such as -append

	MAME gives a system only slots and media. A medium will not do for -cpuN: -cpu1 would also answer to -cpu11.

***************************************************************************/

#ifndef MAME_HOST_OPTIONS_HOSTOPTION_H
#define MAME_HOST_OPTIONS_HOSTOPTION_H

#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>


namespace host_option {

enum class repeats
{
	NO,
	YES
};

// Call these while the machine is configured. MAME does that as soon as it has read the system's name.
// -showusage prints the description, which must be a literal.
void offer(const machine_config &config, std::string name, const char *description, repeats repeat = repeats::NO);

// STEM0, STEM1 and so on. Only the first is listed.
void offer_numbered(const machine_config &config, const std::string &stem, unsigned count, const char *description,
	repeats repeat = repeats::NO);

// Empty if it was not given
std::string value(const running_machine &machine, std::string_view name);

// Of an option that takes one of two words: whether it is the second. Throws if it is neither.
bool is_second(
	const running_machine &machine, std::string_view name, const char *first, const char *second, bool usual);

// Of an option that names a key, as ^B or as two hex digits. Throws if it is neither.
std::optional<u8> key(const running_machine &machine, std::string_view name);

// Of a repeatable option, in the order given
std::span<const std::string> values(const running_machine &machine, std::string_view name);

// Why an option for this CPU is refused, and which -bus would have it
std::string no_such_cpu(const running_machine &machine, unsigned number, unsigned count);

} // namespace host_option

#endif // MAME_HOST_OPTIONS_HOSTOPTION_H
