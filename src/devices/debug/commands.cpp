// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "commands.h"

#include "symbols.h"
#include "symboltable.h"

#include "debug/debugcon.h"
#include "debug/express.h"
#include "debugger.h"
#include "emuopts.h"

#include "corestr.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <iostream>


namespace {

bool s_lost_output = false;

bool has_debugger(const running_machine &machine)
{
	return machine.debug_flags & DEBUG_FLAG_ENABLED;
}

// See scriptoutput.patch.
bool console_is_standard_error(const running_machine &machine)
{
	return *machine.options().debug_script() && machine.options().value("debugger") == std::string_view("none");
}

// At each comma that is outside brackets and quotes, as the debugger does
std::vector<std::string_view> split_arguments(std::string_view text)
{
	std::vector<std::string_view> arguments;
	int depth = 0;
	bool quoted = false;
	for (size_t start = 0, end = 0; !text.empty() && end <= text.size(); end++)
	{
		const char letter = end < text.size() ? text[end] : ',';
		quoted ^= letter == '"';
		depth += quoted ? 0 : (letter == '(') - (letter == ')');
		if (end < text.size() && (letter != ',' || quoted || depth > 0))
			continue;
		const std::string_view argument = strtrimspace(text.substr(start, end - start));
		const bool in_quotes = argument.size() > 1 && argument.starts_with('"') && argument.ends_with('"');
		arguments.push_back(in_quotes ? argument.substr(1, argument.size() - 2) : argument);
		start = end + 1;
	}
	return arguments;
}

// With no debugger there is no table of symbols, so look up just the words that an expression has.
void add_symbols_in(std::string_view text, symbol_table &table)
{
	const auto in_word = [](u8 letter)
	{ return std::isalnum(letter) || letter == '_' || letter == '.' || letter == '$'; };
	symbol_table empty(table.machine(), symbol_table::BUILTIN_GLOBALS);
	while (!text.empty())
	{
		std::string_view word(text.begin(), std::ranges::find_if_not(text, in_word));
		text.remove_prefix(std::max<size_t>(word.size(), 1));
		word.remove_prefix(word.starts_with('.'));
		if (const std::optional<offs_t> address = address_of_symbol(table.machine(), word))
			add_expression_symbol(table, empty, word, *address);
	}
}

} // anonymous namespace


u64 command_call::number(size_t index) const
{
	if (!has(index))
		fail("argument %u is missing", index + 1);
	try
	{
		if (has_debugger(m_machine))
			return parsed_expression(m_machine.debugger().console().visible_symtable(), text(index)).execute();
		symbol_table symbols(m_machine, symbol_table::BUILTIN_GLOBALS);
		add_symbols_in(text(index), symbols);
		return parsed_expression(symbols, text(index)).execute();
	}
	catch (const expression_error &error)
	{
		// A symbol that no expression can spell
		if (const std::optional<offs_t> address = address_of_symbol(m_machine, text(index)))
			return *address;
		fail("'%s' is no number: %s", text(index), error.code_string());
	}
}

u64 command_call::decimal_or(size_t index, u64 usual) const
{
	const std::string_view digits = text(index);
	u64 value = 0;
	const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
	return error == std::errc() && end == digits.data() + digits.size() ? value : number_or(index, usual);
}

unsigned command_call::choice(size_t index, std::initializer_list<std::string_view> words) const
{
	const auto *const found = std::ranges::find(words, strmakelower(text(index)));
	if (found != words.end())
		return found - words.begin();

	std::string list;
	for (const std::string_view word : words)
		list.append(list.empty() ? "" : ", ").append(word);
	fail("'%s' is none of: %s", text(index), list);
}


void command_set::add(const command &newcomer)
{
	m_commands.push_back(newcomer);
	if (!has_debugger(m_machine))
		return;

	debugger_console &console = m_machine.debugger().console();
	console.register_command(newcomer.name, CMDFLAG_CUSTOM_HELP, 0, MAX_COMMAND_PARAMS,
		[this, newcomer, &console](const std::vector<std::string_view> &arguments)
		{
			try
			{
				console.printf("%s", run(newcomer, arguments));
			}
			catch (const std::invalid_argument &error)
			{
				console.printf("Error: %s\n", error.what());
			}
		});
}

const command_set::command *command_set::find(std::string_view name) const
{
	const auto found = std::ranges::find(m_commands, name, &command::name);
	return found == m_commands.end() ? nullptr : &*found;
}

std::optional<std::string> command_set::run(std::string_view line) const
{
	line = strtrimspace(line);
	const std::string_view name = line.substr(0, line.find(' '));
	const command *const chosen = find(strmakelower(name));
	if (!chosen)
		return std::nullopt;
	return run(*chosen, split_arguments(strtrimspace(line.substr(name.size()))));
}

std::string command_set::run(const command &chosen, std::vector<std::string_view> arguments) const
{
	command_call call(m_machine, std::move(arguments));
	if (call.size() == 1 && call.text(0) == "help")
	{
		call.print("%s %s\n", chosen.name, chosen.usage);
		for (std::string_view rest = chosen.help; !rest.empty();)
		{
			const std::string_view line = rest.substr(0, rest.find('\n'));
			call.print("  %s\n", line);
			rest.remove_prefix(std::min(line.size() + 1, rest.size()));
		}
	}
	else if (call.size() < chosen.fewest_arguments || call.size() > chosen.most_arguments)
	{
		command_call::fail("the usage is: %s %s", chosen.name, chosen.usage);
	}
	else
	{
		const auto looking = m_machine.disable_side_effects();
		chosen.run(call);
	}
	return call.output();
}


void report_to_user(running_machine &machine, std::string_view text)
{
	if (has_debugger(machine))
		machine.debugger().console().printf("%s", text);
	else
		std::cerr << text;
}

void report_error(running_machine &machine, std::string_view cause)
{
	if (has_debugger(machine) && !console_is_standard_error(machine))
		machine.debugger().console().printf("Error: %s\n", cause);
	std::cerr << "Error: " << cause << '\n';
	note_lost_output();
}

void note_lost_output()
{
	s_lost_output = true;
}

bool has_lost_output()
{
	return s_lost_output;
}
