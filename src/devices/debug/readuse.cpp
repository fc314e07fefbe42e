// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "readuse.h"

#include "debug/debugbuf.h"

#include <charconv>


namespace {

constexpr size_t TEST_INSTRUCTIONS = 7;
constexpr size_t LOOP_INSTRUCTIONS = 16;

using dasm = util::disasm_interface;

struct instruction
{
	offs_t pc;
	std::string text;
	u32 info;
};

// MAME's disassemblers mark branches, calls and returns for its debugger's steps, but give a target only as text.
offs_t last_number_in(std::string_view text)
{
	constexpr std::string_view DIGITS = "0123456789abcdefABCDEF";
	text = text.substr(0, text.find_last_of(DIGITS) + 1);
	text.remove_prefix(text.find_last_not_of(DIGITS) + 1);
	offs_t number = 0;
	std::from_chars(text.data(), text.data() + text.size(), number, 16);
	return number;
}

} // anonymous namespace


read_use use_of_read(cpu_device &cpu, offs_t pc)
{
	const auto looking = cpu.machine().disable_side_effects();
	const debug_disasm_buffer buffer(cpu);
	std::vector<instruction> code;
	while (code.size() < LOOP_INSTRUCTIONS)
	{
		instruction &next = code.emplace_back(instruction{pc, "", 0});
		offs_t size = 0;
		buffer.disassemble(next.pc, next.text, pc, size, next.info);
	}

	const auto branch = std::ranges::find_if(
		code, [](const instruction &each) { return each.info & (dasm::STEP_COND | dasm::STEP_OUT | dasm::STEP_OVER); });
	if (size_t(branch - code.begin()) >= TEST_INSTRUCTIONS || !(branch->info & dasm::STEP_COND))
		return read_use::PLAIN;
	for (auto end = branch; end != code.end(); ++end)
	{
		const auto start = std::ranges::find(code.begin(), end, last_number_in(end->text), &instruction::pc);
		if (std::ranges::find(start, end, code.front().text, &instruction::text) != end)
			return read_use::AWAITED;
	}
	return read_use::TESTED;
}
