// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Seeded cases of one 68020 or 68881 instruction each, for firmware/tests/peer.S.

#ifndef TESTS_MACHINES_PEER_CASE_H
#define TESTS_MACHINES_PEER_CASE_H

#include "../../firmware/tests/peer.h"

#include "support/dice.h"

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

using arena = std::array<uint32_t, PEER_LONGS>;

struct peer_case
{
	std::string_view name;
	uint16_t opcode = 0;
	uint16_t command = 0; // the second word, where the instruction has one of its own
	arena start{};
};

// Of a general instruction's command word
constexpr bool is_transcendental(unsigned command)
{
	return 0x00ff000032ffffc4 >> (command & 0x3f) & 1;
}

// Each instruction at each size in each addressing mode, and some of every 64 undefined opcodes
std::vector<peer_case> one_of_everything(dice &random);

// A general instruction of the 68881 with no exception enabled. Its operand, (A0), is a packed number at PEER_DATA.
peer_case fpu_case(dice &random, unsigned command);

#endif // TESTS_MACHINES_PEER_CASE_H
