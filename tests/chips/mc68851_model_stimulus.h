// license:BSD-3-Clause
// copyright-holders:multimaster contributors
//
// Random tables, addresses and register values for an MC68851. Even odds on every bit would seldom get past the first
// descriptor, so most of it is well formed. Each seed has its own mix.

#pragma once

#include "support/dice.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>
#include <vector>

class mc68851_stimulus
{
public:
	struct target
	{
		unsigned fc;
		uint32_t address;
	};

	explicit mc68851_stimulus(unsigned seed)
		: m_dice(seed)
		, m_trouble(pick({8U, 40U, 400U}))
		, m_lock_odds(pick({1U, 3U, 20U}))
		, m_levels(1 + m_dice.below(4))
		, m_targets(pick({4U, 12U, 40U, 120U}))
	{
		for (target &each : m_targets)
			each = {function_code(), word()};
		for (uint64_t &each : m_roots)
			each = new_root();
	}

	unsigned below(unsigned bound) { return m_dice.below(bound); }
	bool one_in(unsigned odds) { return m_dice.one_in(odds); }
	bool trouble() { return one_in(m_trouble); }
	uint32_t word() { return m_dice.below(uint64_t(1) << 32); }

	uint64_t two_words()
	{
		const uint32_t first = word();
		return join(first, word());
	}

	// Mostly a page that has been seen before, or one that differs from it in a single bit
	target next_target()
	{
		target chosen = m_targets[below(m_targets.size())];
		chosen.address ^= bits(8);
		if (one_in(6))
			chosen.address ^= 1U << below(32);
		if (one_in(12))
			chosen.fc = function_code();
		return chosen;
	}

	uint32_t translation_control()
	{
		if (one_in(8))
			return word();
		std::array<unsigned, 6> fields{}; // PS, IS, TIA to TID
		const unsigned levels = one_in(4) ? 1 + below(4) : m_levels;
		fields[0] = 8;
		std::fill_n(fields.begin() + 2, levels, 1);
		for (unsigned left = 24 - levels; left;)
		{
			unsigned &grown = fields[below(2 + levels)];
			const unsigned more = std::min({below(8), left, 15 - grown});
			grown += more;
			left -= more;
		}
		if (one_in(4))
			std::swap(fields[2 + below(4)], fields[2 + below(4)]);
		if (one_in(10))
			fields[below(6)] ^= 1U << below(4);
		uint32_t value = 0x80 | bits(7);
		for (const unsigned each : fields)
			value = value << 4 | each;
		return value;
	}

	// There are more than the root pointer table holds. Some come back invalid, or with one bit changed.
	uint64_t root()
	{
		const uint64_t chosen = m_roots[below(m_roots.size())];
		if (one_in(20))
			return chosen & ~(uint64_t(3) << 32);
		return one_in(4) ? chosen ^ uint64_t(1) << pick({0U, 3U, 4U, 32U, 33U, 41U, 48U, 63U, below(64)}) : chosen;
	}

	// The eight bytes at a multiple of eight. The top of an address says what belongs there: see pointer().
	uint64_t descriptors_at(uint32_t address)
	{
		const unsigned height = address >> 29;
		if (trouble())
			return two_words();
		if (address & LONG_FORMAT)
			return descriptor(height, true);
		const uint32_t first = uint32_t(descriptor(height, false));
		return join(first, uint32_t(descriptor(height, false)));
	}

private:
	static constexpr uint32_t LONG_FORMAT = 1U << 28;

	static uint64_t join(uint32_t high, uint32_t low) { return uint64_t(high) << 32 | low; }
	uint32_t bits(unsigned count) { return below(1U << count); }
	uint32_t seldom(uint32_t value) { return trouble() ? value : 0; }
	unsigned pick(std::initializer_list<unsigned> choices) { return choices.begin()[below(choices.size())]; }
	unsigned function_code() { return one_in(3) ? bits(4) : pick({1U, 2U, 5U, 6U}); }

	// To a table with `height` more levels from there down. At height zero are the targets of indirect descriptors.
	uint32_t pointer(unsigned height, bool to_long)
	{
		return height << 29 | (to_long ? LONG_FORMAT : 0) | bits(3) << 20 | bits(6) << 3;
	}

	uint32_t limit()
	{
		if (!one_in(1 + m_trouble / 8))
			return one_in(2) ? 0x7fff0000 : 0x80000000;
		return bits(1) << 31 | bits(1 + below(15)) << 16;
	}

	uint32_t long_status()
	{
		const uint32_t levels = one_in(1 + m_trouble / 8) ? bits(6) : 0x3f;
		return limit() | levels << 10 | (one_in(10) ? 0x200 : 0) | seldom(0x100);
	}

	uint64_t descriptor(unsigned height, bool is_long)
	{
		uint32_t status = bits(1) << 3 | (one_in(12) ? 4 : 0);
		uint32_t address = 0;
		if (!height || one_in(height == 1 ? 2 : 12))
		{
			status |= (bits(8) & 0xd0) | (one_in(m_lock_odds) ? 0x20 : 0) | 1;
			address = word() & (is_long ? ~0U : ~0xffU);
		}
		else
		{
			const bool to_long = one_in(2);
			status |= to_long ? 3 : 2;
			address = pointer(height - 1, to_long) | (is_long ? bits(2) : 0);
		}
		status &= ~seldom(3);
		return is_long ? join(status | long_status(), address) : address | status;
	}

	uint64_t new_root()
	{
		const bool to_long = one_in(2);
		const uint32_t status = limit() | (one_in(10) ? 0x200 : 0);
		if (one_in(8))
			return join(status | 1, word());
		return join(status | (to_long ? 3 : 2), pointer(m_levels + below(2), to_long) | bits(3));
	}

	dice m_dice;
	unsigned m_trouble; // the odds against each kind of flaw
	unsigned m_lock_odds;
	unsigned m_levels;
	std::vector<target> m_targets;
	std::array<uint64_t, 11> m_roots{};
};
