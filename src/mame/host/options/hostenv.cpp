// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "hostenv.h"

#include "main.h"

#include <charconv>
#include <cstdlib>
#include <string_view>


namespace host_environment {

namespace {

constexpr char QUANTUM[] = "MULTIMASTER_QUANTUM";
constexpr char ORDER[] = "MULTIMASTER_ORDER";
constexpr char PINS[] = "MULTIMASTER_PINS";
constexpr char THREADS[] = "MULTIMASTER_THREADS";

std::string_view setting(const char *name)
{
	const char *const value = osd_getenv(name);
	return value ? value : "";
}

// Zero if there is no valid one
u32 quantum_clocks()
{
	const std::string_view text = setting(QUANTUM);
	u32 clocks = 0;
	const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), clocks);
	if (end != text.data() + text.size())
		return 0;
	return error == std::errc::result_out_of_range ? ~u32(0) : clocks;
}

void check_choice(const char *name, std::string_view usual, std::string_view other)
{
	const std::string_view value = setting(name);
	if (!value.empty() && value != usual && value != other)
		throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "%s is '%s'; it must be '%s' or '%s'", name, value, usual, other);
}

} // anonymous namespace

attotime quantum(u32 clock)
{
	// MAME allows no quantum of a second or more, and ends a slice at every frame anyway.
	const u32 clocks = std::min(quantum_clocks(), clock / 2);
	return clocks ? attotime::from_ticks(clocks, clock) : attotime::never;
}

bool apply_quantum(machine_config &config, u32 clock)
{
	if (quantum(clock).is_never())
		return false;
	config.set_maximum_quantum(quantum(clock));
	return true;
}

bool reverse_order()
{
	return setting(ORDER) == "reverse";
}

bool step_pins()
{
	return setting(PINS) == "step";
}

worker_threads_device::use threads()
{
	if (setting(THREADS).empty())
		return worker_threads_device::use::WHEN_FASTER;
	return setting(THREADS) == "always" ? worker_threads_device::use::ALWAYS : worker_threads_device::use::NEVER;
}

void check()
{
	if (!setting(QUANTUM).empty() && !quantum_clocks())
	{
		throw emu_fatalerror(
			EMU_ERR_INVALID_CONFIG, "%s is '%s'; it must be a number of clocks, from 1 up", QUANTUM, setting(QUANTUM));
	}
	check_choice(ORDER, "forward", "reverse");
	check_choice(PINS, "skip", "step");
	check_choice(THREADS, "always", "never");
}

} // namespace host_environment
