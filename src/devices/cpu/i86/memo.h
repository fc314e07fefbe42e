// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// Recent results of a function of two numbers. It changes no result, so a state need not keep it.

#ifndef MAME_CPU_I86_MEMO_H
#define MAME_CPU_I86_MEMO_H

#pragma once

#include <array>
#include <cstdint>


template <typename Result, unsigned Bits> class memo
{
public:
	// `second` is never all ones.
	template <typename F> const Result &find(uint64_t first, uint64_t second, F &&work_out)
	{
		constexpr uint64_t SCATTER = 0x9e3779b97f4a7c15;
		entry &slot = m_entries[(first ^ second << 3) * SCATTER >> (64 - Bits)];
		if (slot.first != first || slot.second != second) [[unlikely]]
			slot = {first, second, work_out()};
		return slot.result;
	}

private:
	struct entry
	{
		uint64_t first = 0;
		uint64_t second = ~uint64_t(0);
		Result result{};
	};

	std::array<entry, 1 << Bits> m_entries;
};

#endif // MAME_CPU_I86_MEMO_H
