// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// -rom and -romN: local memory that holds what the files put there, whatever is written to it.

#include "emu.h"
#include "progfile.h"

#include "host/options/hostoption.h"

#include "main.h"


namespace {

[[noreturn]] void refuse(std::string_view option, std::string_view range, std::string_view cause)
{
	throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "-%s %s: %s", option, range, cause);
}

} // anonymous namespace


void program_file_device::protect(const processor &board, const std::string &option, std::string_view range)
{
	const size_t dash = std::min(range.find('-'), range.size());
	const std::optional<offs_t> first = parse_address(range.substr(0, dash));
	const std::optional<offs_t> last = parse_address(range.substr(std::min(dash + 1, range.size())));
	if (!first || !last || *first > *last)
		refuse(option, range, "give the first and the last address in hex, as in 8000-BFFF");

	const auto home =
		std::ranges::find_if(board.local, [&](const ram &each) { return each.holds(*first) && each.holds(*last); });
	if (home == board.local.end())
		refuse(option, range, "that is not all in a CPU's own memory");
	if (home->is_rom)
		return;
	if (!home->space)
		refuse(option, range, "this machine's RAM cannot be protected, and its EPROMs always are");
	const offs_t in_word = home->space->data_width() / 8 - 1;
	if ((*first & in_word) || (~*last & in_word))
		refuse(option, range, util::string_format("that splits a word; try %X-%X", *first & ~in_word, *last | in_word));
	home->space->nop_write(*first, *last);
}

void program_file_device::protect_roms() const
{
	for (const auto &[number, board] : m_cpus)
	{
		for (const std::string &option : {std::string("rom"), "rom" + std::to_string(number)})
		{
			for (const std::string &range : host_option::values(machine(), option))
				protect(board, option, range);
		}
	}
}
