// license:BSD-3-Clause
// copyright-holders:multimaster contributors
// The operands of one case. They favour the ends of their ranges, and each other.

#ifndef TESTS_MACHINES_PEER_VALUES_H
#define TESTS_MACHINES_PEER_VALUES_H

#include "support/dice.h"

#include <array>
#include <cstdint>

class peer_values
{
public:
	using longs = std::array<uint32_t, 3>;

	explicit peer_values(dice &random)
		: m_random(random)
		, m_favourite(fresh_integer())
		, m_favourite_real(fresh_extended())
	{
	}

	uint32_t bits() { return m_random.below(uint64_t(1) << 32); }
	int around(int centre, int reach) { return centre - reach + int(m_random.below(2 * size_t(reach) + 1)); }

	template <typename T> T any_of(std::initializer_list<T> choices)
	{
		return choices.begin()[m_random.below(choices.size())];
	}

	uint32_t integer() { return m_random.one_in(3) ? m_favourite + any_of({0, 0, 0, 0, 1, -1}) : fresh_integer(); }

	longs extended()
	{
		if (!m_random.one_in(4))
			return fresh_extended();
		longs value = m_favourite_real;
		value[0] = (value[0] + (any_of({0, 0, 1, -1, around(0, 70)}) << 16)) ^ sign();
		value[2] += any_of({0, 0, 1, -1});
		return value;
	}

	// In the format that a command word names
	longs real(unsigned format)
	{
		switch (format)
		{
		case 1: return ieee(8);
		case 2: return extended();
		case 3: return packed(1); // Hatari's larger powers of ten are rounded
		case 5: return ieee(11);
		default: return {integer()};
		}
	}

	longs packed(unsigned exponent_digits)
	{
		const uint64_t fraction = uint64_t(digits(8)) << 32 | digits(8);
		const uint64_t kept = any_of<uint64_t>({fraction, fraction, fraction << 4 * m_random.below(16), 0});
		const uint32_t exponent = m_random.one_in(12) ? 0x7fff : digits(exponent_digits) | sign() >> 17;
		return {sign() | exponent << 16 | digits(1), uint32_t(kept >> 32), uint32_t(kept)};
	}

private:
	uint32_t sign() { return m_random.one_in(3) ? 0x80000000 : 0; }

	uint32_t fresh_integer()
	{
		const uint32_t edge = any_of({0U, 0U, 0x80U, 0x8000U, 0x80000000U, 0xffffff80U, 0xffff8000U, 0x10000U});
		switch (m_random.below(5))
		{
		case 0: return edge + around(0, 1);
		case 1: return around(0, 70);
		case 2: return int32_t(bits()) >> m_random.below(32);
		case 3: return bits() << m_random.below(32);
		default: return bits();
		}
	}

	uint64_t mantissa()
	{
		const uint64_t noise = uint64_t(bits()) << 32 | bits();
		const uint64_t top = ~uint64_t(0) << any_of({m_random.below(64), 10U, 11U, 39U, 40U, 60U});
		return any_of<uint64_t>({noise, noise, noise, noise & top, noise & top, noise | ~top, top, ~top, 0});
	}

	longs fresh_extended()
	{
		constexpr int BIAS = 0x3fff;
		const int limit = BIAS + any_of({127, -126, -150, 1023, -1022, -1075, 7, 15, 31, 63, 13});
		const int exponent = any_of({around(BIAS, 2), around(BIAS, 2), around(BIAS, 8), around(BIAS, 8),
			around(BIAS, 70), around(limit, 2), around(BIAS, BIAS), any_of({0, 0, 1, 0x7ffe, 0x7fff, 0x7fff})});
		const bool is_unnormal = m_random.one_in(exponent % 0x7fff ? 32 : 2);
		const uint64_t value = is_unnormal ? mantissa() >> m_random.below(64) : mantissa() | uint64_t(1) << 63;
		return {sign() | exponent << 16, uint32_t(value >> 32), uint32_t(value)};
	}

	longs ieee(int exponent_bits)
	{
		const int top = (1 << exponent_bits) - 1;
		const int exponent = any_of({around(top / 2, 3), around(top / 2, 30), around(top / 2, top / 2), 0, top});
		const uint64_t value = uint64_t(exponent) << (63 - exponent_bits) | mantissa() >> (exponent_bits + 1);
		return {sign() | uint32_t(value >> 32), uint32_t(value)};
	}

	uint32_t digits(unsigned count)
	{
		uint32_t value = 0;
		while (count--)
			value = value << 4 | m_random.below(10);
		return value;
	}

	dice &m_random;
	uint32_t m_favourite;
	longs m_favourite_real;
};

#endif // TESTS_MACHINES_PEER_VALUES_H
