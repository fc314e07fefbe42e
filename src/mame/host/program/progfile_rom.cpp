// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// -rom and -romN: local memory that holds what the files put there, whatever is written to it.

#include "emu.h"
#include "progfile.h"

#include "host/options/hostoption.h"

#include "main.h"


void program_file_device::protect(const processor &board, const std::string &option, std::string_view range)
{
	const auto refuse = [&](const std::string &cause)
	{ throw emu_fatalerror(EMU_ERR_INVALID_CONFIG, "-%s %s: %s", option, range, cause); };

	const size_t dash = std::min(range.find('-'), range.size());
	const std::optional<offs_t> first = parse_address(range.substr(0, dash));
	const std::optional<offs_t> last = parse_address(range.substr(std::min(dash + 1, range.size())));
	if (!first || !last || *first > *last)
	{
		refuse("give the first and the last address in hex, as in 8000-BFFF");
		return;
	}

	const auto home =
		std::ranges::find_if(board.local, [&](const ram &each) { return each.holds(*first) && each.holds(*last); });
	if (home == board.local.end())
		refuse("that is not all in a CPU's own memory");
	if (home->is_rom)
		return;
	if (!home->space)
		refuse("this machine's RAM cannot be protected, and its EPROMs always are");
	const offs_t in_word = home->space->data_width() / 8 - 1;
	if ((*first & in_word) || (~*last & in_word))
		refuse(util::string_format("that splits a word; try %X-%X", *first & ~in_word, *last | in_word));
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
